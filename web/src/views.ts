// The views beside the editor, and which one is in front.

import type { Job } from "./answers";
import { api } from "./api";
import { byId, onClick } from "./dom";
import type { Editor } from "./editor/editor";
import { languageOf } from "./editor/languages";
import { preferences } from "./files/storage";
import type { Tabs } from "./files/tabs";
import { moveWithArrows } from "./frame/menus";
import { fitColumns } from "./frame/panes";
import { setUpPresentation } from "./frame/presentation";
import { Compilation } from "./steps/compilation";
import { RunSteps } from "./steps/execution";
import { type Bookmark, Player } from "./steps/player";
import { Stage } from "./steps/stage";
import { TreeView } from "./tree/view";
import { say } from "./words/say";

const VIEWS = ["steps", "execution", "errors", "symbols", "tree"] as const;
type View = (typeof VIEWS)[number];

/** Gives the answer or the reason for its failure; null if the program has changed meanwhile. */
export type Request = <T>(send: (job: Job) => Promise<T>) => Promise<T | string | null>;

function isWalk(view: View): boolean {
  return view === "steps" || view === "execution";
}

export class Views {
  readonly runSteps: RunSteps;
  private chosen: View = "steps";
  private readonly bookmarks = new Map<string, Bookmark>();
  private readonly player: Player;
  private readonly stage: Stage;
  private readonly compilation: Compilation;
  private readonly tree: TreeView;

  constructor(
    private readonly tabs: Tabs,
    private readonly editor: Editor,
    private readonly request: Request,
  ) {
    this.player = new Player(editor);
    this.stage = new Stage(editor);
    this.compilation = new Compilation(this.stage);
    this.runSteps = new RunSteps(this.stage);
    this.tree = new TreeView(editor);
    editor.onMove = () => this.current === "tree" && this.tree.followCursor();
    for (const view of VIEWS) onClick(`show-${view}`, () => this.choose(view));
    moveWithArrows(byId("views"), ["ArrowLeft", "ArrowRight"], (tab) => tab.click());
    setUpPresentation(this.player, () => isWalk(this.current) || void this.choose("steps"));
    const kind = byId<HTMLSelectElement>("tree-kind");
    kind.onchange = () => preferences.change({ abstract: kind.value === "abstract" });
    preferences.watch(["abstract"], () => void this.load());
  }

  /** The view in front and its step, for a link. */
  get place(): { view: string; step: number } {
    return {
      view: this.current,
      step: isWalk(this.current) ? byId<HTMLInputElement>("slider").valueAsNumber : 0,
    };
  }

  set place({ view, step }: { view: string; step: number }) {
    this.chosen = VIEWS.find((known) => known === view) ?? "steps";
    this.bookmark().index = step;
    preferences.change({ welcomed: true });
  }

  /** After an edit, the tree shows what is being typed. */
  async load(isAfterEdit = false): Promise<void> {
    const shown = this.current;
    this.showFrame(shown);
    const answer = async <T>(send: (job: Job) => Promise<T>): Promise<T | string | null> => {
      const answered = await this.request(send);
      return this.current === shown ? answered : null;
    };
    if (shown === "steps") {
      const trace = await answer(api.steps);
      if (trace === null) return;
      const loaded =
        typeof trace === "string" ? { steps: [], symbols: {}, error: null, note: trace } : trace;
      this.compilation.load(loaded);
      this.player.show(this.compilation, loaded.error ? null : loaded.note, this.bookmark());
    } else if (shown === "execution") {
      const run = await answer(api.execution);
      if (run === null) return;
      const loaded = typeof run === "string" ? { instructions: [], fault: null, note: run } : run;
      this.runSteps.load(loaded);
      this.player.show(this.runSteps, loaded.note, this.bookmark());
    } else if (shown === "tree") {
      const tree = await answer(api.tree);
      if (tree === null) return;
      this.tree.show(typeof tree === "string" ? tree : tree.nodes);
      if (isAfterEdit && this.editor.hasFocus) this.tree.followCursor();
    }
  }

  /** Keeps the step that asked for a value, although the run now goes on past it. */
  holdStep(): void {
    Object.assign(this.bookmark(), { index: this.place.step, isAtEnd: false });
  }

  private get current(): View {
    return isWalk(this.chosen) && languageOf(this.tabs.current.name).name !== "Micro"
      ? "errors"
      : this.chosen;
  }

  private bookmark(): Bookmark {
    const key = `${this.current} ${this.tabs.current.id}`;
    const bookmark = this.bookmarks.get(key) ?? { index: 0, isAtEnd: false };
    this.bookmarks.set(key, bookmark);
    return bookmark;
  }

  private choose(view: View): Promise<void> {
    this.chosen = view;
    this.player.hide();
    if (view === "execution") preferences.change({ welcomed: true });
    return this.load();
  }

  private showFrame(shown: View): void {
    document.body.dataset.view = shown;
    for (const view of VIEWS) {
      Object.assign(byId(`show-${view}`), {
        ariaSelected: `${view === shown}`,
        tabIndex: view === shown ? 0 : -1,
      });
      if (!isWalk(view)) byId(view).hidden = view !== shown;
    }
    byId("steps").hidden = !isWalk(shown);
    byId("steps").setAttribute("aria-labelledby", `show-${shown}`);
    for (const part of document.querySelectorAll<HTMLElement>("[data-view-only]"))
      part.hidden = part.dataset.viewOnly !== shown;
    byId("by-event").textContent = say(shown === "steps" ? "byEvent" : "byInstruction");
    byId<HTMLSelectElement>("tree-kind").value = preferences.value.abstract ? "abstract" : "parse";
    fitColumns();
    if (isWalk(shown)) return;
    this.player.hide();
    this.stage.light(null, null, null);
  }
}

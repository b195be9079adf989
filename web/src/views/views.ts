// The list of views, and which one is in front.

import { attempt, onClick } from "../actions";
import type { Job } from "../answers";
import { byId } from "../dom";
import type { Editor } from "../editor/editor";
import { ScannerView } from "../exercises/scanner";
import { SheetView } from "../exercises/sheet";
import type { Shared } from "../files/link";
import { preferences } from "../files/settings";
import type { Tabs } from "../files/tabs";
import { fitColumns, wantColumns, wantedColumns } from "../frame/columns";
import { moveWithArrows } from "../frame/focus";
import { setUpPresentation } from "../frame/presentation";
import { MICRO, languageOf } from "../languages";
import type { Outcome, Requests } from "../requests";
import { CompilationView } from "../steps/compilation";
import { ExecutionView } from "../steps/execution";
import { setUpSteppingKeys } from "../steps/keys";
import { type Bookmark, Player } from "../steps/player";
import { Stage } from "../steps/stage";
import { TreeView } from "../tree/view";
import type { View } from "./view";

// These two have nothing to load: the workbench fills them after every check and every run.
const ERRORS: View = { name: "errors", panel: "errors" };
const SYMBOLS: View = { name: "symbols", panel: "symbols" };

const SHEETS = ["grammar", "bnf", "ll1", "leftmost", "rightmost"] as const;

function tabOf(view: View): string {
  return view.tab ?? view.name;
}

/** What is on show beside the source, as a link carries it. */
export type Place = Pick<Shared, "view" | "step" | "abstract" | "unit" | "columns">;

export class Views {
  /** The input ran out in Run by steps, and the user has typed these numbers. */
  onAnswer: (numbers: string) => void = () => {};
  private readonly all: View[];
  private readonly compilation: View;
  /** The view that the user chose last. It is in front if the tab's language has it. */
  private chosen: View;
  /** The user has chosen a view, or opened a link, and has not seen its step in the source yet. */
  private isNewPlace = false;
  private readonly bookmarks = new Map<string, Bookmark>();
  private readonly player: Player;
  private readonly stage: Stage;
  private readonly exerciseMenu = byId<HTMLSelectElement>("exercise");

  constructor(
    private readonly tabs: Tabs,
    editor: Editor,
    private readonly requests: Requests,
  ) {
    this.player = new Player(editor);
    this.stage = new Stage(editor);
    this.compilation = new CompilationView(this.stage, this.player, editor);
    const execution = new ExecutionView(this.stage, this.player);
    const tree = new TreeView(editor);
    const ownTabs = [this.compilation, execution, ERRORS, SYMBOLS, tree];
    const scanner = new ScannerView(this.stage, this.player);
    const sheets = SHEETS.map((name) => new SheetView(name, editor));
    this.all = [...ownTabs, scanner, ...sheets];
    this.chosen = this.compilation;

    execution.onAnswer = (numbers) => this.onAnswer(numbers);
    editor.onMove = () => this.current.followCursor?.();
    preferences.watch(["abstract"], () => void this.load());

    for (const view of ownTabs) onClick(`show-${view.name}`, () => this.choose(view));
    // The exercises share one tab, and its menu chooses among them.
    const chooseExercise = (): Promise<void> => this.choose(this.named(this.exerciseMenu.value));
    onClick("show-exercises", chooseExercise);
    this.exerciseMenu.onchange = () => attempt(chooseExercise);
    const arrows = { previous: "ArrowLeft", next: "ArrowRight" };
    moveWithArrows(byId("views"), arrows, (button) => button.click());
    setUpSteppingKeys(this.player);
    setUpPresentation(() => {
      editor.markToken(null);
      this.player.showAgain();
    });
  }

  get place(): Place {
    const view = this.current;
    const step = view.hasSteps ? this.player.index : 0;
    const { abstract, unit } = preferences.value;
    return { view: view.name, step, abstract, unit, columns: wantedColumns() };
  }

  get dependsOnInput(): boolean {
    return this.current.dependsOnInput ?? false;
  }

  /** The place shows after the next `load`. */
  restorePlace(place: Place): void {
    this.chosen = this.named(place.view);
    this.isNewPlace = true;
    Object.assign(this.bookmarkIn(this.current), { index: place.step, isAtEnd: false });
    // The user's own choices change only where they matter to this view.
    if (this.current instanceof TreeView) preferences.change({ abstract: place.abstract });
    if (this.current.hasSteps && place.unit) preferences.change({ unit: place.unit });
    if (this.current.hasSteps && place.columns) wantColumns(place.columns);
    preferences.change({ welcomed: true });
  }

  async load(isAfterEdit = false): Promise<void> {
    const view = this.current;
    this.bringToFront(view);
    await view.load?.({
      ask: (question) => this.askFor(view, question),
      bookmark: this.bookmarkIn(view),
      isAfterEdit,
    });
    if (this.isNewPlace && !isAfterEdit) this.player.scrollSourceToStep();
    this.isNewPlace = false;
  }

  private named(name: string): View {
    return this.all.find((view) => view.name === name) ?? this.compilation;
  }

  private get current(): View {
    const isMicro = languageOf(this.tabs.current.name) === MICRO;
    if (this.chosen.isOnlyForMicro && !isMicro) return ERRORS;
    return this.chosen;
  }

  private async askFor<T>(view: View, question: (job: Job) => Promise<T>): Promise<Outcome<T>> {
    const outcome = await this.requests.ask(question);
    return this.current === view ? outcome : { kind: "outdated" };
  }

  /** Each tab has its own bookmark in each view. */
  private bookmarkIn(view: View): Bookmark {
    const key = `${view.name} ${this.tabs.current.id}`;
    const bookmark = this.bookmarks.get(key) ?? { index: 0, isAtEnd: false };
    this.bookmarks.set(key, bookmark);
    return bookmark;
  }

  private choose(view: View): Promise<void> {
    this.chosen = view;
    this.isNewPlace = true;
    this.player.hide();
    // The welcome covers the player's panel, but it speaks only of the compiler's steps.
    if (view.hasSteps && view !== this.compilation) preferences.change({ welcomed: true });
    return this.load();
  }

  private bringToFront(front: View): void {
    document.body.dataset.view = front.name;
    for (const view of this.all) {
      const button = byId(`show-${tabOf(view)}`);
      const isSelected = tabOf(view) === tabOf(front);
      button.ariaSelected = `${isSelected}`;
      button.tabIndex = isSelected ? 0 : -1;
      byId(view.panel).hidden = view.panel !== front.panel;
    }
    byId(front.panel).setAttribute("aria-labelledby", `show-${tabOf(front)}`);
    const isExercise = front.tab === "exercises";
    byId("exercise-bar").hidden = !isExercise;
    if (isExercise) this.exerciseMenu.value = front.name;
    // In a panel that views share, `data-view-only` marks the parts that belong to one of them.
    for (const part of document.querySelectorAll<HTMLElement>("[data-view-only]")) {
      part.hidden = part.dataset.viewOnly !== front.name;
    }
    fitColumns();
    if (!front.hasSteps) {
      this.player.hide();
      this.stage.clearHighlight();
    }
  }
}

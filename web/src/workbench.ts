// Keeps the editor, the console and the reports in step with the tab in front.

import { type Checked, type Entry, type Job, type Ran, type Range, api } from "./api";
import { attempt, byId, download, notify, onClick, reason } from "./dom";
import { Editor } from "./editor";
import { locale, say } from "./messages";
import { showConsole, showErrors, showSymbols } from "./reports";
import { Runner } from "./runner";
import { Stepper } from "./stepper";
import { settings } from "./storage";
import type { Tabs } from "./tabs";
import { TreeView } from "./tree";

const VIEWS = ["steps", "errors", "symbols", "tree"] as const;
type View = (typeof VIEWS)[number];

const TYPING_PAUSE_MS = 120;

export class Workbench {
  private readonly editor = new Editor();
  private readonly goTo = (range: Range): void => this.editor.select(range);
  private readonly stepper = new Stepper(this.editor);
  private readonly tree = new TreeView(this.goTo);
  private readonly runner = new Runner();
  private readonly input = byId<HTMLInputElement>("input");
  /** Each tab's latest run, with the text that ran. */
  private readonly runs = new Map<string, { text: string; ran: Ran }>();
  private checked: Checked | null = null;
  private chosenView: View = "steps";
  /** Counts changes, so that the answer about an earlier state is dropped. */
  private revision = 0;
  private checkFailed = false;
  private timer = 0;

  constructor(private readonly tabs: Tabs) {
    tabs.onSwitch = () => this.showTab();
    this.editor.onEdit = (text) => {
      tabs.change({ text, saved: false });
      this.refresh(TYPING_PAUSE_MS);
    };
    this.input.oninput = () => tabs.change({ input: this.input.value });
    this.input.onkeydown = ({ key }) => {
      if (key === "Enter") attempt(() => this.run());
    };
    onClick("run", () => this.run());
    onClick("get-svg", () => this.download("svg", ".svg"));
    onClick("get-listing", () => this.download("listing", ".asm"));
    onClick("get-executable", () => this.download("executable", ""));
    for (const view of VIEWS) {
      onClick(`show-${view}`, () => {
        this.chosenView = view;
        return this.showView();
      });
    }
    this.showTab();
  }

  /** After a change of the messages' language or of an option. */
  settingsChanged(): void {
    this.editor.translate();
    this.showRun();
    this.refresh(0);
  }

  async run(): Promise<void> {
    if (this.runner.isRunning) return;
    const { id, text } = this.tabs.current;
    showConsole([{ kind: "note", text: say("running") }]);
    try {
      this.runs.set(id, { text, ran: await this.runner.run(this.job()) });
    } catch (error) {
      this.runs.delete(id);
      throw error;
    } finally {
      this.showRun();
      this.showDiagnostics();
    }
  }

  private job(): Job {
    const { name, text, input } = this.tabs.current;
    const { fold, strict, untilAsWhile } = settings;
    return { name, text, input, locale: locale(), fold, strict, untilAsWhile };
  }

  private showTab(): void {
    const { id, text, input } = this.tabs.current;
    this.editor.show(id, text);
    this.editor.focus();
    this.input.value = input;
    this.showRun();
    this.refresh(0);
  }

  private refresh(delay: number): void {
    this.revision += 1;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.check(), delay);
  }

  /** The answer or the reason for its failure; null if the program has changed meanwhile. */
  private async request<T>(send: (job: Job) => Promise<T>): Promise<T | string | null> {
    const revision = this.revision;
    const answer = await send(this.job()).catch(reason);
    return revision === this.revision ? answer : null;
  }

  private async check(): Promise<void> {
    const checked = await this.request(api.check);
    if (checked === null) return;
    if (typeof checked === "string" || this.checkFailed)
      notify(typeof checked === "string" ? checked : "");
    this.checkFailed = typeof checked === "string";
    this.checked =
      typeof checked === "string"
        ? {
            language: this.checked?.language ?? "",
            diagnostics: [],
            notes: [checked],
            highlights: [],
          }
        : checked;
    const { language, highlights } = this.checked;
    byId("language").textContent = language;
    for (const control of document.querySelectorAll<HTMLElement>("[data-only]")) {
      control.hidden = !control.dataset.only?.split(" ").includes(language);
    }
    this.editor.colour(highlights);
    this.showDiagnostics();
    await this.showView();
  }

  /** Until the text changes, a run adds the errors that only running can find. */
  private showDiagnostics(): void {
    const { id, text } = this.tabs.current;
    const run = this.runs.get(id);
    const found = [...(this.checked?.diagnostics ?? [])];
    for (const entry of run?.text === text ? run.ran.console : []) {
      if (entry.kind !== "diagnostic") continue;
      const { code, range } = entry.diagnostic;
      if (!found.some((known) => known.code === code && known.range[0] === range[0]))
        found.push(entry.diagnostic);
    }
    found.sort((a, b) => a.range[0] - b.range[0]);
    this.editor.underline(found);
    showErrors(found, this.checked?.notes ?? [], this.goTo);
  }

  private showRun(): void {
    const ran = this.runs.get(this.tabs.current.id)?.ran;
    const last: Entry = { kind: "note", text: ran ? say("exit", ran.exit) : say("consoleHint") };
    showConsole([...(ran?.console ?? []), last]);
    showSymbols(ran?.symbols);
  }

  private currentView(): View {
    return this.chosenView === "steps" && this.checked?.language !== "Micro"
      ? "errors"
      : this.chosenView;
  }

  private async showView(): Promise<void> {
    const shown = this.currentView();
    const { id } = this.tabs.current;
    byId("reports").parentElement?.setAttribute("data-view", shown);
    for (const view of VIEWS) {
      byId(view).hidden = view !== shown;
      byId(`show-${view}`).setAttribute("aria-selected", `${view === shown}`);
    }
    if (shown !== "steps") this.stepper.hide();
    if (shown === "steps") {
      const trace = await this.request(api.steps);
      if (trace !== null && this.currentView() === shown) this.stepper.show(trace, id);
    } else if (shown === "tree") {
      const tree = await this.request(api.tree);
      if (tree !== null && this.currentView() === shown) this.tree.show(tree, id);
    }
  }

  private async download(kind: "svg" | "listing" | "executable", extension: string): Promise<void> {
    const { name } = this.tabs.current;
    const stem = name.replace(/(?<=.)\.[^.]*$/, "");
    download(stem + (extension || (stem === name ? ".out" : "")), await api.file(kind, this.job()));
  }
}

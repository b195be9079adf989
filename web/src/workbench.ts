// Keeps the editor, the console and the views in step with the tab in front.

import { attempt, notify, onClick } from "./actions";
import type { Diagnostic, Edit, Job } from "./answers";
import { api } from "./api";
import { byId } from "./dom";
import { Editor } from "./editor/editor";
import { OWN_TARGET, copyMarkdown, setUpExports } from "./exports";
import type { Shared } from "./files/link";
import { preferences, settings } from "./files/settings";
import { showLink, tabFor } from "./files/sharing";
import type { Tabs } from "./files/tabs";
import { setOpen } from "./frame/pane";
import { languageOf } from "./languages";
import { setUpOptions, showOptions } from "./options";
import { Requests } from "./requests";
import { Console } from "./run/console";
import { Runs, errorsIn, isOld } from "./run/runs";
import { Reports } from "./views/reports";
import { Views } from "./views/views";
import { locale } from "./words/say";

/** The most steps that the compiler gives. */
const MAX_STEPS = 50_000;

/** What the latest check of the program found. */
interface Findings {
  /** The text that was checked, or null if the compiler gave no answer. */
  text: string | null;
  diagnostics: Diagnostic[];
  notes: string[];
}

/** The check and the run can both find an error. It is the same one if this text is the same. */
function identityOf({ code, range: [start] }: Diagnostic): string {
  return `${code} ${start}`;
}

export class Workbench {
  private readonly editor = new Editor();
  private readonly reports = new Reports(this.editor);
  private readonly console = new Console();
  private readonly runs = new Runs();
  private readonly requests = new Requests(() => this.job());
  private readonly views: Views;
  private readonly inputField = byId<HTMLInputElement>("input");
  private findings: Findings = { text: null, diagnostics: [], notes: [] };
  private hasCheckFailed = false;
  private isConsoleScheduled = false;

  constructor(private readonly tabs: Tabs) {
    this.views = new Views(tabs, this.editor, this.requests);
    this.requests.onRefresh = (isAfterEdit) => void this.refresh(isAfterEdit);
    this.reports.onFix = (fix) => this.applyFix(fix);
    this.reports.onCopy = (table) => copyMarkdown({ ...this.job(), table });
    settings.watch(["locale"], () => this.showTab());
    onClick("share", () => this.share());
    setUpExports(() => this.job());
    setUpOptions(tabs, () => this.showTab());
    this.setUpEditing();
    this.setUpRunning();
    this.showTab();
  }

  async run(): Promise<void> {
    const { id } = this.tabs.current;
    setOpen(byId("console-pane"), true);
    if (this.findings.text === null) this.requests.refreshNow();
    await this.runs.runToEnd(id, this.job());
    if (id !== this.tabs.current.id) return;
    this.showConsole();
    this.showReports();
    // If the run ended by asking for a value, the user can type it at once.
    byId("console").querySelector("input")?.focus();
  }

  openShared(shared: Shared): void {
    this.tabs.findOrAdd(tabFor(shared));
    this.views.restorePlace(shared);
  }

  private share(): Promise<void> {
    const { name, text, input } = this.tabs.current;
    return showLink({ name, text, input, options: this.tabs.options, ...this.views.place });
  }

  private setUpEditing(): void {
    this.tabs.onSwitch = () => this.showTab();
    this.tabs.onOpen = () => {
      // On a touch screen, the focus would bring up a keyboard that covers the program.
      const isTouchScreen = matchMedia("(pointer: coarse)").matches;
      // In a frame, a link must not take the focus from the page around.
      const isInIdleFrame = window !== parent && !document.hasFocus();
      if (!isTouchScreen && !isInIdleFrame) this.editor.focus();
    };
    this.editor.onEdit = (text) => {
      this.tabs.change({ text, saved: false });
      this.markOldRun();
      this.requests.refreshAfterTyping();
    };
  }

  private setUpRunning(): void {
    onClick("run", () => this.run());
    onClick("stop", () => this.runs.stop(this.tabs.current.id));
    this.inputField.oninput = () => this.storeInput();
    this.inputField.onkeydown = ({ key }) => {
      if (key === "Enter") attempt(() => this.run());
    };
    this.runs.onChange = () => this.scheduleConsole();
    // A Micro program always does the same with the same input. So a run that needs one more
    // value does not have to wait: it is run again from the start, with the longer input.
    this.console.onAnswer = (numbers) => {
      this.addInput(numbers);
      byId("run").focus();
      attempt(() => this.run());
    };
    this.views.onAnswer = (numbers) => this.addInput(numbers);
  }

  private addInput(numbers: string): void {
    this.inputField.value = `${this.inputField.value} ${numbers}`.trim();
    this.storeInput();
  }

  private storeInput(): void {
    this.tabs.change({ input: this.inputField.value });
    if (this.findings.text === this.tabs.current.text) this.showReports();
    if (this.views.dependsOnInput) this.requests.refreshAfterTyping();
  }

  private job(): Job {
    const { name, text, input } = this.tabs.current;
    return {
      name,
      text,
      input,
      ...this.tabs.options,
      locale: locale(),
      target: OWN_TARGET,
      abstract: preferences.value.abstract,
      maxSteps: MAX_STEPS,
    };
  }

  private showTab(): void {
    const { id, name, text, input } = this.tabs.current;
    this.editor.show(id, text, languageOf(name));
    this.inputField.value = input;
    showOptions(this.tabs);
    this.showConsole();
    this.requests.refreshNow();
  }

  /** Checks the program, and then loads the view in front. */
  private async refresh(isAfterEdit: boolean): Promise<void> {
    const start = performance.now();
    const outcome = await this.requests.ask(api.check);
    if (outcome.kind === "outdated") return;
    if (outcome.kind === "failed") {
      notify(outcome.reason);
      this.findings = { text: null, diagnostics: [], notes: [outcome.reason] };
    } else {
      if (this.hasCheckFailed) notify("");
      const { diagnostics, notes } = outcome.answer;
      this.findings = { text: this.tabs.current.text, diagnostics, notes };
      this.editor.colour(outcome.answer);
    }
    this.hasCheckFailed = outcome.kind === "failed";
    this.showReports();
    // tools/bench.js reads this measure.
    performance.measure("diagnostics", { start });
    await this.views.load(isAfterEdit);
  }

  private applyFix(fix: Edit[]): void {
    this.editor.apply(fix, this.findings.text);
  }

  private showReports(): void {
    const { id, input } = this.tabs.current;
    const latestRun = this.runs.latestOf(id);
    const isRunOld = this.isLatestRunOld();

    const diagnostics = [...this.findings.diagnostics];
    if (latestRun && !isRunOld) {
      // Some errors are found only by running. They are listed until the program changes.
      const known = new Set(diagnostics.map(identityOf));
      for (const error of errorsIn(latestRun, input)) {
        if (!known.has(identityOf(error))) diagnostics.push(error);
      }
    }
    diagnostics.sort((a, b) => a.range[0] - b.range[0]);

    this.editor.underline(diagnostics, (fix) => this.applyFix(fix));
    this.reports.showErrors(diagnostics, this.findings.notes);
    this.reports.showSymbols(latestRun?.result?.symbols ?? null, isRunOld);
  }

  /** A run can print thousands of lines a second, so the console is drawn only once a frame. */
  private scheduleConsole(): void {
    if (this.isConsoleScheduled) return;
    this.isConsoleScheduled = true;
    requestAnimationFrame(() => this.showConsole());
  }

  private showConsole(): void {
    this.isConsoleScheduled = false;
    this.console.show(this.runs.latestOf(this.tabs.current.id));
    this.markOldRun();
  }

  private markOldRun(): void {
    this.console.markAsOld(this.isLatestRunOld());
  }

  private isLatestRunOld(): boolean {
    const latestRun = this.runs.latestOf(this.tabs.current.id);
    return latestRun !== undefined && isOld(latestRun, this.job());
  }
}

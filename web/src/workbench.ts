// Keeps the editor, the console and the reports in step with the tab in front.

import type { Checked, Edit, Job } from "./answers";
import { api } from "./api";
import { attempt, byId, notify, onClick, reason } from "./dom";
import { Editor } from "./editor/editor";
import { LANGUAGES, languageOf, stemOf } from "./editor/languages";
import { TARGETS, copyMarkdown, setUpExports } from "./exports";
import { type Shared, showLink } from "./files/link";
import { preferences, settings } from "./files/storage";
import type { Tabs } from "./files/tabs";
import { setOpen } from "./frame/panes";
import { Reports } from "./reports";
import { Console } from "./run/console";
import { Runs, errorsIn } from "./run/runs";
import { Unreachable } from "./transport/transport";
import { type Request, Views } from "./views";
import { locale } from "./words/say";

const OPTIONS = ["fold", "strict", "untilAsWhile"] as const;
const TYPING_PAUSE_MS = 120;
const RETRY_MS = 1000;
const MAX_STEPS = 50_000;

export class Workbench {
  private readonly editor = new Editor();
  private readonly reports = new Reports(this.editor);
  private readonly console = new Console();
  private readonly runs = new Runs();
  private readonly views: Views;
  private readonly input = byId<HTMLInputElement>("input");
  /** The latest check and the text that it was of, or the reason that there is none. */
  private checked: (Checked & { text: string }) | string = "";
  /** Counts changes, so that the answer about an earlier state is dropped. */
  private revision = 0;
  private timer = 0;
  private isConsoleDue = false;

  constructor(private readonly tabs: Tabs) {
    this.views = new Views(tabs, this.editor, this.request);
    tabs.onSwitch = () => this.showTab();
    // On a phone, the keyboard would cover the program.
    tabs.onOpen = () => matchMedia("(pointer: coarse)").matches || this.editor.focus();
    settings.watch(["locale", ...OPTIONS], () => this.showTab());
    this.editor.onEdit = (text) => {
      tabs.change({ text, saved: false });
      this.refresh(TYPING_PAUSE_MS);
    };
    this.reports.onFix = this.repair;
    this.reports.onCopy = (table) => copyMarkdown({ ...this.job(), table });
    setUpExports(() => this.job());
    onClick("share", () => {
      const { name, text, input } = tabs.current;
      return showLink({ name, text, input, options: tabs.options, ...this.views.place });
    });
    this.wireOptions();
    this.wireRuns();
    this.showTab();
  }

  async run(): Promise<void> {
    const { id } = this.tabs.current;
    setOpen(byId("console-pane"), true);
    if (typeof this.checked === "string") this.refresh(0);
    await this.runs.start(id, this.job());
    if (id !== this.tabs.current.id) return;
    this.showRun();
    this.showReports();
    byId("console").querySelector("input")?.focus();
  }

  openShared({ view, step, ...tab }: Shared): void {
    this.tabs.add({ ...tab, saved: false });
    this.views.place = { view, step };
  }

  private wireOptions(): void {
    for (const option of OPTIONS) {
      const box = byId<HTMLInputElement>(option);
      box.onchange = () => this.tabs.changeOptions({ [option]: box.checked });
    }
    const menu = byId<HTMLSelectElement>("language");
    menu.append(...LANGUAGES.map(({ name, ending }) => new Option(name, ending)));
    menu.onchange = () => {
      this.tabs.change({ name: stemOf(this.tabs.current.name) + menu.value });
      this.showTab();
    };
  }

  private wireRuns(): void {
    const setInput = (input: string): void => {
      this.tabs.change({ input: (this.input.value = input) });
      if (this.views.place.view === "execution") this.refresh(TYPING_PAUSE_MS);
    };
    const addInput = (numbers: string): void => setInput(`${this.input.value} ${numbers}`.trim());
    this.input.oninput = () => setInput(this.input.value);
    this.input.onkeydown = ({ key }) => void (key === "Enter" && attempt(() => this.run()));
    onClick("run", () => this.run());
    onClick("stop", () => this.runs.of(this.tabs.current.id)?.run?.stop());
    // Micro does the same with the same input, so running it again is as good as going on.
    this.console.onAnswer = (numbers) => {
      addInput(numbers);
      byId("run").focus();
      attempt(() => this.run());
    };
    this.views.runSteps.onAnswer = (numbers) => {
      this.views.holdStep();
      addInput(numbers);
      byId("forward").focus();
    };
    this.runs.onChange = () => {
      if (!this.isConsoleDue) requestAnimationFrame(() => this.showRun());
      this.isConsoleDue = true;
    };
  }

  private job(): Job {
    const { name, text, input } = this.tabs.current;
    const { abstract } = preferences.value;
    return {
      name,
      text,
      input,
      ...this.tabs.options,
      locale: locale(),
      target: TARGETS[0],
      abstract,
      maxSteps: MAX_STEPS,
    };
  }

  private showTab(): void {
    const { id, name, text, input } = this.tabs.current;
    const language = languageOf(name);
    this.editor.show(id, text, language);
    this.input.value = input;
    byId<HTMLSelectElement>("language").value = language.ending;
    for (const option of OPTIONS)
      byId<HTMLInputElement>(option).checked = this.tabs.options[option];
    for (const control of document.querySelectorAll<HTMLElement>("[data-only]")) {
      control.hidden = !control.dataset.only?.split(" ").includes(language.name);
    }
    this.showRun();
    this.refresh(0);
  }

  private refresh(delay: number): void {
    this.revision += 1;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.check(delay === TYPING_PAUSE_MS), delay);
  }

  private readonly request: Request = async (send) => {
    const revision = this.revision;
    const answer = await send(this.job()).catch((error: unknown) => {
      if (error instanceof Unreachable && revision === this.revision) {
        clearTimeout(this.timer);
        this.timer = setTimeout(() => this.refresh(0), RETRY_MS);
      }
      return reason(error);
    });
    return revision === this.revision ? answer : null;
  };

  private async check(isAfterEdit: boolean): Promise<void> {
    const start = performance.now();
    const checked = await this.request(api.check);
    if (checked === null) return;
    if (typeof checked === "string") notify(checked);
    else if (this.checked && typeof this.checked === "string") notify("");
    this.checked =
      typeof checked === "string" ? checked : { ...checked, text: this.tabs.current.text };
    if (typeof checked !== "string") this.editor.colour(checked);
    this.showReports();
    performance.measure("diagnostics", { start });
    await this.views.load(isAfterEdit);
  }

  /** A fix counts places in the text that was checked. */
  private readonly repair = (fix: Edit[]): void => {
    if (typeof this.checked !== "string" && this.checked.text === this.tabs.current.text)
      this.editor.apply(fix);
  };

  /** Until the text changes, a run adds the errors that only running can find. */
  private showReports(): void {
    const { id, text } = this.tabs.current;
    const session = this.runs.of(id);
    const { diagnostics, notes } =
      typeof this.checked === "string" ? { diagnostics: [], notes: [this.checked] } : this.checked;
    const known = new Set(diagnostics.map(({ code, range }) => `${code} ${range[0]}`));
    const more =
      session?.text === text
        ? errorsIn(session).filter(({ code, range }) => !known.has(`${code} ${range[0]}`))
        : [];
    const found = [...diagnostics, ...more].sort((a, b) => a.range[0] - b.range[0]);
    this.editor.underline(found, this.repair);
    this.reports.showErrors(found, notes);
    this.reports.showSymbols(session?.ran?.symbols ?? null, session?.text !== text);
  }

  private showRun(): void {
    this.isConsoleDue = false;
    this.console.show(this.runs.of(this.tabs.current.id));
  }
}

// The source of the tab in front, with the compiler's colours, errors and marks.
//
// The editor is CodeMirror. Its `state` holds the text and the cursor, and `dispatch` changes it.

import { isolateHistory } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, type Extension, type StateEffect } from "@codemirror/state";
import { Decoration, EditorView, type ViewUpdate } from "@codemirror/view";

import type { Checked, Diagnostic, Edit, Range } from "../answers";
import { byId, element, withCode } from "../dom";
import { isPresenting } from "../frame/presentation";
import type { Language } from "../languages";
import { clamp } from "../numbers";
import { say } from "../words/say";
import { BASICS, wording } from "./basics";
import { Layer, type Mark } from "./layer";
import { LIT_LINE_END } from "./line-end";
import { languageSupport } from "./support";

const SCROLL_MARGIN_PX = 30;

const colours = new Layer();
/** The token that the current step is about. */
const steppedToken = new Layer();
/** The source line of the generated code under the pointer. */
const linkedLine = new Layer();

/** Holds the extensions that change with the page's language and with the program's. */
const languageExtensions = new Compartment();

/** How a tab was left. The state has its text, its cursor and its undo history. */
interface Snapshot {
  state: EditorState;
  scroll: StateEffect<unknown>;
}

export class Editor {
  onEdit: (text: string) => void = () => {};
  /** The pointer or the cursor is on this line, or on none. */
  onPoint: (line: number | null) => void = () => {};
  onClickLine: (line: number) => void = () => {};
  /** The user has moved the cursor. */
  onMove: () => void = () => {};

  private readonly view = new EditorView({ parent: byId("editor"), extensions: BASICS });
  private readonly snapshots = new Map<string, Snapshot>();
  private shownTabId = "";
  private keywords: string[] = [];

  constructor() {
    const scroller = this.view.scrollDOM;
    scroller.addEventListener("mouseleave", () => this.onPoint(null));
    scroller.addEventListener("mousemove", (event) => this.onPoint(this.lineUnder(event)));
    // A press can make the editor redraw the line under it, and the browser then sends no `click`.
    let pressedLine: number | null = null;
    scroller.addEventListener("mousedown", (event) => {
      const isOnScrollbar = event.target === scroller;
      pressedLine = event.button === 0 && !isOnScrollbar ? this.lineUnder(event) : null;
    });
    scroller.addEventListener("mouseup", (event) => {
      if (pressedLine && pressedLine === this.lineUnder(event)) this.onClickLine(pressedLine);
      pressedLine = null;
    });
  }

  get cursor(): number {
    return this.view.state.selection.main.head;
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  get hasFocus(): boolean {
    return this.view.hasFocus;
  }

  /** A tab comes back as it was left, unless another window has changed its text. */
  show(tabId: string, text: string, language: Language): void {
    const { view } = this;
    this.snapshots.set(this.shownTabId, { state: view.state, scroll: view.scrollSnapshot() });
    this.shownTabId = tabId;

    let snapshot = this.snapshots.get(tabId);
    if (!snapshot || snapshot.state.doc.toString() !== text) {
      const state = EditorState.create({ doc: text, extensions: this.extensions() });
      snapshot = { state, scroll: EditorView.scrollIntoView(0) };
    }
    if (snapshot.state !== view.state) view.setState(snapshot.state);

    const support = languageSupport(language, () => this.keywords);
    view.dispatch({ effects: languageExtensions.reconfigure([wording(), support]) });
    // A change of wording redraws the editor from nothing, so scrolling has to come after it.
    view.dispatch({ effects: snapshot.scroll });
    this.showPosition();
  }

  colour({ highlights, keywords }: Checked): void {
    const marks = highlights.flatMap(([range, kind]) => this.marksFor(range, `token-${kind}`));
    this.keywords = keywords;
    this.view.dispatch({ effects: colours.replaceWith(marks) });
  }

  underline(diagnostics: Diagnostic[], onFix: (fix: Edit[]) => void): void {
    const underlines = diagnostics.map(({ range, severity, message, help, fix }) => {
      const [from, to] = this.withinText(range);
      const explanation = help ? `${message}\n${help}` : message;
      const renderMessage = (): Node => element("span", "", ...withCode(explanation));
      const actions = fix ? [{ name: say("fix"), apply: () => onFix(fix) }] : undefined;
      return { from, to, severity, message, renderMessage, actions };
    });
    this.view.dispatch(setDiagnostics(this.view.state, underlines));
  }

  /**
   * One undo takes all of the edits back. Their ranges are places in `checkedText`, so they are
   * dropped if the text has changed since.
   */
  apply(edits: Edit[], checkedText: string | null): void {
    if (this.text !== checkedText) return;
    const changes = edits.map(({ range: [from, to], text }) => ({ from, to, insert: text }));
    this.view.dispatch({
      changes,
      annotations: isolateHistory.of("full"),
      selection: { anchor: changes[0]?.from ?? 0 },
      scrollIntoView: true,
    });
    this.focus();
  }

  markToken(range: Range | null, scrollsToIt = false): void {
    const marks = range ? this.marksForStep(range) : [];
    const effects = [steppedToken.replaceWith(marks)];
    if (range && scrollsToIt) {
      const [from] = this.withinText(range);
      effects.push(EditorView.scrollIntoView(from, { yMargin: SCROLL_MARGIN_PX }));
    }
    this.view.dispatch({ effects });
  }

  markLine(line: number | null): void {
    const { doc } = this.view.state;
    const marks: Mark[] = [];
    if (line && line <= doc.lines) {
      marks.push(Decoration.line({ class: "linked" }).range(doc.line(line).from));
    }
    this.view.dispatch({ effects: linkedLine.replaceWith(marks) });
  }

  /** Leaves the cursor at the start of the range. */
  select(range: Range): void {
    const [from, to] = this.withinText(range);
    this.view.dispatch({ selection: { anchor: to, head: from }, scrollIntoView: true });
    // A browser shows a selection only where the focus is, and a presentation takes that away.
    if (isPresenting()) this.markToken(range);
    this.focus();
  }

  /** Lines and columns start at 1, and a column counts whole characters. */
  selectWordAt(lineNumber: number, column: number): void {
    const { state } = this.view;
    const line = state.doc.line(clamp(lineNumber, 1, state.doc.lines));
    const textBefore = [...line.text].slice(0, column - 1).join("");
    const start = line.from + textBefore.length;
    const end = state.wordAt(start)?.to ?? start;
    this.select([start, end]);
  }

  focus(): void {
    this.view.focus();
  }

  private lineUnder({ clientY }: MouseEvent): number | null {
    const height = clientY - this.view.documentTop;
    const block = this.view.lineBlockAtHeight(height);
    const isBelowText = height > block.bottom;
    return isBelowText ? null : this.view.state.doc.lineAt(block.from).number;
  }

  /** The text may have become shorter since the compiler saw it. */
  private withinText([from, to]: Range): Range {
    const { length } = this.view.state.doc;
    return [Math.min(from, length), Math.min(to, length)];
  }

  private marksForStep(range: Range): Mark[] {
    const [from] = this.withinText(range);
    if (from === this.view.state.doc.lineAt(from).to) return [LIT_LINE_END.range(from)];
    return this.marksFor(range, "stepped");
  }

  /** One mark, or none if the range is empty. */
  private marksFor(range: Range, className: string): Mark[] {
    const [from, to] = this.withinText(range);
    if (from >= to) return [];
    return [Decoration.mark({ class: className }).range(from, to)];
  }

  private showPosition(): void {
    const line = this.view.state.doc.lineAt(this.cursor);
    const charactersBefore = [...line.text.slice(0, this.cursor - line.from)];
    byId("position").textContent = say("position", line.number, charactersBefore.length + 1);
  }

  private handleUpdate({ docChanged, selectionSet, state, transactions }: ViewUpdate): void {
    if (docChanged) this.onEdit(state.doc.toString());
    if (docChanged || selectionSet) {
      this.showPosition();
      this.onPoint(state.doc.lineAt(this.cursor).number);
    }
    if (transactions.some((transaction) => transaction.isUserEvent("select"))) this.onMove();
  }

  private extensions(): Extension {
    return [
      BASICS,
      languageExtensions.of([]),
      colours.extension,
      steppedToken.extension,
      linkedLine.extension,
      EditorView.updateListener.of((update) => this.handleUpdate(update)),
    ];
  }
}

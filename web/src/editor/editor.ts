// The source of the tab in front, with the compiler's colours, errors and marks.

import { isolateHistory } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import {
  Compartment,
  EditorState,
  type Extension,
  StateEffect,
  StateField,
} from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

import type { Checked, Diagnostic, Edit, Range } from "../answers";
import { byId, clamp, element, withCode } from "../dom";
import { say } from "../words/say";
import { BASICS, wording } from "./basics";
import { type Language, support } from "./languages";

/** Decorations that are set as a whole, and follow the edits until they are set again. */
class Layer {
  readonly set = StateEffect.define<DecorationSet>();
  readonly field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (old, { effects, changes }) =>
      effects.find((effect) => effect.is(this.set))?.value ?? old.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });
}

const [colours, steppedToken, linkedLine] = [new Layer(), new Layer(), new Layer()];

const changeable = new Compartment();

export class Editor {
  onEdit: (text: string) => void = () => {};
  /** With the line under the pointer or the cursor, or null. */
  onPoint: (line: number | null) => void = () => {};
  onClickLine: (line: number) => void = () => {};
  /** The user has moved the cursor. */
  onMove: () => void = () => {};

  private readonly view = new EditorView({ parent: byId("editor"), extensions: BASICS });
  /** Each tab keeps its cursor, its undo history and how far it is scrolled. */
  private readonly kept = new Map<string, [EditorState, StateEffect<unknown>]>();
  private shown = "";
  private keywords: string[] = [];

  constructor() {
    const scroller = this.view.scrollDOM;
    scroller.addEventListener("mouseleave", () => this.onPoint(null));
    scroller.addEventListener("mousemove", (event) => this.onPoint(this.lineUnder(event)));
    scroller.addEventListener("click", (event) => {
      const line = this.lineUnder(event);
      if (line) this.onClickLine(line);
    });
  }

  get cursor(): number {
    return this.view.state.selection.main.head;
  }

  get hasFocus(): boolean {
    return this.view.hasFocus;
  }

  show(id: string, text: string, language: Language): void {
    const { view } = this;
    this.kept.set(this.shown, [view.state, view.scrollSnapshot()]);
    this.shown = id;
    const [state, scroll] = this.kept.get(id) ?? [];
    const isKept = state?.doc.toString() === text;
    if (!isKept) view.setState(EditorState.create({ doc: text, extensions: this.extensions() }));
    else if (state !== view.state) view.setState(state);
    view.dispatch({
      effects: changeable.reconfigure([wording(), support(language, () => this.keywords)]),
    });
    // On its own, since a change of wording starts the view afresh.
    view.dispatch({ effects: isKept && scroll ? scroll : EditorView.scrollIntoView(0) });
    this.showPosition();
  }

  colour({ highlights, keywords }: Checked): void {
    const marks = highlights.flatMap(([range, name]) => this.marked(range, `token-${name}`));
    this.keywords = keywords;
    this.view.dispatch({ effects: colours.set.of(Decoration.set(marks)) });
  }

  underline(diagnostics: Diagnostic[], repair: (fix: Edit[]) => void): void {
    const underlines = diagnostics.map(({ range, severity, message, help, fix }) => {
      const [from, to] = this.clamped(range);
      const renderMessage = (): Node =>
        element("span", "", ...withCode(help ? `${message}\n${help}` : message));
      const actions = fix && [{ name: say("fix"), apply: () => repair(fix) }];
      return { from, to, severity, message, renderMessage, actions };
    });
    this.view.dispatch(setDiagnostics(this.view.state, underlines));
  }

  /** As one step of the undo history. */
  apply(edits: Edit[]): void {
    const changes = edits.map(({ range: [from, to], text }) => ({ from, to, insert: text }));
    this.view.dispatch({
      changes,
      annotations: isolateHistory.of("full"),
      selection: { anchor: changes[0]?.from ?? 0 },
      scrollIntoView: true,
    });
    this.focus();
  }

  markToken(range: Range | null, bringIntoSight = false): void {
    const effects = steppedToken.set.of(Decoration.set(range ? this.marked(range, "stepped") : []));
    const scroll =
      range && bringIntoSight
        ? [EditorView.scrollIntoView(this.clamped(range)[0], { yMargin: 30 })]
        : [];
    this.view.dispatch({ effects: [effects, ...scroll] });
  }

  markLine(line: number | null): void {
    const { doc } = this.view.state;
    const marks =
      line && line <= doc.lines
        ? [Decoration.line({ class: "linked" }).range(doc.line(line).from)]
        : [];
    this.view.dispatch({ effects: linkedLine.set.of(Decoration.set(marks)) });
  }

  select(range: Range): void {
    const [head, anchor] = this.clamped(range);
    this.view.dispatch({ selection: { anchor, head }, scrollIntoView: true });
    this.focus();
  }

  /** Columns count characters, from 1. */
  selectAt(line: number, column: number): void {
    const { doc } = this.view.state;
    const { from, text } = doc.line(clamp(line, 1, doc.lines));
    const offset = from + [...text].slice(0, column - 1).join("").length;
    this.select([offset, this.view.state.wordAt(offset)?.to ?? offset]);
  }

  focus(): void {
    this.view.focus();
  }

  private lineUnder({ clientY }: MouseEvent): number | null {
    const height = clientY - this.view.documentTop;
    const block = this.view.lineBlockAtHeight(height);
    return height > block.bottom ? null : this.view.state.doc.lineAt(block.from).number;
  }

  private clamped([from, to]: Range): Range {
    const { length } = this.view.state.doc;
    return [Math.min(from, length), Math.min(to, length)];
  }

  private marked(range: Range, name: string): ReturnType<Decoration["range"]>[] {
    const [from, to] = this.clamped(range);
    return from < to ? [Decoration.mark({ class: name }).range(from, to)] : [];
  }

  private showPosition(): number {
    const { doc, selection } = this.view.state;
    const line = doc.lineAt(selection.main.head);
    const column = [...line.text.slice(0, selection.main.head - line.from)].length + 1;
    byId("position").textContent = say("position", line.number, column);
    return line.number;
  }

  private extensions(): Extension {
    return [
      [BASICS, changeable.of([]), colours.field, steppedToken.field, linkedLine.field],
      EditorView.updateListener.of(({ docChanged, selectionSet, state, transactions }) => {
        if (docChanged) this.onEdit(state.doc.toString());
        if (docChanged || selectionSet) this.onPoint(this.showPosition());
        if (transactions.some((made) => made.isUserEvent("select"))) this.onMove();
      }),
    ];
  }
}

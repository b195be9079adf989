// CodeMirror. It knows no language: colours and underlines come from the server's check.

import {
  defaultKeymap,
  history,
  historyKeymap,
  insertNewlineKeepIndent,
} from "@codemirror/commands";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  keymap,
  lineNumbers,
} from "@codemirror/view";

import type { Checked, Diagnostic, Range } from "./api";
import { byId } from "./dom";
import { locale, say } from "./messages";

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

const SPANISH_PHRASES = {
  Find: "Buscar",
  Replace: "Reemplazar",
  next: "siguiente",
  previous: "anterior",
  all: "todos",
  "match case": "mayúsculas",
  regexp: "expresión regular",
  "by word": "palabra entera",
  replace: "reemplazar",
  "replace all": "reemplazar todo",
  close: "cerrar",
  "Go to line": "Ir a la línea",
  go: "ir",
  Diagnostics: "Errores",
  "No diagnostics": "No hay errores",
};

export class Editor {
  onEdit: (text: string) => void = () => {};
  /** With the line under the pointer or the cursor, or null. */
  onPoint: (line: number | null) => void = () => {};

  private readonly view = new EditorView({ parent: byId("editor"), extensions: this.extensions() });
  /** Each tab keeps its cursor and its undo history. */
  private readonly states = new Map<string, EditorState>();
  private shown = "";

  constructor() {
    this.view.dom.addEventListener("mouseleave", () => this.onPoint(null));
    this.view.dom.addEventListener("mousemove", ({ clientY }) => {
      const height = clientY - this.view.documentTop;
      const block = this.view.lineBlockAtHeight(height);
      this.onPoint(height > block.bottom ? null : this.view.state.doc.lineAt(block.from).number);
    });
  }

  show(id: string, text: string): void {
    this.states.set(this.shown, this.view.state);
    const kept = this.states.get(id);
    this.shown = id;
    this.view.setState(
      kept?.doc.toString() === text
        ? kept
        : EditorState.create({ doc: text, extensions: this.extensions() }),
    );
    this.translate();
  }

  translate(): void {
    const phrases = EditorState.phrases.of(locale() === "es" ? SPANISH_PHRASES : {});
    const label = EditorView.contentAttributes.of({ "aria-label": say("editor") });
    this.view.dispatch({
      effects: StateEffect.reconfigure.of([this.extensions(), phrases, label]),
    });
    this.showPosition();
  }

  colour(highlights: Checked["highlights"]): void {
    const marks = highlights.flatMap(([range, name]) => this.marked(range, `token-${name}`));
    this.view.dispatch({ effects: colours.set.of(Decoration.set(marks)) });
  }

  underline(diagnostics: Diagnostic[]): void {
    const underlines = diagnostics.map(({ range, severity, message, help }) => {
      const [from, to] = this.clamped(range);
      return { from, to, severity, message: help ? `${message}\n${help}` : message };
    });
    this.view.dispatch(setDiagnostics(this.view.state, underlines));
  }

  markToken(range: Range | null): void {
    const effects = steppedToken.set.of(Decoration.set(range ? this.marked(range, "stepped") : []));
    // Someone who is typing decides what stays in sight.
    if (range && !this.view.hasFocus) this.scrollTo(this.clamped(range)[0]);
    this.view.dispatch({ effects });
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

  focus(): void {
    this.view.focus();
  }

  /** Scrolls the editor alone. In a narrow window, scrolling the page would hide the stepper. */
  private scrollTo(offset: number): void {
    const { top, bottom } = this.view.lineBlockAt(offset);
    const scroller = this.view.scrollDOM;
    if (top < scroller.scrollTop || bottom > scroller.scrollTop + scroller.clientHeight) {
      scroller.scrollTop = top - scroller.clientHeight / 2;
    }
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
      EditorView.cspNonce.of(byId<HTMLMetaElement>("nonce").content),
      [lineNumbers(), highlightActiveLine(), highlightActiveLineGutter(), history()],
      // The stepped token must never be out of sight to the right.
      EditorView.lineWrapping,
      [colours.field, steppedToken.field, linkedLine.field],
      keymap.of([
        // The page runs the program on Ctrl-Enter. Tab is left alone, to move the focus.
        { key: "Mod-Enter", run: () => true },
        { key: "Enter", run: insertNewlineKeepIndent },
        ...defaultKeymap,
        ...historyKeymap,
        ...searchKeymap,
        ...lintKeymap,
      ]),
      EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
        if (docChanged) this.onEdit(state.doc.toString());
        if (docChanged || selectionSet) this.onPoint(this.showPosition());
      }),
    ];
  }
}

// CodeMirror's own features, and their words in Spanish.

import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  keymap,
  lineNumbers,
} from "@codemirror/view";

import { locale, say } from "../words/say";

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
  Completions: "Sugerencias",
};

/** For this long after Escape, Tab moves the focus and does not indent. */
const TAB_LEAVES_MS = 2000;

/** The server lets the page add a style sheet only if the sheet carries this random text. */
const styleNonce = document.querySelector<HTMLMetaElement>("#nonce")?.content ?? "";

export const BASICS: Extension = [
  EditorView.cspNonce.of(styleNonce),
  lineNumbers(),
  highlightActiveLine(),
  highlightActiveLineGutter(),
  history(),
  indentOnInput(),
  bracketMatching(),
  closeBrackets(),
  autocompletion({ icons: false }),
  // Long lines wrap, so the token of the current step is never out of sight to the right.
  EditorView.lineWrapping,
  // Escape then Tab leaves the editor, even if Escape also closed a list of completions.
  EditorView.domEventObservers({
    keydown: ({ key }, view) => {
      if (key === "Escape") view.setTabFocusMode(TAB_LEAVES_MS);
    },
  }),
  keymap.of([
    // Ctrl+Enter runs the program, so the editor must do nothing with it.
    { key: "Mod-Enter", run: () => true },
    { key: "Tab", run: acceptCompletion },
    indentWithTab,
    ...closeBracketsKeymap,
    ...defaultKeymap,
    ...historyKeymap,
    ...searchKeymap,
    ...lintKeymap,
  ]),
];

/** The editor's own words, in the page's language. */
export function wording(): Extension {
  return [
    EditorState.phrases.of(locale() === "es" ? SPANISH_PHRASES : {}),
    EditorView.contentAttributes.of({ "aria-label": say("editor"), tabindex: "0" }),
  ];
}

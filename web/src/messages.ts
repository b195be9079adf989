// The page's own words. The server translates everything that is about a program.

export type Locale = "en" | "es";

const MESSAGES = {
  new: ["New", "Nuevo"],
  open: ["Open", "Abrir"],
  save: ["Save", "Guardar"],
  rename: ["Rename", "Renombrar"],
  close: ["Close", "Cerrar"],
  samples: ["Samples", "Ejemplos"],
  otherLocale: ["Español", "English"],
  theme: ["Light or dark", "Claro u oscuro"],
  files: ["Open files", "Archivos abiertos"],
  editor: ["Source code", "Código fuente"],
  untitled: ["untitled.mic", "nuevo.mic"],
  askName: [
    "The file's name. End it in .ci for CompInterpreter or .mrb for Micro-Ruby; any other is Micro.",
    "Nombre del archivo. Termínelo en .ci para CompInterpreter o en .mrb para Micro-Ruby; cualquier otro es Micro.",
  ],
  askClose: ["“%” has changes that are not saved.", "«%» tiene cambios sin guardar."],
  discard: ["Close without saving", "Cerrar sin guardar"],
  accept: ["OK", "Aceptar"],
  cancel: ["Cancel", "Cancelar"],
  fold: ["Fold constants", "Plegar constantes"],
  strict: ["Strict", "Estricto"],
  untilAsWhile: ["until repeats while true", "until repite mientras sea verdadero"],
  position: ["Ln %, Col %", "Lín. %, col. %"],
  run: ["Run", "Ejecutar"],
  stop: ["Stop", "Detener"],
  input: ["Input", "Entrada"],
  inputHint: ["numbers, as in 3 4", "números, como 3 4"],
  console: ["Console", "Consola"],
  consoleHint: ["The program's output appears here.", "Aquí aparece la salida del programa."],
  running: ["Running…", "Ejecutando…"],
  exit: ["Exit code %", "Código de salida %"],
  at: ["line %, column %", "línea %, columna %"],
  steps: ["Steps", "Pasos"],
  errors: ["Errors", "Errores"],
  symbols: ["Symbols", "Símbolos"],
  tree: ["Tree", "Árbol"],
  noErrors: ["No errors.", "No hay errores."],
  phase: ["Phase", "Tipo"],
  description: ["Description", "Descripción"],
  line: ["Line", "Línea"],
  column: ["Column", "Columna"],
  lexical: ["Lexical error", "Error léxico"],
  syntax: ["Syntax error", "Error sintáctico"],
  semantic: ["Semantic error", "Error semántico"],
  warning: ["Warning", "Advertencia"],
  noSymbols: [
    "Run the program to see its symbols and their values.",
    "Ejecute el programa para ver sus símbolos y sus valores.",
  ],
  zoomIn: ["Zoom in", "Acercar"],
  zoomOut: ["Zoom out", "Alejar"],
  fit: ["Fit", "Ajustar"],
  treeHint: ["Drag to move, scroll to zoom", "Arrastre para mover; rueda para acercar"],
  getSvg: ["Download SVG", "Descargar SVG"],
  back: ["Back", "Atrás"],
  forward: ["Forward", "Adelante"],
  play: ["Play", "Reproducir"],
  pause: ["Pause", "Pausar"],
  nextAction: ["Next action", "Siguiente acción"],
  step: ["Step", "Paso"],
  call: ["The parser calls", "El analizador llama a"],
  match: ["The parser matches", "El analizador reconoce"],
  action: ["Action symbol", "Símbolo de acción"],
  stack: ["Parser's calls", "Pila de llamadas"],
  records: ["Semantic records", "Registros semánticos"],
  table: ["Symbol table", "Tabla de símbolos"],
  tac: ["Three-address code", "Código de tres direcciones"],
  executable: ["↓ executable", "↓ ejecutable"],
  getListing: ["Download the NASM listing", "Descargar el listado NASM"],
  getExecutable: ["Download the executable", "Descargar el ejecutable"],
  offline: [
    "The server does not answer. Is microc serve still running?",
    "El servidor no responde. ¿Sigue en marcha microc serve?",
  ],
  notStored: [
    "The browser cannot keep this work. Save it before you reload or leave.",
    "El navegador no puede conservar este trabajo. Guárdelo antes de recargar o salir.",
  ],
} as const satisfies Record<string, readonly [english: string, spanish: string]>;

export type Message = keyof typeof MESSAGES;

export function locale(): Locale {
  return document.documentElement.lang === "es" ? "es" : "en";
}

/** Each `%` takes the next value. */
export function say(message: Message, ...values: (string | number)[]): string {
  return MESSAGES[message][locale() === "es" ? 1 : 0].replace(/%/g, () => String(values.shift()));
}

export function translatePage(to: Locale): void {
  document.documentElement.lang = to;
  document.querySelector("#input")?.setAttribute("placeholder", say("inputHint"));
  for (const node of document.querySelectorAll<HTMLElement>("[data-text]")) {
    node.textContent = say(node.dataset.text as Message);
  }
  for (const node of document.querySelectorAll<HTMLElement>("[data-label]")) {
    node.setAttribute("aria-label", say(node.dataset.label as Message));
    if (node instanceof HTMLButtonElement) node.title = say(node.dataset.label as Message);
  }
}

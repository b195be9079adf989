// What each pane and option is, shown on hover or focus.

export const HINTS = {
  shareHint: [
    "Makes a link that opens this program, at this step.",
    "Crea un enlace que abre este programa en este paso.",
  ],
  presentHint: [
    "Shows the source and the open panes, large. Arrow keys and PageUp/PageDown step; Esc leaves.",
    "Muestra en grande el código fuente y los paneles abiertos. Avance con las flechas o RePág/AvPág; salga con Esc.",
  ],
  languageHint: [
    "The language of this file. Changing it changes the ending of its name.",
    "El lenguaje de este archivo. Al cambiarlo cambia la terminación de su nombre.",
  ],
  foldHint: [
    "Works out operations on constants while compiling, so `2 + 3` needs no code.",
    "Calcula las operaciones entre constantes al compilar, de modo que `2 + 3` no necesita código.",
  ],
  strictHint: [
    "Accepts only the course's own language, with none of microc's extensions.",
    "Acepta solo el lenguaje del curso, sin las extensiones de microc.",
  ],
  untilAsWhileHint: [
    "Makes `do … until (c)` repeat while `c` is true, instead of until it is.",
    "Hace que `do … until (c)` repita mientras `c` sea verdadera, y no hasta que lo sea.",
  ],
  runHint: ["Runs the whole program (Ctrl+Enter).", "Ejecuta todo el programa (Ctrl+Enter)."],
  inputHint: [
    "The numbers that the program reads, separated by spaces.",
    "Los números que lee el programa, separados por espacios.",
  ],
  consoleHint: ["The program's output appears here.", "Aquí aparece la salida del programa."],
  stepsHint: [
    "Watch the compiler translate the program.",
    "Vea cómo el compilador traduce el programa.",
  ],
  executionHint: [
    "Watch the generated code run, one instruction at a time.",
    "Vea cómo se ejecuta el código generado, instrucción por instrucción.",
  ],
  errorsHint: [
    "Every error and warning, with its place.",
    "Todos los errores y advertencias, con su lugar.",
  ],
  symbolsHint: [
    "The program's names, and their values after the latest run.",
    "Los nombres del programa y sus valores tras la última ejecución.",
  ],
  treeHint: [
    "The program's structure, drawn as a tree.",
    "La estructura del programa, dibujada como árbol.",
  ],
  treeKindHint: [
    "The parse tree has every call, token and action. The abstract tree has only statements, operators and operands.",
    "El árbol de derivación tiene cada llamada, token y acción. El abstracto, solo sentencias, operadores y operandos.",
  ],
  fitHint: [
    "Folds as much as it takes to read the tree whole.",
    "Pliega lo necesario para poder leer el árbol entero.",
  ],
  unfoldHint: ["Shows every node.", "Muestra todos los nodos."],
  turnHint: [
    "Draws the tree from the top or from the left.",
    "Dibuja el árbol desde arriba o desde la izquierda.",
  ],
  unitHint: [
    "How far Forward, Back and Play go at a time. The first choice stops at every step.",
    "Cuánto se avanza o se retrocede cada vez. La primera opción se detiene en todos los pasos.",
  ],
  speedHint: ["How fast Play goes.", "La velocidad de la reproducción."],
  parserHint: [
    "What the parser and its routines remember.",
    "Lo que recuerdan el analizador y sus rutinas.",
  ],
  stackHint: [
    "The parser's functions that are still open, one for each nonterminal, with the newest last.",
    "Las funciones del analizador que siguen abiertas, una por no terminal; la última es la más reciente.",
  ],
  recordsHint: [
    "Operands and operators that one routine has left for a later one.",
    "Operandos y operadores que una rutina deja para otra posterior.",
  ],
  declaredHint: [
    "The variables and temporaries declared so far.",
    "Las variables y los temporales declarados hasta ahora.",
  ],
  machineHint: ["The state of the running program.", "El estado del programa en ejecución."],
  valuesHint: [
    "The value of each variable, and of this statement's temporaries.",
    "El valor de cada variable y de los temporales de esta sentencia.",
  ],
  consumedHint: ["The numbers read so far.", "Los números leídos hasta ahora."],
  writtenHint: [
    "What the program has written so far.",
    "Lo que el programa ha escrito hasta ahora.",
  ],
  tacHint: [
    "The book's intermediate code: an operation and up to three names a line.",
    "El código intermedio del libro: una operación y hasta tres nombres por línea.",
  ],
  nasmHint: [
    "The x86-64 assembly that becomes the executable.",
    "El ensamblador x86-64 que se convierte en el ejecutable.",
  ],
  parseTreeHint: [
    "The parse tree, which gains a node at each step.",
    "El árbol de derivación, que gana un nodo en cada paso.",
  ],
} as const;

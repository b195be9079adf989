// The words of the tab Exercises.

export const EXERCISES = {
  exercises: ["Exercises", "Ejercicios"],
  exercisesHint: [
    "The course's automaton, grammar, LL(1) table and derivations, for this program.",
    "El autómata, la gramática, la tabla LL(1) y las derivaciones del curso, para este programa.",
  ],
  exercise: ["Exercise", "Ejercicio"],
  automaton: ["Scanner's automaton", "Autómata del scanner"],
  automatonFile: ["automaton", "automata"],
  grammar: ["Grammar", "Gramática"],
  bnf: ["Grammar in BNF", "Gramática en BNF"],
  ll1: ["LL(1) sets and table", "Conjuntos y tabla LL(1)"],
  leftmost: ["Leftmost derivation", "Derivación a izquierda"],
  rightmost: ["Rightmost derivation", "Derivación a derecha"],
  copyExercise: ["Copy", "Copiar"],
  getDiagram: ["Download the diagram as SVG", "Descargar el diagrama como SVG"],
  byCharacter: ["by character", "por carácter"],
  byToken: ["by token", "por token"],

  grammarLesson: [
    "`{ … }` repeats zero or more times, and `#` starts an action symbol. Click a production to see where the program uses it.",
    "`{ … }` se repite cero o más veces, y `#` inicia un símbolo de acción. Haga clic en una producción para ver dónde la usa el programa.",
  ],
  bnfLesson: [
    "Each `{ … }` has become a tail rule, and `ε` is the empty string. Click a production to see where the program uses it.",
    "Cada `{ … }` pasó a ser una regla para el resto, y `ε` es la cadena vacía. Haga clic en una producción para ver dónde la usa el programa.",
  ],
  ll1Lesson: [
    "The table gives the production for each nonterminal and next token. Click a row to see where the program uses it.",
    "La tabla da la producción para cada no terminal y próximo token. Haga clic en una fila para ver dónde la usa el programa.",
  ],
  leftmostLesson: [
    "Each step replaces the first nonterminal, by a production of the grammar in BNF. Click a step to see its text.",
    "Cada paso reemplaza el primer no terminal, con una producción de la gramática en BNF. Haga clic en un paso para ver su texto.",
  ],
  rightmostLesson: [
    "Each step replaces the last nonterminal, by a production of the grammar in BNF. Click a step to see its text.",
    "Cada paso reemplaza el último no terminal, con una producción de la gramática en BNF. Haga clic en un paso para ver su texto.",
  ],

  readMoves: [
    "The scanner reads `%1` and goes from state %2 to state %3.",
    "El scanner lee `%1` y pasa del estado %2 al %3.",
  ],
  readStays: [
    "The scanner reads `%1` and stays in state %2.",
    "El scanner lee `%1` y sigue en el estado %2.",
  ],
  readAccepts: ["It accepts `%1` as %2.", "Acepta `%1` como %2."],
  readEnds: ["The text is over, so it gives %1.", "El texto terminó, así que entrega %1."],
  readKeyword: [
    "It accepts the name `%1`, which the symbol table has as the keyword %2.",
    "Acepta el nombre `%1`, que en la tabla de símbolos es la palabra reservada %2.",
  ],
  readFails: ["That is a lexical error.", "Es un error léxico."],
  pushedBack: [
    "The sentinel is pushed back, to be read again.",
    "Devuelve el centinela, para leerlo de nuevo.",
  ],
  notPushedBack: [
    "The sentinel is white space, so it is not pushed back.",
    "El centinela es un espacio en blanco, así que no lo devuelve.",
  ],
  scanTotals: [
    "reads: %1 · push-backs: %2 · lexeme: %3",
    "lecturas: %1 · devoluciones: %2 · lexema: %3",
  ],
} as const;

// What each symbol of the grammar is, and a sentence for each kind of step. steps/sentences.ts
// chooses the sentence and fills it in.

import type { Translations } from "./say";

/** What each nonterminal reads, under its Spanish name. */
export const NONTERMINALS: Partial<Record<string, Translations>> = {
  "<objetivo>": ["the whole file", "todo el archivo"],
  "<programa>": [
    "a program, from its first keyword to its last",
    "un programa, de su primera palabra clave a la última",
  ],
  "<listaSentencias>": ["one or more statements", "una o más sentencias"],
  "<sentencia>": ["a statement", "una sentencia"],
  "<listaIdentificadores>": ["names separated by commas", "nombres separados por comas"],
  "<listaExpresiones>": ["expressions separated by commas", "expresiones separadas por comas"],
  "<expresión>": ["an expression", "una expresión"],
  "<primaria>": ["an operand", "un operando"],
  "<operadorAditivo>": ["a sign of addition or subtraction", "un signo de suma o de resta"],
  "<identificador>": ["a variable's name", "el nombre de una variable"],
  "<productos>": [
    "multiplications and divisions, which go first",
    "multiplicaciones y divisiones, que van primero",
  ],
  "<operadorMultiplicativo>": [
    "a sign of multiplication or division",
    "un signo de multiplicación o de división",
  ],
  "<condicional>": ["the two branches of a conditional", "las dos ramas de un condicional"],
  "<rama>": ["one branch of a conditional", "una rama de un condicional"],
};

/** In these sentences, %1 is the record that the action gives. Those that it takes are %2 to %4. */
interface ActionLesson {
  /** What the action does in general. */
  meaning: Translations;
  /** What it does in one step. */
  step: Translations;
  /** Replaces `step` if the step declares a name. */
  declaring?: Translations;
  /** Replaces `step` if constant folding leaves the action no code to write. */
  folded?: Translations;
}

/** The lesson of each action symbol, under its Spanish name. */
export const ACTIONS: Partial<Record<string, ActionLesson>> = {
  "#comenzar": {
    meaning: [
      "Opens the program: writes the prologue that every executable needs.",
      "Abre el programa: escribe el prólogo que necesita todo ejecutable.",
    ],
    step: [
      "The program starts here, so the compiler writes the prologue that every executable needs.",
      "El programa empieza aquí, así que el compilador escribe el prólogo que necesita todo ejecutable.",
    ],
  },
  "#terminar": {
    meaning: [
      "Closes the program: writes the instruction that stops it.",
      "Cierra el programa: escribe la instrucción que lo detiene.",
    ],
    step: [
      "The whole program has been read, so the compiler writes the instruction that stops it.",
      "Ya se leyó todo el programa, así que el compilador escribe la instrucción que lo detiene.",
    ],
  },
  "#procesar_id": {
    meaning: [
      "Looks a name up in the symbol table, declares it if it is new, and leaves its record.",
      "Busca un nombre en la tabla de símbolos, lo declara si es nuevo y deja su registro.",
    ],
    step: [
      "`%1` is in the symbol table already, so it needs no code, only a record.",
      "`%1` ya está en la tabla de símbolos, así que no necesita código, solo un registro.",
    ],
    declaring: [
      "`%1` is new, so it enters the symbol table and is declared.",
      "`%1` es nuevo, así que entra en la tabla de símbolos y se declara.",
    ],
  },
  "#procesar_cte": {
    meaning: [
      "Turns the digits of a constant into a record.",
      "Convierte los dígitos de una constante en un registro.",
    ],
    step: [
      "The constant `%1` needs no code; its record waits to be used.",
      "La constante `%1` no necesita código; su registro espera a ser usado.",
    ],
  },
  "#procesar_op": {
    meaning: [
      "Remembers an operator until its right operand has been read.",
      "Recuerda un operador hasta que se lea su operando derecho.",
    ],
    step: [
      "The operator is remembered as `%1`, until its right operand has been read.",
      "El operador se recuerda como `%1`, hasta que se lea su operando derecho.",
    ],
  },
  "#gen_infijo": {
    meaning: [
      "Writes the code for an operator and its two operands, with the result in a new temporary.",
      "Escribe el código de un operador y sus dos operandos, con el resultado en un temporal nuevo.",
    ],
    step: [
      "Both operands, `%2` and `%4`, are ready, so the compiler writes `%3`, with the result in the new temporary `%1`.",
      "Ya están los dos operandos, `%2` y `%4`, así que el compilador escribe `%3`, con el resultado en el temporal nuevo `%1`.",
    ],
    folded: [
      "Both operands are constants, so the compiler works out `%1` now, and writes no code.",
      "Los dos operandos son constantes, así que el compilador calcula `%1` ahora y no escribe código.",
    ],
  },
  "#asignar": {
    meaning: [
      "Writes the code that stores a value in a variable.",
      "Escribe el código que guarda un valor en una variable.",
    ],
    step: [
      "The expression is complete, so the compiler writes the code that stores `%3` in `%2`.",
      "La expresión está completa, así que el compilador escribe el código que guarda `%3` en `%2`.",
    ],
  },
  "#leer_id": {
    meaning: [
      "Writes the code that reads an integer into a variable.",
      "Escribe el código que lee un entero en una variable.",
    ],
    step: [
      "The name is in the list of variables to read, so the compiler writes the code that reads an integer into `%2`.",
      "El nombre está en la lista de variables por leer, así que el compilador escribe el código que lee un entero en `%2`.",
    ],
  },
  "#escribir_exp": {
    meaning: ["Writes the code that prints a value.", "Escribe el código que imprime un valor."],
    step: [
      "The expression is complete, so the compiler writes the code that prints `%2`.",
      "La expresión está completa, así que el compilador escribe el código que imprime `%2`.",
    ],
  },
  "#gen_negacion": {
    meaning: [
      "Writes the code that changes the sign of a value.",
      "Escribe el código que cambia el signo de un valor.",
    ],
    step: [
      "The operand of the sign is ready, so the compiler writes the code that negates `%2`, with the result in `%1`.",
      "Ya está el operando del signo, así que el compilador escribe el código que cambia el signo de `%2`, con el resultado en `%1`.",
    ],
    folded: [
      "The operand is a constant, so the compiler works out `%1` now, and writes no code.",
      "El operando es una constante, así que el compilador calcula `%1` ahora y no escribe código.",
    ],
  },
  "#gen_si": {
    meaning: [
      "Writes a jump over the first branch, taken when the condition is 0.",
      "Escribe un salto sobre la primera rama, para cuando la condición es 0.",
    ],
    step: [
      "The condition is complete, so the compiler writes a jump over the first branch, taken when it is 0.",
      "La condición está completa, así que el compilador escribe un salto sobre la primera rama, para cuando vale 0.",
    ],
    folded: [
      "The condition is the constant `%2`, so the compiler knows which branch runs, and writes no jump.",
      "La condición es la constante `%2`, así que el compilador sabe qué rama se ejecuta y no escribe un salto.",
    ],
  },
  "#gen_sino": {
    meaning: [
      "Keeps the first branch's value, and writes a jump over the second.",
      "Guarda el valor de la primera rama y escribe un salto sobre la segunda.",
    ],
    step: [
      "The first branch is complete, so the compiler keeps its value, and writes a jump over the second.",
      "La primera rama está completa, así que el compilador guarda su valor y escribe un salto sobre la segunda.",
    ],
    folded: [
      "Only one of the branches gets code, so the compiler writes no jump over the second.",
      "Solo una de las ramas lleva código, así que el compilador no escribe un salto sobre la segunda.",
    ],
  },
  "#gen_finsi": {
    meaning: [
      "Keeps the second branch's value in the same temporary, where both paths meet.",
      "Guarda el valor de la segunda rama en el mismo temporal, donde se unen ambos caminos.",
    ],
    step: [
      "The second branch is complete, so the compiler keeps its value in the same temporary, where both paths meet.",
      "La segunda rama está completa, así que el compilador guarda su valor en el mismo temporal, donde se unen ambos caminos.",
    ],
    folded: [
      "The condition was a constant, so the result is `%1`, from the branch that runs.",
      "La condición era una constante, así que el resultado es `%1`, de la rama que se ejecuta.",
    ],
  },
};

export const LESSONS = {
  refusedByStrict: [
    "The course's Micro does not have this, so Strict refuses the program. The steps go on as they would without Strict.",
    "El Micro del curso no tiene esto, así que Estricto rechaza el programa. Los pasos siguen como lo harían sin Estricto.",
  ],
  deadBranch: [
    "This is in a branch that never runs, so the compiler writes no code for it.",
    "Esto está en una rama que nunca se ejecuta, así que el compilador no escribe su código.",
  ],
  reads: [
    "A nonterminal: the parser's function that reads %1.",
    "Un no terminal: la función del analizador que lee %1.",
  ],
  callFirst: [
    "`%2` is the grammar's start symbol, so the parser calls it first, to read %3.",
    "`%2` es el axioma de la gramática, así que el analizador empieza por llamarlo, para leer %3.",
  ],
  callNext: [
    "`%2` comes next in the production, so the parser calls it to read %3.",
    "En la producción sigue `%2`, así que el analizador llama a su función para leer %3.",
  ],
  callRepeated: [
    "The next token is `%1`, so the parser enters the part in braces, and calls `%2` to read %3.",
    "El siguiente token es `%1`, así que el analizador entra en la parte entre llaves y llama a `%2` para leer %3.",
  ],
  callOptional: [
    "The next token is `%1`, so the parser enters the optional part, and calls `%2` to read %3.",
    "El siguiente token es `%1`, así que el analizador entra en la parte opcional y llama a `%2` para leer %3.",
  ],
  chooses: [
    "The token `%1` decides which of its productions is used.",
    "El token `%1` decide cuál de sus producciones se usa.",
  ],
  matchRepeated: [
    "The next token is `%1`, so the parser enters the part in braces, and takes that token.",
    "El siguiente token es `%1`, así que el analizador entra en la parte entre llaves y lo toma.",
  ],
  statementMade: [
    "The statement ends here. It generated %1 instructions: %2",
    "La sentencia termina aquí. Generó %1 instrucciones: %2",
  ],
  statementMadeOne: [
    "The statement ends here. It generated one instruction: %1",
    "La sentencia termina aquí. Generó una instrucción: %1",
  ],
  noToken: [
    "The scanner cannot make a token of this text, so the parser stops here.",
    "El scanner no puede formar un token con este texto, así que el analizador se detiene aquí.",
  ],
  foreignText: [
    "The text here spells something that Micro does not have, so the parser stops.",
    "Este texto forma algo que Micro no tiene, así que el analizador se detiene.",
  ],
  match: [
    "`%1` is the token that the production asks for, so the parser takes it and moves on.",
    "`%1` es el token que pide la producción, así que el analizador lo toma y avanza.",
  ],
  matchEnd: [
    "The file ends here, as the production asks.",
    "El archivo termina aquí, como pide la producción.",
  ],
  unexpectedToken: [
    "The parser expected %1 but found %2, so it stops here.",
    "El analizador esperaba %1 pero encontró %2, así que se detiene aquí.",
  ],
  notAssignment: [
    "The parser took `%3` for a variable, so it expected %1 but found %2. It stops here.",
    "El analizador tomó `%3` por una variable, así que esperaba %1 pero encontró %2. Se detiene aquí.",
  ],
  endOfFile: ["the end of the file", "el fin del archivo"],

  // The steps of a run.
  readRuns: ["Reads `%2` from the input into `%1`.", "Lee `%2` de la entrada y lo guarda en `%1`."],
  writeRuns: ["Prints the value of `%1`, which is `%2`.", "Imprime el valor de `%1`, que es `%2`."],
  writeConstantRuns: ["Prints the constant `%1`.", "Imprime la constante `%1`."],
  storeRuns: [
    "Copies `%3` into `%1`, which is now `%2`.",
    "Copia `%3` en `%1`, que ahora vale `%2`.",
  ],
  computeRuns: [
    "Works out `%3`, and keeps the result, `%2`, in `%1`.",
    "Calcula `%3` y guarda el resultado, `%2`, en `%1`.",
  ],
  negateRuns: [
    "Changes the sign of `%3`, and keeps `%2` in `%1`.",
    "Cambia el signo de `%3` y guarda `%2` en `%1`.",
  ],
  jumpIfZeroRuns: [
    "The condition is `%1` and not 0, so there is no jump, and the first branch runs.",
    "La condición vale `%1` y no 0, así que no salta y se ejecuta la primera rama.",
  ],
  jumpIfZeroJumps: [
    "The condition is 0, so the run jumps to the second branch.",
    "La condición vale 0, así que la ejecución salta a la segunda rama.",
  ],
  jumpRuns: [
    "The first branch is done, so the run jumps over the second.",
    "La primera rama terminó, así que la ejecución salta sobre la segunda.",
  ],
  haltRuns: ["The program ends.", "El programa termina."],
  fails: ["The run ends here: %1.", "La ejecución termina aquí: %1."],
  waits: [
    "The input has run out, so the program waits for a value.",
    "Se acabó la entrada, así que el programa espera un valor.",
  ],
} as const;

// What each symbol of the grammar is, under its Spanish name, and a sentence for each kind of step.

export const LESSONS = {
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

  "#comenzar": [
    "Opens the program: writes the prologue that every executable needs.",
    "Abre el programa: escribe el prólogo que necesita todo ejecutable.",
  ],
  "#terminar": [
    "Closes the program: writes the instruction that stops it.",
    "Cierra el programa: escribe la instrucción que lo detiene.",
  ],
  "#procesar_id": [
    "Looks a name up in the symbol table, declares it if it is new, and leaves its record.",
    "Busca un nombre en la tabla de símbolos, lo declara si es nuevo y deja su registro.",
  ],
  "#procesar_cte": [
    "Turns the digits of a constant into a record.",
    "Convierte los dígitos de una constante en un registro.",
  ],
  "#procesar_op": [
    "Remembers an operator until its right operand has been read.",
    "Recuerda un operador hasta que se lea su operando derecho.",
  ],
  "#gen_infijo": [
    "Writes the code for an operator and its two operands, with the result in a new temporary.",
    "Escribe el código de un operador y sus dos operandos, con el resultado en un temporal nuevo.",
  ],
  "#asignar": [
    "Writes the code that stores a value in a variable.",
    "Escribe el código que guarda un valor en una variable.",
  ],
  "#leer_id": [
    "Writes the code that reads an integer into a variable.",
    "Escribe el código que lee un entero en una variable.",
  ],
  "#escribir_exp": [
    "Writes the code that prints a value.",
    "Escribe el código que imprime un valor.",
  ],
  "#gen_negacion": [
    "Writes the code that changes the sign of a value.",
    "Escribe el código que cambia el signo de un valor.",
  ],
  "#gen_si": [
    "Writes a jump over the first branch, taken when the condition is 0.",
    "Escribe un salto sobre la primera rama, para cuando la condición es 0.",
  ],
  "#gen_sino": [
    "Keeps the first branch's value, and writes a jump over the second.",
    "Guarda el valor de la primera rama y escribe un salto sobre la segunda.",
  ],
  "#gen_finsi": [
    "Keeps the second branch's value in the same temporary, where both paths meet.",
    "Guarda el valor de la segunda rama en el mismo temporal, donde se unen ambos caminos.",
  ],

  // %1 is the record that the action gives, and the rest are those that it takes.
  "#procesar_id new": [
    "`%1` is new, so it enters the symbol table and is declared.",
    "`%1` es nuevo, así que entra en la tabla de símbolos y se declara.",
  ],
  "#procesar_id step": [
    "`%1` is in the symbol table already, so it needs no code, only a record.",
    "`%1` ya está en la tabla de símbolos, así que no necesita código, solo un registro.",
  ],
  "#procesar_cte step": [
    "The constant `%1` needs no code; its record waits to be used.",
    "La constante `%1` no necesita código; su registro espera a ser usado.",
  ],
  "#procesar_op step": [
    "The operator is remembered as `%1`, until its right operand has been read.",
    "El operador se recuerda como `%1`, hasta que se lea su operando derecho.",
  ],
  "#gen_infijo step": [
    "Both operands, `%2` and `%4`, are ready, so the compiler writes `%3`, with the result in the new temporary `%1`.",
    "Ya están los dos operandos, `%2` y `%4`, así que el compilador escribe `%3`, con el resultado en el temporal nuevo `%1`.",
  ],
  "#asignar step": [
    "The expression is complete, so the compiler writes the code that stores `%3` in `%2`.",
    "La expresión está completa, así que el compilador escribe el código que guarda `%3` en `%2`.",
  ],
  "#leer_id step": [
    "The compiler writes the code that reads an integer into `%2`.",
    "El compilador escribe el código que lee un entero en `%2`.",
  ],
  "#escribir_exp step": [
    "The compiler writes the code that prints `%2`.",
    "El compilador escribe el código que imprime `%2`.",
  ],
  folded: [
    "Constant folding settles this now, so it needs no code.",
    "El plegado de constantes resuelve esto ahora, así que no necesita código.",
  ],
  reads: [
    "A nonterminal: the parser's function that reads %1.",
    "Un no terminal: la función del analizador que lee %1.",
  ],
  call: [
    "The next token is `%1`, and the parser calls `%2` to read %3.",
    "El siguiente token es `%1`, y el analizador llama a `%2` para leer %3.",
  ],
  callAtEnd: [
    "No token is left, and the parser calls `%2` to read %3.",
    "No quedan tokens, y el analizador llama a `%2` para leer %3.",
  ],
  match: [
    "`%1` is the token that the production asks for, so the parser takes it and moves on.",
    "`%1` es el token que pide la producción, así que el analizador lo toma y avanza.",
  ],
  matchEnd: [
    "The file ends here, as the production asks.",
    "El archivo termina aquí, como pide la producción.",
  ],
  misfit: [
    "The parser expected %1 but found %2, so it stops here.",
    "El analizador esperaba %1 pero encontró %2, así que se detiene aquí.",
  ],
  endOfFile: ["the end of the file", "el fin del archivo"],

  // %1 is the target, %2 its value, and then come each operand and its value.
  readRuns: ["Reads `%2` from the input into `%1`.", "Lee `%2` de la entrada y lo guarda en `%1`."],
  writeRuns: ["Prints the value of `%3`, which is `%4`.", "Imprime el valor de `%3`, que es `%4`."],
  storeRuns: [
    "Copies `%3` into `%1`, which is now `%2`.",
    "Copia `%3` en `%1`, que ahora vale `%2`.",
  ],
  computeRuns: [
    "Works out `%4 %7 %6`, and keeps the result, `%2`, in `%1`.",
    "Calcula `%4 %7 %6` y guarda el resultado, `%2`, en `%1`.",
  ],
  negateRuns: [
    "Changes the sign of `%4`, and keeps `%2` in `%1`.",
    "Cambia el signo de `%4` y guarda `%2` en `%1`.",
  ],
  jumpIfZeroRuns: [
    "`%3` is `%4` and not 0, so there is no jump, and the first branch runs.",
    "`%3` vale `%4` y no 0, así que no salta y se ejecuta la primera rama.",
  ],
  jumpIfZeroJumps: [
    "`%3` is 0, so the run jumps to the second branch.",
    "`%3` vale 0, así que la ejecución salta a la segunda rama.",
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

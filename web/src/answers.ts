// What the page asks of the compiler, and the shapes of the answers.

/** The start and the end of a part of the source, in UTF-16 units, as the editor counts. */
export type Range = [number, number];

export const OPTION_NAMES = ["fold", "strict", "untilAsWhile"] as const;

export type Options = Record<(typeof OPTION_NAMES)[number], boolean>;

export type Target = "linux" | "windows";

/** A program and how to treat it. Most questions send one. */
export interface Job extends Options {
  name: string;
  text: string;
  input: string;
  locale: "en" | "es";
  target: Target;
  maxSteps?: number;
  /** Makes `tree` and `svg` give the abstract tree, and not the parse tree. */
  abstract?: boolean;
  /** Makes `markdown` give only the action symbols of the trace. */
  actions?: boolean;
  /** Makes `markdown` give this table, and not the trace. Its first row holds the titles. */
  table?: string[][];
  /** The exercise that `sheet` and `sheet-markdown` give. */
  exercise?: Exercise;
}

export interface Edit {
  range: Range;
  text: string;
}

export interface Diagnostic {
  line: number;
  column: number;
  range: Range;
  severity: "error" | "warning";
  /** Only the page uses `ofInput`, for a run that was given bad input. */
  phase: "lexical" | "syntax" | "semantic" | "ofInput";
  code: string;
  message: string;
  help?: string;
  fix?: Edit[];
}

/** The answer to `check`. */
export interface Checked {
  language: string;
  diagnostics: Diagnostic[];
  notes: string[];
  highlights: [range: Range, kindOfToken: string][];
  keywords: string[];
}

/** An error that ends a run of Micro or Micro-Ruby, such as a division by zero. */
export interface Fault {
  kind: "fault";
  /** The whole line that an executable would print. */
  text: string;
  /** That line without its place. */
  message: string;
  exit: number;
  line: number;
  column: number;
  range: Range;
  /** If the input ran out, the variable that was being read. */
  wants: string | null;
}

/** A piece of the console. */
export type Entry =
  | { kind: "output" | "note"; text: string }
  | { kind: "diagnostic"; diagnostic: Diagnostic }
  | Fault;

export interface Symbols {
  titles: string[];
  /** The columns' names in `show symbols --format json`. */
  keys: string[];
  rows: string[][];
  note: string | null;
}

/** The answer to `run`. */
export interface RunResult {
  console: Entry[];
  exit: number;
  symbols: Symbols | null;
}

export interface TreeNode {
  label: string;
  kind: "rule" | "token" | "action";
  range: Range;
  parent: number | null;
}

/**
 * The answer to `tree`. The nodes are in preorder, and have their places in the SVG file. The page
 * does not use those places, because it lays the tree out anew whenever a node is folded.
 */
export interface PlacedTree {
  width: number;
  height: number;
  boxHeight: number;
  nodes: (TreeNode & { centre: number; top: number; width: number })[];
}

/** What a line of NASM is. `other` is a label, a directive, a constant or an empty line. */
export type NasmKind = "instruction" | "comment" | "other";

/** The parser calls a nonterminal's function, matches a token, or runs an action symbol. */
export interface Step {
  kind: "call" | "match" | "action";
  name: string;
  lexeme: string;
  line: number;
  range: Range;
  /** How many calls are open around it. */
  depth: number;
  /** Its index in the production of the call around it. */
  position: number | null;
  /** The production that a call opens. */
  production: string[];
  /** The semantic records that an action reads. */
  takes: string[];
  /** How many records it removes from the stack. */
  uses: number;
  /** The record that it puts on the stack. */
  gives: string | null;
  /** Whether it is an action in a branch that constant folding has found never to run. */
  isInDeadBranch: boolean;
  /** The names that it adds to the symbol table. */
  declares: string[];
  /** The three-address code that it writes. */
  code: string[];
  nasm: string[];
  /** One for each line of `nasm`. */
  nasmKinds: NasmKind[];
  /** The lines of `nasm` from this index on are the prologue, or the messages' texts. */
  fixedFrom: number;
}

/** The token at which the parser stops with an error. */
export interface ParserStop extends Pick<Step, "lexeme" | "line" | "range" | "depth" | "position"> {
  /** The tokens that could have come instead. */
  expected: string[];
  /** False if the scanner could make no token of the text there. */
  isToken: boolean;
  /** The error, as `check` gives it. */
  diagnostic: Diagnostic | null;
}

/** The names, as the steps write them, of some kinds of grammar symbols. */
export interface Grammar {
  actions: string[];
  /** The nonterminals that have more than one production. */
  choices: string[];
  endOfFile: string;
}

/** An extension that Strict refuses. The parser reads past it all the same. */
export interface StrictError {
  /** The index of the step that reads it. */
  step: number;
  diagnostic: Diagnostic;
}

/** The answer to `steps`. */
export interface Trace {
  steps: Step[];
  /** The Spanish name of each nonterminal and action, under its name in the steps. */
  symbols: Record<string, string>;
  grammar: Grammar;
  refusals: StrictError[];
  error: ParserStop | null;
  note: string | null;
}

/** A three-address instruction. Values are text, because a `number` does not hold 64 bits. */
export interface Instruction {
  kind:
    | "declare"
    | "read"
    | "write"
    | "store"
    | "compute"
    | "negate"
    | "jumpIfZero"
    | "jump"
    | "label"
    | "halt";
  /** The operator of a `compute`. */
  sign: string;
  code: string;
  nasm: string[];
  /** One for each line of `nasm`. */
  nasmKinds: NasmKind[];
  /** Whether it is the first instruction of a statement, or of the closing `fin`. */
  startsStatement: boolean;
  line: number;
  range: Range;
  /** False if it is jumped over, or if the run fails before it. */
  reached: boolean;
  operands: string[];
  /** The value of each operand before it runs. Empty if it is not reached. */
  takes: string[];
  /** The name that it declares or sets. */
  target: string | null;
  targetIsTemporary: boolean;
  /** The value that it gives to `target`. */
  value: string | null;
}

/** The answer to `execution`. */
export interface Execution {
  instructions: Instruction[];
  /** It happened in the last instruction that was reached. */
  fault: Fault | null;
  note: string | null;
}

export type Exercise = "scanner" | "grammar" | "bnf" | "ll1" | "leftmost" | "rightmost";

/** One table of an exercise. */
export interface Part {
  key: string;
  title: string;
  titles: string[];
  /** A space at which a cell must not be wrapped is U+00A0. */
  rows: string[][];
}

/** A row of the part with this key, or one cell of that row. */
export interface RowOrCell {
  part: string;
  row: number;
  column: number | null;
}

/** One use of a production in the program. It comes before the uses inside it. */
export interface Link {
  range: Range;
  targets: RowOrCell[];
}

/** The answer to `sheet`. */
export interface Sheet {
  parts: Part[];
  links: Link[];
  notes: string[];
}

/** The automaton reads one character. */
export interface Read {
  /** Written so that white space and the end of the text can be seen. */
  character: string;
  range: Range;
  line: number;
  /** The index of the character's column, among those after the states' own. */
  column: number;
  from: number;
  to: number;
  lexeme: string;
  outcome: "moves" | "accepts" | "keyword" | "fails";
  /** Whether the character ends a name or a constant, and is no part of it. */
  isSentinel: boolean;
  isPushedBack: boolean;
  token: string | null;
}

/** The answer to `scanning`. */
export interface Scanning {
  /** It has a row for each state, in order. */
  table: Part;
  /** The text of an SVG file. */
  diagram: string;
  steps: Read[];
  notes: string[];
}

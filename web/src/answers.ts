// What the page asks of the compiler, and the shapes of the answers.

/** From and to, as the editor counts. */
export type Range = [number, number];

export interface Options {
  fold: boolean;
  strict: boolean;
  untilAsWhile: boolean;
}

export type Target = "linux" | "windows";

export interface Job extends Options {
  name: string;
  text: string;
  input: string;
  locale: "en" | "es";
  target: Target;
  maxSteps?: number;
  /** For `tree` and `svg`. */
  abstract?: boolean;
  /** For `markdown`: a trace of the actions alone, or a table in place of a trace. */
  actions?: boolean;
  table?: string[][];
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
  phase: "lexical" | "syntax" | "semantic";
  code: string;
  message: string;
  help?: string;
  fix?: Edit[];
}

export interface Checked {
  language: string;
  diagnostics: Diagnostic[];
  notes: string[];
  highlights: [Range, string][];
  keywords: string[];
}

/** What ends a run of Micro or Micro-Ruby. */
export interface Fault {
  kind: "fault";
  /** The line that an executable prints, and the message in it. */
  text: string;
  message: string;
  exit: number;
  line: number;
  column: number;
  range: Range;
  /** The variable for which the input ran out. */
  wants: string | null;
}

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

export interface Ran {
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

/** The nodes are in preorder, and placed as in the SVG file. */
export interface Tree {
  width: number;
  height: number;
  boxHeight: number;
  nodes: (TreeNode & { centre: number; top: number; width: number })[];
}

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
  takes: string[];
  /** How many semantic records it uses up. */
  uses: number;
  gives: string | null;
  declares: string[];
  code: string[];
  nasm: string[];
  /** From this index on, `nasm` has what every program has. */
  fixedFrom: number;
}

export interface Trace {
  steps: Step[];
  /** The Spanish name of each nonterminal and action, under its name in the steps. */
  symbols: Record<string, string>;
  /** The token at which the parser stops, with those that could have come. */
  error:
    | (Pick<Step, "lexeme" | "line" | "range" | "depth" | "position"> & { expected: string[] })
    | null;
  note: string | null;
}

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
  line: number;
  range: Range;
  /** False if it is jumped over, or if the run fails before it. */
  reached: boolean;
  operands: string[];
  /** The name that it declares or sets, and the value that it sets. */
  target: string | null;
  value: string | null;
}

export interface Execution {
  instructions: Instruction[];
  /** It belongs to the last instruction reached. */
  fault: Fault | null;
  note: string | null;
}

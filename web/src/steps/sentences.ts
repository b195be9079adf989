// Says a step of the compiler, or of a run, in plain words. The words are in words/lessons.ts.

import type { Instruction, ParserStop, Step, Trace } from "../answers";
import { ACTIONS, NONTERMINALS } from "../words/lessons";
import { type Message, locale, say, translate } from "../words/say";

/** A longer statement is told by its first instructions, a `…` and its last one. */
const MAX_TOLD_INSTRUCTIONS = 5;

/** Why the parser has come to a symbol: it is next, or it starts a `{ … }` or a `[ … ]`. */
export type Reason = "next" | "repeated" | "optional";

const CALL_MESSAGES: Record<Reason, Message> = {
  next: "callNext",
  repeated: "callRepeated",
  optional: "callOptional",
};

interface StepContext {
  /** The Spanish name of the step's nonterminal or action symbol. */
  spanishName: string;
  reason: Reason;
  /** Whether the step calls a nonterminal and the next token chooses among its productions. */
  isChoice: boolean;
}

/** What a nonterminal or an action symbol is. A token has no Spanish name, and no meaning. */
export function meaningOf(spanishName: string): string | null {
  const action = ACTIONS[spanishName];
  if (action) return translate(action.meaning);
  const whatItReads = NONTERMINALS[spanishName];
  return whatItReads ? say("reads", translate(whatItReads)) : null;
}

function sentenceForAction(step: Step, spanishName: string): string {
  const { takes, gives, code, declares, isInDeadBranch } = step;
  const lesson = ACTIONS[spanishName];
  if (!lesson) return "";
  if (lesson.folded && code.length === 0) {
    return isInDeadBranch ? say("deadBranch") : translate(lesson.folded, gives, ...takes);
  }
  if (lesson.declaring && declares.length > 0) return translate(lesson.declaring, gives, ...takes);
  return translate(lesson.step, gives, ...takes);
}

function sentenceForCall(step: Step, { spanishName, reason, isChoice }: StepContext): string {
  const whatItReads = NONTERMINALS[spanishName];
  const message = step.depth === 0 ? "callFirst" : CALL_MESSAGES[reason];
  const sentence = say(message, step.lexeme, step.name, whatItReads && translate(whatItReads));
  return isChoice ? `${sentence} ${say("chooses", step.lexeme)}` : sentence;
}

export function sentenceForStep(step: Step, context: StepContext): string {
  switch (step.kind) {
    case "call":
      return sentenceForCall(step, context);
    case "match":
      if (step.lexeme === "") return say("matchEnd");
      return say(context.reason === "repeated" ? "matchRepeated" : "match", step.lexeme);
    case "action":
      return sentenceForAction(step, context.spanishName);
  }
}

/** `steps` are all those of one statement. */
export function sentenceForStatement(steps: Step[]): string {
  let code = steps.flatMap((step) => step.code).map(quoted);
  const count = code.length;
  if (count === 1) return say("statementMadeOne", code[0]);
  if (count > MAX_TOLD_INSTRUCTIONS) {
    code = [...code.slice(0, MAX_TOLD_INSTRUCTIONS - 2), "…", ...code.slice(-1)];
  }
  return say("statementMade", count, code.join(" · "));
}

/** The step as a trace writes it, for example `#gen_infijo(x, Sumar, 1) → Temp&1`. */
export function signatureOf({ kind, name, lexeme, takes, gives }: Step): string {
  if (kind === "match") return `${name}  ${lexeme}`;
  let signature = name;
  if (takes.length > 0) signature += `(${takes.join(", ")})`;
  if (gives !== null) signature += ` → ${gives}`;
  return signature;
}

function quoted(code: string): string {
  return "`" + code + "`";
}

/**
 * The sentence follows the error's phase, which is shown under it. For example, a lone `=` is no
 * token but gives a syntax error, and `**` is two tokens but gives a lexical one.
 */
export function sentenceForError(stop: ParserStop, { steps, grammar }: Trace): string {
  const { expected, lexeme, isToken, diagnostic } = stop;
  if (diagnostic?.phase === "lexical") return say(isToken ? "foreignText" : "noToken");
  const endOfFile = say("endOfFile");
  const names = expected.map((name) => (name === grammar.endOfFile ? endOfFile : quoted(name)));
  const alternatives = new Intl.ListFormat(locale(), { type: "disjunction" }).format(names);
  const found = lexeme === "" ? endOfFile : quoted(lexeme);
  // The parser takes a misspelled keyword for a name. The error is then about that earlier word.
  const name = steps.findLast((step) => step.kind === "match")?.lexeme;
  if (expected.includes(":=")) return say("notAssignment", alternatives, found, name ?? "");
  return say("unexpectedToken", alternatives, found);
}

export function sentenceForInstruction(instruction: Instruction): string {
  const { target, value, sign } = instruction;
  const [operand] = instruction.operands;
  const [left, right] = instruction.takes;
  switch (instruction.kind) {
    case "read":
      return say("readRuns", target, value);
    case "write":
      return say(operand === left ? "writeConstantRuns" : "writeRuns", operand, left);
    case "store":
      return say("storeRuns", target, value, operand);
    case "compute": {
      // `5 - (-3)` is easier to read than `5 - -3`.
      const shownRight = Number(right) < 0 ? `(${right})` : right;
      return say("computeRuns", target, value, `${left} ${sign} ${shownRight}`);
    }
    case "negate":
      return say("negateRuns", target, value, left);
    case "jumpIfZero":
      return say(left === "0" ? "jumpIfZeroJumps" : "jumpIfZeroRuns", left);
    case "jump":
      return say("jumpRuns");
    case "halt":
      return say("haltRuns");
    case "declare":
    case "label":
      return "";
  }
}

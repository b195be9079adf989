// The view Steps: the trace of the compiler as it translates a Micro program.

import type { Diagnostic, Edit, ParserStop, Range, Step, Trace, TreeNode } from "../answers";
import { api } from "../api";
import { type Content, byId, element, withCode } from "../dom";
import type { Editor } from "../editor/editor";
import { GrowingTree } from "../tree/growing";
import { adviceFor } from "../views/advice";
import type { LoadContext, View } from "../views/view";
import { kindOf } from "../words/diagnostics";
import { say } from "../words/say";
import { type Line, Listing } from "./listing";
import type { Player } from "./player";
import {
  type Reason,
  meaningOf,
  sentenceForError,
  sentenceForStatement,
  sentenceForStep,
  signatureOf,
} from "./sentences";
import { type Move, type Sequence, type Unit, isInMove } from "./sequence";
import { type Stage, fillList } from "./stage";

const NO_TRACE: Trace = {
  steps: [],
  symbols: {},
  grammar: { actions: [], choices: [], endOfFile: "" },
  refusals: [],
  error: null,
  note: null,
};

interface ParserState {
  /** The calls that are open, from the outermost. */
  calls: Step[];
  /** The stack of semantic records. */
  records: string[];
}

function stateAfter(steps: Step[]): ParserState {
  const calls: Step[] = [];
  const records: string[] = [];
  for (const step of steps) {
    // The trace has no step for a return. A step's depth shows which calls have returned.
    while (calls.length > step.depth) calls.pop();
    if (step.kind === "call") calls.push(step);
    for (let used = 0; used < step.uses; used++) records.pop();
    if (step.gives !== null) records.push(step.gives);
  }
  return { calls, records };
}

function linesOf(steps: Step[], textsOf: (step: Step) => string[]): Line[] {
  return steps.flatMap((step, index) =>
    textsOf(step).map((text) => ({ text, step: index, sourceLine: step.line })),
  );
}

/** The prologue and the messages' texts are alike in every program, so they start folded. */
function nasmLinesOf(step: Step, index: number): Line[] {
  const place = { step: index, sourceLine: step.line };
  const lines: Line[] = [];
  for (const [at, text] of step.nasm.slice(0, step.fixedFrom).entries()) {
    lines.push({ ...place, text, isComment: step.nasmKinds[at] === "comment" });
  }
  const folded = step.nasm.slice(step.fixedFrom);
  if (folded.length > 0) {
    const title = step.fixedFrom === 0 ? "prologue" : "texts";
    lines.push({ ...place, text: say(title, folded.length), folded });
  }
  return lines;
}

/** Each step makes one node of the parse tree, which has the step's index. */
function treeOf(steps: Step[]): TreeNode[] {
  const nodes: TreeNode[] = [];
  const latestAtDepth: number[] = [];
  for (const [index, { kind, name, lexeme, range, depth }] of steps.entries()) {
    latestAtDepth[depth] = index;
    const parent = latestAtDepth[depth - 1] ?? null;
    if (kind === "match") nodes.push({ kind: "token", label: lexeme || name, range, parent });
    else if (kind === "call") nodes.push({ kind: "rule", label: name, range, parent });
    else nodes.push({ kind: "action", label: name, range, parent });
  }
  return nodes;
}

function reasonFor(step: Step, caller: Step): Reason {
  const wordBefore = caller.production[(step.position ?? 0) - 1];
  if (wordBefore === "{") return "repeated";
  if (wordBefore === "[") return "optional";
  return "next";
}

/** In a grammar a bare bar separates alternatives, so the token is written in quotes. */
function spellingOf(symbol: string): string {
  return symbol === "|" ? "'|'" : symbol;
}

function fillStack(id: string, texts: string[], isTopFresh: boolean): void {
  const top = texts.length - 1;
  const items = texts.map((text, index) => ({ text, isFresh: isTopFresh && index === top }));
  fillList(id, items);
}

export class CompilationView implements View, Sequence {
  readonly name = "steps";
  readonly panel = "steps";
  readonly isOnlyForMicro = true;
  readonly hasSteps = true;
  private trace = NO_TRACE;
  private tracedText = "";
  private readonly symbolTable = new Listing("declared");
  private readonly tree = new GrowingTree();

  constructor(
    private readonly stage: Stage,
    private readonly player: Player,
    private readonly editor: Editor,
  ) {}

  /** An error that stops the parser counts as one more step, after the others. */
  get length(): number {
    return this.trace.steps.length + (this.trace.error ? 1 : 0);
  }

  async load({ ask, bookmark }: LoadContext): Promise<void> {
    this.player.nameSmallestUnit("byEvent");
    const outcome = await ask(api.steps);
    if (outcome.kind === "outdated") return;
    if (outcome.kind === "failed") this.trace = { ...NO_TRACE, note: outcome.reason };
    else this.trace = outcome.answer;
    this.tracedText = this.editor.text;

    const { steps, error, note } = this.trace;
    const threeAddressCode = linesOf(steps, (step) => step.code);
    this.stage.load(threeAddressCode, steps.flatMap(nasmLinesOf));
    this.symbolTable.load(linesOf(steps, (step) => step.declares));
    this.tree.load(treeOf(steps));
    // Such an error has a step that explains it, so it needs no note.
    this.player.show(this, error ? null : note, bookmark);
  }

  isStop(index: number, unit: Unit): boolean {
    const step = this.trace.steps[index];
    switch (unit) {
      case "event":
      case "token":
        return true;
      case "action":
        return step?.kind === "action";
      case "statement":
        return step?.kind === "match" && step.lexeme === ";";
    }
  }

  firstStepOn(line: number): number {
    return this.trace.steps.findIndex((step) => step.line === line);
  }

  show(move: Move): Range | null {
    const { steps, error } = this.trace;
    const step = steps[move.last];
    const { calls, records } = stateAfter(steps.slice(0, move.last + 1));
    if (step) {
      this.explainStep(step, calls, move);
    } else if (error) {
      while (calls.length > error.depth) calls.pop();
      this.explainError(error, calls);
    } else {
      this.stage.explain("", "");
    }

    const callNames = calls.map((call) => call.name);
    fillStack("stack", callNames, true);
    fillStack("records", records, Boolean(step?.gives));
    this.symbolTable.show(move);
    this.tree.growTo(Math.min(move.last, steps.length - 1));
    this.stage.showCode(move);
    this.symbolTable.scrollToFresh();
    for (const stack of [byId("stack"), byId("records")]) stack.scrollTop = stack.scrollHeight;
    return step?.range ?? error?.range ?? null;
  }

  private explainStep(step: Step, calls: Step[], move: Move): void {
    // No call is open around the very first step, so that one shows its own production.
    const caller = calls[step.depth - 1] ?? step;
    const production = this.productionOf(caller, step.position);
    const refused = this.trace.refusals.find((error) => isInMove(error.step, move));
    if (refused) {
      this.stage.explain(say("refusedByStrict"), this.errorElement(refused.diagnostic), production);
      return;
    }
    const event = this.symbolElement(step.name, step.kind, signatureOf(step));
    this.stage.explain(this.sentenceFor(step, caller, move), event, production);
  }

  private sentenceFor(step: Step, caller: Step, { last, unit }: Move): string {
    const { steps, grammar, error } = this.trace;
    if (unit === "statement" && this.isStop(last, unit)) {
      return sentenceForStatement(steps.slice(steps.indexOf(caller), last));
    }
    // If the parser stops right after the call, the token fitted none of the productions.
    const stopsNext = error !== null && last === steps.length - 1;
    return sentenceForStep(step, {
      spanishName: this.spanishNameOf(step.name),
      reason: reasonFor(step, caller),
      isChoice: grammar.choices.includes(step.name) && !stopsNext,
    });
  }

  private explainError(error: ParserStop, calls: Step[]): void {
    const event = error.diagnostic ? this.errorElement(error.diagnostic) : element("span", "");
    const caller = calls.at(-1);
    let production: Content[] = [];
    if (caller && error.position !== null) production = this.productionOf(caller, error.position);
    this.stage.explain(sentenceForError(error, this.trace), event, production);
  }

  private errorElement(diagnostic: Diagnostic): HTMLElement {
    const heading = `${kindOf(diagnostic)}: `;
    const message = element("span", "error", heading, ...withCode(diagnostic.message));
    const advice = adviceFor(diagnostic, (fix) => this.applyFix(fix));
    return element("span", "", message, advice);
  }

  /** The user goes on stepping from the place where the parser had stopped. */
  private applyFix(fix: Edit[]): void {
    this.player.stayAtThisStep();
    this.editor.apply(fix, this.tracedText);
    byId("forward").focus();
  }

  /** The call's production, with the symbol at `position` marked as the parser's place. */
  private productionOf(call: Step, position: number | null): Content[] {
    const content: Content[] = [`${call.name} → `];
    for (const [index, symbol] of call.production.entries()) {
      let className = "";
      if (index === position) className = "here";
      else if (position !== null && index < position) className = "behind";
      content.push(this.symbolElement(symbol, className, spellingOf(symbol)));
    }
    return content;
  }

  /** A nonterminal or an action symbol gets a tip that says what it is. */
  private symbolElement(symbol: string, className: string, text: string): HTMLElement {
    const span = element("span", className, text);
    if (this.trace.grammar.actions.includes(symbol)) span.classList.add("action");
    const meaning = meaningOf(this.spanishNameOf(symbol));
    if (meaning) {
      span.tabIndex = 0;
      span.dataset.tip = meaning;
    }
    return span;
  }

  private spanishNameOf(symbol: string): string {
    return this.trace.symbols[symbol] ?? "";
  }
}

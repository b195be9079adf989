// The steps of the compiler: the trace of a Micro program.

import type { Range, Step, Trace, TreeNode } from "../answers";
import { byId, element } from "../dom";
import { GrowingTree } from "../tree/growing";
import { say } from "../words/say";
import { type Line, Listing } from "./listing";
import { meaningOf, sentenceFor, sentenceForError, signatureOf } from "./sentences";
import { type Stage, type Unit, type Walk, fill } from "./stage";

/** The calls that are open around the last of `steps`, and the semantic records after it. */
function replay(steps: Step[]): { calls: Step[]; records: string[] } {
  const calls: Step[] = [];
  const records: string[] = [];
  for (const step of steps) {
    calls.length = step.depth;
    if (step.kind === "call") calls.push(step);
    records.length -= step.uses;
    if (step.gives !== null) records.push(step.gives);
  }
  return { calls, records };
}

function nasmOf({ nasm, fixedFrom, line }: Step, step: number): Line[] {
  const lines: Line[] = nasm.slice(0, fixedFrom).map((text) => ({ text, step, line }));
  const folded = nasm.slice(fixedFrom);
  if (folded.length)
    lines.push({ text: say(fixedFrom ? "texts" : "prologue", folded.length), step, line, folded });
  return lines;
}

/** Each step is one node, in the same order. */
function treeOf(steps: Step[]): TreeNode[] {
  const open: number[] = [];
  return steps.map(({ kind, name, lexeme, range, depth }, index) => {
    open[depth] = index;
    const parent = open[depth - 1] ?? null;
    if (kind === "match") return { label: lexeme || name, kind: "token", range, parent };
    return { label: name, kind: kind === "call" ? "rule" : kind, range, parent };
  });
}

export class Compilation implements Walk {
  private trace: Trace = { steps: [], symbols: {}, error: null, note: null };
  private readonly declared = new Listing("declared");
  private readonly tree = new GrowingTree();

  constructor(private readonly stage: Stage) {}

  get length(): number {
    return this.trace.steps.length + Number(this.trace.error !== null);
  }

  load(trace: Trace): void {
    const { steps } = (this.trace = trace);
    const linesOf = (texts: "code" | "declares"): Line[] =>
      steps.flatMap((made, step) => made[texts].map((text) => ({ text, step, line: made.line })));
    this.stage.load(linesOf("code"), steps.flatMap(nasmOf));
    this.declared.load(linesOf("declares"));
    this.tree.load(treeOf(steps));
  }

  isStop(index: number, unit: Unit): boolean {
    const step = this.trace.steps[index];
    if (unit === "action") return step?.kind === "action";
    return unit === "event" || (step?.kind === "match" && step.lexeme === ";");
  }

  firstOn(line: number): number {
    return this.trace.steps.findIndex((step) => step.line === line);
  }

  show(index: number, since: number): Range | null {
    const { steps, error } = this.trace;
    const step = steps[index];
    const { calls, records } = replay(steps.slice(0, index + 1));
    if (step) {
      const event = this.symbol(step.name, step.kind, signatureOf(step));
      const sentence = sentenceFor(step, this.trace.symbols[step.name] ?? "");
      this.stage.explain(
        sentence,
        event,
        ...this.production(calls[step.depth - 1] ?? step, step.position),
      );
    } else if (error) {
      calls.length = error.depth;
      const production =
        error.position === null ? [] : this.production(calls.at(-1), error.position);
      this.stage.explain(
        sentenceForError(error),
        element("span", "error", say("error", say("syntax"))),
        ...production,
      );
    } else {
      this.stage.explain("", "");
    }
    fill(
      "stack",
      calls.map((call) => call.name),
      (at) => at === calls.length - 1,
    );
    fill("records", records, (at) => Boolean(step?.gives) && at === records.length - 1);
    this.declared.show(since, index);
    this.tree.show(Math.min(index, steps.length - 1));
    this.stage.showCode(since, index);
    this.declared.reveal();
    for (const id of ["stack", "records"]) byId(id).scrollTop = byId(id).scrollHeight;
    return (step ?? error)?.range ?? null;
  }

  /** A nonterminal or an action tells what it is. */
  private symbol(name: string, className: string, text = name): HTMLElement {
    const made = element("span", name.startsWith("#") ? `${className} action` : className, text);
    const meaning = meaningOf(this.trace.symbols[name] ?? "");
    if (meaning) Object.assign(made, { tabIndex: 0 }).dataset.tip = meaning;
    return made;
  }

  private production(call: Step | undefined, position: number | null): (Node | string)[] {
    const here = position ?? -1;
    const items = call?.production.map((item, at) =>
      this.symbol(item, at === here ? "here" : at < here ? "behind" : ""),
    );
    return call && items ? [`${call.name} → `, ...items] : [];
  }
}

// The steps of a run: the instructions that the interpreter carried out.

import type { Execution, Instruction, Range } from "../answers";
import { byId, element } from "../dom";
import { valueQuestion } from "../run/question";
import { isMessage, say } from "../words/say";
import { type Line, Listing } from "./listing";
import { type Stage, type Unit, type Walk, fill } from "./stage";

/** Past this many, only the names that were set last are listed. */
const MAX_VALUES = 200;

interface Done extends Instruction {
  /** How many statements start before it, its own included. */
  statement: number;
  /** The values of its operands. */
  takes: string[];
}

function isTemporary(name: string): boolean {
  return name.includes("&");
}

function sentenceFor({ kind, target, value, operands, takes, sign }: Done): string {
  const message = kind === "jumpIfZero" && takes[0] === "0" ? "jumpIfZeroJumps" : `${kind}Runs`;
  const right = takes[1]?.replace(/^-.*/, "($&)");
  return isMessage(message)
    ? say(message, target, value, operands[0], takes[0], operands[1], right, sign)
    : "";
}

export class RunSteps implements Walk {
  /** With the numbers that the user gives when the input has run out. */
  onAnswer: (numbers: string) => void = () => {};
  private steps: Done[] = [];
  private fault: Execution["fault"] = null;
  /** Each variable, with the step before which it is declared. */
  private variables: [string, number][] = [];
  private readonly consumed = new Listing("consumed");
  private readonly written = new Listing("written");

  constructor(private readonly stage: Stage) {}

  get length(): number {
    return this.steps.length;
  }

  load({ instructions, fault }: Execution): void {
    const [tac, nasm]: [Line[], Line[]] = [[], []];
    const values = new Map<string, string>();
    let statement = 0;
    [this.steps, this.variables, this.fault] = [[], [], fault];
    for (const instruction of instructions) {
      const { kind, code, line, reached, operands, target, value } = instruction;
      // Declarations and labels do nothing, so they lie between two steps.
      const isStep = reached && kind !== "declare" && kind !== "label";
      const place = { step: this.steps.length - (isStep ? 0 : 0.5), line, isSkipped: !isStep };
      tac.push({ ...place, text: code });
      for (const text of instruction.nasm)
        nasm.push({ ...place, text, isSkipped: !isStep || !text.startsWith("\t") });
      statement += Number(instruction.nasm.some((text) => text.startsWith(";")));
      if (kind === "declare" && target && !isTemporary(target))
        this.variables.push([target, this.steps.length]);
      const takes = operands.map((name) => values.get(name) ?? (/^-?\d/.test(name) ? name : "0"));
      if (isStep) this.steps.push({ ...instruction, statement, takes });
      if (isStep && target && value) values.set(target, value);
    }
    const linesOf = (kind: string, textOf: (done: Done) => string | null | undefined): Line[] =>
      this.steps.flatMap((done, step) => {
        const text = done.kind === kind && textOf(done);
        return text ? [{ text, step, line: done.line }] : [];
      });
    this.consumed.load(linesOf("read", ({ value }) => value));
    this.written.load(linesOf("write", ({ takes }) => takes[0]));
    this.stage.load(tac, nasm);
  }

  isStop(index: number, unit: Unit): boolean {
    return (
      unit !== "statement" || this.steps[index]?.statement !== this.steps[index + 1]?.statement
    );
  }

  firstOn(line: number): number {
    return this.steps.findIndex((step) => step.line === line);
  }

  show(index: number, since: number): Range | null {
    const step = this.steps[index];
    const fault = index === this.steps.length - 1 ? this.fault : null;
    const event = element("span", fault && !fault.wants ? "error" : "", step?.code ?? "");
    if (fault?.wants)
      this.stage.explain(say("waits"), event, valueQuestion(fault.wants, this.onAnswer));
    else
      this.stage.explain(
        fault ? say("fails", fault.message) : step ? sentenceFor(step) : "",
        event,
      );
    this.showValues(index, since);
    for (const listing of [this.consumed, this.written]) listing.show(since, index);
    this.stage.showCode(since, index, Infinity);
    for (const listing of [this.consumed, this.written]) listing.reveal();
    const changed = [...byId("values").querySelectorAll<HTMLElement>(".fresh")].at(-1);
    if (changed) byId("values").scrollTop = changed.offsetTop - byId("values").clientHeight / 2;
    return step?.range ?? null;
  }

  private showValues(index: number, since: number): void {
    const declared = this.variables.filter(([, step]) => step <= index);
    const values = new Map(declared.map(([name]) => [name, { value: "0", step: -1 }]));
    this.steps.slice(0, index + 1).forEach(({ target, value, statement }, step) => {
      const isAlive =
        target && (!isTemporary(target) || statement === this.steps[index]?.statement);
      if (isAlive && value) values.set(target, { value, step });
    });
    const newest = new Set(
      [...values.values()].sort((a, b) => b.step - a.step).slice(0, MAX_VALUES),
    );
    const shown = [...values].filter(([, set]) => newest.has(set));
    const texts = shown.map(([name, { value }]) => `${name} = ${value}`);
    fill(
      "values",
      values.size > MAX_VALUES ? [...texts, "…"] : texts,
      (at) => (shown[at]?.[1].step ?? -1) > Math.max(since, -1),
    );
  }
}

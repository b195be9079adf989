// The view Run by steps: the instructions of a Micro program, as the interpreter carried them out.

import type { Fault, Instruction, Range } from "../answers";
import { api } from "../api";
import { byId, element } from "../dom";
import { valueQuestion } from "../run/question";
import type { LoadContext, View } from "../views/view";
import { say } from "../words/say";
import { type Line, Listing } from "./listing";
import type { Player } from "./player";
import { sentenceForInstruction } from "./sentences";
import { type Move, type Sequence, type Unit, isInMove } from "./sequence";
import { type Stage, fillList } from "./stage";

/** With more names than this, the pane Values lists only those that were set last. */
const MAX_VALUES = 200;
/** In place of a step's index, for a variable that no step has set. */
const NEVER = -1;

/** An instruction that the run carried out. */
interface RunStep extends Instruction {
  /** The number of the statement that it belongs to. */
  statement: number;
}

interface Variable {
  name: string;
  /** The index of the first step after its declaration. */
  firstStep: number;
}

interface NamedValue {
  name: string;
  value: string;
  /** The index of the step that set it. */
  setAt: number;
}

/** Declarations and labels do nothing when the program runs, so they are not steps. */
function isStep({ kind, reached }: Instruction): boolean {
  return reached && kind !== "declare" && kind !== "label";
}

export class ExecutionView implements View, Sequence {
  readonly name = "execution";
  readonly panel = "steps";
  readonly isOnlyForMicro = true;
  readonly hasSteps = true;
  readonly dependsOnInput = true;
  /** The input ran out, and the user has typed these numbers. */
  onAnswer: (numbers: string) => void = () => {};
  private steps: RunStep[] = [];
  private variables: Variable[] = [];
  /** What ended the run at its last step, if anything did. */
  private fault: Fault | null = null;
  private readonly inputRead = new Listing("consumed");
  private readonly output = new Listing("written");

  constructor(
    private readonly stage: Stage,
    private readonly player: Player,
  ) {}

  get length(): number {
    return this.steps.length;
  }

  async load({ ask, bookmark }: LoadContext): Promise<void> {
    this.player.nameSmallestUnit("byInstruction");
    const outcome = await ask(api.execution);
    if (outcome.kind === "outdated") return;
    const { instructions, fault, note } =
      outcome.kind === "answered"
        ? outcome.answer
        : { instructions: [], fault: null, note: outcome.reason };
    this.fault = fault;
    this.loadSteps(instructions);
    this.loadCode(instructions);
    this.loadInputAndOutput();
    this.player.show(this, note, bookmark);
  }

  isStop(index: number, unit: Unit): boolean {
    if (unit !== "statement") return true;
    return this.steps[index]?.statement !== this.steps[index + 1]?.statement;
  }

  firstStepOn(line: number): number {
    return this.steps.findIndex((step) => step.line === line);
  }

  show(move: Move): Range | null {
    this.explain(move.last);
    this.showValues(move);
    this.inputRead.show(move);
    this.output.show(move);
    // The whole program is on show from the first step on.
    this.stage.showCode(move, Infinity);
    this.inputRead.scrollToFresh();
    this.output.scrollToFresh();
    this.scrollToFreshValue();
    return this.steps[move.last]?.range ?? null;
  }

  private loadSteps(instructions: Instruction[]): void {
    this.steps = [];
    this.variables = [];
    let statement = 0;
    for (const instruction of instructions) {
      const { kind, target, targetIsTemporary, startsStatement } = instruction;
      if (startsStatement) statement += 1;
      if (kind === "declare" && target && !targetIsTemporary) {
        this.variables.push({ name: target, firstStep: this.steps.length });
      }
      if (isStep(instruction)) this.steps.push({ ...instruction, statement });
    }
  }

  private loadCode(instructions: Instruction[]): void {
    const threeAddressCode: Line[] = [];
    const nasm: Line[] = [];
    let nextStep = 0;
    for (const instruction of instructions) {
      const isSkipped = !isStep(instruction);
      // What is not a step lies between two steps, so it gets a number between theirs.
      const step = isSkipped ? nextStep - 0.5 : nextStep;
      const sourceLine = instruction.line;
      threeAddressCode.push({ text: instruction.code, step, sourceLine, isSkipped });
      for (const [index, text] of instruction.nasm.entries()) {
        const isMachineInstruction = instruction.nasmKinds[index] === "instruction";
        nasm.push({ text, step, sourceLine, isSkipped: isSkipped || !isMachineInstruction });
      }
      if (!isSkipped) nextStep += 1;
    }
    this.stage.load(threeAddressCode, nasm);
  }

  private loadInputAndOutput(): void {
    const read: Line[] = [];
    const written: Line[] = [];
    for (const [step, { kind, value, takes, line }] of this.steps.entries()) {
      const [operandValue] = takes;
      if (kind === "read" && value) read.push({ text: value, step, sourceLine: line });
      if (kind === "write" && operandValue) {
        written.push({ text: operandValue, step, sourceLine: line });
      }
    }
    this.inputRead.load(read);
    this.output.load(written);
  }

  private explain(index: number): void {
    const step = this.steps[index];
    const fault = index === this.steps.length - 1 ? this.fault : null;
    const event = element("span", "", step?.code ?? "");
    if (fault?.wants) {
      const question = valueQuestion(fault.wants, (numbers) => this.takeAnswer(numbers));
      this.stage.explain(say("waits"), event, [question]);
    } else if (fault) {
      event.className = "error";
      this.stage.explain(say("fails", fault.message), event);
    } else {
      this.stage.explain(step ? sentenceForInstruction(step) : "", event);
    }
  }

  private takeAnswer(numbers: string): void {
    // With more input the run gets more steps. The user goes on from the one that asked.
    this.player.stayAtThisStep();
    this.onAnswer(numbers);
    byId("forward").focus();
  }

  /** The variables declared so far, and the temporaries of the current statement. */
  private valuesAfter(index: number): NamedValue[] {
    const values = new Map<string, NamedValue>();
    for (const { name, firstStep } of this.variables) {
      if (firstStep <= index) values.set(name, { name, value: "0", setAt: NEVER });
    }
    const currentStatement = this.steps[index]?.statement;
    for (const [setAt, step] of this.steps.slice(0, index + 1).entries()) {
      if (step.target === null || step.value === null) continue;
      if (step.targetIsTemporary && step.statement !== currentStatement) continue;
      values.set(step.target, { name: step.target, value: step.value, setAt });
    }
    return [...values.values()];
  }

  private showValues(move: Move): void {
    const values = this.valuesAfter(move.last);
    const newest = new Set(values.toSorted((a, b) => b.setAt - a.setAt).slice(0, MAX_VALUES));
    const shown = values.filter((value) => newest.has(value));
    const items = shown.map(({ name, value, setAt }) => ({
      text: `${name} = ${value}`,
      isFresh: isInMove(setAt, move),
    }));
    if (shown.length < values.length) items.push({ text: "…", isFresh: false });
    fillList("values", items);
  }

  private scrollToFreshValue(): void {
    const list = byId("values");
    const lastFresh = [...list.querySelectorAll<HTMLElement>(".fresh")].at(-1);
    if (lastFresh) list.scrollTop = lastFresh.offsetTop - list.clientHeight / 2;
  }
}

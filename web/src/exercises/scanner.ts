// The view of the course's automaton as it reads the program, one character at a time.

import type { Range, Read, Scanning } from "../answers";
import { api } from "../api";
import { byId, element, scrollWithin } from "../dom";
import type { Player } from "../steps/player";
import type { Move, Sequence, Unit } from "../steps/sequence";
import type { Stage } from "../steps/stage";
import type { LoadContext, View } from "../views/view";
import { say } from "../words/say";
import { cellAt, tableOf } from "./table";

function sentenceFor(read: Read): string {
  const { character, from, to, lexeme, token } = read;
  const sentences = [say(from === to ? "readStays" : "readMoves", character, from, to)];
  if (read.outcome === "accepts") {
    sentences.push(lexeme ? say("readAccepts", lexeme, token) : say("readEnds", token));
  }
  if (read.outcome === "keyword") sentences.push(say("readKeyword", lexeme, token));
  if (read.outcome === "fails") sentences.push(say("readFails"));
  if (read.isSentinel) sentences.push(say(read.isPushedBack ? "pushedBack" : "notPushedBack"));
  return sentences.join(" ");
}

export class ScannerView implements View, Sequence {
  readonly name = "scanner";
  readonly panel = "steps";
  readonly tab = "exercises";
  readonly isOnlyForMicro = true;
  readonly hasSteps = true;
  private reads: Read[] = [];
  private table = element("table", "");

  constructor(
    private readonly stage: Stage,
    private readonly player: Player,
  ) {}

  get length(): number {
    return this.reads.length;
  }

  async load({ ask, bookmark }: LoadContext): Promise<void> {
    this.player.nameSmallestUnit("byCharacter");
    const outcome = await ask(api.scanning);
    if (outcome.kind === "outdated") return;
    this.stage.load([], []);
    if (outcome.kind === "failed") {
      this.reads = [];
      this.player.show(this, outcome.reason, bookmark);
      return;
    }
    this.reads = outcome.answer.steps;
    this.draw(outcome.answer);
    this.player.show(this, outcome.answer.notes.join("\n"), bookmark);
  }

  isStop(index: number, unit: Unit): boolean {
    const read = this.reads[index];
    if (unit === "token") return Boolean(read?.token);
    if (unit === "statement") return read?.lexeme === ";";
    return true;
  }

  firstStepOn(line: number): number {
    return this.reads.findIndex((read) => read.line === line);
  }

  show({ last }: Move): Range | null {
    const automaton = byId("automaton");
    for (const old of automaton.querySelectorAll(".lit")) old.classList.remove("lit");
    byId("now").classList.toggle("at-last-read", last >= this.reads.length - 1);
    const read = this.reads[last];
    if (!read) {
      this.stage.explain("", "");
      return null;
    }
    const pushbacks = this.reads.slice(0, last + 1).filter((done) => done.isPushedBack).length;
    const totals = say("scanTotals", last + 1, pushbacks, read.lexeme || "ε");
    this.stage.explain(sentenceFor(read), totals);

    // The table's first column has the states.
    cellAt(this.table, read.from, read.column + 1)?.classList.add("lit");
    automaton.querySelector(`[data-edge="${read.from}-${read.to}"]`)?.classList.add("lit");
    const state = automaton.querySelector(`[data-state="${read.to}"]`);
    state?.classList.add("lit");
    if (state) scrollWithin(automaton, state);
    return read.range;
  }

  private draw({ table, diagram }: Scanning): void {
    this.table = tableOf(table);
    // The diagram is the compiler's own drawing, and has none of the user's text.
    const picture = new DOMParser().parseFromString(diagram, "image/svg+xml").documentElement;
    picture.setAttribute("role", "img");
    picture.setAttribute("aria-label", say("automaton"));
    byId("automaton").replaceChildren(this.table, picture);
  }
}

// What the player plays: the steps of the compiler, of a run or of the automaton.

import type { Range } from "../answers";

/** How far one press of Forward goes. */
export type Unit = "event" | "action" | "token" | "statement";

/** A press of Forward can pass over several steps. What they all made is shown as new. */
export interface Move {
  /** The index of the first of those steps. */
  first: number;
  /** The index of the last of them, which is the step on show. */
  last: number;
  unit: Unit;
}

export function isInMove(step: number, move: Move): boolean {
  return step >= move.first && step <= move.last;
}

export interface Sequence {
  /** How many steps there are. */
  readonly length: number;
  /** Whether a move by this unit stops at this step. */
  isStop(index: number, unit: Unit): boolean;
  /** The index of the first step on a source line, or -1. */
  firstStepOn(line: number): number;
  /** Draws the state after the move, and returns the step's place in the source. */
  show(move: Move): Range | null;
}

// Steps through the trace of a Micro program.

import type { Step, Trace } from "./api";
import { byId, element, onClick } from "./dom";
import type { Editor } from "./editor";
import { Listing } from "./listing";
import { say } from "./messages";

const PLAY_INTERVAL_MS = 600;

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

function describe({ kind, name, lexeme, takes, gives }: Step): string {
  if (kind === "match") return `${name}  ${lexeme}`;
  return (
    name + (takes.length ? `(${takes.join(", ")})` : "") + (gives === null ? "" : ` → ${gives}`)
  );
}

function fill(id: string, texts: string[], lastIsFresh: boolean): void {
  const list = byId(id);
  list.replaceChildren(
    ...texts.map((text, index) =>
      element("li", lastIsFresh && index === texts.length - 1 ? "fresh" : "", text),
    ),
  );
  list.scrollTop = list.scrollHeight;
}

export class Stepper {
  private steps: Step[] = [];
  private index = 0;
  private owner = "";
  private timer: number | null = null;
  private pointedLine: number | null = null;
  private readonly slider = byId<HTMLInputElement>("slider");
  private readonly code = [
    new Listing("tac", (step) => step.code),
    new Listing("nasm", (step) => step.nasm),
  ];
  private readonly listings = [...this.code, new Listing("declared", (step) => step.declares)];

  constructor(private readonly editor: Editor) {
    const byHand = (index: number): void => {
      this.setPlaying(false);
      this.goTo(index);
    };
    onClick("back", () => byHand(this.index - 1));
    onClick("forward", () => byHand(this.index + 1));
    onClick("next-action", () => {
      const next = this.steps.findIndex(
        (step, index) => index > this.index && step.kind === "action",
      );
      byHand(next < 0 ? this.steps.length : next);
    });
    onClick("play", () => {
      if (this.index === this.steps.length - 1) this.goTo(0);
      this.setPlaying(this.timer === null);
    });
    this.slider.oninput = () => byHand(this.slider.valueAsNumber);
    editor.onPoint = (line) => {
      if (line !== this.pointedLine) this.light(line, null, null);
    };
    for (const listing of this.code) {
      listing.onPoint = (made) => this.light(made?.line ?? null, made?.step ?? null, listing);
    }
  }

  /** `trace` may be the reason that there is none. An edit of the same `owner` keeps the place. */
  show(trace: Trace | string, owner: string): void {
    const wasAtEnd = this.index > 0 && this.index === this.steps.length - 1;
    this.steps = typeof trace === "string" ? [] : trace.steps;
    byId("steps-note").textContent = typeof trace === "string" ? trace : trace.note;
    for (const listing of this.listings) listing.load(this.steps);
    this.slider.max = `${this.steps.length - 1}`;
    this.setPlaying(false);
    this.goTo(owner !== this.owner ? 0 : wasAtEnd ? this.steps.length : this.index);
    this.owner = owner;
  }

  hide(): void {
    this.setPlaying(false);
    this.editor.markToken(null);
    this.light(null, null, null);
  }

  private setPlaying(isPlaying: boolean): void {
    if (this.timer !== null) clearInterval(this.timer);
    this.timer = isPlaying ? setInterval(() => this.goTo(this.index + 1), PLAY_INTERVAL_MS) : null;
    byId("play").textContent = say(isPlaying ? "pause" : "play");
  }

  private goTo(index: number): void {
    this.index = Math.max(0, Math.min(index, this.steps.length - 1));
    if (this.index >= this.steps.length - 1) this.setPlaying(false);
    const step = this.steps[this.index];
    const { calls, records } = replay(this.steps.slice(0, this.index + 1));
    this.slider.valueAsNumber = this.index;
    byId("step-number").textContent = `${step ? this.index + 1 : 0} / ${this.steps.length}`;
    byId("event").replaceChildren(
      ...(step
        ? [element("small", "", say(step.kind)), element("span", step.kind, describe(step))]
        : []),
    );
    this.showProduction(calls[(step?.depth ?? 0) - 1] ?? step, step?.position ?? -1);
    fill(
      "stack",
      calls.map((call) => call.name),
      false,
    );
    fill("records", records, Boolean(step?.gives));
    for (const listing of this.listings) listing.showUpTo(this.index);
    this.editor.markToken(step?.range ?? null);
  }

  private showProduction(call: Step | undefined, position: number): void {
    const items = (call?.production ?? []).map((item, index) => {
      const place = index === position ? "here" : index < position ? "behind" : "";
      return element("span", item.startsWith("#") ? `${place} action` : place, item);
    });
    byId("production").replaceChildren(call ? `${call.name} → ` : "", ...items);
  }

  /** `under` is the listing under the pointer, which must not move. */
  private light(line: number | null, step: number | null, under: Listing | null): void {
    this.pointedLine = line;
    for (const listing of this.code) listing.light(line, step, listing !== under);
    // This can be called during an update of the editor, which allows no other.
    queueMicrotask(() => this.editor.markLine(under ? line : null));
  }
}

// A list that grows line by line as the steps go by.

import type { Step } from "./api";
import { byId, element } from "./dom";

export interface Line {
  text: string;
  /** The index of the step that made it, and the source line that it came from. */
  step: number;
  line: number;
}

export class Listing {
  onPoint: (line: Line | null) => void = () => {};
  private lines: Line[] = [];
  private items: HTMLElement[] = [];
  private readonly list: HTMLElement;

  constructor(
    id: string,
    private readonly linesOf: (step: Step) => string[],
  ) {
    this.list = byId(id);
    this.list.onmouseover = ({ target }) =>
      this.onPoint(this.lines[this.items.indexOf(target as HTMLElement)] ?? null);
    this.list.onmouseleave = () => this.onPoint(null);
  }

  load(steps: Step[]): void {
    this.lines = steps.flatMap((step, index) =>
      this.linesOf(step).map((text) => ({ text, step: index, line: step.line })),
    );
    this.items = [];
    this.list.replaceChildren();
  }

  showUpTo(step: number): void {
    const count = this.lines.findLastIndex((line) => line.step <= step) + 1;
    for (const item of this.items.splice(count)) item.remove();
    for (const { text } of this.lines.slice(this.items.length, count)) {
      this.items.push(
        this.list.appendChild(element("li", text.startsWith(";") ? "token-comment" : "", text)),
      );
    }
    this.mark("fresh", (line) => line.step === step);
    this.list.scrollTop = this.list.scrollHeight;
  }

  /** Lights up what a source line made, and within that what one step made. */
  light(line: number | null, step: number | null, bringIntoSight: boolean): void {
    this.mark("linked", (made) => made.line === line);
    this.mark("pointed", (made) => made.step === step);
    const first = this.list.querySelector<HTMLElement>(step === null ? ".linked" : ".pointed");
    const offset = (first?.offsetTop ?? this.list.scrollTop) - this.list.scrollTop;
    if (bringIntoSight && (offset < 0 || offset > this.list.clientHeight - 40)) {
      this.list.scrollTop += offset - this.list.clientHeight / 4;
    }
  }

  private mark(name: string, applies: (line: Line) => boolean): void {
    this.lines.forEach((line, index) => this.items[index]?.classList.toggle(name, applies(line)));
  }
}

// A listing is a list of lines that steps have made, such as the NASM so far.
//
// It can have many thousands of lines. They are put in chunks, each an `<ol>`, and the browser
// lays out only the chunks that are in sight.

import { type Content, byId, element } from "../dom";
import { type Move, isInMove } from "./sequence";

const LINES_PER_CHUNK = 100;

export interface Line {
  text: string;
  /** The index of the step that it belongs to. */
  step: number;
  sourceLine: number;
  /** More lines, which a click on `text` unfolds. */
  folded?: string[];
  isComment?: boolean;
  /** A run does not carry this line out, so it is dimmed. */
  isSkipped?: boolean;
}

/**
 * A line is `fresh` if the last move made it. It is `linked` if it comes from the source line under
 * the pointer, and `pointed` if it comes from the same step as the line of code under the pointer.
 */
type Highlight = "fresh" | "linked" | "pointed";

function isFresh(line: Line, move: Move): boolean {
  return isInMove(line.step, move) && !line.isSkipped;
}

/** Lets a narrow pane break `Sumar a,b,c` after a comma, and not inside an operand. */
function withBreaks(text: string): Content[] {
  const content: Content[] = [];
  for (const piece of text.split(/(?<=,)(?=\w)/)) {
    if (content.length > 0) content.push(element("wbr", ""));
    content.push(piece);
  }
  return content;
}

function itemFor({ text, folded, isComment, isSkipped }: Line): HTMLElement {
  if (folded) {
    const details = element("details", "", element("summary", "", text), folded.join("\n"));
    return element("li", "", details);
  }
  const item = element("li", "", ...withBreaks(text));
  if (isSkipped) item.className = "skipped";
  else if (isComment) item.className = "token-comment";
  return item;
}

export class Listing {
  /** The pointer is on this line, or on none. */
  onPoint: (line: Line | null) => void = () => {};
  private lines: Line[] = [];
  /** An `<li>` for each line on show. Those are always the first lines. */
  private items: HTMLElement[] = [];
  private readonly highlighted = new Map<Highlight, HTMLElement[]>();
  private readonly list: HTMLElement;

  constructor(id: string) {
    this.list = byId(id);
    this.list.onmouseover = (event) => {
      const index = this.items.indexOf(event.target as HTMLElement);
      this.onPoint(this.lines[index] ?? null);
    };
    this.list.onmouseleave = () => this.onPoint(null);
    new ResizeObserver(() => this.scrollToFresh()).observe(this.list);
  }

  load(lines: Line[]): void {
    this.lines = lines;
    this.items = [];
    this.list.replaceChildren();
  }

  /** Shows the lines of the steps up to `lastShown`, and marks those that the move made. */
  show(move: Move, lastShown = move.last): void {
    const count = this.lines.findLastIndex((line) => line.step <= lastShown) + 1;
    this.shrinkTo(count);
    this.growTo(count);
    this.setHighlight("fresh", (line) => isFresh(line, move));
  }

  /** Scrolls to the last line that the move made, or else to the end. */
  scrollToFresh(): void {
    const item = this.highlighted.get("fresh")?.at(-1);
    if (item && item !== this.items.at(-1)) this.scrollTo(item);
    else this.list.scrollTop = this.list.scrollHeight;
  }

  /** Lights up the lines of a source line and, more brightly, those of one step. */
  highlight(sourceLine: number | null, step: number | null, scrollsToThem: boolean): void {
    const ofSourceLine = this.setHighlight("linked", (line) => line.sourceLine === sourceLine);
    const ofStep = this.setHighlight("pointed", (line) => line.step === step);
    const first = ofStep[0] ?? ofSourceLine[0];
    if (first && scrollsToThem) this.scrollTo(first);
  }

  private shrinkTo(count: number): void {
    const chunksKept = Math.ceil(count / LINES_PER_CHUNK);
    for (const chunk of [...this.list.children].slice(chunksKept)) chunk.remove();
    for (const item of this.items.slice(count, chunksKept * LINES_PER_CHUNK)) item.remove();
    this.items = this.items.slice(0, count);
  }

  private growTo(count: number): void {
    for (const line of this.lines.slice(this.items.length, count)) {
      if (this.items.length % LINES_PER_CHUNK === 0) this.list.append(element("ol", ""));
      const item = itemFor(line);
      this.items.push(item);
      this.list.lastElementChild?.append(item);
    }
  }

  /** Brings the item to the middle, unless it is in sight already. */
  private scrollTo(item: HTMLElement): void {
    const offset = item.getBoundingClientRect().top - this.list.getBoundingClientRect().top;
    const height = this.list.clientHeight;
    const isInSight = offset >= 0 && offset + item.offsetHeight <= height;
    if (!isInSight) this.list.scrollTop += offset - height / 2;
  }

  /** Moves the highlight to the lines that pass the test, and returns their items. */
  private setHighlight(highlight: Highlight, test: (line: Line) => boolean): HTMLElement[] {
    for (const item of this.highlighted.get(highlight) ?? []) item.classList.remove(highlight);
    const items = this.items.filter((_, index) => test(this.lines[index] as Line));
    for (const item of items) item.classList.add(highlight);
    this.highlighted.set(highlight, items);
    return items;
  }
}

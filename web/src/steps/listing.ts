// A list of lines that belong to steps. It is built in chunks, which the browser lays out only
// when they are in sight.

import { byId, element } from "../dom";

const CHUNK = 100;

export interface Line {
  text: string;
  /** The index of its step, and the source line that it came from. */
  step: number;
  line: number;
  /** The lines that are folded under `text`. */
  folded?: string[];
  isSkipped?: boolean;
}

function itemFor({ text, folded, isSkipped }: Line): HTMLElement {
  if (folded)
    return element(
      "li",
      "",
      element("details", "", element("summary", "", text), folded.join("\n")),
    );
  // A narrow pane breaks the line between operands, not inside one.
  const pieces = text
    .split(/(?<=,)(?=\w)/)
    .flatMap((piece, index) => (index ? [element("wbr", ""), piece] : piece));
  return element(
    "li",
    isSkipped ? "skipped" : text.startsWith(";") ? "token-comment" : "",
    ...pieces,
  );
}

export class Listing {
  onPoint: (line: Line | null) => void = () => {};
  private lines: Line[] = [];
  private items: HTMLElement[] = [];
  private readonly marked = new Map<string, HTMLElement[]>();
  private readonly list: HTMLElement;

  constructor(id: string) {
    this.list = byId(id);
    this.list.onmouseover = ({ target }) =>
      this.onPoint(this.lines[this.items.indexOf(target as HTMLElement)] ?? null);
    this.list.onmouseleave = () => this.onPoint(null);
    new ResizeObserver(() => this.reveal()).observe(this.list);
  }

  load(lines: Line[]): void {
    this.lines = lines;
    this.items = [];
    this.list.replaceChildren();
  }

  /** Shows the lines up to step `last`, and marks those of the steps after `since` up to `now`. */
  show(since: number, now: number, last = now): void {
    const count = this.lines.findLastIndex((line) => line.step <= last) + 1;
    const chunks = this.list.children;
    while (chunks.length * CHUNK >= count + CHUNK) this.list.lastElementChild?.remove();
    for (const item of this.items.splice(count).slice(0, CHUNK)) item.remove();
    for (const line of this.lines.slice(this.items.length, count)) {
      if (this.items.length % CHUNK === 0) this.list.append(element("ol", ""));
      this.list.lastElementChild?.append(this.items[this.items.push(itemFor(line)) - 1] ?? "");
    }
    this.mark("fresh", ({ step, isSkipped }) => step > since && step <= now && !isSkipped);
  }

  /** Scrolls to the newest marked line, or else to the end. */
  reveal(): void {
    const item = this.marked.get("fresh")?.at(-1);
    if (item && item !== this.items.at(-1)) this.scrollTo(item);
    else this.list.scrollTop = this.list.scrollHeight;
  }

  /** Lights up what a source line made, and within that what one step made. */
  light(line: number | null, step: number | null, bringIntoSight: boolean): void {
    const [linked] = this.mark("linked", (made) => made.line === line);
    const [pointed = linked] = this.mark("pointed", (made) => made.step === step);
    if (bringIntoSight && pointed) this.scrollTo(pointed);
  }

  private scrollTo(item: HTMLElement): void {
    const offset = item.getBoundingClientRect().top - this.list.getBoundingClientRect().top;
    const height = this.list.clientHeight;
    if (offset < 0 || offset + item.offsetHeight > height)
      this.list.scrollTop += offset - height / 2;
  }

  private mark(name: string, applies: (line: Line) => boolean): HTMLElement[] {
    const items = this.items.filter((_, index) => applies(this.lines[index] as Line));
    for (const item of this.marked.get(name) ?? []) item.classList.remove(name);
    for (const item of items) item.classList.add(name);
    this.marked.set(name, items);
    return items;
  }
}

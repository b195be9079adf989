// What the steps of the compiler and those of a run have in common: the explanation and the code.

import type { Range } from "../answers";
import { byId, element, withCode } from "../dom";
import type { Editor } from "../editor/editor";
import { type Line, Listing } from "./listing";

/** More would not fit a slide. */
const MAX_MADE_LINES = 12;

export type Unit = "event" | "action" | "statement";

/** Steps that the player goes through. */
export interface Walk {
  readonly length: number;
  /** Whether a step of that size ends at `index`. */
  isStop(index: number, unit: Unit): boolean;
  /** The first step on a source line, or -1. */
  firstOn(line: number): number;
  /** What came after step `since` is new. Gives the place in the source. */
  show(index: number, since: number): Range | null;
}

export function fill(id: string, texts: string[], isFresh: (index: number) => boolean): void {
  const items = texts.map((text, index) => element("li", isFresh(index) ? "fresh" : "", text));
  byId(id).replaceChildren(...(items.length ? [element("ol", "", ...items)] : []));
}

export class Stage {
  private readonly tac = new Listing("tac");
  private readonly nasm = new Listing("nasm");
  private lines: Line[][] = [];
  private pointedLine: number | null = null;

  constructor(private readonly editor: Editor) {
    editor.onPoint = (line) => {
      if (line !== this.pointedLine) this.light(line, null, null);
    };
    for (const listing of [this.tac, this.nasm]) {
      listing.onPoint = (made) => this.light(made?.line ?? null, made?.step ?? null, listing);
    }
  }

  load(tac: Line[], nasm: Line[]): void {
    this.lines = [tac, nasm];
    this.tac.load(tac);
    this.nasm.load(nasm);
  }

  explain(sentence: string, event: Node | string, ...below: (Node | string)[]): void {
    byId("sentence").replaceChildren(...withCode(sentence));
    byId("event").replaceChildren(event);
    byId("production").replaceChildren(...below);
  }

  /** As `Listing.show`. Call it last, since scrolling makes the browser lay the page out. */
  showCode(since: number, now: number, last = now): void {
    const made = this.lines.map((lines) => {
      const fresh = lines.filter(
        ({ step, text, isSkipped }) => step > since && step <= now && text && !isSkipped,
      );
      const texts = fresh.map(({ text, folded }) => (folded ? `; ${text}` : text));
      return texts.length > MAX_MADE_LINES ? ["…", ...texts.slice(1 - MAX_MADE_LINES)] : texts;
    });
    byId("made").replaceChildren(
      ...made.filter(({ length }) => length).map((texts) => element("pre", "", texts.join("\n"))),
    );
    for (const listing of [this.tac, this.nasm]) listing.show(since, now, last);
    for (const listing of [this.tac, this.nasm]) listing.reveal();
  }

  /** `under` is the listing under the pointer, which must not move. */
  light(line: number | null, step: number | null, under: Listing | null): void {
    this.pointedLine = line;
    for (const listing of [this.tac, this.nasm]) listing.light(line, step, listing !== under);
    // This can be called during an update of the editor, which allows no other.
    queueMicrotask(() => this.editor.markLine(under ? line : null));
  }
}

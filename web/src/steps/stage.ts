// The stage is what the views with steps share: the explanation of the step, and the code.

import { type Content, byId, element, setMessage } from "../dom";
import type { Editor } from "../editor/editor";
import { type Line, Listing } from "./listing";
import type { Move } from "./sequence";

export interface Item {
  text: string;
  isFresh: boolean;
}

/** Fills a list that is short enough to be drawn anew at every step. */
export function fillList(id: string, items: Item[]): void {
  const list = element("ol", "");
  for (const { text, isFresh } of items) list.append(element("li", isFresh ? "fresh" : "", text));
  // A list with nothing at all in it shows its pane's hint.
  if (items.length === 0) byId(id).replaceChildren();
  else byId(id).replaceChildren(list);
}

export class Stage {
  private readonly threeAddressCode = new Listing("tac");
  private readonly nasm = new Listing("nasm");
  private readonly listings = [this.threeAddressCode, this.nasm];
  private highlightedLine: number | null = null;

  constructor(private readonly editor: Editor) {
    editor.onPoint = (sourceLine) => {
      if (sourceLine === this.highlightedLine) return;
      this.highlight(sourceLine, null, null);
      // Pointing at the source has scrolled the listings, so they go back to the step.
      if (sourceLine === null) this.scrollToFresh();
    };
    for (const listing of this.listings) {
      listing.onPoint = (line) => {
        if (line) this.highlight(line.sourceLine, line.step, listing);
        else this.clearHighlight();
      };
    }
  }

  load(threeAddressCode: Line[], nasm: Line[]): void {
    this.threeAddressCode.load(threeAddressCode);
    this.nasm.load(nasm);
  }

  /** `event` is the step in the compiler's notation, and `details` go under it. */
  explain(sentence: string, event: Content, details: Content[] = []): void {
    setMessage("sentence", sentence);
    byId("event").replaceChildren(event);
    byId("production").replaceChildren(...details);
  }

  /**
   * Shows the code of the steps up to `lastShown`. Call it after the other changes to the page:
   * it scrolls, and scrolling after each change would make the browser lay the page out each time.
   */
  showCode(move: Move, lastShown = move.last): void {
    for (const listing of this.listings) listing.show(move, lastShown);
    this.scrollToFresh();
  }

  clearHighlight(): void {
    this.highlight(null, null, null);
  }

  private scrollToFresh(): void {
    for (const listing of this.listings) listing.scrollToFresh();
  }

  /** `underPointer` is the listing that the pointer is on, if any. That one must not scroll. */
  private highlight(
    sourceLine: number | null,
    step: number | null,
    underPointer: Listing | null,
  ): void {
    this.highlightedLine = sourceLine;
    for (const listing of this.listings) {
      listing.highlight(sourceLine, step, listing !== underPointer);
    }
    // The editor may be in the middle of an update, and it accepts no other until that one ends.
    queueMicrotask(() => this.editor.markLine(underPointer ? sourceLine : null));
  }
}

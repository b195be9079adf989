// Links that are pasted into the page.

import { keepToPage } from "../dom";
import type { Language } from "../languages";
import { textBeforeLink } from "./link";

function isInside(selector: string, { target }: Event): boolean {
  return target instanceof Element && target.closest(selector) !== null;
}

function endsInCommentOrString(text: string, language: Language): boolean {
  // The `//` of an address starts no comment, and the apostrophe in "here's" starts no character.
  const code = text.replace(/:\/\/.*/g, "").replaceAll("'", "");
  const last = [...code.matchAll(language.commentsAndStrings)].at(-1);
  return last !== undefined && last.index + last[0].length === code.length;
}

/** A link opens even with a message around it. `language` gives that of the tab in front. */
export function onLinkPasted(language: () => Language, open: (link: string) => void): void {
  function paste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const before = textBeforeLink(text);
    if (before === null || isInside("dialog", event)) return;
    // A program may quote a link, and the editor must still take that program.
    if (isInside("#editor", event) && endsInCommentOrString(before, language())) return;
    keepToPage(event);
    open(text);
  }

  addEventListener("paste", paste, { capture: true });
}

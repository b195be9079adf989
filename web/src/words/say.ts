// The page's own words. What is about a program comes from the compiler, already translated.

import { CONTROLS } from "./controls";
import { EXERCISES } from "./exercises";
import { HINTS } from "./hints";
import { LESSONS } from "./lessons";

export type Locale = "en" | "es";

export type Translations = readonly [english: string, spanish: string];

const MESSAGES = { ...CONTROLS, ...EXERCISES, ...HINTS, ...LESSONS } satisfies Record<
  string,
  Translations
>;

export type Message = keyof typeof MESSAGES;

export function locale(): Locale {
  return document.documentElement.lang === "es" ? "es" : "en";
}

type Value = string | number | null | undefined;

/** The message in the page's language, with the first value in place of `%1`, and so on. */
export function say(message: Message, ...values: Value[]): string {
  return translate(MESSAGES[message], ...values);
}

/** Like `say`, for words that are kept in a table of their own. */
export function translate([english, spanish]: Translations, ...values: Value[]): string {
  const text = locale() === "es" ? spanish : english;
  return text.replace(/%(\d)/g, (_, digit: string) => `${values[Number(digit) - 1] ?? ""}`);
}

/** For example, `data-label="NAME"` puts the message `NAME` in the element's `aria-label`. */
const TRANSLATED_ATTRIBUTES = {
  "data-label": "aria-label",
  "data-placeholder": "placeholder",
  "data-empty": "data-if-empty",
};

/** An element with `data-text="NAME"` gets the message `NAME` as its text. */
export function translatePage(to: Locale): void {
  document.documentElement.lang = to;
  for (const node of document.querySelectorAll<HTMLElement>("[data-text]")) {
    node.textContent = say(node.dataset.text as Message);
  }
  for (const [source, destination] of Object.entries(TRANSLATED_ATTRIBUTES)) {
    for (const node of document.querySelectorAll(`[${source}]`)) {
      const text = say(node.getAttribute(source) as Message);
      // An attribute cannot show code in another font, so the backticks are dropped.
      node.setAttribute(destination, text.replaceAll("`", ""));
    }
  }
}

// The page's own words. The compiler translates everything that is about a program.

import { CONTROLS } from "./controls";
import { HINTS } from "./hints";
import { LESSONS } from "./lessons";

export type Locale = "en" | "es";

const MESSAGES = { ...CONTROLS, ...HINTS, ...LESSONS } satisfies Record<
  string,
  readonly [english: string, spanish: string]
>;

export type Message = keyof typeof MESSAGES;

export function locale(): Locale {
  return document.documentElement.lang === "es" ? "es" : "en";
}

export function isMessage(key: string): key is Message {
  return Object.hasOwn(MESSAGES, key);
}

/** `%1` takes the first value, and so on. */
export function say(message: Message, ...values: (string | number | null | undefined)[]): string {
  const text: string = MESSAGES[message][locale() === "es" ? 1 : 0];
  return text.replace(/%(\d)/g, (_, number: string) => `${values[Number(number) - 1] ?? ""}`);
}

const ATTRIBUTES = { label: "aria-label", placeholder: "placeholder", empty: "data-if-empty" };

export function translatePage(to: Locale): void {
  document.documentElement.lang = to;
  for (const node of document.querySelectorAll<HTMLElement>("[data-text]")) {
    node.textContent = say(node.dataset.text as Message);
  }
  for (const [key, attribute] of Object.entries(ATTRIBUTES)) {
    for (const node of document.querySelectorAll<HTMLElement>(`[data-${key}]`)) {
      node.setAttribute(attribute, say(node.dataset[key] as Message).replaceAll("`", ""));
    }
  }
}

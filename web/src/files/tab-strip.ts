// Draws the row of tabs above the editor.

import { button } from "../actions";
import { byId, element, scrollWithin } from "../dom";
import { say } from "../words/say";
import type { Tab } from "./stored-tabs";

/** Tabs can have the same name, so the later ones get a number, as in `suma.mic (2)`. */
export function titleOf(tab: Tab, tabs: Tab[]): string {
  const withSameName = tabs.filter(({ name }) => name === tab.name);
  const number = withSameName.indexOf(tab) + 1;
  return number > 1 ? `${tab.name} (${number})` : tab.name;
}

export class TabStrip {
  onChoose: (tab: Tab) => void = () => {};
  onClose: (tab: Tab) => unknown = () => {};
  private readonly strip = byId("tabs");

  constructor() {
    new ResizeObserver(() => this.scrollToCurrent()).observe(this.strip);
  }

  draw(tabs: Tab[], current: Tab): void {
    const hadFocus = this.strip.contains(document.activeElement);
    const labels = tabs.map((tab) => this.labelFor(tab, titleOf(tab, tabs), tab === current));
    this.strip.replaceChildren(...labels);
    if (hadFocus) this.focusCurrent();
    this.scrollToCurrent();
  }

  focusCurrent(): void {
    this.strip.querySelector<HTMLElement>(".current .name")?.focus();
  }

  private scrollToCurrent(): void {
    const current = this.strip.querySelector(".current");
    if (current) scrollWithin(this.strip, current);
  }

  private labelFor(tab: Tab, title: string, isCurrent: boolean): HTMLElement {
    const name = button(tab.saved ? "name" : "name unsaved", () => this.onChoose(tab), title);
    name.setAttribute("aria-current", `${isCurrent}`);
    const close = button("close", () => this.onClose(tab), "×");
    close.setAttribute("aria-label", `${say("close")} ${title}`);
    return element("span", isCurrent ? "current" : "", name, close);
  }
}

// What survives a reload; docs/workbench.md describes the format. Each tab has a key of its own,
// so two windows cannot overwrite each other's tabs. What cannot be read is left untouched.

import type { Options } from "../answers";
import { byId } from "../dom";
import type { Locale } from "../words/say";

const VERSION = 1;
const TAB_PREFIX = "microc.tab.";

export const NO_OPTIONS: Options = { fold: false, strict: false, untilAsWhile: false };

export interface Tab {
  id: string;
  /** Orders the tabs. */
  created: number;
  name: string;
  text: string;
  input: string;
  saved: boolean;
  /** A tab that came from a link has its own, in place of those in the settings. */
  options?: Options;
}

/** `shape` with those fields of `found` that are of the same type. */
export function shaped<T extends object>(found: unknown, shape: T): T {
  const given = Object(found) as Record<string, unknown>;
  const fields = Object.entries(shape).map(([name, usual]) => [
    name,
    typeof given[name] === typeof usual ? given[name] : usual,
  ]);
  return Object.fromEntries(fields) as T;
}

function read(key: string): Record<string, unknown> | null {
  try {
    const stored = JSON.parse(localStorage.getItem(key) ?? "") as Record<string, unknown>;
    return stored.version === VERSION ? stored : null;
  } catch {
    return null;
  }
}

/** Tells whether the browser allowed it. */
function write(key: string, value: object | null): boolean {
  try {
    if (value) localStorage.setItem(key, JSON.stringify({ version: VERSION, ...value }));
    else localStorage.removeItem(key);
    return true;
  } catch {
    return false;
  }
}

function loadTab(id: string): Tab | null {
  const stored = read(TAB_PREFIX + id);
  if (!stored) return null;
  const tab = shaped(stored, { id, created: 0, name: "?", text: "", input: "", saved: false });
  return stored.options ? { ...tab, options: shaped(stored.options, NO_OPTIONS) } : tab;
}

export function loadTabs(): Tab[] {
  try {
    const ids = Object.keys(localStorage).filter((key) => key.startsWith(TAB_PREFIX));
    return ids.flatMap((key) => loadTab(key.slice(TAB_PREFIX.length)) ?? []);
  } catch {
    return [];
  }
}

/** The tabs that the browser has refused. Each is tried again whenever there may be room. */
const unstored = new Map<string, Tab>();

function isWorkAtRisk(): boolean {
  return [...unstored.values()].some((tab) => !tab.saved);
}

function storeWaitingTabs(): void {
  for (const [id, tab] of unstored) if (write(TAB_PREFIX + id, tab)) unstored.delete(id);
  byId("not-stored").hidden = !isWorkAtRisk();
}

addEventListener("beforeunload", (event) => {
  storeWaitingTabs();
  if (isWorkAtRisk()) event.preventDefault();
});

export function storeTab(tab: Tab): void {
  unstored.set(tab.id, tab);
  storeWaitingTabs();
}

export function forgetTab({ id }: Tab): void {
  unstored.delete(id);
  write(TAB_PREFIX + id, null);
  storeWaitingTabs();
}

/** Calls `changed` when another window stores a tab, or with null when it closes one. */
export function watchTabs(changed: (id: string, tab: Tab | null) => void): void {
  addEventListener("storage", ({ key, newValue }) => {
    const id = key?.startsWith(TAB_PREFIX) && key.slice(TAB_PREFIX.length);
    // Work that only this window has must not give way.
    if (id && !unstored.has(id)) {
      const tab = loadTab(id);
      if (tab || newValue === null) changed(id, tab);
    }
    storeWaitingTabs();
  });
}

/** Choices that all windows share. */
class Choices<T extends object> {
  value: Readonly<T>;
  private readonly watchers: [(keyof T)[], () => void][] = [];

  constructor(
    private readonly key: string,
    usual: T,
  ) {
    this.value = shaped(read(key), usual);
    addEventListener("storage", (event) => {
      if (event.key === key) this.adopt(shaped(read(key), this.value));
    });
  }

  change(changes: Partial<T>): void {
    const value = { ...shaped(read(this.key), this.value), ...changes };
    // What could not be stored must not be undone by what was.
    this.adopt(write(this.key, value) ? value : { ...this.value, ...changes });
  }

  watch(names: (keyof T)[], changed: () => void): void {
    this.watchers.push([names, changed]);
  }

  private adopt(value: T): void {
    const old = this.value;
    this.value = value;
    for (const [names, changed] of this.watchers) {
      if (names.some((name) => old[name] !== value[name])) changed();
    }
  }
}

export const settings = new Choices("microc.settings", {
  locale: (navigator.language.startsWith("es") ? "es" : "en") as Locale,
  theme: matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light",
  /** The id of the tab in front. */
  current: "",
  ...NO_OPTIONS,
});

export const preferences = new Choices("microc.view", {
  textSize: 1,
  unit: "event",
  speed: 1,
  abstract: false,
  welcomed: false,
});

// What survives a reload; docs/workbench.md describes the format. Each tab has a key of its own,
// so two windows cannot overwrite each other's tabs. What cannot be read is left untouched.

import { notify } from "./dom";
import { type Locale, say } from "./messages";

const VERSION = 1;
const TAB_PREFIX = "microc.tab.";
const SETTINGS = "microc.settings";

export interface Tab {
  id: string;
  /** Orders the tabs. */
  created: number;
  name: string;
  text: string;
  input: string;
  saved: boolean;
}

export interface Settings {
  locale: Locale;
  theme: "light" | "dark";
  /** The id of the tab in front. */
  current: string;
  fold: boolean;
  strict: boolean;
  untilAsWhile: boolean;
}

/** `shape` with the fields stored under `key` that are of the same type. */
function read<T extends object>(key: string, shape: T): T | null {
  try {
    const stored = JSON.parse(localStorage.getItem(key) ?? "") as Record<string, unknown>;
    if (stored.version !== VERSION) return null;
    const fields = Object.entries(shape).map(([name, usual]) => [
      name,
      typeof stored[name] === typeof usual ? stored[name] : usual,
    ]);
    return Object.fromEntries(fields) as T;
  } catch {
    return null;
  }
}

function write(key: string, value: object | null): void {
  try {
    if (value) localStorage.setItem(key, JSON.stringify({ version: VERSION, ...value }));
    else localStorage.removeItem(key);
  } catch {
    notify(say("notStored"));
  }
}

function loadTab(id: string): Tab | null {
  return read(TAB_PREFIX + id, { id, created: 0, name: "?", text: "", input: "", saved: false });
}

export function loadTabs(): Tab[] {
  try {
    const ids = Object.keys(localStorage).filter((key) => key.startsWith(TAB_PREFIX));
    return ids.flatMap((key) => loadTab(key.slice(TAB_PREFIX.length)) ?? []);
  } catch {
    return [];
  }
}

export function storeTab(tab: Tab): void {
  write(TAB_PREFIX + tab.id, tab);
}

export function forgetTab(tab: Tab): void {
  write(TAB_PREFIX + tab.id, null);
}

/** Calls `changed` when another window stores a tab. */
export function watchTabs(changed: (tab: Tab) => void): void {
  addEventListener("storage", ({ key }) => {
    const tab = key?.startsWith(TAB_PREFIX) && loadTab(key.slice(TAB_PREFIX.length));
    if (tab) changed(tab);
  });
}

const usualSettings: Settings = {
  locale: navigator.language.startsWith("es") ? "es" : "en",
  theme: matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light",
  current: "",
  fold: false,
  strict: false,
  untilAsWhile: false,
};

export const settings: Readonly<Settings> = read(SETTINGS, usualSettings) ?? usualSettings;

export function changeSettings(changes: Partial<Settings>): void {
  write(SETTINGS, Object.assign(settings, changes));
}

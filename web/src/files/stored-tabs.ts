// Keeps the tabs in the browser's storage, and warns when it cannot.
//
// Each tab has a key of its own, so two windows cannot overwrite each other's tabs. A stored tab
// that cannot be read is left untouched.

import type { Options } from "../answers";
import {
  readStored,
  removeStored,
  storedKeys,
  watchStorage,
  writeStored,
} from "../browser/storage";
import { byId } from "../dom";
import { withDefaults } from "./defaults";
import { DEFAULT_OPTIONS } from "./settings";

/** A tab's key is this prefix and then its id. */
const KEY_PREFIX = "microc.tab.";

export interface Tab {
  id: string;
  /** Tabs are shown in the order of this number. */
  created: number;
  name: string;
  text: string;
  input: string;
  /** False if the text has changes that are in no file. */
  saved: boolean;
  /** A tab that came from a link has options of its own. The others use those in the settings. */
  options?: Options;
  /** Names the sample or the link that the tab came from, so that it can be found again. */
  origin?: string;
}

/** The tabs that the browser refused to store, by id. They are tried again at every change. */
const unstored = new Map<string, Tab>();

function tabIdIn(key: string | null): string | null {
  if (!key?.startsWith(KEY_PREFIX)) return null;
  return key.slice(KEY_PREFIX.length);
}

function loadTab(id: string): Tab | null {
  const stored = readStored(KEY_PREFIX + id);
  if (!stored) return null;
  const defaults = { id, created: 0, name: "?", text: "", input: "", saved: false };
  const tab: Tab = withDefaults(stored, defaults);
  if (stored.options) tab.options = withDefaults(stored.options, DEFAULT_OPTIONS);
  if (typeof stored.origin === "string") tab.origin = stored.origin;
  return tab;
}

export function loadTabs(): Tab[] {
  const tabs: Tab[] = [];
  for (const key of storedKeys()) {
    const id = tabIdIn(key);
    if (id === null) continue;
    const tab = loadTab(id);
    if (tab) tabs.push(tab);
  }
  return tabs;
}

/** Whether some text is neither in the storage nor in a file. */
function isWorkAtRisk(): boolean {
  return [...unstored.values()].some((tab) => !tab.saved);
}

function storeWaitingTabs(): void {
  for (const [id, tab] of unstored) {
    const isStored = writeStored(KEY_PREFIX + id, tab);
    if (isStored) unstored.delete(id);
  }
  byId("not-stored").hidden = !isWorkAtRisk();
}

export function storeTab(tab: Tab): void {
  unstored.set(tab.id, tab);
  storeWaitingTabs();
}

export function forgetTab({ id }: Tab): void {
  unstored.delete(id);
  removeStored(KEY_PREFIX + id);
  storeWaitingTabs();
}

/** Makes the browser ask before it leaves the page, if that would lose work. */
export function askBeforeLosingWork(): void {
  addEventListener("beforeunload", (event) => {
    storeWaitingTabs();
    if (isWorkAtRisk()) event.preventDefault();
  });
}

/** Tells what other windows do with the tabs. */
export function watchTabs(onStored: (tab: Tab) => void, onClosed: (id: string) => void): void {
  watchStorage((key, isRemoved) => {
    const id = tabIdIn(key);
    // An unstored tab holds work that only this window has, so no other window may replace it.
    if (id && !unstored.has(id)) {
      const tab = loadTab(id);
      if (tab) onStored(tab);
      else if (isRemoved) onClosed(id);
    }
    // The other window may have made room.
    storeWaitingTabs();
  });
}

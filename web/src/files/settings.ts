// The user's choices. They survive a reload, and all of the browser's windows share them.

import type { Options } from "../answers";
import { readStored, watchStorage, writeStored } from "../browser/storage";
import type { Locale } from "../words/say";
import { withDefaults } from "./defaults";

export const DEFAULT_OPTIONS: Options = { fold: false, strict: false, untilAsWhile: false };

interface Watcher<T> {
  names: (keyof T)[];
  onChange: () => void;
}

/** An object of choices, stored under one key. */
class StoredChoices<T extends object> {
  value: Readonly<T>;
  private readonly watchers: Watcher<T>[] = [];

  constructor(
    private readonly key: string,
    defaults: T,
  ) {
    this.value = withDefaults(readStored(key), defaults);
    watchStorage((changedKey) => {
      if (changedKey === key) this.setValue(this.stored());
    });
  }

  change(changes: Partial<T>): void {
    // Another window may have just stored other choices, and those must stay.
    const merged = { ...this.stored(), ...changes };
    if (writeStored(this.key, merged)) {
      this.setValue(merged);
    } else {
      // The storage is full or denied, so it may lack this window's earlier choices too.
      this.setValue({ ...this.value, ...changes });
    }
  }

  /** Calls `onChange` when any of these choices changes, in this window or in another. */
  watch(names: (keyof T)[], onChange: () => void): void {
    this.watchers.push({ names, onChange });
  }

  private stored(): T {
    return withDefaults(readStored(this.key), this.value);
  }

  private setValue(value: T): void {
    const old = this.value;
    this.value = value;
    for (const { names, onChange } of this.watchers) {
      if (names.some((name) => old[name] !== value[name])) onChange();
    }
  }
}

const browserLocale: Locale = navigator.language.startsWith("es") ? "es" : "en";

export const settings = new StoredChoices("microc.settings", {
  locale: browserLocale,
  theme: matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light",
  /** The id of the tab in front. */
  current: "",
  ...DEFAULT_OPTIONS,
});

/** The choices about the views. */
export const preferences = new StoredChoices("microc.view", {
  textSize: 1,
  /** How far one step goes. */
  unit: "event",
  speed: 1,
  /** Whether the Tree view shows the abstract tree, and not the parse tree. */
  abstract: false,
  /** Whether the user has left the welcome of the first visit. */
  welcomed: false,
});

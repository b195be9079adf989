// The only file that touches `localStorage`. files/stored-tabs.ts and files/settings.ts say what it
// holds.

/**
 * Every stored object carries this number, which names its format. If a change would make an older
 * page misread an object, raise the number and convert the old objects.
 */
const VERSION = 1;

/** Returns null if nothing is stored, or if it is damaged or in another format. */
export function readStored(key: string): Record<string, unknown> | null {
  try {
    const stored = JSON.parse(localStorage.getItem(key) ?? "") as Record<string, unknown>;
    return stored.version === VERSION ? stored : null;
  } catch {
    return null;
  }
}

/** Returns false if the browser refuses, as it does when its storage is full. */
export function writeStored(key: string, value: object): boolean {
  try {
    localStorage.setItem(key, JSON.stringify({ version: VERSION, ...value }));
    return true;
  } catch {
    return false;
  }
}

export function removeStored(key: string): void {
  try {
    localStorage.removeItem(key);
  } catch {
    // A browser that denies the page its storage holds nothing to remove.
  }
}

export function storedKeys(): string[] {
  try {
    return Object.keys(localStorage);
  } catch {
    return [];
  }
}

/** Calls `changed` when another window changes the storage. The key is null if it clears it all. */
export function watchStorage(changed: (key: string | null, isRemoved: boolean) => void): void {
  addEventListener("storage", (event) => changed(event.key, event.newValue === null));
}

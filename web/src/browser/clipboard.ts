/** Safari lets a page copy only during a click, so the text may still be on its way. */
async function write(text: Promise<string>): Promise<void> {
  const blob = text.then((ready) => new Blob([ready], { type: "text/plain" }));
  // The caller reports a text that never comes.
  blob.catch(() => {});
  await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
}

/**
 * Call it before any `await` in a click's action. It returns false if the browser does not let the
 * page write to the clipboard.
 */
export async function copyToClipboard(text: Promise<string>): Promise<boolean> {
  try {
    await write(text);
    return true;
  } catch {
    return false;
  }
}

/** The old way to copy, which also works in a frame that is denied the clipboard. */
export function copySelection(): boolean {
  return document.execCommand("copy");
}

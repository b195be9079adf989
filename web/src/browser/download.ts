import { element } from "../dom";

/** The browser does not say when it has read the file, so the page keeps it for this long. */
const KEEP_FILE_MS = 60_000;

export function download(name: string, content: BlobPart): void {
  // With this type, the browser adds no ending of its own to the name.
  const file = new Blob([content], { type: "application/octet-stream" });
  const link = element("a", "");
  link.href = URL.createObjectURL(file);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_FILE_MS);
}

/**
 * A sandbox can forbid downloads, and the browser then drops them without telling the page. So a
 * download is sure only if the page can see that no sandbox around it forbids one.
 */
export function areDownloadsSure(): boolean {
  // A site can also put a whole page in a sandbox, which takes its origin away.
  if (window.origin === "null" && location.protocol !== "file:") return false;
  for (let inner: Window = window; inner !== inner.parent; inner = inner.parent) {
    // This is null if the page around is from another site.
    const frame = inner.frameElement;
    if (!frame) return false;
    const sandbox = frame.getAttribute("sandbox");
    if (sandbox !== null && !sandbox.includes("allow-downloads")) return false;
  }
  return true;
}

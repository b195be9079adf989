// Files that are dropped on the page.

import { keepToPage } from "../dom";

function hasFiles(event: DragEvent): boolean {
  return event.dataTransfer?.types.includes("Files") ?? false;
}

export function onFilesDropped(open: (files: File[]) => void): void {
  function allowDrop(event: DragEvent): void {
    if (hasFiles(event)) keepToPage(event);
  }

  function drop(event: DragEvent): void {
    if (!hasFiles(event)) return;
    keepToPage(event);
    open([...(event.dataTransfer?.files ?? [])]);
  }

  addEventListener("dragover", allowDrop, { capture: true });
  addEventListener("drop", drop, { capture: true });
}

// Gives the user a file, and another way to get it where the browser may drop the download.

import { notify } from "../actions";
import { areDownloadsSure, download } from "../browser/download";
import { showTextToCopy } from "../frame/dialog";
import { say } from "../words/say";

/** Returns whether the download is sure to have started. */
export function saveText(name: string, text: string): boolean {
  download(name, text);
  if (areDownloadsSure()) return true;
  void showTextToCopy(say("textMayNotDownload", name), text);
  return false;
}

export function saveBytes(name: string, bytes: ArrayBuffer): void {
  download(name, bytes);
  if (!areDownloadsSure()) notify(say("mayNotDownload", name));
}

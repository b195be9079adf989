// What leaves the page: executables, NASM, drawings and Markdown.

import { notify, onClick } from "./actions";
import type { Exercise, Job, Target } from "./answers";
import { type FileRoute, api } from "./api";
import { copyToClipboard } from "./browser/clipboard";
import { byId } from "./dom";
import { saveBytes, saveText } from "./files/saving";
import { settings } from "./files/settings";
import { showTextToCopy } from "./frame/dialog";
import { stemOf } from "./languages";
import { say } from "./words/say";

/** The target for the visitor's own system. It comes first in the menu. */
export const OWN_TARGET: Target = navigator.userAgent.includes("Windows") ? "windows" : "linux";
const OTHER_TARGET: Target = OWN_TARGET === "windows" ? "linux" : "windows";

const SYSTEM_NAMES = { linux: "Linux", windows: "Windows" };

async function textOf(route: FileRoute, job: Job): Promise<string> {
  return new TextDecoder().decode(await api.file(route, job));
}

/** If the browser denies the page the clipboard, the user gets the Markdown in a dialog. */
export async function copyMarkdown(job: Job, route: FileRoute = "markdown"): Promise<void> {
  const markdown = textOf(route, job);
  const isCopied = await copyToClipboard(markdown);
  if (isCopied) notify(say("copied"));
  else await showTextToCopy(say("noClipboard"), await markdown);
}

function fileNameFor(route: FileRoute, job: Job): string {
  const stem = stemOf(job.name);
  if (route === "svg") return `${stem}.svg`;
  if (route === "diagram") return `${say("automatonFile")}.svg`;
  if (route === "listing") return `${stem}.asm`;
  if (job.target === "windows") return `${stem}.exe`;
  // An executable for Linux has no ending, unless it would then have its source's name.
  return stem === job.name ? `${stem}.out` : stem;
}

async function downloadFile(route: FileRoute, job: Job): Promise<void> {
  const name = fileNameFor(route, job);
  if (route === "executable") saveBytes(name, await api.file(route, job));
  else saveText(name, await textOf(route, job));
}

export function setUpExports(currentJob: () => Job): void {
  function setUpTarget(target: Target, executableButton: string, listingButton: string): void {
    function labelButtons(): void {
      byId(executableButton).textContent = say("executableFor", SYSTEM_NAMES[target]);
      byId(listingButton).textContent = say("listingFor", SYSTEM_NAMES[target]);
    }
    onClick(executableButton, () => downloadFile("executable", { ...currentJob(), target }));
    onClick(listingButton, () => downloadFile("listing", { ...currentJob(), target }));
    settings.watch(["locale"], labelButtons);
    labelButtons();
  }

  setUpTarget(OWN_TARGET, "get-executable", "get-listing");
  setUpTarget(OTHER_TARGET, "get-other-executable", "get-other-listing");
  onClick("get-svg", () => downloadFile("svg", currentJob()));
  onClick("get-diagram", () => downloadFile("diagram", currentJob()));
  onClick("copy-exercise", () => {
    const exercise = byId<HTMLSelectElement>("exercise").value as Exercise;
    return copyMarkdown({ ...currentJob(), exercise }, "sheet-markdown");
  });
  onClick("copy-trace", () => copyMarkdown(currentJob()));
  onClick("copy-actions", () => copyMarkdown({ ...currentJob(), actions: true }));
}

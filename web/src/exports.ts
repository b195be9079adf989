// What leaves the page: executables, listings, drawings and Markdown.

import type { Job, Target } from "./answers";
import { api } from "./api";
import { byId, copy, download, notify, onClick } from "./dom";
import { stemOf } from "./editor/languages";
import { settings } from "./files/storage";
import { say } from "./words/say";

/** The visitor's system comes first. */
export const TARGETS: [Target, Target] = navigator.userAgent.includes("Windows")
  ? ["windows", "linux"]
  : ["linux", "windows"];

const SYSTEM_NAMES = { linux: "Linux", windows: "Windows" };

/** Where the browser has no clipboard to offer, it is a download. */
export async function copyMarkdown(job: Job): Promise<void> {
  const file = await api.file("markdown", job);
  if (await copy(await file.text())) notify(say("copied"));
  else download(`${stemOf(job.name)}.md`, file);
}

export function setUpExports(job: () => Job): void {
  const save = async (
    kind: "svg" | "listing" | "executable",
    ending: string,
    target = TARGETS[0],
  ): Promise<void> => {
    const { name } = job();
    const stem = stemOf(name);
    download(
      stem + (ending || (stem === name ? ".out" : "")),
      await api.file(kind, { ...job(), target }),
    );
  };
  TARGETS.forEach((target, index) => {
    const [executable, listing] = index
      ? ["get-other-executable", "get-other-listing"]
      : ["get-executable", "get-listing"];
    const translate = (): void => {
      byId(executable).textContent = say("executableFor", SYSTEM_NAMES[target]);
      byId(listing).textContent = say("listingFor", SYSTEM_NAMES[target]);
    };
    onClick(executable, () => save("executable", target === "windows" ? ".exe" : "", target));
    onClick(listing, () => save("listing", ".asm", target));
    settings.watch(["locale"], translate);
    translate();
  });
  onClick("get-svg", () => save("svg", ".svg"));
  onClick("copy-trace", () => copyMarkdown(job()));
  onClick("copy-actions", () => copyMarkdown({ ...job(), actions: true }));
}

// Gives the user a link, and reads the link that opened the page.

import { copyToClipboard } from "../browser/clipboard";
import { showTextToCopy } from "../frame/dialog";
import { say } from "../words/say";
import { type Shared, fromLink, hasLink, toFragment } from "./link";
import type { Tab } from "./stored-tabs";

/** The host's name is empty in a page that was opened from a file. */
const LOCAL_HOSTS = ["", "127.0.0.1", "localhost"];

function addressWithoutFragment(): string {
  return location.href.replace(/#.*/, "");
}

export async function showLink(shared: Shared): Promise<void> {
  const link = toFragment(shared).then((fragment) => addressWithoutFragment() + fragment);
  const isCopied = await copyToClipboard(link);
  let explanation = say(isCopied ? "linkCopied" : "linkToCopy");
  if (LOCAL_HOSTS.includes(location.hostname)) explanation += ` ${say("linkIsLocal")}`;
  await showTextToCopy(explanation, await link);
}

/** Removes the program from the address, so that a reload stays on the tab in front. */
export async function takeLinkFromAddress(): Promise<Shared | null> {
  const fragment = location.hash;
  if (!hasLink(fragment)) return null;
  try {
    history.replaceState(null, "", addressWithoutFragment());
  } catch {
    // A page in a sandbox may not be allowed to change its address. The link opens all the same.
  }
  return fromLink(fragment);
}

/** A short text that is the same each time that the same program is shared. */
function originOf({ name, text, input, options }: Shared): string {
  // This is the hash function FNV-1a.
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(JSON.stringify([text, input, options]))) {
    hash = Math.imul(hash ^ byte, 0x01000193);
  }
  return `link ${hash >>> 0} ${name}`;
}

export function tabFor(shared: Shared): Partial<Tab> {
  const { name, text, input, options } = shared;
  return { name, text, input, options, origin: originOf(shared) };
}

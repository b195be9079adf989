// The format of a link. The program is in the fragment, the part of the address from `#` on,
// which a browser sends to no server.
//
// A fragment is the prefix and then a `Shared`: as JSON, compressed in zlib's format, and written
// in base64url. zlib's checksum shows whether the link was damaged on its way.

import type { Options } from "../answers";
import { fromBase64Url, toBase64Url } from "../base64";
import { say } from "../words/say";
import { withDefaults } from "./defaults";
import { DEFAULT_OPTIONS } from "./settings";

const PREFIX = "#microc1=";
/** Mail may wrap a line in the middle of the prefix, and quote the next one with `>`. */
const WRAPPED_PREFIX = new RegExp([...PREFIX].join("[\\s>]*"), "g");
const MAX_SOURCE_BYTES = 256 * 1024;
const MAX_JSON_BYTES = 2 * 1024 * 1024;
export const MAX_NAME_LENGTH = 200;
/** A link is decompressed in pieces of this size. */
const PIECE_BYTES = 1024;
/**
 * A link may end after any of the words that follow its prefix. To bound the work, only this many
 * of the first words are tried as its last one, and as many of the last words.
 */
const WORDS_TO_TRY = 20;

export interface Shared {
  name: string;
  text: string;
  input: string;
  options: Options;
  view: string;
  step: number;
  /** Whether the view Tree shows the abstract tree. */
  abstract: boolean;
  /** How far one step goes. Empty if the link does not say. */
  unit: string;
  /** The names of the stepper's open columns, with spaces between. Empty if it does not say. */
  columns: string;
}

class TooLarge extends Error {
  constructor() {
    super(say("linkTooLarge"));
  }
}

function checkSourceSize(text: string): void {
  if (new Blob([text]).size > MAX_SOURCE_BYTES) throw new TooLarge();
}

export async function toFragment(shared: Shared): Promise<string> {
  checkSourceSize(shared.text);
  const json = new Blob([JSON.stringify(shared)]);
  if (json.size > MAX_JSON_BYTES) throw new TooLarge();
  const stream = json.stream().pipeThrough(new CompressionStream("deflate"));
  const compressed = await new Response(stream).arrayBuffer();
  return PREFIX + toBase64Url(new Uint8Array(compressed));
}

function inPieces(bytes: Uint8Array<ArrayBuffer>): ReadableStream<BufferSource> {
  let start = 0;
  return new ReadableStream({
    pull(stream) {
      if (start < bytes.length) stream.enqueue(bytes.subarray(start, start + PIECE_BYTES));
      else stream.close();
      start += PIECE_BYTES;
    },
  });
}

/** A short link can expand to gigabytes, so this expands it piece by piece, up to the limit. */
async function decompress(compressed: Uint8Array<ArrayBuffer>): Promise<string> {
  const reader = inPieces(compressed).pipeThrough(new DecompressionStream("deflate")).getReader();
  const parts: BlobPart[] = [];
  let size = 0;
  while (true) {
    const part = await reader.read();
    if (part.done) return new Blob(parts).text();
    parts.push(part.value);
    size += part.value.length;
    if (size > MAX_JSON_BYTES) throw new TooLarge();
  }
}

function parseShared(json: string): Shared {
  const found = JSON.parse(json) as Partial<Shared>;
  if (typeof found.text !== "string") throw new TypeError("the link has no program");
  // The editor counts a line break as one character.
  const text = found.text.replace(/\r\n?/g, "\n");
  checkSourceSize(text);
  const place = { view: "", step: 0, abstract: false, unit: "", columns: "" };
  const fields = withDefaults(found, { name: say("untitled"), input: "", ...place });
  const options = withDefaults(found.options, DEFAULT_OPTIONS);
  // A long name loses its start, because its ending picks the language.
  return { ...fields, name: fields.name.slice(-MAX_NAME_LENGTH), text, options };
}

/** Undoes the `%3D` and the like that mail programs write, even if they did it twice (`%253D`). */
function unescaped(text: string): string {
  const character = (_: string, code: string): string => String.fromCharCode(parseInt(code, 16));
  // Some programs put invisible characters in a long word, so that it can be wrapped.
  const visible = text.replace(/%E2%80%8B|%C2%AD|[\u200B\u00AD]/gi, "");
  const plain = visible.replace(/%(?:25)*([0-7][0-9A-F])/gi, character);
  return plain.replace(WRAPPED_PREFIX, PREFIX);
}

/** Whether a link is meant, even a damaged one. A fragment such as `#top` is none. */
export function hasLink(text: string): boolean {
  return /#microc\d/.test(unescaped(text));
}

/** What stands before the first link in the text, or null if the text has no link. */
export function textBeforeLink(text: string): string | null {
  const plain = unescaped(text);
  const start = plain.indexOf(PREFIX);
  return start < 0 ? null : plain.slice(0, start);
}

/**
 * What the link's base64url may be, with the longest guess first. Mail wraps a long link and quotes
 * its lines with `>`, so a space may be inside the link or after it. Chats put `_` or `__` around
 * it, and Markdown writes its `_` as `\_`.
 */
function guessesIn(text: string): Set<string> {
  const plain = unescaped(text).replace(/\\(?=[_-])/g, "");
  const afterPrefix = /#microc1=([\w\s>-]*)/.exec(plain)?.[1] ?? "";
  const words = afterPrefix.split(/[\s>]+/);
  const guesses = new Set<string>();
  for (let count = words.length; count > 0; count--) {
    if (count > WORDS_TO_TRY && count <= words.length - WORDS_TO_TRY) continue;
    const guess = words.slice(0, count).join("");
    guesses.add(guess);
    guesses.add(guess.replace(/[_-]$/, ""));
    guesses.add(guess.replace(/[_-]{2}$/, ""));
  }
  return guesses;
}

/** Throws an error with a message for the user if the text has no whole link, or it is too large. */
export async function fromLink(text: string): Promise<Shared> {
  for (const guess of guessesIn(text)) {
    try {
      return parseShared(await decompress(fromBase64Url(guess)));
    } catch (error) {
      if (error instanceof TooLarge) throw error;
    }
  }
  throw new Error(say(hasLink(text) ? "linkDamaged" : "noLink"));
}

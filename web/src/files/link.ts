// A link that holds a program in its fragment, which no server ever sees.

import type { Options } from "../answers";
import { ask, copy } from "../dom";
import { say } from "../words/say";
import { NO_OPTIONS, shaped } from "./storage";

/** Then comes the JSON of `Shared` in zlib's format, whose checksum shows damage, as base64url. */
const PREFIX = "#microc1=";
const MAX_SOURCE_BYTES = 256 << 10;
const MAX_BYTES = 2 << 20;

export interface Shared {
  name: string;
  text: string;
  input: string;
  options: Options;
  view: string;
  step: number;
}

class TooLarge extends Error {
  constructor() {
    super(say("linkTooLarge"));
  }
}

function checkSize({ text }: Shared, bytes: number): void {
  if (bytes > MAX_BYTES || new Blob([text]).size > MAX_SOURCE_BYTES) throw new TooLarge();
}

export async function showLink(shared: Shared): Promise<void> {
  const json = new Blob([JSON.stringify(shared)]);
  checkSize(shared, json.size);
  const packed = await new Response(
    json.stream().pipeThrough(new CompressionStream("deflate")),
  ).arrayBuffer();
  const base64 = btoa(
    Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""),
  );
  const fragment = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  const link = new URL(PREFIX + fragment, location.href).href;
  const said = [say((await copy(link)) ? "linkCopied" : "linkToCopy")];
  if (["", "127.0.0.1", "localhost"].includes(location.hostname)) said.push(say("linkIsLocal"));
  await ask(said.join(" "), say("accept"), link);
}

async function unpacked(fragment: string): Promise<Shared> {
  const packed = Uint8Array.from(atob(fragment.replaceAll("-", "+").replaceAll("_", "/")), (byte) =>
    byte.charCodeAt(0),
  );
  // In small pieces, since each piece is expanded whole.
  let at = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull: (stream) =>
      at < packed.length ? stream.enqueue(packed.subarray(at, (at += 1024))) : stream.close(),
  });
  const reader = pieces.pipeThrough(new DecompressionStream("deflate")).getReader();
  const parts: BlobPart[] = [];
  let size = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    parts.push(part.value);
    if ((size += part.value.length) > MAX_BYTES) throw new TooLarge();
  }
  const found = JSON.parse(await new Blob(parts).text()) as Partial<Shared>;
  if (typeof found.text !== "string") throw new TypeError("no program");
  const { name, text, ...rest } = shaped(found, {
    name: say("untitled"),
    text: "",
    input: "",
    view: "",
    step: 0,
  });
  const options = shaped(found.options, NO_OPTIONS);
  const shared = { ...rest, name: name.slice(-200), text: text.replace(/\r\n?/g, "\n"), options };
  checkSize(shared, size);
  return shared;
}

/** Takes the program out of the address, so that a reload does not add it again. */
export async function readLink(): Promise<Shared | null> {
  const { hash, href } = location;
  if (hash.length < 2) return null;
  history.replaceState(null, "", href.slice(0, -hash.length));
  return unpacked(hash.startsWith(PREFIX) ? hash.slice(PREFIX.length) : "").catch(
    (error: unknown) => {
      throw error instanceof TooLarge ? error : new Error(say("linkDamaged"));
    },
  );
}

// Bytes as text, for links and for the WebAssembly module inside microc.html.

type Bytes = Uint8Array<ArrayBuffer>;

/** Throws if the text is not base64. */
export function fromBase64(text: string): Bytes {
  // Newer browsers have a decoder of their own, which is many times faster on the module.
  const builtIn = Uint8Array as { fromBase64?: (text: string) => Bytes };
  if (builtIn.fromBase64) return builtIn.fromBase64(text);

  // `atob` gives a string with one character for each byte.
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let index = 0; index < bytes.length; index++) {
    bytes[index] = characters.charCodeAt(index);
  }
  return bytes;
}

/** Base64url is base64 for addresses: it has `-` for `+`, `_` for `/`, and no `=` at its end. */
export function fromBase64Url(text: string): Bytes {
  return fromBase64(text.replaceAll("-", "+").replaceAll("_", "/"));
}

export function toBase64Url(bytes: Bytes): string {
  let characters = "";
  for (const byte of bytes) characters += String.fromCharCode(byte);
  return btoa(characters).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

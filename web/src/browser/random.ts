/** It does not use `crypto.randomUUID`, which a page served without HTTPS lacks. */
export function randomId(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

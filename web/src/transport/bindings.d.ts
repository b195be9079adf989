// What wasm-bindgen writes for `src/wasm.rs`.
declare module "microc-bindings" {
  /** Does nothing after the first time. */
  export function initSync(options: { module: WebAssembly.Module }): unknown;
  export function answer(route: string, body: Uint8Array): Uint8Array<ArrayBuffer>;
}

// The bundler gives this `fetch` to wasm-split's loader, which asks for each split module at an
// address beside its own.

import manifest from "manifest";
import { download } from "./download.js";

/**
 * @param {RequestInfo | URL} address
 * @param {RequestInit} [options]
 */
export async function fetch(address, options) {
  if (!(address instanceof URL && address.href.startsWith(import.meta.url))) return globalThis.fetch(address, options);
  const name = address.href.slice(import.meta.url.length);
  const [file, start, end] = manifest.packed[name] ?? [name];
  const bytes = (await download(file)).subarray(start, end);
  return new Response(bytes, { headers: { "Content-Type": "application/wasm" } });
}

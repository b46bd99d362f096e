// The bundler gives this `fetch` to wasm-split's loader, which asks for each split module at an
// address beside its own.

import { download } from "./download.js";

/**
 * @param {RequestInfo | URL} address
 * @param {RequestInit} [options]
 */
export async function fetch(address, options) {
  if (!(address instanceof URL && address.href.startsWith(import.meta.url))) return globalThis.fetch(address, options);
  const bytes = await download(address.href.slice(import.meta.url.length));
  return new Response(bytes, { headers: { "Content-Type": "application/wasm" } });
}

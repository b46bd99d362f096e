// One attempt to fetch one of the site's files.

/** Milliseconds without a byte, after which a transfer counts as stalled. */
const PATIENCE = 20_000;

/** When a byte of any file last came. A request may wait its turn behind others for a long time. */
let lastByteAt = 0;

/**
 * Rejects with an error whose message gives the cause in the user's words.
 * @param {SiteFile} file
 * @param {RequestCache} cache
 * @param {(received: number) => void} onProgress
 * @returns {Promise<Uint8Array<ArrayBuffer>>}
 */
export async function transfer({ address, size }, cache, onProgress) {
  const stall = new AbortController();
  const started = performance.now();
  const watch = setInterval(() => performance.now() - Math.max(started, lastByteAt) > PATIENCE && stall.abort(), 1000);
  /** @param {string} cause */
  const lost = (cause) => () => Promise.reject(new Error(stall.signal.aborted ? "the download stalled" : cause));
  try {
    const response = await globalThis
      .fetch(address, { cache, signal: stall.signal })
      .catch(lost("the server could not be reached"));
    if (!response.ok || !response.body) throw new Error(`the server answered with status ${response.status}`);
    const [bytes, reader] = [new Uint8Array(size), response.body.getReader()];
    let received = 0;
    for (;;) {
      const { value } = await reader.read().catch(lost("the download was cut off"));
      if (!value) break;
      if (received + value.length <= size) bytes.set(value, received);
      received += value.length;
      if (received > size) break;
      lastByteAt = performance.now();
      onProgress(received);
    }
    // The length decides, since some servers give every file the wrong type.
    if (received === size) return bytes;
    await reader.cancel();
    const isPage = response.redirected || response.headers.get("Content-Type")?.includes("html");
    if (isPage) throw new Error("the server sent a web page in its place, so you may need to sign in");
    throw new Error(received < size ? "the download was cut off" : "the server sent a different file");
  } finally {
    clearInterval(watch);
  }
}

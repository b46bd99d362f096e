// How much memory a tab holds.

/** @typedef {import("puppeteer-core").Page} Page */

/**
 * Makes the page's wasm memory reachable. To be called before the page is opened.
 * @param {Page} page
 */
export function exposeMemory(page) {
  return page.evaluateOnNewDocument(`{
    const { instantiate } = WebAssembly;
    WebAssembly.instantiate = async (...args) => {
      const made = await instantiate(...args);
      globalThis.mainModule ??= made.instance ?? made;
      return made;
    };
  }`);
}

/**
 * In megabytes: the wasm memory of the page and of its worker, and the page's JavaScript heap.
 * @param {Page} page
 */
export async function memoryOf(page) {
  const bytes = [
    await page.evaluate("mainModule.exports.memory.buffer.byteLength"),
    await page.workers()[0].evaluate("hopfieldEngine.initSync().memory.buffer.byteLength"),
    (await page.metrics()).JSHeapUsedSize,
  ];
  const [own, worker, script] = bytes.map((size) => Number(size) / 1e6);
  return { page: own, worker, script };
}

// @ts-nocheck: tests need no types, and only the benchmarks bring this file before tsc.
// How many workers a page spreads an experiment over.

/** Makes the page, and every frame in it, take the machine to have this many cores. */
export function claimCores(page, cores) {
  const claim = (value) => Object.defineProperty(navigator, "hardwareConcurrency", { value, configurable: true });
  return page.evaluateOnNewDocument(claim, cores);
}

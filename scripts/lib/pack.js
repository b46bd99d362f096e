// wasm-split makes a file for each set of modules that share some code, and most are tiny. They
// travel end to end in one file, so that a lab needs about ten requests and not a hundred.

/** It is no module itself, but servers compress files with this ending. */
const PACK = "shared.wasm";
/** In bytes. Every lab fetches the whole pack, so it takes only files smaller than this. */
const SMALL = 4000;

/**
 * @param {Record<string, Buffer<ArrayBuffer>>} parts The files that wasm-split made.
 * @param {Manifest["modules"]} modules Which of them each module needs.
 */
export function packSmallParts(parts, modules) {
  const small = Object.keys(parts).filter((name) => parts[name].length < SMALL);
  const files = Object.fromEntries(Object.entries(parts).filter(([name]) => !small.includes(name)));
  if (small.length > 0) files[PACK] = Buffer.concat(small.map((name) => parts[name]));
  /** @type {Manifest["packed"]} */
  const packed = {};
  let end = 0;
  for (const name of small) {
    const start = end;
    end += parts[name].length;
    packed[name] = [PACK, start, end];
  }
  const filesOf = (/** @type {string[]} */ names) => [...new Set(names.map((name) => (packed[name] ? PACK : name)))];
  const needs = Object.entries(modules).map(([module, names]) => [module, filesOf(names)]);
  return { files, packed, modules: Object.fromEntries(needs) };
}

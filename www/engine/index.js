// `hopfield-lab/engine`: runs scenes with the wasm of the page's workers, and needs no DOM.
// scripts/lib/engine.js adds a module for each lab, which is loaded on first use.

import labs from "./labs.js";

/** Milliseconds of work before other tasks get a turn. */
const SLICE = 30;

/** @type {Map<string, Promise<typeof import("bindings")>>} */
const started = new Map();

/** @param {string} packed Gzipped, in base64. */
function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

/** @param {string} lab */
async function start(lab) {
  const { bindings, packed } = await labs[lab]();
  const [wasm, ...data] = await Promise.all(packed.map(unpack));
  await bindings.default({ module_or_path: wasm });
  if (data.length > 0) bindings.supply(data.map((file) => new Uint8Array(file)));
  return bindings;
}

/** @param {unknown} lab */
function engineOf(lab) {
  if (typeof lab !== "string" || !Object.hasOwn(labs, lab)) {
    const cause = lab === undefined ? "this key is missing" : `there is no lab ${JSON.stringify(lab)}`;
    throw new Error(`lab: ${cause}. Use one of ${Object.keys(labs).join(", ")}.`);
  }
  const engine = started.get(lab) ?? start(lab);
  started.set(lab, engine);
  engine.catch(() => started.delete(lab));
  return engine;
}

/**
 * Writes typed arrays as lists, and refuses the numbers that JSON would turn into `null`.
 * @param {string} key
 * @param {unknown} value
 */
function plain(key, value) {
  if (typeof value === "number" && !Number.isFinite(value)) {
    throw new Error(`${/^\d+$/.test(key) ? `item ${key} of a list` : key}: this is ${value}. Give a finite number.`);
  }
  return ArrayBuffer.isView(value) ? Array.from(/** @type {Float64Array} */ (value)) : value;
}

/** @type {typeof import("./engine.d.ts").run} */
export async function run(scene, { show = [], signal } = {}) {
  if (typeof scene !== "object" || scene === null || Array.isArray(scene)) {
    throw new Error('scene: this is not an object. Give one such as { lab: "memory" }.');
  }
  if (!Array.isArray(show) || show.some((name) => typeof name !== "string")) {
    throw new Error('show: this is not a list of names. Give one such as ["weights"].');
  }
  const json = JSON.stringify(scene, plain);
  const { Job } = await engineOf(scene.lab);
  let job;
  try {
    job = new Job(json, show);
    for (;;) {
      signal?.throwIfAborted();
      const result = job.work(SLICE);
      if (result) return JSON.parse(result);
      await new Promise((resolve) => setTimeout(resolve));
    }
  } catch (thrown) {
    throw typeof thrown === "string" && !signal?.aborted ? new Error(thrown) : thrown;
  } finally {
    job?.free();
  }
}

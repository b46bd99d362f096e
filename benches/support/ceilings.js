// The most that one core can do in wasm: loops that do nothing but multiply and add, or read memory.

import binaryen from "binaryen";
import { inWorker } from "./harness.js";

/** @typedef {"i16" | "f32" | "f64" | "bytes"} Unit Multiply-adds in one kind of number, or bytes read. */

/** Enough independent sums to keep the processor busy, and few enough to stay in its registers. */
const SUMS = Array.from({ length: 12 }, (_, k) => k);
const TURNS = 175_000;
const PAGES = Math.ceil((TURNS * SUMS.length * 16) / 65_536);

/** @type {Record<Unit, { lanes: number, step: (sum: string, k: number) => string }>} */
const LOOPS = {
  i16: { lanes: 8, step: (sum) => `(i32x4.add (i32x4.dot_i16x8_s ${sum} (local.get $c)) (local.get $c))` },
  f32: { lanes: 4, step: (sum) => `(f32x4.add (f32x4.mul ${sum} (local.get $c)) (local.get $c))` },
  f64: { lanes: 2, step: (sum) => `(f64x2.add (f64x2.mul ${sum} (local.get $c)) (local.get $c))` },
  bytes: { lanes: 16, step: (sum, k) => `(v128.xor ${sum} (v128.load offset=${16 * k} (local.get $at)))` },
};

/** @param {(k: number) => string} line */
const forEachSum = (line) => SUMS.map(line).join("\n");

/** Each sum starts from memory and ends there, so no compiler can merge or drop one. */
const TEXT = `(module (memory (export "memory") ${PAGES})
  ${Object.entries(LOOPS)
    .map(
      ([unit, { step }]) => `(func (export "${unit}") (local $at i32) (local $c v128)
        ${forEachSum((k) => `(local $s${k} v128)`)}
        (local.set $c (v128.load offset=1024 (i32.const 0)))
        ${forEachSum((k) => `(local.set $s${k} (v128.load (i32.const ${16 * k})))`)}
        (loop $again
          ${forEachSum((k) => `(local.set $s${k} ${step(`(local.get $s${k})`, k)})`)}
          (local.set $at (i32.add (local.get $at) (i32.const ${16 * SUMS.length})))
          (br_if $again (i32.lt_u (local.get $at) (i32.const ${16 * SUMS.length * TURNS}))))
        ${forEachSum((k) => `(v128.store offset=2048 (i32.const ${16 * k}) (local.get $s${k}))`)})`,
    )
    .join("\n")})`;

/**
 * Runs in the worker.
 * @param {import("./harness.js").Driver} engine
 * @param {{ wasm: number[], units: string[] }} job
 */
function timeLoops(engine, { wasm, units }) {
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(wasm)));
  // These bytes are between 0 and 1 in both kinds of float, so the sums stay ordinary numbers.
  new Uint8Array(/** @type {WebAssembly.Memory} */ (exports.memory).buffer).fill(0x3f);
  return units.map((unit) => engine.median(/** @type {() => void} */ (exports[unit]), 101));
}

/**
 * @param {import("./harness.js").Bench} bench
 * @returns {Promise<Record<string, number>>} How many of each unit fit in a millisecond.
 */
export async function ceilings(bench) {
  const module = binaryen.parseText(TEXT);
  const times = await inWorker(bench, "memory", timeLoops, {
    wasm: [...module.emitBinary()],
    units: Object.keys(LOOPS),
  });
  const rates = Object.entries(LOOPS).map(([unit, { lanes }], at) => [unit, (TURNS * SUMS.length * lanes) / times[at]]);
  return Object.fromEntries(rates);
}

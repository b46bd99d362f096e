// The main kernels, as wasm against the native build and the processor's limits; and how a recall grows with the network.

import { isDeepStrictEqual } from "node:util";
import { ceilings } from "./support/ceilings.js";
import { check, figure, inWorker, table } from "./support/harness.js";
import { timeNatively } from "./support/native.js";
import { memory, randomMap } from "./support/scenes.js";

const ROUNDS = 3;

/** Testing every pattern at every neuron takes this many terms. */
const survey = (/** @type {number} */ n, /** @type {number} */ p) => n * p * p;

/**
 * Each scene, with what its inner loop has to do, where a formula gives that.
 * @type {Record<string, [object, [import("./support/ceilings.js").Unit, number]?]>}
 */
const SCENES = {
  "`hebb`, N = 16,384, p = 200": [memory(16_384, 200), ["i16", survey(16_384, 200)]],
  // The diagonal, the test, and p^2 for each of N/5 flips.
  "`projection`, N = 4,096, p = 200": [memory(4096, 200, { rule: "projection" }), ["f64", 2.2 * survey(4096, 200)]],
  // Three sums in training, and three in the test.
  "`storkey`, N = 4,096, p = 200": [memory(4096, 200, { rule: "storkey" }), ["f64", 6 * survey(4096, 200)]],
  "`perceptron`, N = 2,048, p = 100": [memory(2048, 100, { rule: "perceptron" })],
  "`dense`, N = 4,096, p = 100": [memory(4096, 100, { rule: "dense", power: 3 }), ["f64", survey(4096, 100)]],
  // The matrix is written once, and read for each pattern and for the cue.
  "a full matrix, N = 2,048, p = 50": [memory(2048, 50, { damage: 0.3 }), ["bytes", 52 * 8 * 2048 ** 2]],
  // Three products with the matrix for each of 3 steps, 30 patterns and 200 epochs.
  "`backprop`, N = 100, p = 30": [memory(100, 30, { rule: "backprop" }), ["f32", 3 * 3 * 30 * 200 * 100 ** 2]],
  "`annealed`, 60 cities": [{ lab: "tsp", cities: randomMap(60) }],
  // One product of two matrices for each step.
  "`hopfield-tank`, 30 cities": [
    { lab: "tsp", cities: randomMap(30), method: "hopfield-tank", runs: 80, parameters: { max_steps: 100 } },
    ["f32", 80 * 100 * 30 ** 3],
  ],
  "`capacity`, N = 500": [{ lab: "capacity", trials: 2 }],
  // Each update has a field of two terms, and a tanh of about eight.
  "`flow`, N = 20,000": [{ lab: "flow", neurons: 20_000, duration: 50 }, ["f64", 20_000 * 50 * 10]],
  // Two averages of 66 terms for each of 100 moves.
  "`field`, 128 by 128": [
    { lab: "field", size: [128, 128], kernel: "gaussian", range: 4, duration: 10 },
    ["f64", 128 ** 2 * 2 * 66 * 100],
  ],
  "`boltzmann`, 256 by 64": [{ lab: "boltzmann", set: "digits", epochs: 5, sweeps: 10 }],
};

/**
 * From a scene's text to its result.
 * @param {import("./support/harness.js").Driver} engine
 * @param {{ scene: string, rounds: number }} job
 */
function solve(engine, { scene, rounds }) {
  engine.forget();
  const before = engine.memory();
  let result;
  const time = engine.median(() => {
    engine.forget();
    engine.load(scene);
    result = engine.finish();
  }, rounds);
  return { time, result, bytes: engine.memory() - before };
}

/** @param {import("./support/harness.js").Bench} bench */
export default async function (bench) {
  const most = await ceilings(bench);
  table(
    ["ceiling", "billions a second"],
    Object.entries(most).map(([unit, rate]) => [unit, figure(rate / 1e6)]),
  );

  const rows = [];
  for (const [name, [keys, inner]] of Object.entries(SCENES)) {
    const scene = JSON.stringify(keys);
    const [wasm, native] = [
      await inWorker(bench, JSON.parse(scene).lab, solve, { scene, rounds: ROUNDS }),
      timeNatively(scene, ROUNDS),
    ];
    const share = inner ? `${Math.round((100 * inner[1]) / most[inner[0]] / wasm.time)}% of ${inner[0]}` : "";
    rows.push({
      name,
      share,
      wasm: wasm.time,
      native: native.time,
      agree: isDeepStrictEqual(wasm.result, native.result),
    });
  }
  table(
    ["scene", "wasm, ms", "native, ms", "ratio", "share of the ceiling"],
    rows.map(({ name, wasm, native, share }) => [name, ...[wasm, native, wasm / native].map(figure), share]),
  );
  check(
    "both give the same results",
    rows.every(({ agree }) => agree),
  );
  check(
    "wasm takes at most twice as long",
    rows.every(({ wasm, native }) => wasm <= 2 * native),
  );

  const sizes = [100_000, 1_000_000];
  const runs = [];
  for (const n of sizes)
    runs.push(await inWorker(bench, "memory", solve, { scene: JSON.stringify(memory(n, 32)), rounds: 5 }));
  table(
    ["neurons, with 32 patterns", "ms", "MB"],
    runs.map(({ time, bytes }, at) => [figure(sizes[at]), figure(time), figure(bytes / 1e6)]),
  );
  check("ten times the neurons take at most 15 times the time", runs[1].time <= 15 * runs[0].time);
  check("and at most 11 times the memory", runs[1].bytes <= 11 * runs[0].bytes);
}

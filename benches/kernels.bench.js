// The main kernels, as wasm against the native build; and how a recall grows with the network.

import { isDeepStrictEqual } from "node:util";
import { check, figure, inWorker, table } from "./support/harness.js";
import { timeNatively } from "./support/native.js";
import { memory, randomMap } from "./support/scenes.js";

const ROUNDS = 3;

/** @type {Record<string, object>} */
const SCENES = {
  "`hebb`, N = 16,384, p = 200": memory(16_384, 200),
  "`projection`, N = 4,096, p = 200": memory(4096, 200, { rule: "projection" }),
  "`storkey`, N = 4,096, p = 200": memory(4096, 200, { rule: "storkey" }),
  "`perceptron`, N = 2,048, p = 100": memory(2048, 100, { rule: "perceptron" }),
  "`dense`, N = 4,096, p = 100": memory(4096, 100, { rule: "dense" }),
  "a full matrix, N = 2,048, p = 50": memory(2048, 50, { damage: 0.3 }),
  "`annealed`, 60 cities": { lab: "tsp", cities: randomMap(60) },
  "`hopfield-tank`, 30 cities": { lab: "tsp", cities: randomMap(30), method: "hopfield-tank", runs: 10 },
  "`capacity`, N = 500": { lab: "capacity", trials: 2 },
  "`flow`, N = 20,000": { lab: "flow", neurons: 20_000, duration: 50 },
  "`field`, 128 by 128": { lab: "field", size: [128, 128], duration: 10 },
  "`boltzmann`, 256 by 64": { lab: "boltzmann", set: "digits", epochs: 5, sweeps: 10 },
  "`backprop`, N = 100, p = 30": memory(100, 30, { rule: "backprop" }),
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
  const rows = [];
  for (const [name, keys] of Object.entries(SCENES)) {
    const scene = JSON.stringify(keys);
    const [wasm, native] = [await inWorker(bench, solve, { scene, rounds: ROUNDS }), timeNatively(scene, ROUNDS)];
    rows.push({ name, wasm: wasm.time, native: native.time, agree: isDeepStrictEqual(wasm.result, native.result) });
  }
  table(
    ["scene", "wasm, ms", "native, ms", "ratio"],
    rows.map(({ name, wasm, native }) => [name, ...[wasm, native, wasm / native].map(figure)]),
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
  for (const n of sizes) runs.push(await inWorker(bench, solve, { scene: JSON.stringify(memory(n, 32)), rounds: 5 }));
  table(
    ["neurons, with 32 patterns", "ms", "MB"],
    runs.map(({ time, bytes }, at) => [figure(sizes[at]), figure(time), figure(bytes / 1e6)]),
  );
  check("ten times the neurons take at most 15 times the time", runs[1].time <= 15 * runs[0].time);
  check("and at most 11 times the memory", runs[1].bytes <= 11 * runs[0].bytes);
}

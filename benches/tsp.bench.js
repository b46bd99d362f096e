// The travelling salesman: the quality of the tours, and the speed of the networks.
// TSPLIB names a folder of instances, each NAME.tsp with its NAME.opt.tour. Large maps are in tours.bench.js.

import { execFileSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { check, figure, inWorker, table } from "./support/harness.js";
import { PROGRAM } from "./support/native.js";
import { randomMap } from "./support/scenes.js";

/** @typedef {import("./support/harness.js").Bench} Bench */
/** @typedef {import("./support/harness.js").Driver} Driver */
/** @typedef {{ valid: boolean, length: number, polished_length: number }} Run */
/** @typedef {Run & { optimum: number, milliseconds: number }} Trial */

const HEADS = ["runs", "% valid", "% above optimal", "worst", "polished", "ms a run"];

/**
 * @param {string[]} args
 * @param {object} [scene]
 */
const native = (args, scene) =>
  JSON.parse(execFileSync(PROGRAM, args, { input: JSON.stringify(scene), stdio: "pipe", encoding: "utf8" }));

/** @param {number[]} values */
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/**
 * Held and Karp's recurrence, so that the optimum owes nothing to the engine.
 * @param {number[][]} cities
 */
function shortest(cities) {
  const n = cities.length;
  const d = cities.map(([x, y]) => cities.map(([u, v]) => Math.hypot(x - u, y - v)));
  const paths = Array.from({ length: 1 << n }, () => new Float64Array(n).fill(Infinity));
  paths[1][0] = 0;
  for (let set = 1; set < 1 << n; set += 2) {
    for (let last = 0; last < n; last++) {
      for (let next = 1; next < n; next++) {
        const longer = paths[set | (1 << next)];
        if (!(set & (1 << next))) longer[next] = Math.min(longer[next], paths[set][last] + d[last][next]);
      }
    }
  }
  return Math.min(...paths[(1 << n) - 1].map((length, last) => length + d[last][0]));
}

/**
 * Each scene's runs, flat out.
 * @param {Driver} engine
 * @param {{ scene: object, optimum: number }[]} jobs
 * @returns {Trial[]}
 */
function solve(engine, jobs) {
  return jobs.flatMap(({ scene, optimum }) => {
    const start = performance.now();
    engine.load(JSON.stringify({ lab: "tsp", ...scene, polish: true }));
    /** @type {Run[]} */
    const runs = engine.finish().runs;
    const milliseconds = (performance.now() - start) / runs.length;
    return runs.map((run) => ({ ...run, optimum, milliseconds }));
  });
}

/** @param {Trial[]} trials */
function score(trials) {
  const good = trials.filter((trial) => trial.valid);
  const excess = good.map(({ length, optimum }) => 100 * (length / optimum - 1));
  const polished = mean(good.map(({ polished_length, optimum }) => 100 * (polished_length / optimum - 1)));
  const [valid, above] = [(100 * good.length) / trials.length, mean(excess)];
  const shares = [above, Math.max(...excess), polished].map((share) => Math.abs(share).toFixed(2));
  const time = figure(mean(trials.map((trial) => trial.milliseconds)));
  return { valid, above, row: [trials.length, valid.toFixed(1), ...shares, time] };
}

/** @param {Bench} bench */
async function tenCities(bench) {
  const maps = Array.from({ length: 200 }, () => randomMap(10)).map((cities) => ({
    cities,
    optimum: shortest(cities),
  }));
  const scores = [];
  for (const method of ["hopfield-tank", "smooth", "annealed"]) {
    const jobs = maps.map(({ cities, optimum }, k) => ({ scene: { cities, method, seed: k + 1, runs: 10 }, optimum }));
    scores.push({ method, ...score(await inWorker(bench, "tsp", solve, jobs)) });
  }
  table(
    ["200 random ten-city maps", ...HEADS],
    scores.map(({ method, row }) => [method, ...row]),
  );
  const [, smooth, annealed] = scores;
  check("smooth is at least 78% valid, and at most 8% above optimal", smooth.valid >= 78 && smooth.above <= 8);
  check("annealed is at least 99.5% valid, and at most 1% above", annealed.valid >= 99.5 && annealed.above <= 1);
}

/** @param {string} folder */
function readInstances(folder) {
  const names = readdirSync(folder).flatMap((file) => /^(.*)\.tsp$/.exec(file)?.[1] ?? []);
  const instances = names.flatMap((name) => {
    const files = [`${name}.tsp`, `${name}.opt.tour`].map((file) => join(folder, file));
    try {
      const scene = native(["scene", ...files]);
      const optimum = native(["run", ...files, "--set", "runs=0", "--json"]).tour_length;
      return [{ name, scene, optimum, size: scene.tour.length }];
    } catch (error) {
      console.log(`${name} is left out: ${String(/** @type {any} */ (error).stderr ?? error).trim()}`);
      return [];
    }
  });
  return instances.sort((a, b) => a.size - b.size);
}

/** @param {Bench} bench */
async function tsplib(bench) {
  const folder = process.env.TSPLIB;
  if (!folder) {
    return console.log(
      "\nNOT MEASURED: the TSPLIB targets. Set TSPLIB to a folder of NAME.tsp and NAME.opt.tour files.",
    );
  }
  const results = [];
  for (const { name, scene, optimum, size } of existsSync(folder) ? readInstances(folder) : []) {
    const jobs = Array.from({ length: 10 }, (_, k) => ({ scene: { ...scene, seed: k + 1 }, optimum }));
    results.push({ name, size, trials: await inWorker(bench, "tsp", solve, jobs) });
  }
  const small = results.filter(({ size }) => size <= 100);
  if (small.length === 0) return check(`${folder} holds instances of up to 100 cities, with their tours`, false);
  const all = score(small.flatMap(({ trials }) => trials));
  const rows = results.map(({ name, trials }) => [name, ...score(trials).row]);
  table(["annealed, seeds 1 to 10", ...HEADS], [...rows, ["all up to 100 cities", ...all.row]]);
  check("up to 100 cities, at least 99% are valid, and at most 5% above optimal", all.valid >= 99 && all.above <= 5);
  check(
    "none of those instances is more than 10% above",
    small.every(({ trials }) => score(trials).above <= 10),
  );
}

/**
 * Hopfield and Tank's step on both sides. The baseline starts without noise.
 * @param {Driver} engine
 * @param {{ cities: number[][], runs: number, parameters: { max_steps: number } }} scene
 */
function race(engine, scene) {
  const { cities } = scene;
  const [n, size] = [cities.length, cities.length ** 2];
  const [A, B, C, D, m, u0] = [500, 500, 200, 500, n + 5, 0.02];
  const weights = Float32Array.from({ length: size * size }, (_, at) => {
    const [x, i, y, j] = [at / n ** 3, at / n ** 2, at / n, at].map((index) => Math.floor(index) % n);
    const beside = (i + 1) % n === j || (j + 1) % n === i;
    const distance = Math.hypot(cities[x][0] - cities[y][0], cities[x][1] - cities[y][1]);
    return -C - (x === y && i !== j ? A : 0) - (i === j && x !== y ? B : 0) - (beside ? D * distance : 0);
  });
  const u = new Float32Array(size).fill((-u0 * Math.log(n - 1)) / 2);
  const outputs = new Float32Array(size).fill(1 / n);
  function step() {
    for (let to = 0; to < size; to++) {
      let net = C * m;
      for (let from = 0, at = to * size; from < size; from++) net += weights[at + from] * outputs[from];
      u[to] += 1e-5 * (net - u[to]);
    }
    for (let at = 0; at < size; at++) outputs[at] = (1 + Math.tanh(u[at] / u0)) / 2;
  }
  // By the third step, every output has been pushed to zero, and would show nothing.
  for (let k = 0; k < 2; k++) step();
  const second = [...outputs];
  const baseline = engine.median(step, 201);
  const whole = engine.median(() => {
    engine.forget();
    engine.load(JSON.stringify(scene));
    engine.finish();
  }, 7);
  return { second, baseline, wasm: whole / scene.runs / scene.parameters.max_steps };
}

/** @param {Bench} bench */
async function speed(bench) {
  const [runs, steps] = [80, 100];
  const scene = { lab: "tsp", method: "hopfield-tank", cities: randomMap(30), runs, parameters: { max_steps: steps } };
  const { second, baseline, wasm } = await inWorker(bench, "tsp", race, scene);
  const jobs = Array.from({ length: 5 }, () => ({ scene: { cities: randomMap(100) }, optimum: Number.NaN }));
  const times = (await inWorker(bench, "tsp", solve, jobs)).map((trial) => trial.milliseconds).sort((a, b) => a - b);
  table(
    ["work", "JavaScript with the full matrix, ms", "wasm, ms", "ratio"],
    [
      ["a hopfield-tank step, 30 cities", figure(baseline), figure(wasm), figure(baseline / wasm)],
      ["100 random cities annealed, median of 5", "", figure(times[2]), ""],
    ],
  );
  /** @type {(keys: object) => number[]} */
  const outputs = (keys) => native(["run", "-", "--json", "--show", "outputs"], { ...scene, ...keys }).outputs.flat();
  const own = outputs({ parameters: { noise: 0, max_steps: 2 } });
  check(
    "both sides take the same steps",
    own.every((value, at) => Math.abs(value - second[at]) < 0.01 * value),
  );
  // A run that settled early would make a step look cheaper, and would end the same if given longer.
  const moving = (/** @type {number} */ replay) =>
    String(outputs({ replay })) !== String(outputs({ replay, parameters: { max_steps: 10 * steps } }));
  check("every timed run takes all its steps", [...Array(runs).keys()].every(moving));
  check("the step is at least 20 times as fast as the baseline", baseline >= 20 * wasm);
}

/** @param {Bench} bench */
export default async function (bench) {
  await tenCities(bench);
  await tsplib(bench);
  await speed(bench);
}

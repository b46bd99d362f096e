// Puzzles and cuts: how many runs are valid, how large the cuts are, and the time beside dwave-samplers.
// GSET names a folder of graphs, each NAME.txt, with their best known cuts in best.csv.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { check, figure, inWorker, table } from "./support/harness.js";
import { timeNatively } from "./support/native.js";

/** @typedef {import("./support/harness.js").Bench} Bench */
/** @typedef {{ valid: boolean, value: number }} Run */
/** @typedef {{ cut: number, time: number }} Score The mean cut, and the milliseconds of a run. */

const RUNS = 20;
const BASELINE_SWEEPS = 10_000;
const LADDER = [2000, 3000, 4000, 6000, 8000, 12_000, 16_000, 24_000];

/** @param {number[]} values */
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/**
 * @param {object} keys
 * @param {number} runs
 * @returns {{ runs: Run[], time: number }}
 */
function natively(keys, runs) {
  const { time, result } = timeNatively(JSON.stringify({ lab: "optimise", ...keys, runs }), 1);
  return { runs: result.runs, time: time / runs };
}

/**
 * @param {string} name
 * @param {object[]} scenes
 * @param {number} runs
 */
function solved(name, scenes, runs) {
  const made = scenes.map((keys) => natively(keys, runs));
  const shares = made.map((it) => 100 * mean(it.runs.map((run) => Number(run.valid))));
  const row = [name, scenes.length * runs, figure(mean(shares)), figure(Math.min(...shares))];
  return { shares, row: [...row, figure(mean(made.map((it) => it.time)))] };
}

function puzzles() {
  const sizes = Array.from({ length: 57 }, (_, k) => ({ problem: "queens", size: 8 + k }));
  const grids = readFileSync("benches/sudokus.txt", "utf8").match(/^[.\d]{81}$/gm) ?? [];
  const givens = (/** @type {string} */ grid) => grid.replaceAll(".", "").length;
  const sudokus = (/** @type {number} */ least, /** @type {number} */ most) =>
    grids.filter((grid) => givens(grid) >= least && givens(grid) <= most).map((grid) => ({ grid }));
  const [queens, newspaper] = [
    solved("Queens, 8 to 64", sizes, RUNS),
    solved("Sudoku, 30 givens", sudokus(30, 81), RUNS),
  ];
  const harder = [solved("Sudoku, 24 to 29", sudokus(24, 29), RUNS), solved("Sudoku, 17", sudokus(17, 17), 50)];
  table(
    ["", "runs", "% valid", "worst puzzle", "ms a run"],
    [queens, newspaper, ...harder].map(({ row }) => row),
  );
  check("95% of runs valid on every board", Math.min(...queens.shares) >= 95);
  check("90% of runs valid on every Sudoku of 30 givens", Math.min(...newspaper.shares) >= 90);
}

/**
 * @param {import("./support/harness.js").Driver} engine
 * @param {string[]} scenes
 * @returns {Score[]}
 */
function cutInWasm(engine, scenes) {
  return scenes.map((scene) => {
    const start = performance.now();
    engine.load(scene);
    /** @type {Run[]} */
    const runs = engine.finish().runs;
    const cut = runs.reduce((sum, run) => sum + run.value, 0) / runs.length;
    return { cut, time: (performance.now() - start) / runs.length };
  });
}

/**
 * @param {Bench} bench
 * @param {string} folder
 */
async function cuts(bench, folder) {
  const lines = (/** @type {string} */ file) => readFileSync(join(folder, file), "utf8").trim().split("\n").slice(1);
  const graphs = lines("best.csv").map((line) => {
    const [name, best] = line.split(",");
    const edges = lines(`${name}.txt`).map((edge) => edge.trim().split(/\s+/).map(Number));
    return { name, best: Number(best), edges: edges.map(([i, j, weight]) => [i - 1, j - 1, weight]) };
  });
  /** @type {Score[]} */
  const baseline = graphs.map(({ edges }) => {
    const input = JSON.stringify({ edges, runs: RUNS, sweeps: BASELINE_SWEEPS });
    return JSON.parse(execFileSync("python3", ["benches/annealer.py"], { input, encoding: "utf8" }));
  });
  const ours = (/** @type {number=} */ sweeps) =>
    graphs.map(({ edges }) => {
      const { runs, time } = natively({ edges, sweeps }, RUNS);
      return { cut: mean(runs.map((run) => run.value)), time };
    });
  const gaps = (/** @type {Score[]} */ scores) => scores.map(({ cut }, k) => 100 * (1 - cut / graphs[k].best));
  const time = (/** @type {Score[]} */ scores) => mean(scores.map((score) => score.time));
  const usual = ours(undefined);
  const columns = [usual, baseline].flatMap((scores) => [gaps(scores), scores.map((score) => score.time)]);
  table(
    ["", "% below the best known", "ms a run", "dwave-samplers, %", "ms a run"],
    [
      ...graphs.map(({ name }, k) => [name, ...columns.map((column) => figure(column[k]))]),
      ["mean", ...columns.map((column) => figure(mean(column)))],
    ],
  );
  check("a mean of 0.3% below the best known cuts", mean(gaps(usual)) <= 0.3);

  for (const sweeps of LADDER) {
    const native = ours(sweeps);
    if (mean(gaps(native)) > mean(gaps(baseline))) continue;
    const scenes = graphs.map(({ edges }) => JSON.stringify({ lab: "optimise", edges, sweeps, runs: RUNS }));
    const wasm = await inWorker(bench, "optimise", cutInWasm, scenes);
    const shares = [native, wasm].map((scores) => time(scores) / time(baseline));
    table(["sweeps to its mean cut", "share of its time, natively", "in wasm"], [[sweeps, ...shares.map(figure)]]);
    check("a fifth of its time natively", shares[0] <= 1 / 5);
    return check("a third of its time in wasm", shares[1] <= 1 / 3);
  }
  check("the mean cut of dwave-samplers is reached", false);
}

/** @param {Bench} bench */
export default async function (bench) {
  puzzles();
  if (process.env.GSET) await cuts(bench, process.env.GSET);
  else console.log("\nSet GSET to a folder of graphs to measure the cuts.");
}

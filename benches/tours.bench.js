// The salesman on large maps: the multiscale network, natively, beside LKH and plain 2-opt.
// TSPLIB names folders, parted by colons, each with NAME.tsp files and an optima.csv of `name,optimum`.

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { check, figure, table } from "./support/harness.js";
import { PROGRAM } from "./support/native.js";
import { randomMap } from "./support/scenes.js";

/** @typedef {{ length: number, seconds: number, polished: number, megabytes: number }} Outcome */

const SEEDS = [0, 1, 2];
/** The most cities that `annealed` takes. */
const SMALL = 300;

/**
 * @param {{ scene: object, solvers: string[] }[]} jobs
 * @returns {Record<string, Outcome>[]}
 */
function solve(jobs) {
  const input = JSON.stringify({ program: PROGRAM, jobs });
  return JSON.parse(execFileSync("python3", ["benches/tours.py"], { input, encoding: "utf8" }));
}

/** @param {number[]} values */
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/**
 * Those of 100 cities or more that tours.py can measure.
 * @param {string} folder
 */
function instancesIn(folder) {
  const optima = join(folder, "optima.csv");
  const lines = existsSync(optima) ? readFileSync(optima, "utf8").trim().split("\n").slice(1) : [];
  return lines.flatMap((line) => {
    const [name, optimum] = line.split(",");
    const json = execFileSync(PROGRAM, ["scene", join(folder, `${name}.tsp`)], { maxBuffer: 1 << 28 });
    const scene = JSON.parse(json.toString());
    const size = (scene.cities ?? scene.distances).length;
    const fits = size >= 100 && (scene.distances || scene.metric === "euc-2d");
    return fits ? [{ name, scene, size, optimum: Number(optimum) }] : [];
  });
}

/** @param {ReturnType<typeof instancesIn>[number]} instance */
function measure({ name, scene, size, optimum }) {
  const [others, ...runs] = solve([
    { scene: { ...scene, seed: SEEDS[0] }, solvers: size <= SMALL ? ["LKH", "2-opt", "annealed"] : ["LKH", "2-opt"] },
    ...SEEDS.map((seed) => ({ scene: { ...scene, seed }, solvers: ["multiscale"] })),
  ]);
  const own = (/** @type {keyof Outcome} */ key) => mean(runs.map(({ multiscale }) => multiscale[key]));
  const excess = (/** @type {number} */ length) => 100 * (length / optimum - 1);
  const cell = (/** @type {Outcome | undefined} */ it) =>
    it ? `${excess(it.length).toFixed(2)} in ${figure(it.seconds)} s` : "";
  const [above, seconds] = [excess(own("length")), own("seconds")];
  const row = [
    name,
    `${above.toFixed(2)} in ${figure(seconds)} s`,
    excess(own("polished")).toFixed(2),
    cell(others.annealed),
    excess(others["2-opt"].length).toFixed(2),
    cell(others.LKH),
  ];
  return { size, above, isFaster: seconds < others.annealed?.seconds, row };
}

function quality() {
  const instances = (process.env.TSPLIB?.split(delimiter) ?? []).flatMap(instancesIn);
  if (instances.length === 0) {
    return console.log("\nNOT MEASURED: the TSPLIB targets. Set TSPLIB to folders with NAME.tsp and optima.csv.");
  }
  const results = instances.sort((a, b) => a.size - b.size).map(measure);
  table(
    ["% above optimal", "multiscale", "then 2-opt", "annealed", "2-opt alone", "LKH"],
    results.map(({ row }) => row),
  );
  const [small, large] = [results.filter(({ size }) => size <= SMALL), results.filter(({ size }) => size > SMALL)];
  check("100 to 300 cities: a mean of at most 2.5% above optimal", mean(small.map(({ above }) => above)) <= 2.5);
  check("100 to 300 cities: faster than annealed", small.length > 0 && small.every(({ isFaster }) => isFaster));
  check("more cities: a mean of at most 5% above optimal", mean(large.map(({ above }) => above)) <= 5);
}

function growth() {
  const sizes = [500, 5000];
  const jobs = sizes.map((size) => ({ scene: { lab: "tsp", cities: randomMap(size) }, solvers: ["multiscale"] }));
  const [few, many] = solve(jobs).map(({ multiscale }) => multiscale);
  table(
    ["random cities", "seconds", "peak MB"],
    [few, many].map(({ seconds, megabytes }, k) => [sizes[k], figure(seconds), figure(megabytes)]),
  );
  check("ten times the cities take at most 20 times the time", many.seconds <= 20 * few.seconds);
  check("and at most 12 times the memory", many.megabytes <= 12 * few.megabytes);
}

export default function () {
  quality();
  growth();
}

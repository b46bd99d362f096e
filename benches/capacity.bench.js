// A curve of 20 loads at 1,000 neurons, on the page: the time to its first round and to its tenth.

import { availableParallelism } from "node:os";
import { claimCores } from "../tests/browser/support/cores.js";
import { fragmentOf } from "../tests/browser/support/lab.js";
import { check, figure, table } from "./support/harness.js";

const SCENE = { lab: "capacity", neurons: 1000, view: { autoplay: false } };
const POINTS = 20;
const REPEATS = 3;

/**
 * From the press of play, on a fresh page, so the start of the helpers is included.
 * @param {import("./support/harness.js").Bench} bench
 * @param {number} workers
 * @returns {Promise<{ first: number, all: number, numbers: string }>} Seconds, and the page's table.
 */
async function time({ browser, url }, workers) {
  const context = await browser.createBrowserContext();
  const page = await context.newPage();
  await page.setViewport({ width: 1360, height: 900 });
  await claimCores(page, workers);
  await page.goto(url + fragmentOf(SCENE));
  await page.waitForSelector('main[data-status="ready"]');
  const times = await page.evaluate(async (points) => {
    const find = (/** @type {string} */ selector) =>
      /** @type {HTMLProgressElement} */ (document.querySelector(selector));
    const start = performance.now();
    const when = async (/** @type {() => boolean} */ reached) => {
      while (!reached()) await new Promise(requestAnimationFrame);
      return (performance.now() - start) / 1000;
    };
    find(".moves .play").click();
    const first = await when(() => find(".trials-made progress").value >= points);
    const all = await when(() => find("main").dataset.status === "done");
    return { first, all, numbers: find(".readings").textContent ?? "" };
  }, POINTS);
  await context.close();
  return times;
}

/** @param {import("./support/harness.js").Bench} bench */
export default async function (bench) {
  const rows = [];
  const tables = new Set();
  for (const workers of new Set([1, 2, Math.min(availableParallelism(), 8)])) {
    /** @type {Awaited<ReturnType<typeof time>>[]} */
    const runs = [];
    for (let repeat = 0; repeat < REPEATS; repeat++) runs.push(await time(bench, workers));
    for (const { numbers } of runs) tables.add(numbers);
    const median = (/** @type {"first" | "all"} */ key) =>
      runs.map((run) => run[key]).sort((a, b) => a - b)[REPEATS >> 1];
    rows.push({ workers, first: median("first"), all: median("all") });
  }
  const alone = rows[0].all;
  table(
    ["workers", "first curve, s", "ten trials a point, s", "speed-up"],
    rows.map(({ workers, first, all }) => [workers, figure(first), figure(all), figure(alone / all)]),
  );
  check("every number of workers gives the same numbers", tables.size === 1);
  check(
    "the first curve is there within two seconds",
    rows.every(({ first }) => first <= 2),
  );
}

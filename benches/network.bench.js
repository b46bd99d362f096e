// All 65,536 states of 16 neurons: the worker's survey, and how the page draws while a run moves over them.

import { fragmentOf } from "../tests/browser/support/lab.js";
import { check, figure, inWorker, table } from "./support/harness.js";

const patterns = ["+-+-+-+-+-+-+-+-", "++--++--++--++--", "++++----++++----"];
const scene = { lab: "network", patterns, update: "ordered" };

/**
 * Runs in the worker.
 * @param {import("./support/harness.js").Driver} engine
 * @param {object} base
 */
function survey(engine, base) {
  const load = (/** @type {object} */ keys) => engine.load(JSON.stringify({ ...base, ...keys }));
  let edits = 0;
  return {
    changed: engine.median(() => load({ bias: ++edits / 16 }), 5),
    picked: engine.median(() => load({ bias: edits / 16, picks: [3] }), 5),
  };
}

/** Runs in the page: the mean milliseconds between frames, over three seconds. */
async function frameTime() {
  const start = performance.now();
  let frames = 0;
  for (; performance.now() - start < 3000; frames++) await new Promise(requestAnimationFrame);
  return (performance.now() - start) / frames;
}

/** @param {import("./support/harness.js").Bench} bench */
export default async function (bench) {
  const { changed, picked } = await inWorker(bench, "network", survey, scene);
  const times = [];
  for (const hide of [[], ["landscape", "states"]]) {
    const page = await bench.browser.newPage();
    await page.setViewport({ width: 1360, height: 900 });
    const warm = { ...scene, temperature: 20, max_sweeps: 100_000, view: { hide } };
    await page.goto(bench.url + fragmentOf(warm));
    await page.waitForSelector(hide.length ? ".latest .tex" : "table.states", { timeout: 60_000 });
    times.push(await page.evaluate(frameTime));
    await page.close();
  }
  table(
    ["16 neurons", "ms"],
    [
      ["Survey after the network changes", figure(changed)],
      ["Reload after a neuron is picked", figure(picked)],
      ["Frame of a warm run, with all states shown", figure(times[0])],
      ["The same with them hidden", figure(times[1])],
    ],
  );
  check("a pick costs under a third of a survey", picked < changed / 3);
  check("showing all states at most doubles the time of a frame", times[0] < 2 * times[1]);
}

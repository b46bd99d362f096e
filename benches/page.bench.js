// The page itself: what a first visit costs, and how it answers with each lab at its largest.

import { fragmentOf, Lab, pause } from "../tests/browser/support/lab.js";
import { FIRST_VISITS, firstVisit } from "./support/first-visit.js";
import { check, figure, table } from "./support/harness.js";
import { memory, randomMap } from "./support/scenes.js";

/** @typedef {import("./support/harness.js").Bench} Bench */

/** Gzipped, and without a lab's data files. */
const MOST_BYTES = 750_000;

/** Chromium's "Fast 4G". */
const NETWORK = { download: 9e6 / 8, upload: 1.5e6 / 8, latency: 60 };

const square = (/** @type {number} */ n, /** @type {(i: number, j: number) => number} */ entry) =>
  Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j)));

/** Each keeps running for a while. */
const LARGEST = [
  memory(1024, 64, { height: 1024, temperature: 0.5 }),
  { lab: "network", weights: square(16, (i, j) => (i === j ? 0 : ((i * j) % 5) - 2)), temperature: 1, max_sweeps: 1e5 },
  { lab: "capacity", neurons: 65_536, loads: [0.001, 0.002], trials: 20 },
  {
    lab: "bam",
    x_size: [1024, 1024],
    y_size: [1024, 1024],
    pairs: Array.from({ length: 32 }, (_, k) => ({
      x: { builtin: `random/${k + 1}` },
      y: { builtin: `random/${k + 101}` },
    })),
  },
  { lab: "boltzmann", width: 32, height: 32, hidden: 512 },
  { lab: "tsp", cities: randomMap(300) },
  { lab: "flow", mixing: square(8, (i, j) => +(i === j)), neurons: 2 ** 20, duration: 500 },
  { lab: "field", size: [256, 256], kernel: "gaussian", range: 4, duration: 1000 },
  { lab: "speech", say: "1234567890123456", gap: 1, noise: 0.5 },
];

/** @param {Bench} bench */
async function firstVisits({ browser, url }) {
  const rows = [];
  for (const link of FIRST_VISITS) {
    const context = await browser.createBrowserContext();
    rows.push({ link, ...(await firstVisit(await context.newPage(), url + link)) });
    await context.close();
  }
  table(
    ["first visit", "KB, gzipped", "and data, KB", "requests"],
    rows.map(({ link, bytes, data, requests }) => [`\`${link}\``, figure(bytes / 1000), figure(data / 1000), requests]),
  );
  check(
    `no first visit takes more than ${MOST_BYTES / 1000} KB, data aside`,
    rows.every(({ bytes }) => bytes <= MOST_BYTES),
  );
}

/** @param {Bench} bench */
async function firstMotion({ browser, url }) {
  const context = await browser.createBrowserContext();
  const page = await context.newPage();
  await page.setViewport({ width: 1360, height: 900 });
  /** @type {string[]} */
  const fetched = [];
  page.on("request", (request) => request.url().startsWith("http") && fetched.push(request.url()));
  await page.emulateCPUThrottling(4);
  await page.emulateNetworkConditions(NETWORK);
  await page.goto(`${url}#lab=memory`);
  await page.waitForFunction(() => /step/.test(document.querySelector(".scrubber .value")?.textContent ?? ""));
  const motion = await page.evaluate(() => performance.now());
  await new Lab(page).verdict();
  await context.close();
  console.log(`First motion after ${figure(motion)} ms, on 4G with the CPU slowed fourfold`);
  check(
    "no request goes to another host",
    fetched.every((address) => address.startsWith(new URL(url).origin)),
  );
}

/**
 * Runs in the page. The milliseconds from a click on Pause to the worker's last report.
 * @returns {Promise<number>}
 */
async function timePause() {
  const start = performance.now();
  /** @type {HTMLElement | null} */ (document.querySelector(".moves .play"))?.click();
  let last = start;
  const moved = new MutationObserver(() => {
    last = performance.now();
  });
  moved.observe(/** @type {Element} */ (document.querySelector(".transport")), {
    subtree: true,
    childList: true,
    characterData: true,
  });
  await new Promise((resolve) => setTimeout(resolve, 600));
  return last - start;
}

/**
 * @param {Bench} bench
 * @param {{ lab: string }} scene
 */
async function atFastest({ browser, url }, scene) {
  const page = await browser.newPage();
  await page.setViewport({ width: 1360, height: 900 });
  await page.goto(url + fragmentOf({ ...scene, view: { speed: "max", autoplay: false } }));
  const lab = new Lab(page);
  await lab.status("ready");
  await pause(500);
  await page.evaluate(`globalThis.longest = 0;
    new PerformanceObserver((list) => {
      for (const task of list.getEntries()) longest = Math.max(longest, task.duration);
    }).observe({ type: "longtask" })`);
  const pauses = [];
  for (let round = 0; round < 3; round++) {
    await lab.click("Play");
    await pause(700);
    if (await page.$('main[data-status="running"]')) pauses.push(await page.evaluate(timePause));
  }
  const longest = Number(await page.evaluate("longest"));
  await page.close();
  return { lab: scene.lab, longest, pause: pauses.sort((a, b) => a - b)[pauses.length >> 1] };
}

/** @param {Bench} bench */
export default async function (bench) {
  await firstVisits(bench);
  await firstMotion(bench);
  const rows = [];
  for (const scene of LARGEST) rows.push(await atFastest(bench, scene));
  table(
    ["lab at its largest, at its fastest", "longest task on the page, ms", "pause, ms"],
    rows.map(({ lab, longest, pause }) => [lab, longest || "under 50", pause ? figure(pause) : "ends first"]),
  );
  check(
    "no task on the page takes over 50 ms, and neither does a pause",
    rows.every(({ longest, pause = 0 }) => longest === 0 && pause <= 50),
  );
}

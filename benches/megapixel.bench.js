// 1,024 by 1,024 neurons with 16 patterns, recalled from 25% noise through the page's own controls.

import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { handOver, makeImage } from "../tests/browser/support/images.js";
import { fragmentOf, Lab } from "../tests/browser/support/lab.js";
import { check, figure, table } from "./support/harness.js";
import { exposeMemory, memoryOf } from "./support/memory.js";

const PATTERNS = 16;

/**
 * A stand-in for a photograph: light sky over dark land, with shapes and grain. The shared
 * layout makes the pictures alike, as photographs are.
 * @param {OffscreenCanvasRenderingContext2D} context
 * @param {number} seed
 */
function landscape(context, seed) {
  let state = seed * 7919 + 1;
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const { width, height } = context.canvas;
  const sky = context.createLinearGradient(0, 0, 0, height);
  sky.addColorStop(0, "#def");
  sky.addColorStop(1, "#231");
  context.fillStyle = sky;
  context.fillRect(0, 0, width, height);
  for (let shape = 1; shape < 3000; shape++) {
    context.fillStyle = `hsl(${360 * random()} 40% ${100 * random()}% / 45%)`;
    context.beginPath();
    context.arc(width * random(), height * random(), 400 / Math.sqrt(shape), 0, 7);
    context.fill();
  }
}

/**
 * The JPEG and PNG files of the folder in PHOTOS, or else generated pictures.
 * @param {import("puppeteer-core").Page} page
 */
async function photographs(page) {
  const folder = process.env.PHOTOS;
  if (folder) {
    const names = readdirSync(folder).filter((name) => /\.(jpe?g|png)$/i.test(name));
    return names.slice(0, PATTERNS).map((name) => ({
      name,
      type: extname(name).toLowerCase() === ".png" ? "image/png" : "image/jpeg",
      base64: readFileSync(join(folder, name), "base64"),
    }));
  }
  const files = [];
  for (let k = 0; k < PATTERNS; k++) {
    const base64 = await makeImage(page, { width: 1600, height: 1200, type: "image/jpeg" }, landscape, k);
    files.push({ name: `picture ${k + 1}.jpg`, type: "image/jpeg", base64 });
  }
  return files;
}

/**
 * Recalls every pattern in turn, flat out.
 * @param {Lab} lab
 */
async function recallAll(lab) {
  await lab.slide("Noise", 0.25);
  await lab.sees('[data-part="patterns"]', /16 of 16 stable/);
  await lab.page.evaluate(`globalThis.longest = 0;
    new PerformanceObserver((list) => {
      for (const task of list.getEntries()) longest = Math.max(longest, task.duration);
    }).observe({ type: "longtask" })`);
  const times = [];
  let exact = 0;
  for (const tile of await lab.page.$$(".tiles button")) {
    const name = await tile.$eval(".caption", (/** @type {Element} */ caption) => caption.textContent);
    const start = performance.now();
    await tile.click();
    await lab.status("running", "done");
    if ((await lab.verdict()).startsWith(`Recalled ${name} in`)) exact++;
    times.push(performance.now() - start);
  }
  const longest = Number(await lab.page.evaluate("longest"));
  const { page, worker, script } = await memoryOf(lab.page);
  return { exact, time: times.sort((a, b) => a - b)[PATTERNS / 2], longest, memory: page + worker + script };
}

/** @param {import("./support/harness.js").Bench} bench */
export default async function ({ browser, url }) {
  /** @param {object} keys */
  async function open(keys) {
    const page = await (await browser.createBrowserContext()).newPage();
    await page.setViewport({ width: 1360, height: 900 });
    await exposeMemory(page);
    await page.goto(url + fragmentOf({ lab: "memory", width: 1024, height: 1024, ...keys }));
    return new Lab(page);
  }

  const patterns = Array.from({ length: PATTERNS }, (_, k) => ({ builtin: `random/${k + 1}` }));
  const random = await open({ patterns, view: { autoplay: false, speed: "max" } });
  const rows = [{ name: "random patterns, `hebb`", ...(await recallAll(random)) }];
  await random.page.close();

  for (const greys of ["Threshold", "Dither"]) {
    const lab = await open({ view: { autoplay: false } });
    await lab.status("ready");
    await handOver(lab.page, "drop", await photographs(lab.page));
    await lab.click(greys);
    await lab.click("Crop to fill");
    await lab.click("Replace all");
    await lab.choose("Speed", "max");
    rows.push({ name: `pictures (${greys.toLowerCase()}), \`projection\``, ...(await recallAll(lab)) });
    await lab.page.close();
  }

  table(
    ["patterns", "exact", "click to verdict, ms", "memory, MB", "longest task on the page, ms"],
    rows.map((row) => [
      row.name,
      `${row.exact} of 16`,
      figure(row.time),
      figure(row.memory),
      row.longest || "under 50",
    ]),
  );
  check(
    "every recall is exact, within 300 MB",
    rows.every((row) => row.exact === PATTERNS && row.memory <= 300),
  );
}

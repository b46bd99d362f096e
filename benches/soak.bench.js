// Ten minutes of random use in one tab, to show that memory stays flat. MINUTES=n sets another time.

import { readdirSync } from "node:fs";
import { Lab } from "../tests/browser/support/lab.js";
import { Monkey } from "../tests/browser/support/monkey.js";
import { check, figure, table } from "./support/harness.js";
import { exposeMemory, memoryOf } from "./support/memory.js";

const MINUTES = Number(process.env.MINUTES ?? 10);
const SAMPLES = 10;
/** How much more the second half may hold than the first. */
const FLAT = 1.1;

/** @param {import("./support/harness.js").Bench} bench */
export default async function ({ browser, url }) {
  const page = await (await browser.createBrowserContext()).newPage();
  /** @type {string[]} */
  const problems = [];
  page.on("pageerror", (error) => problems.push(String(error)));
  await page.setViewport({ width: 1360, height: 900 });
  await exposeMemory(page);
  await page.goto(`${url}#lab=memory`);
  const lab = new Lab(page);
  const monkey = new Monkey(lab, Number(process.env.SEED ?? 2));
  const session = await page.createCDPSession();
  const examples = readdirSync("www/examples").map((file) => `#example=${file.replace(".json", "")}`);

  // Wasm memory never shrinks, so every example has taken its share before the clock starts.
  for (const link of examples) await monkey.visit(link, 2, problems);
  const start = performance.now();
  /** @type {Record<string, number>[]} */
  const samples = [];
  for (let visits = 0; samples.length < SAMPLES; ) {
    while (performance.now() - start < ((samples.length + 1) * MINUTES * 60_000) / SAMPLES) {
      await monkey.visit(monkey.pick(examples), 20, problems);
      visits++;
    }
    // Each sample is taken in the same scene.
    await page.evaluate(() => location.assign("#lab=memory"));
    await lab.sees(".verdict", /^Recalled/);
    await session.send("HeapProfiler.collectGarbage");
    const { Nodes = 0, JSEventListeners = 0 } = await page.metrics();
    samples.push({ actions: 20 * visits, ...(await memoryOf(page)), nodes: Nodes, listeners: JSEventListeners });
  }
  table(
    ["actions", "page's wasm, MB", "worker's wasm, MB", "JavaScript, MB", "nodes", "listeners"],
    samples.map((sample) => Object.values(sample).map(figure)),
  );
  for (const key of ["page", "worker", "script", "nodes", "listeners"]) {
    const values = samples.map((sample) => sample[key]);
    const [first, second] = [values.slice(0, SAMPLES / 2), values.slice(SAMPLES / 2)].map((half) => Math.max(...half));
    check(`${key}: the second half holds at most ${FLAT} times as much as the first`, second <= FLAT * first);
  }
}

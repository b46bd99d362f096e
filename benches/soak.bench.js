// Ten minutes of random use in one tab, to show that memory stays flat. MINUTES=n sets another time.

import { EXAMPLES } from "../scripts/lib/labs.js";
import { Lab } from "../tests/browser/support/lab.js";
import { Monkey } from "../tests/browser/support/monkey.js";
import { check, figure, table } from "./support/harness.js";
import { exposeMemory, memoryOf } from "./support/memory.js";

const MINUTES = Number(process.env.MINUTES ?? 10);
/** In each example, in each round. */
const ACTIONS = 12;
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
  const session = await page.createCDPSession();
  const examples = EXAMPLES.map(({ name }) => `#example=${name}`);

  const end = performance.now() + MINUTES * 60_000;
  /** @type {Record<string, number>[]} */
  const samples = [];
  while (samples.length < 2 || performance.now() < end) {
    // Wasm memory never shrinks, so it shows the largest scene so far. Only the same actions can be compared.
    const monkey = new Monkey(lab, Number(process.env.SEED ?? 2));
    for (const link of examples) await monkey.visit(link, ACTIONS, problems);
    // Each sample is taken in the same scene.
    await page.evaluate(() => location.assign("#lab=memory"));
    await lab.sees(".verdict", /^Recalled/);
    await session.send("HeapProfiler.collectGarbage");
    const { Nodes = 0, JSEventListeners = 0 } = await page.metrics();
    const actions = (samples.length + 1) * examples.length * ACTIONS;
    samples.push({ actions, ...(await memoryOf(page)), nodes: Nodes, listeners: JSEventListeners });
  }
  table(
    ["actions", "page's wasm, MB", "worker's wasm, MB", "JavaScript, MB", "nodes", "listeners"],
    samples.map((sample) => Object.values(sample).map(figure)),
  );
  for (const key of ["page", "worker", "script", "nodes", "listeners"]) {
    const values = samples.map((sample) => sample[key]);
    const [first, second] = [values.splice(0, values.length / 2), values].map((half) => Math.max(...half));
    check(`${key}: the second half holds at most ${FLAT} times as much as the first`, second <= FLAT * first);
  }
}

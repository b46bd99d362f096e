// Ten embeds on one page: how smoothly the page draws, and how much CPU the whole browser uses.
// The page has the lab's own origin, so all ten share its thread, which is the hardest case.

import { check, figure, table } from "./support/harness.js";

const SECONDS = 4;
const patterns = [..."ABCDEF"].map((letter) => ({ builtin: `letters/${letter}` }));
/** At a temperature, a run goes on for as long as it is watched. */
const scene = { lab: "memory", width: 16, height: 16, patterns, temperature: 0.4, max_sweeps: 100_000 };

/** @param {number} seconds */
const wait = (seconds) => new Promise((resolve) => setTimeout(resolve, 1000 * seconds));

/**
 * Runs in the page.
 * @param {number} seconds
 * @param {number} scroll Pixels to scroll by on each frame.
 * @returns {Promise<number[]>} The milliseconds between frames.
 */
async function watchFrames(seconds, scroll) {
  const times = [await new Promise(requestAnimationFrame)];
  while (times[times.length - 1] - times[0] < 1000 * seconds) {
    scrollBy(0, scroll);
    times.push(await new Promise(requestAnimationFrame));
  }
  return times.slice(1).map((time, at) => time - times[at]);
}

/** @param {import("./support/harness.js").Bench} bench */
export default async function ({ browser, url }) {
  const [page, system] = [await browser.newPage(), await browser.target().createCDPSession()];
  await page.setViewport({ width: 1280, height: 900 });
  await page.goto(new URL("course/element.html", url).href);

  /** The share of one core that all of the browser's processes use, in per cent. */
  async function cpu() {
    const used = async () => (await system.send("SystemInfo.getProcessInfo")).processInfo;
    // The browser collects garbage and compiles for some seconds after any work.
    await wait(15);
    const before = new Map((await used()).map(({ id, cpuTime }) => [id, cpuTime]));
    await wait(SECONDS);
    const seconds = (await used()).reduce((sum, { id, cpuTime }) => sum + cpuTime - (before.get(id) ?? 0), 0);
    return (100 * seconds) / SECONDS;
  }

  /** @param {number} scroll */
  async function smoothness(scroll) {
    const gaps = (await page.evaluate(watchFrames, SECONDS, scroll)).sort((a, b) => a - b);
    return { rate: gaps.length / SECONDS, slow: gaps[Math.floor(0.95 * gaps.length)] };
  }

  await page.evaluate(() => {
    document.body.replaceChildren();
    document.body.style.paddingBottom = "8000px";
  });
  const [emptyCpu, empty] = [await cpu(), await smoothness(20)];

  await page.evaluate(async (scene) => {
    const labs = Array.from({ length: 10 }, () => document.createElement("hopfield-lab"));
    for (const lab of labs) lab.setAttribute("height", "600");
    document.body.append(...labs);
    await Promise.all(labs.map((lab) => lab.load(scene)));
    scrollTo(0, 0);
  }, scene);
  const pausedCpu = await cpu();

  await page.$$eval("hopfield-lab", (labs) => labs.map((lab) => lab.play()));
  const playing = await smoothness(20);
  const statuses = page.frames().map((frame) => frame.evaluate(() => document.querySelector("main")?.dataset.status));
  const running = (await Promise.all(statuses)).filter((status) => status === "running").length;

  await page.evaluate(() => scrollTo(0, document.body.scrollHeight));
  const unseenCpu = await cpu();
  await page.close();

  table(
    ["page, while it scrolls", "frames a second", "95th percentile frame, ms"],
    [
      ["no embed", figure(empty.rate), figure(empty.slow)],
      ["ten, all playing", figure(playing.rate), figure(playing.slow)],
    ],
  );
  table(
    ["page, at rest", "CPU, % of a core"],
    [
      ["no embed", figure(emptyCpu)],
      ["ten, paused", figure(pausedCpu)],
      ["ten, playing out of sight", figure(unseenCpu)],
    ],
  );
  check("all ten were playing", running === 10);
  check("ten playing keep 90% of the empty page's frame rate", playing.rate >= 0.9 * empty.rate);
  check("ten idle ones add under 1% of a core", Math.max(pausedCpu, unseenCpu) - emptyCpu < 1);
}

// Runs examples on the built site, and keeps what their main figures show as the gallery's pictures.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { fragmentOf, Lab } from "../../tests/browser/support/lab.js";
import { launch, serveSite } from "../../tests/browser/support/site.js";
import { EXAMPLES } from "./labs.js";

const THEMES = ["light", "dark"];
const pathOf = (/** @type {string} */ name, /** @type {string} */ theme) => `www/pictures/${name}-${theme}.webp`;

/**
 * Runs in the page. Copies the stage's figures, as they are laid out, on to one canvas.
 * @returns {HTMLCanvasElement}
 */
function copyStage() {
  const stage = document.querySelector(".stage-picture") ?? document.querySelector(".stage");
  const shown = [...(stage?.querySelectorAll("canvas:not(.thumbnail)") ?? [])]
    .map((canvas) => ({ canvas: /** @type {HTMLCanvasElement} */ (canvas), box: canvas.getBoundingClientRect() }))
    .filter(({ box }) => box.width * box.height > 4000);
  const left = Math.min(...shown.map(({ box }) => box.left));
  const top = Math.min(...shown.map(({ box }) => box.top));
  const copy = document.createElement("canvas");
  copy.width = Math.max(...shown.map(({ box }) => box.right)) - left;
  copy.height = Math.max(...shown.map(({ box }) => box.bottom)) - top;
  for (const { canvas, box } of shown) {
    copy.getContext("2d")?.drawImage(canvas, box.left - left, box.top - top, box.width, box.height);
  }
  return copy;
}

/**
 * Runs in the page. Shows the end; where that is `paired` and leaves room, the start stands beside it.
 * @param {HTMLCanvasElement} start
 * @param {HTMLCanvasElement} end
 * @param {boolean} paired
 */
function compose(start, end, paired) {
  const [width, height, margin, gap] = [360, 240, 14, 28];
  const picture = Object.assign(document.createElement("canvas"), { width, height });
  const context = /** @type {CanvasRenderingContext2D} */ (picture.getContext("2d"));
  const token = (/** @type {string} */ name) => getComputedStyle(document.documentElement).getPropertyValue(name);
  context.fillStyle = token("--surface");
  context.fillRect(0, 0, width, height);
  context.imageSmoothingQuality = "high";
  const panels = paired && end.width < 1.3 * end.height ? [start, end] : [end];
  const room = (width - 2 * margin - gap * (panels.length - 1)) / panels.length;
  for (const [index, panel] of panels.entries()) {
    const scale = Math.min(room / panel.width, (height - 2 * margin) / panel.height);
    const [across, down] = [scale * panel.width, scale * panel.height];
    context.drawImage(panel, margin + index * (room + gap) + (room - across) / 2, (height - down) / 2, across, down);
  }
  if (panels.length > 1) {
    Object.assign(context, { strokeStyle: token("--muted"), lineWidth: 3, lineCap: "round", lineJoin: "round" });
    context.stroke(new Path2D(`M${width / 2 - 3} ${height / 2 - 8}l8 8-8 8`));
  }
  return picture.toDataURL("image/webp", 0.7).split(",")[1];
}

const paths = Object.fromEntries(EXAMPLES.map(({ name, path }) => [name, path]));
const all = Object.keys(paths);
const named = process.argv.slice(2);
const names = named.length ? named : all.filter((name) => THEMES.some((theme) => !existsSync(pathOf(name, theme))));
const [site, browser] = await Promise.all([serveSite(), launch()]);
for (const name of names) {
  const scene = JSON.parse(readFileSync(paths[name], "utf8"));
  const page = await browser.newPage();
  const lab = new Lab(page);
  const wear = async (/** @type {string} */ value) => {
    await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value }]);
    await page.waitForSelector(`html[data-theme="${value}"]`);
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 50))));
  };
  const copyBothThemes = async () => {
    const copies = [];
    for (const value of THEMES) {
      await wear(value);
      copies.push(await page.evaluateHandle(copyStage));
    }
    return copies;
  };
  await page.setViewport({ width: 1280, height: 800 });
  await page.goto(site.url + fragmentOf({ ...scene, view: { ...scene.view, autoplay: false, speed: "max" } }));
  await lab.status("ready", "done");
  const starts = await copyBothThemes();
  await lab.click("Play");
  await lab.status("done");
  const ends = await copyBothThemes();
  for (const [index, value] of THEMES.entries()) {
    await wear(value);
    const picture = await page.evaluate(compose, starts[index], ends[index], ["memory", "field"].includes(scene.lab));
    writeFileSync(pathOf(name, value), Buffer.from(picture, "base64"));
  }
  await page.close();
}
await browser.close();
site.close();

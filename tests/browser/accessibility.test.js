// WCAG 2.2 AA, as far as a program can tell: axe-core, small screens, the keyboard and the projector.

import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { LABS } from "./support/host.js";
import { eventually, useSite } from "./support/lab.js";

const site = useSite();
const WCAG = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"];

/** What axe-core finds in both themes, and what overflows a screen of 340 pixels. */
async function faults({ page }, place) {
  if (!(await page.evaluate("window.axe !== undefined"))) await page.evaluate(axe.source);
  const found = [];
  for (const [value, width] of [
    ["light", 1360],
    ["dark", 340],
  ]) {
    await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value }]);
    await page.setViewport({ width, height: 900 });
    await page.waitForSelector(`html[data-theme="${value}"]`);
    const run = async (runOnly) => (await axe.run({ runOnly, resultTypes: ["violations"], preload: false })).violations;
    for (const { id, nodes } of await page.evaluate(run, WCAG)) {
      found.push(`${place}, ${value}: ${id} at ${nodes.length} × ${nodes[0].target}: ${nodes[0].failureSummary}`);
    }
    const beside = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
    if (beside > 0) found.push(`${place}: ${beside} pixels too wide at ${width}`);
  }
  return found;
}

/** Presses Tab until the focus is on something with this name, and sees that it shows. */
async function tabTo({ page }, name) {
  for (let presses = 0; presses < 200; presses++) {
    await page.keyboard.press("Tab");
    const [label, outline] = await page.evaluate(() => {
      const focus = document.activeElement;
      return [focus.ariaLabel ?? focus.textContent.trim(), getComputedStyle(focus).outlineStyle];
    });
    if (name.test(label)) return assert.notEqual(outline, "none");
  }
  assert.fail(`Tab never reaches ${name}`);
}

async function withControl({ page }, key) {
  await page.keyboard.down("Control");
  await page.keyboard.press(key);
  await page.keyboard.up("Control");
}

test("a fault would be found", async () => {
  const lab = await site.open("#lab=memory");
  await lab.page.$eval("main", (main) => main.append(Object.assign(document.createElement("input"), { size: 200 })));
  assert.match((await faults(lab, "here")).join(), /label at.*too wide/s);
});

test("no lab has a violation", async () => {
  const [lab, found] = [await site.open({ lab: "memory" }), []];
  // These examples have panels that their lab's first does not.
  const others = ["sentences", "sequence", "backprop", "grey-pictures", "two-valleys", "parity", "annealing"];
  for (const name of [...LABS.map((name) => `#lab=${name}`), ...others.map((name) => `#example=${name}`)]) {
    const before = await lab.text("main h1");
    await lab.page.evaluate((hash) => location.assign(hash), name);
    await eventually(async () => assert.notEqual(await lab.text("main h1"), before));
    await lab.choose("Speed", "max");
    await lab.status("done");
    await lab.page.$$eval("details", (folds) => folds.map((fold) => fold.setAttribute("open", "")));
    found.push(...(await faults(lab, name)));
  }
  assert.deepEqual(found, []);
});

test("no dialog has a violation, and neither has the front door or the gallery", async () => {
  const lab = await site.open();
  await lab.status("done");
  const found = await faults(lab, "the front door");
  await lab.click("Open the full lab");
  await lab.click("Gallery");
  await lab.page.waitForSelector(".shelf");
  found.push(...(await faults(lab, "the gallery")));
  // A phone's menu of labs has the present lab's name.
  await lab.page.click(".as-tab");
  found.push(...(await faults(lab, "All labs")));
  await lab.click("Close");
  for (const name of ["Share", "Export", "My scenes", "Sets", "Draw new", "Keyboard shortcuts"]) {
    await lab.click(name);
    await lab.page.waitForSelector("dialog[open]");
    found.push(...(await faults(lab, name)));
    await lab.click("Close");
  }
  assert.deepEqual(found, []);
});

test("no lesson has a violation, and neither has their editor", async () => {
  const [lab, found] = [await site.open("#lesson=hebb&step=one"), []];
  for (const [place, act, selector] of [
    ["a prediction", () => {}, ".predict"],
    ["its answer", () => lab.page.click(".predict button"), "[data-status=done] .moves"],
    ["an exercise", () => lab.click("Step 5"), ".answer"],
    ["the list", () => lab.click("Lessons"), "dialog[open]"],
    ["the editor", () => lab.click("Close").then(() => lab.click("Edit a copy")), ".writing"],
    ["sharing", () => lab.click("Share the lesson"), "dialog[open]"],
  ]) {
    await act();
    await lab.page.waitForSelector(selector);
    found.push(...(await faults(lab, place)));
  }
  assert.deepEqual(found, []);
});

test("a recall is completed by keyboard alone", async () => {
  const lab = await site.open({ lab: "memory", patterns: ["+++---"], cue: "+++---", view: { autoplay: false } });
  await tabTo(lab, /^Skip to the lab/);
  await lab.page.keyboard.press("Enter");
  await tabTo(lab, /Arrow keys move/);
  await lab.page.keyboard.press("End");
  await lab.sees(".paint-grid [aria-live]", /column 6: off/);
  await lab.page.keyboard.press("Space");
  await lab.linked((scene) => assert.equal(scene.cue, "+++--+"));
  await withControl(lab, "Enter");
  assert.match(await lab.verdict(), /^Recalled/);
  await withControl(lab, ",");
  await lab.sees(".scrubber", /step 5/);
});

test("a tour is completed by keyboard alone", async () => {
  const cities = [0, 1, 2, 3].map((k) => [k % 2, k >> 1]);
  const lab = await site.open({ lab: "tsp", cities, view: { speed: "max" } });
  await tabTo(lab, /^Draw a tour/);
  await lab.page.keyboard.press("Enter");
  await tabTo(lab, /Arrow/i);
  for (let city = 0; city < 8; city++) await lab.page.keyboard.press(city % 2 ? "Space" : "n");
  await lab.sees(".verdict", /Your tour has length 4\.828/);
});

test("presenting enlarges the type, takes a remote control, and still paints the cell that is hit", async () => {
  const scene = { lab: "memory", width: 3, patterns: ["+++---"], cue: "+-+---", view: { autoplay: false } };
  const lab = await site.open(scene);
  const size = () => lab.page.$eval(".verdict", (verdict) => Number.parseFloat(getComputedStyle(verdict).fontSize));
  const usual = await size();
  await lab.click("Present");
  assert.ok((await size()) >= 1.39 * usual);
  await lab.page.keyboard.press("PageDown");
  assert.match(await lab.verdict(), /^Recalled/);
  await lab.page.keyboard.press("PageUp");
  await eventually(async () => assert.equal(await lab.cells(3, 2), scene.cue));
  await lab.drag(".paint-grid", [0.9, 0.9]);
  await lab.linked(({ cue }) => assert.equal(cue, "+-+--+"));
  await lab.page.$$eval("details", (folds) => folds.map((fold) => fold.setAttribute("open", "")));
  await lab.page.focus('.controls input[type="number"]');
  await lab.page.keyboard.press("PageDown");
  await lab.status("done");
  await lab.page.keyboard.press("Escape");
  assert.equal(await size(), usual);
});

test("the focus stays near a control that is disabled or goes away, and a drawing survives Escape", async () => {
  const lab = await site.open({ lab: "memory", patterns: ["+++---"], cue: "+-+---", view: { autoplay: false } });
  const { keyboard } = lab.page;
  const press = async (name) => (await lab.control(name)).press("Enter");
  const focusIsIn = (selector) => lab.page.waitForSelector(`:is(${selector}, ${selector} *):focus:not(:disabled)`);
  await press("One sweep");
  await press("Reset");
  await focusIsIn(".moves");
  await withControl(lab, ".");
  await lab.sees("button:focus", /Reset/);
  await lab.click("Inspect");
  await lab.drag(".paint-grid", [0.1, 0.5]);
  await press("Follow the run again");
  await focusIsIn('[data-part="neuron"] .card');

  await press("Draw new");
  await lab.drag("dialog .paint-grid", [0.1, 0.5]);
  for (const asks of [true, false, true]) {
    await keyboard.press("Escape");
    await lab.page.waitForSelector(`dialog[open]${asks ? ":has(.discard)" : ":not(:has(.discard))"}`);
    await focusIsIn("dialog");
  }
  assert.equal(await lab.cells(6, 1, "dialog canvas"), "+-----");
  await press("Discard");
  await lab.sees("button:focus", /Draw new/);
});

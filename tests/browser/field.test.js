// The field lab, used as a person uses it.

import assert from "node:assert/strict";
import { test } from "node:test";
import { saved } from "./support/files.js";
import { eventually, useSite } from "./support/lab.js";
import { runNatively } from "./support/native.js";

const site = useSite();
const PAD = ".stage .pad";
const paused = { autoplay: false, speed: "max" };

/** Waits for a painted start in the address, and returns its values. */
async function painted(lab, check = () => {}) {
  return eventually(async () => {
    const scene = await lab.linked(({ start }) => assert.equal(typeof start, "object"));
    const { state } = runNatively({ ...scene, duration: 0 }, ["state"]);
    check(state);
    return state;
  });
}

/** Opens a scene and waits until it is drawn. */
async function open(keys) {
  const lab = await site.open({ lab: "field", view: paused, ...keys });
  await lab.sees('[aria-label="Free energy"] .aside', /\d/);
  return lab;
}

test("the worker gives the native results", async () => {
  const embed = await site.embed();
  for (const keys of [
    { size: [77], boundary: "odd", kernel: "gaussian", range: 1.5 },
    { size: [13, 9], range: 2.5, coupling: 14 },
    { size: [20, 17], boundary: "reflecting", patterns: 3, cue: { pattern: 2 } },
  ]) {
    const scene = { lab: "field", seed: 9, duration: 7.25, ...keys };
    assert.deepEqual(await embed.run(scene, ["state"]), runNatively(scene, ["state"]));
  }
});

test("strokes on the lattice go into the link, which replays them", async () => {
  const lab = await open({ size: [40, 40], start: 0, duration: 20 });
  await lab.drag(PAD, [0.25, 0.01], [0.25, 0.99]);
  await lab.click("Paint −1");
  await lab.drag(PAD, [0.75, 0.01], [0.75, 0.99]);
  await painted(lab, (z) => assert.deepEqual([z[810], z[820], z[830]], [1, 0, -1]));
  await lab.click("Play");
  assert.match(await lab.verdict(), /positive on 50% of the lattice/);
  const again = await site.open(new URL(await lab.page.evaluate(() => location.href)).hash);
  await again.click("Play");
  assert.equal(await again.verdict(), await lab.verdict());
  const picture = (page) => page.$eval(`${PAD} canvas`, (canvas) => canvas.toDataURL());
  assert.equal(await picture(again.page), await picture(lab.page));
});

test("painting at the end of a run carries it on from there", async () => {
  const lab = await open({ size: [100], start: 0.1, duration: 20 });
  await lab.click("Play");
  assert.match(await lab.verdict(), /One domain is left, with mean z = 0.958/);
  await lab.drag(PAD, [0.4, 0.4], [0.7, 0.45]);
  const z = await painted(lab);
  assert.ok(Math.abs(z[0] - 0.9575) < 0.004 && z[55] < -0.7, `${z}`);
  await lab.sees(".verdict", /2 walls left/);
  await lab.choose("Boundary", "odd");
  await lab.sees(".verdict", /3 walls left/);
});

test("the keyboard paints a second pattern in the way of the cue", async () => {
  const lab = await open({ size: [64, 64], range: 4, patterns: 2, start: 0, cue: {}, duration: 15 });
  await lab.click("Pattern 2");
  await lab.page.focus(PAD);
  await lab.page.keyboard.down("Shift");
  for (let stride = 0; stride < 12; stride++) await lab.page.keyboard.press("ArrowDown");
  await lab.page.keyboard.up("Shift");
  await painted(lab, (z) => assert.deepEqual([z[0], z[40 * 64 + 32], z[20 * 64 + 50]].map(Math.abs), [1, 1, 0]));
  await lab.click("Play");
  assert.match(await lab.verdict(), /divided among pattern 1 and pattern 2/);
});

test("the modes, the correlation length, a refusal and an export", async () => {
  const lab = await open({ duration: 5 });
  await lab.click("Patterns");
  await lab.sees(".verdict", /The whole lattice recalled pattern 1/);
  await lab.choose("Kernel", "gaussian");
  await lab.slide("Range", 2);
  const length = ((2 * Math.PI * Math.sqrt(2 / 3)) / Math.sqrt(Math.log(2))).toFixed(1);
  await lab.sees('[aria-label="Least correlation length"]', new RegExp(`three dimensions.*ξ = ${length}`));
  await lab.type("Width", 300);
  await lab.sees(".notice.error", /Width: "300" is not allowed here/);
  await lab.type("Width", 5);
  await lab.linked(({ size }) => assert.deepEqual(size, [5, 96]));
  await lab.verdict();
  await lab.click("Export");
  const rows = (await saved(lab, "Final state as CSV")).text.trim().split("\n");
  assert.deepEqual([rows.length, rows[0].split(",").length], [96, 5]);
});

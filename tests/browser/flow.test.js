// The flow lab, used as a person uses it.

import assert from "node:assert/strict";
import { test } from "node:test";
import { checkCases } from "./support/cases.js";
import { saved } from "./support/files.js";
import { useSite } from "./support/lab.js";
import { runNatively } from "./support/native.js";

const site = useSite();
const PLANE = ".stage .pad";
const quick = { lab: "flow", neurons: 2000, duration: 30, view: { speed: "max" } };

test("the flow cases pass in the worker, and a real network runs as it does natively", async () => {
  const embed = await site.embed();
  await checkCases(embed, "flow");
  const scene = {
    lab: "flow",
    mixing: [
      [1, -0.7],
      [0.9, 1.1],
    ],
    neurons: 3001,
    duration: 12.34,
    seed: 5,
  };
  const show = ["trace", "fixed_points", "steady"];
  assert.deepEqual(await embed.run(scene, show), runNatively(scene, show));
});

test("a click starts a path where it points, keeps the last one, and the link replays it", async () => {
  const lab = await site.open(quick);
  await lab.sees(".verdict", /Recalled pattern 1, with overlap 0.958/);
  await lab.sees(".fixed-points", /Attractors.*\(−0.958, 0\).*Saddles.*\(0.479, 0.479\).*Repellers.*\(0, 0\)/);
  await lab.page.mouse.move(...(await lab.locate(PLANE, [[0.5, 0.7]]))[0]);
  const pointed = (await lab.text(`${PLANE} .tip`)).replaceAll("−", "-").match(/-?[\d.]+/g);
  await lab.drag(PLANE, [0.5, 0.7]);
  const { start, trails } = await lab.linked((scene) => assert.ok(scene.trails));
  assert.deepEqual(trails, [[0.6, 0.2]]);
  assert.deepEqual(start, pointed.map(Number));
  await lab.sees(".verdict", /Recalled the inverse of pattern 2/);
  const again = await site.open(new URL(await lab.page.evaluate(() => location.href)).hash);
  assert.equal(await again.verdict(), await lab.verdict());
});

test("the keyboard starts a path too", async () => {
  const lab = await site.open(quick);
  await lab.page.focus(PLANE);
  for (const key of ["ArrowUp", "ArrowUp", "ArrowLeft", "Space"]) await lab.page.keyboard.press(key);
  await lab.linked((scene) => assert.deepEqual(scene.start, [-0.05, 0.1]));
});

test("the presets, the matrix, the temperature and the number of patterns all act", async () => {
  const lab = await site.open(quick);
  await lab.click("Mixture");
  await lab.sees(".verdict", /mixture of pattern 1 and the inverse of pattern 2, at \(0.479, −0.479\)/);
  await lab.click("Cycle");
  await lab.sees(".verdict", /once in 6.84 sweeps/);
  await lab.slide("Temperature", 2);
  await lab.sees(".verdict", /faded to zero/);
  await lab.click("Cool to 0.5");
  await lab.sees(".verdict", /once in 6.84 sweeps/);
  await lab.type("A, row 2, column 1", 0);
  await lab.linked((scene) => assert.deepEqual(scene.mixing[1], [0, 1]));
  await lab.click("Recall");
  await lab.slide("Patterns", 8);
  await lab.type("Start q₈", 0.9);
  await lab.slide("Real network", 0);
  await lab.sees(".verdict", /Recalled pattern 8, with overlap 0.958.$/);
  assert.equal(await lab.page.$(PLANE), null);
});

test("formulas are MathML, numbers export, and a locked start stays", async () => {
  const lab = await site.open({ ...quick, view: { speed: "max", lock: ["start"] } });
  assert.ok(await lab.page.$eval(".formula mfrac", (fraction) => fraction instanceof MathMLElement));
  await lab.drag(PLANE, [0.5, 0.7]);
  assert.match(await lab.verdict(), /Recalled pattern 1/);
  await lab.click("Export");
  const points = (await saved(lab, "Fixed points as CSV")).text.trim().split("\n");
  assert.deepEqual([points.length, points[5]], [10, "repeller,0,0"]);
  assert.match((await saved(lab, "Curves as CSV")).text, /^step,sweeps,q1,"q1 network",q2,"q2 network"\n0,0,0.6,/);
});

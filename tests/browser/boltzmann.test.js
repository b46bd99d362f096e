// The Boltzmann lab, used as a person uses it.

import assert from "node:assert/strict";
import { test } from "node:test";
import { readExample } from "./support/examples.js";
import { give, saved } from "./support/files.js";
import { handOver, makeImage } from "./support/images.js";
import { eventually, pause, useSite } from "./support/lab.js";
import { runNatively } from "./support/native.js";

const site = useSite();
const part = (name) => `[data-part="${name}"]`;
const example = (name, more) => ({
  ...readExample(name),
  view: { speed: "max" },
  ...more,
});
const bars = example("bars-and-stripes", { sweeps: 20 });
const ANSWER = `${part("cue")} .cue-and-answer > :last-child canvas`;
const picture = (lab, selector) => lab.frame.$eval(selector, (canvas) => canvas.toDataURL());

test("every mode and method gives its native result, whatever ran before it", async () => {
  const embed = await site.embed();
  const small = { ...bars, width: 7, height: 5, hidden: 37, epochs: 4, seed: 2 ** 40 + 7 };
  const runs = [
    [example("annealing", { sweeps: 500, hidden: 2, clamp: [1] }), ["distribution"]],
    [example("encoder", { epochs: 60 }), ["weights", "bias", "clamped", "free"]],
    [example("parity", { epochs: 60, method: "exact" }), ["distribution"]],
    [small, ["weights", "dreams"]],
    [{ ...small, cue: "+-?".repeat(12).slice(1) }, ["tests"]],
    [{ ...small, method: "pcd" }, ["weights", "bias", "dreams"]],
    [{ ...small, method: "pcd", seed: 3, set: "digits" }, ["pictures"]],
  ];
  for (const [scene, show] of runs) assert.deepEqual(await embed.run(scene, show), runNatively(scene, show));
});

test("a machine is sampled, clamped by keyboard, rewired and annealed", async () => {
  const lab = await site.open(example("visited-states"));
  assert.match(await lab.verdict(), /After 20,000 sweeps, the visited states match/);
  await lab.sees(".machines", /100,000 states counted/);
  await lab.click("Export");
  const rows = (await saved(lab, "Distribution as CSV")).text.trim().split(/\s+/);
  assert.deepEqual([rows.length, rows[0]], [33, "v1,v2,v3,v4,v5,exact,sampled"]);
  await lab.click("Close");

  await lab.frame.focus(".graph-pad");
  for (const key of ["ArrowRight", "Space"]) await lab.page.keyboard.press(key);
  await lab.linked(({ clamp, cue }) => assert.deepEqual([clamp, cue[1]], [[1], "+"]));
  await lab.type("Weight", -2);
  await lab.linked(({ weights }) => assert.deepEqual([weights[0][1], weights[1][0]], [-2, -2]));
  await lab.type("Hidden neurons", 12);
  await lab.sees(".notice.error", /17 neurons is past the limit of 16/);

  const annealing = await site.open(example("annealing"));
  assert.match(await annealing.verdict(), /reached the lowest energy, −9.*stops in a local minimum at −3/);
  await annealing.sees(".machines", /Annealing.*energy −9.*Plain descentenergy −3/);
});

test("parity fails, is mended with hidden neurons, and the machine is then sampled", async () => {
  const lab = await site.open(example("parity-without-hidden"));
  assert.match(await lab.verdict(), /Not learned.*Without hidden neurons/);
  await lab.sees(".machines", /Clamped phase.*Free phase/);
  await lab.click("Add 4 hidden neurons");
  await lab.sees(".verdict", /Learned: the machine puts 9\d% of its probability on the 4 patterns/);
  await lab.sees(part("patterns"), /−−−2\d% [+−]{4}/);
  await lab.click("Sample this machine");
  const scene = await lab.linked(({ mode }) => assert.equal(mode, "sample"));
  assert.deepEqual(scene.weights, runNatively(example("parity"), ["weights"]).weights);
});

test("training pauses, steps back, diverges with a message, and is cancelled by an edit", async () => {
  const lab = await site.open({ ...bars, epochs: 100_000 });
  await lab.sees(`${part("training")} .aside`, /^[1-9]\d+ of 100,000/);
  await lab.click("Pause");
  await lab.status("ready");
  await pause(300);
  const shown = async () => [await picture(lab, ".mosaic canvas"), await picture(lab, ".strips canvas")];
  const paused = await shown();
  await lab.click("Step back");
  await eventually(async () => assert.ok((await shown())[0] !== paused[0]));
  await lab.click("One step");
  await eventually(async () => assert.ok((await shown()).join() === paused.join()));
  await lab.click("Play");
  await lab.type("Rate", 500);
  await lab.sees(".verdict", /diverged in epoch 1.*last good weights/);
  await lab.control("Lower the rate to 0.1");
});

test("a painted cue is completed without training again, and kept weights start at once", async () => {
  const lab = await site.open({ ...bars, cue: "+-++--+-".repeat(4) + "?".repeat(32) });
  const verdict = await lab.verdict();
  assert.match(verdict, /Completed the blank half of \d+ unseen pictures/);
  // The answer shows chances, so a few cells may be grey.
  const answers = (row) =>
    eventually(async () => {
      const cells = await lab.cells(8, 8, ANSWER);
      assert.equal(
        cells.replaceAll("?", (_, i) => row[i % 8]),
        row.repeat(8),
      );
      assert.ok(cells.replaceAll("?", "").length >= 60, cells);
    });
  await answers("+-++--+-");
  await lab.drag(`${part("cue")} .paint-grid`, [5.5 / 8, 0.5 / 8], [5.5 / 8, 3.5 / 8]);
  await answers("+-++-++-");
  assert.equal(await lab.verdict(), verdict);

  await lab.click("Keep these weights");
  const scene = await lab.linked(({ epochs, weights }) => assert.deepEqual([epochs, weights?.bytes], [0, 2]));
  const embed = await site.embed();
  const trained = runNatively({ ...bars, cue: scene.cue }, ["dreams"]);
  assert.deepEqual(await embed.run(scene, ["dreams"]), { ...trained, epochs: 0 });
  await lab.click("Export");
  const rows = (await saved(lab, "Weights as CSV")).text.trim().split(/\s+/);
  const { weights, bias } = runNatively(bars, ["weights", "bias"]);
  assert.deepEqual(
    rows.slice(1).map((row) => row.split(",").map(Number)),
    weights.map((row, neuron) => [...row, bias[64 + neuron]]),
  );
});

test("it learns from drawings, images and tables", async () => {
  const lab = await site.open({
    lab: "boltzmann",
    width: 20,
    hidden: 16,
    epochs: 3,
    sweeps: 0,
    view: { speed: "max" },
  });
  await lab.click("Draw new");
  await lab.drag("dialog .paint-grid", [0.2, 0.2], [0.8, 0.8]);
  await lab.click("Add, and draw another");
  await lab.click("Train");
  await lab.linked(({ patterns, copies, set }) =>
    assert.deepEqual([patterns?.length, copies, set], [1, 100, undefined]),
  );
  await lab.sees(".verdict", /Completed the blank half of \d\d? unseen pictures/);

  await lab.page.click(`${part("patterns")} .tile`);
  await lab.control("Delete the picture");
  await lab.click("Pictures");

  const base64 = await makeImage(lab.page, { width: 40, height: 40 }, (context) => context.fillRect(0, 0, 20, 40));
  await handOver(lab.frame, "drop", [{ name: "left.png", type: "image/png", base64 }]);
  await lab.click("Add");
  const left = { name: "left", cells: ("+".repeat(10) + "-".repeat(10)).repeat(20) };
  await lab.linked(({ patterns }) => assert.deepEqual(patterns[1], left));

  const row = (_, k) => Array.from({ length: 36 }, (_, i) => (k >> (i % 6)) & 1).join();
  await give(lab, "paste", { text: Array.from({ length: 60 }, row).join("\n") });
  await lab.choose("Read as", "patterns");
  await lab.click("Replace");
  await lab.linked((scene) => assert.deepEqual([scene.lab, scene.width, scene.patterns.length], ["boltzmann", 6, 60]));
  await lab.sees(".verdict", /of 12 unseen pictures/);
});

// The capacity lab and its pool of workers.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { claimCores } from "./support/cores.js";
import { saved } from "./support/files.js";
import { useHost } from "./support/host.js";
import { eventually, fragmentOf, Lab, pause, useSite } from "./support/lab.js";
import { runNatively } from "./support/native.js";

const view = { autoplay: false };
const small = { lab: "capacity", neurons: [60, 120], loads: [0.05, 0.15, 0.3], trials: 3 };
const shared = { lab: "capacity", rule: ["hebb", "storkey"], neurons: 400, loads: [0.1, 0.2], trials: 25, view };
const endless = { lab: "capacity", neurons: 600, loads: [0.1, 0.2], trials: 10_000 };

const made = (lab) => lab.frame.$eval(".trials-made progress", (bar) => bar.value);

/** Runs an embedded lab on this many workers, until each has had a part in a result. */
async function runsOn(embed, cores) {
  await embed.frame.evaluate((value) => {
    Object.defineProperty(navigator, "hardwareConcurrency", { value, configurable: true });
  }, cores);
  // The lead doesn't wait for helpers that are still starting.
  const everyone = new RegExp(`100 of 100 trials, ${cores} worker`);
  for (let seed = 1; !everyone.test(await embed.text(".trials-made").catch(() => "")); seed++) {
    assert.ok(seed <= 10, "the helpers take part");
    assert.deepEqual(await embed.run({ ...shared, seed }), runNatively({ ...shared, seed }));
  }
}

for (const browser of ["chromium", "firefox"]) {
  describe(`the pool in ${browser}`, () => {
    const site = useSite(browser);
    const host = useHost(site);

    test("an embed gives the command line's result on one worker and on three", async () => {
      for (const cores of [1, 3]) await runsOn(await site.embed(), cores);
    });

    test("one HTML file has helpers too, in a sandbox and from disk", async (t) => {
      const lab = await site.open({ ...endless, view });
      await lab.click("Share");
      await lab.click("File");
      const { text } = await saved(lab, "Download as one HTML file");
      host.put("lab.html", text);
      await runsOn(
        await host.embed(`<iframe src="lab.html" sandbox="allow-scripts" width="800" height="600"></iframe>`),
        2,
      );

      const folder = mkdtempSync(join(tmpdir(), "hopfield-lab-"));
      t.after(() => rmSync(folder, { recursive: true }));
      writeFileSync(join(folder, "lab.html"), text);
      const opened = new Lab(await site.newPage());
      await claimCores(opened.page, 2);
      await opened.page.goto(pathToFileURL(join(folder, "lab.html")).href);
      await opened.click("Play");
      await opened.sees(".trials-made", /2 workers/);
    });
  });
}

describe("the page", () => {
  const site = useSite();

  async function openOn(cores, scene) {
    const lab = new Lab(await site.newPage());
    await claimCores(lab.page, cores);
    await lab.page.goto(site.url + fragmentOf(scene));
    await lab.status("ready", "running");
    return lab;
  }

  test("it fills in live, pauses, and on cancel keeps the complete rounds", async () => {
    const lab = await openOn(3, endless);
    await lab.sees(".trials-made", /3 workers/);
    await lab.sees(".readings tbody", /±/);
    await lab.click("Pause");
    await lab.status("ready");
    await pause(300);
    const before = await made(lab);
    await pause(300);
    assert.equal(await made(lab), before);
    await lab.click("Play");
    await eventually(async () => assert.ok((await made(lab)) > before));
    await lab.click("Cancel");
    assert.match(await lab.verdict(), /Recall fails above about 0\.1\d patterns per neuron/);
    const scene = await lab.linked(({ trials }) => assert.ok(trials < endless.trials));
    assert.equal(await made(lab), 2 * scene.trials);

    await lab.click("Export");
    const [heads, ...rows] = (await saved(lab, "Points as CSV")).text.trim().split(/\r?\n/);
    const overlaps = rows.map((row) => Number(row.split(",")[heads.split(",").indexOf("overlap")]));
    assert.deepEqual(
      overlaps,
      runNatively(scene).points.map((point) => point.overlap),
    );
  });

  test("it ends though its helpers die, and dismisses them on leaving the lab", async () => {
    const lab = await openOn(3, { ...endless, trials: 150, view: { speed: "max" } });
    await lab.sees(".trials-made", /[23] workers/);
    for (const worker of lab.page.workers()) await worker.evaluate(() => void (name === "helper" && setTimeout(close)));
    assert.match(await lab.verdict(), /fails above/);

    const other = await openOn(3, endless);
    await eventually(() => assert.equal(other.page.workers().length, 3));
    await other.page.evaluate(() => location.assign("#lab=memory"));
    await eventually(() => assert.equal(other.page.workers().length, 1));
  });

  test("points are chosen by pointer and by keyboard, and the pictures are exported", async () => {
    const lab = await site.open(small);
    await lab.status("done");
    await lab.sees('[data-part="crosstalk"]', /18 patterns in 120 neurons/);
    await lab.drag(".experiment canvas", [0.97, 0.85]);
    await lab.sees(".readings [aria-current] th", /^0\.3$/);
    await lab.choose("Curve", "0");
    await (await lab.control("At load")).press("Home");
    await lab.sees('[data-part="crosstalk"]', /3 patterns in 60 neurons/);

    await lab.click("Export");
    const recall = (await saved(lab, "Main picture as SVG")).text;
    for (const mark of ["all exact, N = 60", "most exact, N = 60", "collapse, 0.138", "Hopfield’s 0.15", "N = 120"]) {
      assert.ok(recall.includes(mark), mark);
    }
    assert.match((await saved(lab, "Crosstalk as SVG")).text, /Gaussian/);
    assert.match((await saved(lab, "Bit errors in one step as SVG")).text, /Hebb’s rule, in theory/);
    const bins = (await saved(lab, "Histograms as CSV")).text.trim().split(/\r?\n/);
    const counts = runNatively(small, ["crosstalk"]).crosstalk.flatMap((network) => network.counts);
    assert.deepEqual(
      bins.slice(1).map((row) => Number(row.split(",").pop())),
      counts,
    );
  });

  test("the controls edit the scene, and bad values leave it as it is", async () => {
    const lab = await site.open(small);
    await lab.type("Neurons", "40, 80 90");
    await lab.click("Projection");
    await lab.type("Points", 2);
    await lab.status("done");
    await lab.click("Exact");
    const edited = { ...small, version: 1, neurons: [40, 80, 90], loads: [0.05, 0.3], rule: ["hebb", "projection"] };
    await lab.linked((scene) => assert.deepEqual(scene, { ...edited, measure: "exact" }));
    assert.match(await lab.verdict(), /Projection, N = 90: still holds at load 0\.3/);
    await lab.type("Neurons", "40, many");
    await lab.sees(".notice.error", /Neurons, number 2: "many" is not allowed/);
    assert.equal(await (await lab.control("Neurons")).evaluate((field) => field.value), "40, 80, 90");
  });

  test("another question keeps the user's settings, and commas are read as they were meant", async () => {
    const lab = await site.open({ ...small, seed: 5, view });
    for (const experiment of ["damage", "starts", "temperature", "errors", "noise"]) {
      await lab.choose("Question", experiment);
      await lab.linked((scene) =>
        assert.deepEqual(
          [scene.experiment, scene.seed, scene.neurons, scene.loads, scene.trials],
          [experiment, 5, small.neurons, small.loads, small.trials],
        ),
      );
    }
    await lab.sees(".notice", /“Cue noise” is now 0% to 50%/);
    await lab.click("Play");
    assert.match(await lab.verdict(), /ecall fails above about [\d.]+% to \d+% noise/);
    await lab.type("Neurons", "1,200");
    await lab.sees(".notice", /“1,200” was read as one number/);
    await lab.linked((scene) => assert.equal(scene.neurons, 1200));
  });
});

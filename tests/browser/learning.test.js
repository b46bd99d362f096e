// Training, comparisons and the continuous network in the memory lab.

import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { saved } from "./support/files.js";
import { handOver, makeImage } from "./support/images.js";
import { eventually, pause, useSite } from "./support/lab.js";
import { runNatively } from "./support/native.js";

const TRAINING = '[data-part="training"]';
const random = (count) => Array.from({ length: count }, (_, k) => ({ builtin: `random/${k + 1}` }));
const thirty = { lab: "memory", width: 10, patterns: random(30), cue: { pattern: 0 }, noise: 0.1 };
const epochOf = async (lab) => Number(/epoch ([\d,]+)/.exec(await lab.text(TRAINING))[1].replace(",", ""));
const linkOf = async (lab) => new URL(await lab.page.evaluate(() => location.href)).hash;

/** The red of the main picture at shares of its width, along its middle. */
const shades = (lab, shares) =>
  lab.frame.$eval(
    ".stage .board canvas",
    (canvas, across) => {
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
      copy.drawImage(canvas, 0, 0);
      return across.map((x) => copy.getImageData(x * canvas.width, canvas.height / 2, 1, 1).data[0]);
    },
    shares,
  );

function stripes(context, greys) {
  greys.forEach((grey, k) => {
    context.fillStyle = `rgb(${grey} ${grey} ${grey})`;
    context.fillRect(k * 30, 0, 30, 90);
  });
}

describe("learning, on the page", () => {
  const site = useSite();

  test("backprop recalls where Hebb's rule fails, and its saved weights open without training", async () => {
    const lab = await site.open({ ...thirty, view: { speed: "max" } });
    assert.doesNotMatch(await lab.verdict(), /Recalled R1/);
    assert.equal(await lab.page.$(`${TRAINING}, .rivals`), null);
    await lab.choose("Rule", "backprop");
    await lab.sees(".verdict", /Recalled R1 in/);
    const { state, training } = runNatively({ ...thirty, rule: "backprop" });
    assert.equal(await lab.cells(10, 10), state);
    await lab.sees(TRAINING, new RegExp(`epoch 200, loss ${training.curve[200].toFixed(3)}.*they agree`));

    await lab.click("Save the weights with the scene");
    const scene = await lab.linked(({ backprop }) => assert.equal(backprop.saved.weights.bytes, 2));
    const { saved: _, ...unsaved } = scene.backprop;
    assert.deepEqual(scene.backprop.saved, runNatively({ ...scene, backprop: unsaved }, ["saved"]).saved);
    const again = await site.open(await linkOf(lab));
    assert.match(await again.verdict(), /Recalled R1 in/);
    assert.ok(await (await again.control("Save the weights with the scene")).evaluate((box) => box.checked));
    await again.click("Export");
    const rows = (await saved(again, "Training as CSV")).text.trim().split("\n");
    assert.deepEqual([rows[0], rows.at(-1)], ["epoch,loss", `200,${training.curve[200]}`]);

    await lab.page.bringToFront();
    await lab.click("Delete the pattern");
    await lab.linked(({ backprop }) => assert.deepEqual(backprop, unsaved));
  });

  test("a long training is watched, paused, resumed and cancelled, and the link replays what was kept", async () => {
    const lab = await site.open({ ...thirty, width: 20, rule: "backprop", backprop: { epochs: 9000 } });
    await eventually(async () => assert.ok((await epochOf(lab)) > 2));
    await lab.click("Pause training");
    await lab.sees(".verdict", /paused at/);
    const paused = await epochOf(lab);
    await pause(300);
    assert.equal(await epochOf(lab), paused);
    await lab.click("Resume training");
    await eventually(async () => assert.ok((await epochOf(lab)) > paused));
    await lab.click("Cancel training");
    const scene = await lab.linked(({ backprop }) => assert.ok(backprop.epochs > paused && backprop.epochs < 9000));
    await lab.verdict();
    assert.equal(await epochOf(lab), scene.backprop.epochs);
    assert.equal(await lab.cells(20, 20), runNatively(scene).state);
  });

  test("training that diverges says so, and the remedy mends it", async () => {
    const lab = await site.open({ ...thirty, rule: "backprop", backprop: { rate: 1e9 } });
    assert.match(await lab.verdict(), /Training diverged.*weights of epoch 0 are kept/);
    await lab.click("Lower the rate to 1");
    await lab.sees(".verdict", /Recalled R1 in/);
  });

  test("unlearning shows the spurious endings before and after", async () => {
    const lab = await site.open("#example=unlearning");
    const { before, after } = runNatively("#example=unlearning").training.spurious;
    await lab.sees(".endings", new RegExp(`Before${Math.round(100 * before)}%After${Math.round(100 * after)}%`));
  });

  test("rules are compared on one cue, each showing its own network", async () => {
    const lab = await site.open({ ...thirty, view: { autoplay: false, speed: "max" } });
    await lab.click("Compare with other rules");
    await lab.click("Projection");
    await lab.click("Storkey");
    await lab.click("Play");
    await lab.sees(".verdict", /succeeded under projection/);
    const { compare } = runNatively({ ...thirty, compare: ["projection", "storkey"] });
    for (const [k, { state }] of compare.entries()) {
      assert.equal(await lab.cells(10, 10, `.rivals > :nth-child(${k + 1}) canvas`), state);
    }
    await lab.sees('.rivals [aria-label="Projection"]', /Recalled: R1.*30 of 30 stable/);
    await lab.click("Export");
    assert.match((await saved(lab, "Comparison as CSV")).text, /\nprojection,30,/);
    assert.match((await saved(lab, "Main picture as SVG")).text, />Storkey</);
  });

  test("beta leads from a mixture to exact recall, and a blanked part is filled in", async () => {
    const lab = await site.open("#example=grey-blend");
    assert.match(await lab.verdict(), /mixture of/);
    await lab.slide("Beta", -1);
    await lab.sees(".verdict", /Recalled P1 exactly/);
    await lab.sees(".leaders li", /P1100%/);
    const whole = await shades(lab, [0.1, 0.3, 0.5]);
    await lab.click("Blank");
    await lab.drag(".stage .paint-grid", [0.02, 0.3], [0.6, 0.98]);
    await lab.linked((scene) => assert.ok(scene.cue.grey));
    assert.equal(new Set(await shades(lab, [0.1, 0.3, 0.5])).size, 1);
    await lab.click("Play");
    await lab.sees(".verdict", /Recalled P1 exactly/);
    assert.deepEqual(await shades(lab, [0.1, 0.3, 0.5]), whole);
    await lab.choose("Rule", "projection");
    await lab.sees('[data-part="patterns"]', /12 of 12 stable/);
    await lab.click("Undo");
    await lab.sees(".leaders li", /P1100%/);
  });

  test("photographs keep their greys, and are recalled", async () => {
    const lab = await site.open({ lab: "memory", noise: 0.5, view: { theme: "light" } });
    const photo = async (name, greys) => {
      const base64 = await makeImage(lab.page, { width: 90, height: 90 }, stripes, greys);
      return { name: `${name}.png`, type: "image/png", base64 };
    };
    await handOver(lab.page, "drop", [await photo("faint", [90, 130, 170]), await photo("bold", [0, 130, 255])]);
    await lab.click("Keep greys");
    await lab.click("Replace all");
    await lab.sees(".verdict", /Recalled faint exactly/);
    const [dark, middle, light] = await shades(lab, [0.15, 0.5, 0.85]);
    assert.ok(Math.abs(middle - dark - 34) <= 2 && Math.abs(light - middle - 34) <= 2, `${[dark, middle, light]}`);
    await lab.click("Export");
    assert.match((await saved(lab, "Attention as CSV")).text, /^name,attention\nfaint,1\nbold,0\n/);
  });
});

for (const browser of ["chromium", "firefox"]) {
  describe(`learning, in ${browser}`, () => {
    const site = useSite(browser);

    test("trained weights and grey states are those of the command line, bit for bit", async () => {
      const embed = await site.embed();
      const portraits = [1, 2, 3].map((k) => ({ builtin: `portraits/${k}` }));
      const cases = [
        [{ ...thirty, width: 7, rule: "backprop" }, ["weights", "saved"]],
        [{ ...thirty, width: 7, rule: "unlearning", compare: ["hebb"] }, ["weights", "saved"]],
        [{ ...thirty, width: 13, patterns: portraits, rule: "modern", beta: 0.1 }, ["trace"]],
      ];
      for (const [scene, show] of cases) assert.deepEqual(await embed.run(scene, show), runNatively(scene, show));
    });
  });
}

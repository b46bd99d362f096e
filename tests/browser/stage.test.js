// Phones and projectors: the picture, the player and the verdict stay in view.

import assert from "node:assert/strict";
import { test } from "node:test";
import { LABS, labsIn, unread, useHost } from "./support/host.js";
import { eventually, fragmentOf, sceneIn, useSite } from "./support/lab.js";
import { layoutFaults, outOfView } from "./support/layout.js";

const site = useSite();
const host = useHost(site);
const PHONE = { width: 375, height: 667, hasTouch: true, isMobile: true };
const PROJECTOR = { width: 1280, height: 720 };
/** The speech lab's chart scrolls in a window, which is then the picture. */
const STAGE = [".stage :is(.chart-window, canvas)", ".stage .play", ".stage .verdict"];

const inView = (lab, selectors, place) =>
  eventually(async () => assert.deepEqual(await lab.frame.evaluate(outOfView, selectors), [], place), 5000);

async function openPaused(viewport) {
  const lab = await site.open({ lab: "memory", patterns: ["+-"], view: { autoplay: false } }, viewport);
  await lab.page.emulateMediaFeatures([{ name: "prefers-reduced-motion", value: "reduce" }]);
  return lab;
}

/** Goes to the last control of the panels, as Tab would. */
const useLastControl = (lab) =>
  lab.frame.$$eval(".controls :is(button, input, select):enabled", (controls) => {
    const control = controls.findLast((it) => it.checkVisibility());
    control.scrollIntoView({ block: "end" });
    control.focus();
  });

test("on a phone, each lab's stage stays in view with a control, and no field makes it zoom", async () => {
  const lab = await openPaused(PHONE);
  for (const name of LABS) {
    await lab.follow(`#lab=${name}`);
    await useLastControl(lab);
    await inView(lab, [...STAGE, ":focus"], name);
    const small = await lab.page.$$eval("select, textarea, input", (fields) =>
      fields
        .filter((field) => Number.parseFloat(getComputedStyle(field).fontSize) < 16)
        .map((field) => field.outerHTML),
    );
    assert.deepEqual(small, []);
    await lab.page.tap(".stage .verdict");
    await lab.page.waitForSelector("html:not([data-stage])");
  }
});

test("on a phone, Inspect's answer is in view with the cell that was picked", async () => {
  const lab = await site.open("#example=noisy-letter", PHONE);
  await lab.click("Inspect");
  await lab.touch(".stage .paint-grid", [[0.5, 0.97]]);
  await lab.sees('[data-part="neuron"]', /row 16/);
  await inView(lab, ['[data-part="neuron"] .card', ".stage canvas"]);
  await eventually(async () => {
    const [card, grid] = await Promise.all(
      ['[data-part="neuron"] .card', ".stage canvas"].map(async (it) => (await lab.page.$(it)).boundingBox()),
    );
    assert.ok(grid.y + grid.height <= card.y + 1);
  }, 5000);
});

test("a swipe over a picture scrolls and edits nothing, and a finger that is held first drags", async () => {
  const lab = await openPaused(PHONE);
  const PICTURE = '.stage [role="application"]';
  const upwards = [0.8, 0.7, 0.5, 0.3].map((y) => [0.6, y]);
  await lab.follow(fragmentOf({ lab: "memory", width: 2, patterns: ["++--"], cue: "----" }));
  await lab.touch(PICTURE, upwards, 400);
  await lab.linked(({ cue }) => assert.equal(cue, "-+-+"));
  for (const name of ["tsp", "flow", "field", "memory"]) {
    await lab.follow(`#lab=${name}`);
    const before = await lab.linked((scene) => assert.equal(scene.lab, name));
    await lab.page.evaluate((picture) => {
      scrollTo(0, 0);
      window.presses = 0;
      document.querySelector(picture).addEventListener("pointerdown", () => window.presses++);
    }, PICTURE);
    await lab.touch(PICTURE, upwards);
    await lab.page.waitForFunction(() => scrollY > 20);
    assert.equal(await lab.page.evaluate(() => window.presses), 0, name);
    assert.deepEqual(sceneIn(await lab.page.evaluate(() => location.href)), before);
  }
});

test("presenting enlarges each lab's picture, and keeps the stage on screen with a control", async () => {
  const lab = await openPaused(PROJECTOR);
  const tallest = () =>
    lab.page.$$eval(".stage canvas", (all) => Math.max(...all.map((it) => it.getBoundingClientRect().height)));
  const faults = [];
  for (const name of LABS) {
    await lab.follow(`#lab=${name}`);
    const usual = await tallest();
    await lab.click("Present");
    await useLastControl(lab);
    await inView(lab, [...STAGE, ":focus"], name);
    if ((await tallest()) <= usual) faults.push(`${name}: from ${usual} to ${await tallest()} pixels`);
    faults.push(...(await lab.page.evaluate(layoutFaults)).map((fault) => `${name}: ${fault}`));
    await lab.page.keyboard.press("Escape");
    await lab.page.waitForSelector("html:not([data-stage])");
  }
  assert.deepEqual(faults, []);
});

test("in a frame as tall as its lab, dialogs and the stage come to the reader, and a run never shortens it", async () => {
  const script = `<script src="${new URL("hopfield-lab.js", site.url)}"></script>`;
  const page = await host.open(`${script}<hopfield-lab src="#example=noisy-letter"></hopfield-lab>`, {
    viewport: PHONE,
  });
  const [lab] = await labsIn(page);
  await lab.status("done");
  const isSeen = (selector) =>
    eventually(async () => {
      const { y, height } = await (await lab.frame.$(selector)).boundingBox();
      assert.ok(y > -10 && y + height <= PHONE.height, `${selector} is from ${y} to ${y + height}`);
    }, 5000);
  for (const name of ["Draw new", "Sets", "Export"]) {
    await lab.click(name);
    await isSeen("dialog[open]");
    await lab.click("Close");
  }
  await useLastControl(lab);
  await isSeen(".stage");

  await page.evaluate(() => scrollTo(0, 0));
  const heightAfter = async (status, method, ...values) => {
    await page.$eval("hopfield-lab", (element, name, list) => element[name](...list), method, values);
    await lab.status(status);
    // The height is asked for in a task after the frame in which it changed.
    await lab.frame.evaluate(async () => {
      for (let frame = 0; frame < 4; frame++) await new Promise(requestAnimationFrame);
    });
    return (await unread(page, "resize")).at(-1).height;
  };
  const atStart = await heightAfter("ready", "load", "#example=mixture");
  const withVerdict = await heightAfter("done", "run");
  assert.ok(withVerdict > atStart);
  assert.equal(await heightAfter("ready", "reset"), withVerdict);
});

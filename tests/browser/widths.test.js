// Nothing is clipped, overlapping or invisible, from a small phone to a wide window.

import assert from "node:assert/strict";
import { test } from "node:test";
import { LABS, useHost } from "./support/host.js";
import { useSite } from "./support/lab.js";
import { layoutFaults } from "./support/layout.js";

const site = useSite();
const host = useHost(site);

/** The narrowest width of each layout, which is the hardest for it, and the usual ones. */
const WIDTHS = [320, 600, 680, 700, 860, 1120, 1200, 1400];
/** These examples have panels that their lab's first does not. */
const EXAMPLES = ["sentences", "sequence", "backprop", "grey-pictures", "two-valleys", "parity", "annealing"];
const OPENINGS = LABS.map((name) => `#lab=${name}`);
const SCENES = [...OPENINGS, ...EXAMPLES.map((name) => `#example=${name}`)];

/** The same lab in the page and in a frame, each with the way to make it so wide. */
const PLACES = {
  async "in the page"() {
    const lab = await site.open("#lab=memory", { hasTouch: true });
    return [lab, "", (width) => lab.page.setViewport({ width, height: 800, hasTouch: true })];
  },
  async embedded() {
    const frame = `<iframe src="${site.url}#lab=memory&amp;embed=1" height="700" style="border: 0"></iframe>`;
    const lab = await host.embed(frame, { viewport: { width: 1440 } });
    return [lab, "&embed=1", (width) => lab.page.$eval("iframe", (it, to) => it.setAttribute("width", to), width)];
  },
};

async function enter(place) {
  const [lab, suffix, resize] = await PLACES[place]();
  await lab.page.emulateMediaFeatures([{ name: "prefers-reduced-motion", value: "reduce" }]);
  const found = [];
  async function check(view) {
    await lab.frame.$$eval("details", (folds) => folds.map((fold) => fold.setAttribute("open", "")));
    await lab.frame.evaluate(() => scrollTo(0, 0));
    const widths = new Map();
    for (const width of WIDTHS) {
      await resize(width);
      await lab.frame.waitForFunction((wanted) => innerWidth === wanted, { polling: 5 }, width);
      for (const fault of await lab.frame.evaluate(layoutFaults))
        widths.set(fault, [...(widths.get(fault) ?? []), width]);
    }
    for (const [fault, at] of widths) found.push(`${view} at ${at}: ${fault}`);
  }
  async function checkDialog(name, ...tabs) {
    await lab.click(name);
    await lab.frame.waitForSelector("dialog[open]");
    await check(name);
    for (const tab of tabs) {
      await lab.click(tab);
      await check(`${name}, ${tab}`);
    }
    await lab.click("Close");
  }
  return { lab, found, check, checkDialog, follow: (fragment) => lab.follow(fragment + suffix) };
}

test("each kind of fault would be found", async () => {
  const lab = await site.open({ lab: "memory", patterns: ["+-"], view: { autoplay: false } });
  await lab.page.evaluate(() => {
    const spoil = (selector, style) => Object.assign(document.querySelector(selector).style, style);
    spoil(".tools", { marginLeft: "1400px", flexWrap: "nowrap", maxWidth: "none" });
    spoil(".moves .bare .icon", { display: "none" });
    spoil(".speed", { width: "50px" });
    spoil(".verdict", { marginTop: "-45px" });
    spoil(".card-head h2", { width: "20px" });
  });
  const faults = (await lab.page.evaluate(layoutFaults)).join("\n");
  for (const kind of [/Inspect" is cut off/, /Reset" is invisible/, /Speed" is too narrow/, /overlaps/, /broken/]) {
    assert.match(faults, kind);
  }
});

for (const place of Object.keys(PLACES)) {
  test(`every lab fits ${place}`, async () => {
    const { lab, found, check, follow } = await enter(place);
    for (const scene of place === "embedded" ? OPENINGS : SCENES) {
      await follow(scene);
      await lab.frame.$eval(".moves .button:last-child", (step) => step.click());
      await lab.status("ready", "done");
      await check(scene);
    }
    assert.deepEqual(found, []);
  });

  test(`every view of a lesson and every dialog fits ${place}`, async () => {
    const { lab, found, check, checkDialog, follow } = await enter(place);
    await lab.choose("Speed", "max");
    await check("a verdict");
    for (const name of ["Sets", "Draw new", "Export"]) await checkDialog(name);
    await follow("#lab=bam");
    await checkDialog("New pair");
    await follow("#lesson=hebb&step=one");
    await lab.frame.waitForSelector(".predict");
    await check("a prediction");
    await lab.frame.click(".predict button");
    await check("its answer");
    await lab.click("Step 5");
    await lab.frame.waitForSelector(".answer");
    await check("an exercise");
    if (place === "in the page") {
      await lab.click("Edit a copy");
      await lab.frame.waitForSelector(".writing");
      await check("the editor");
      for (const name of ["Share the lesson", "Lessons"]) await checkDialog(name);
      await lab.click("Close the editor");
      await follow("#lab=flow");
      await checkDialog("Share", "Embed", "QR code");
      for (const name of ["All labs", "My scenes", "Keyboard shortcuts"]) await checkDialog(name);
      await lab.click("Gallery");
      await lab.frame.waitForSelector(".shelf");
      await check("the gallery");
      await lab.click("Hopfield Lab");
      await lab.frame.waitForSelector(".welcome");
      await lab.status("ready");
      await check("the front door");
    }
    assert.deepEqual(found, []);
  });
}

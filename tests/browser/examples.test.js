// The gallery opens every example, and each shows what it is there to show.

import assert from "node:assert/strict";
import { test } from "node:test";
import { EXAMPLE_NAMES, readExample } from "./support/examples.js";
import { eventually, useSite } from "./support/lab.js";
import { VERDICTS } from "./support/verdicts.js";

const site = useSite();
const names = EXAMPLE_NAMES;

test("the gallery has a picture of every example, and a search", async () => {
  const lab = await site.open("#lab=memory");
  await lab.click("Gallery");
  await eventually(async () => assert.equal(await lab.text(":focus"), "Lessons, labs and examples"));
  for (const value of ["light", "dark"]) {
    await lab.page.emulateMediaFeatures([{ name: "prefers-color-scheme", value }]);
    await lab.page.waitForSelector(`.shelf img[src$="-${value}.webp"]`);
    const widths = await lab.page.$$eval(".of-lab img", (images) =>
      Promise.all(images.map(async ({ src }) => (await createImageBitmap(await (await fetch(src)).blob())).width)),
    );
    assert.deepEqual(
      widths,
      names.map(() => 360),
    );
  }
  await lab.type("Search the examples", "BAM textbook's");
  await lab.sees(".gallery-head [role=status]", /^1 example$/);
  assert.deepEqual(await lab.page.$$eval(".shelf a", (all) => all.map((it) => it.hash)), ["#example=textbook-pairs"]);
  await lab.type("Search the examples", "zebra");
  await lab.sees(".gallery-head [role=status]", /No example matches/);
});

test("a link to a scene has no gallery until it is asked for, and a phone has a menu of labs", async () => {
  const lab = await site.open("#lab=bam", { width: 360, height: 700 });
  assert.equal(await lab.page.$(".shelf"), null);
  await lab.goToLab("tsp");
  await lab.click("Gallery");
  await lab.page.waitForSelector(".shelf");
});

test("a link is followed even if the address is rewritten before the page hears of it", async () => {
  const lab = await site.open("#lab=memory");
  await lab.linked(() => {});
  await lab.page.evaluate(() => {
    const before = location.href;
    location.hash = "lab=bam";
    history.replaceState(null, "", before);
  });
  await lab.page.waitForSelector('main[data-lab="bam"]');
  await lab.linked((scene) => assert.equal(scene.lab, "bam"));
});

test("every example ends as it is meant to", async () => {
  assert.deepEqual(Object.keys(VERDICTS).sort(), names.sort());
  const [lab, wrong] = [await site.open("#lab=bam"), []];
  await lab.click("Gallery");
  await lab.page.waitForSelector(".shelf");
  for (const name of names) {
    const { title } = readExample(name);
    await lab.page.$eval(`.shelf a[href="#example=${name}"]`, (link) => link.click());
    await eventually(async () => assert.equal(await lab.text("main h1"), title));
    await lab.choose("Speed", "max");
    await lab.status("ready", "running", "done");
    // Some wait for the reader.
    await lab.page.evaluate(() => document.querySelector('main[data-status="ready"] .play')?.click());
    const verdict = await lab.verdict();
    if (!VERDICTS[name].test(verdict)) wrong.push(`${name}: ${verdict}`);
  }
  assert.deepEqual(wrong, []);
});

// The front door, who is shown it, and the glossary.

import assert from "node:assert/strict";
import { test } from "node:test";
import { TERMS } from "../../www/js/glossary/terms.js";
import { handOver } from "./support/images.js";
import { eventually, Lab, useSite } from "./support/lab.js";
import { runNatively } from "./support/native.js";

const site = useSite();
const [DRAWN, DAMAGED, RECALLED] = ["Draw", "Damage", "Recall"].map((step) => `[aria-label="${step}"] .board canvas`);
const cells = (lab, selector) => lab.cells(20, 20, selector);
const differences = (a, b) => [...a].filter((cell, i) => cell !== b[i]).length;
const isAtDoor = (lab, wanted) => lab.page.waitForSelector(wanted ? ".welcome" : ".workbench");

async function newTab(lab) {
  const page = await lab.page.browserContext().newPage();
  await page.goto(site.url);
  return new Lab(page);
}

test("a first visit draws, damages and recalls under Hebb's rule, and takes its drawing into the lab", async () => {
  const lab = await site.open();
  assert.match(await lab.verdict(), /^Recalled fish/);
  assert.equal(await cells(lab, RECALLED), await cells(lab, DRAWN));
  assert.equal(differences(await cells(lab, DAMAGED), await cells(lab, DRAWN)), 100);

  await lab.drag(DRAWN, [0.02, 0.02]);
  await lab.click("panda");
  await lab.sees(".verdict", /^Recalled panda/);
  await lab.click("fish");
  await lab.sees(".verdict", /^Recalled fish/);
  assert.equal((await cells(lab, RECALLED))[0], "+");

  await lab.click("Draw your own");
  await lab.control("your picture");
  await lab.drag(DRAWN, [0.1, 0.1], [0.9, 0.1], [0.1, 0.9], [0.9, 0.9]);
  await lab.slide("Noise", 0.1);
  await lab.drag(DAMAGED, [0.5, 0.99]);
  await lab.status("ready");
  const drawn = await cells(lab, DRAWN);
  assert.match(drawn, /\+{16}/);
  await eventually(async () => assert.equal(Math.abs(differences(await cells(lab, DAMAGED), drawn) - 40), 1));
  await (await lab.page.$(".welcome .play")).click();
  assert.match(await lab.verdict(), /^Recalled your picture/);
  assert.equal(await cells(lab, RECALLED), drawn);
  assert.equal(lab.page.url(), site.url);

  await lab.click("Open the full lab");
  const scene = await lab.linked(({ patterns }) => assert.equal(patterns.length, 4));
  assert.deepEqual([scene.rule ?? "hebb", runNatively(scene).state], ["hebb", drawn]);
  await lab.sees(".stage", /Hebb rule/);
  await lab.page.goBack();
  await lab.control("Draw your own");
  await eventually(async () => assert.equal(await cells(lab, DRAWN), drawn));
  await lab.page.reload();
  await lab.click("Start the first lesson");
  await lab.page.waitForSelector(".lesson");
  await isAtDoor(await newTab(lab), false);
});

test("a returning user gets their work, which a look at the front door leaves alone", async () => {
  const first = await site.open("#lab=memory");
  await first.slide("Noise", 0.11);
  await first.page.waitForFunction(async () => JSON.parse(await hopfieldStore.list()).length === 1);
  const lab = await newTab(first);
  await lab.sees('.workbench [data-part="noise"]', /11%/);
  await lab.click("Hopfield Lab");
  await isAtDoor(lab, true);
  await lab.slide("Noise", 0.2);
  await lab.goToLab("memory");
  await lab.sees('.workbench [data-part="noise"]', /11%/);

  await lab.click("Hopfield Lab");
  await isAtDoor(lab, true);
  await handOver(lab.page, "drop", [{ name: "mine.csv", type: "text/csv", base64: btoa("1,-1,1,-1\n1,1,-1,-1\n") }]);
  await (await lab.page.waitForSelector("dialog[open] .dialog-foot .primary:enabled")).click();
  await isAtDoor(lab, false);
  await lab.page.waitForFunction(async () => JSON.parse(await hopfieldStore.list()).length === 2);
});

test("a term is explained on hover, focus and tap", async () => {
  const notes = "Sweeps: one sweep of Hebb's rule, and no sweeper.";
  const lab = await site.open({ lab: "memory", notes, patterns: ["+-"] }, { hasTouch: true });
  const [sweep, hebb] = ["sweep", "Hebb’s rule"].map((name) => TERMS.find(({ names }) => names.includes(name)).meaning);
  const marked = () =>
    lab.page.$eval(".notes", (paragraph) =>
      [...CSS.highlights.get("term")]
        .filter((range) => paragraph.contains(range.startContainer))
        .map((range) => ({ text: `${range}`, box: range.getBoundingClientRect().toJSON() })),
    );
  const explains = (...meanings) =>
    eventually(async () => {
      const shown = await lab.page.$$eval("#definition p", (all) => all.map((it) => it.lastChild.data));
      assert.deepEqual(shown, meanings);
    });
  await lab.page.waitForSelector(".notes[tabindex]");
  const marks = await marked();
  assert.deepEqual(
    marks.map(({ text }) => text),
    ["Sweeps", "Hebb's rule"],
  );
  await lab.page.mouse.move(marks[0].box.x + 9, marks[0].box.y + 5);
  await explains(sweep);
  await lab.page.mouse.move(5, 5);
  await explains();
  await lab.page.focus(".work-name button");
  await lab.page.keyboard.press("Tab");
  await explains(sweep, hebb);
  await lab.page.keyboard.press("Escape");
  await explains();
  await lab.page.touchscreen.tap(marks[1].box.x + 9, marks[1].box.y + 5);
  await explains(hebb);
});

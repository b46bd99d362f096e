// The user's own work: it stays where it was left, has a name, and can be backed up.
// src/runtime/workspace tests the rules; this tests what connects them to the browser.

import assert from "node:assert/strict";
import { test } from "node:test";
import { saved } from "./support/files.js";
import { eventually, Lab, useSite } from "./support/lab.js";
import { Monkey } from "./support/monkey.js";

const site = useSite();

const shows = (lab, title) => eventually(async () => assert.equal(await lab.text("main h1"), title), 10_000);
const names = (lab) => lab.page.evaluate(async () => JSON.parse(await hopfieldStore.list()).map(({ name }) => name));
const hasRows = (lab, wanted) => eventually(async () => assert.deepEqual((await names(lab)).sort(), wanted), 10_000);

async function rename(lab, name) {
  await lab.page.click(".work-name button");
  await lab.page.waitForSelector(".work-name input:focus");
  await lab.page.keyboard.type(`${name}\n`);
  await shows(lab, name);
}

async function newTab(lab) {
  const page = await lab.page.browserContext().newPage();
  await page.setViewport(lab.page.viewport());
  await page.goto(site.url);
  return new Lab(page);
}

test("tabs, New, the Examples menu, Back and Forward return to the work as it was left", async () => {
  const lab = await site.open("#lab=memory");
  const example = await lab.text("main h1");
  await rename(lab, "Letters");
  await lab.goToLab("memory");
  await lab.goToLab("bam");
  await lab.click("New");
  await lab.linked((scene) => assert.deepEqual([scene.lab, scene.pairs ?? [], scene.noise], ["bam", [], undefined]));
  await rename(lab, "Pairs");
  const pictured = async () => JSON.parse(await hopfieldStore.list()).some((it) => it.name === "Pairs" && it.picture);
  await eventually(async () => assert.ok(await lab.page.evaluate(pictured)));
  await lab.page.reload();
  await shows(lab, "Pairs");
  await lab.goToLab("memory");
  await shows(lab, "Letters");
  await rename(lab, "Letters 2");
  await lab.page.goBack();
  await shows(lab, "Pairs");
  await lab.page.evaluate(() => history.go(-2));
  await shows(lab, "Letters 2");
  await hasRows(lab, ["Letters 2", "Pairs"]);

  const menu = await lab.control("Examples");
  await menu.focus();
  for (const index of [1, 2, 3]) {
    await lab.page.keyboard.press("ArrowDown");
    assert.equal(await menu.evaluate((select) => select.selectedIndex), index);
  }
  await lab.page.evaluate(() => history.go(-2));
  await shows(lab, example);
  await lab.page.goBack();
  await shows(lab, "Letters 2");
  await lab.page.evaluate(() => location.assign("#lab=memory"));
  await shows(lab, example);
  await lab.click("My scenes");
  await eventually(async () => {
    assert.ok(await lab.page.$eval('[aria-label^="Open Pairs"] img', (image) => image.naturalWidth > 0));
  }, 10_000);
});

test("after seeded edits, undo, tab switches, reloads and restarts, what was on screen comes back", async () => {
  let lab = await site.open("#lab=memory");
  const dice = new Monkey(lab, Number(process.env.SEED ?? 1));
  const left = {};
  let now = "memory";
  const edit = async (step) => {
    left[now] = `${now} ${step}`;
    await rename(lab, left[now]);
  };
  await edit("first");
  const actions = [
    edit,
    async (step) => {
      await rename(lab, `undone ${step}`);
      await lab.click("Undo");
    },
    async (step) => {
      now = dice.pick(["memory", "flow", "bam"].filter((name) => name !== now));
      await lab.goToLab(now);
      if (!left[now]) await edit(step);
    },
    () => lab.page.reload(),
    async () => {
      await hasRows(lab, Object.values(left).sort());
      const latest = async () => JSON.parse(await hopfieldStore.list()).sort((a, b) => b.shown - a.shown)[0].name;
      await eventually(async () => assert.equal(await lab.page.evaluate(latest), left[now]));
      const old = lab;
      lab = await newTab(old);
      await old.page.close();
    },
  ];
  for (let step = 0; step < 15; step++) {
    await (step < actions.length ? actions[step] : dice.pick(actions))(step);
    await shows(lab, left[now]);
  }
  await hasRows(lab, Object.values(left).sort());
});

test("a draft in two tabs keeps the changes of both, and a backup carries everything to another browser", async () => {
  const lab = await site.open("#example=blinking");
  await rename(lab, "Blinker");
  await lab.click("Lessons");
  await lab.click("Write your own");
  await lab.type("Lesson title", "Week 3");
  const other = await newTab(lab);
  await other.click("Lessons");
  await other.click("Week 3");
  await other.click("Add a step");
  await other.type("Step title", "Second");
  await lab.page.bringToFront();
  await lab.sees('[aria-label="Step"]', /2\. Second/);
  await lab.type("Step title", "First");
  await hasRows(lab, ["Blinker"]);
  await lab.click("My scenes");
  const backup = await saved(lab, "Back up all");

  const elsewhere = await site.open("#example=blinking");
  await elsewhere.click("My scenes");
  const restore = async (text) =>
    (await elsewhere.control("Restore")).evaluate((input, json) => {
      const data = new DataTransfer();
      data.items.add(new File([json], "backup.json"));
      input.files = data.files;
      input.dispatchEvent(new Event("change", { bubbles: true }));
    }, text);
  for (const [text, said] of [
    ['{"lab": "memory"}', /not a backup/],
    [backup.text, /Restored 1 scene, 1 lesson/],
    [backup.text, /here already/],
  ]) {
    await restore(text);
    await elsewhere.sees("dialog[open]", said);
  }
  await elsewhere.click("Open Blinker");
  await shows(elsewhere, "Blinker");
  await elsewhere.click("Lessons");
  await elsewhere.click("Week 3");
  await elsewhere.sees('[aria-label="Step"]', /1\. First2\. Second/);
});

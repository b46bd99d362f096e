// Lessons and exercises: on the site, in frames, in a single file, and in their editor.

import assert from "node:assert/strict";
import { test } from "node:test";
import { readCourse } from "../../scripts/lib/course.js";
import { give, saved } from "./support/files.js";
import { useHost } from "./support/host.js";
import { eventually, fragmentOf, Lab, sceneIn, useSite } from "./support/lab.js";

const site = useSite();
const host = useHost(site);
const hash = (lab) => lab.frame.evaluate(() => location.hash);

/** Presses Tab until the control with this name has the focus. */
async function tabTo(lab, name) {
  const control = await lab.control(name);
  for (let presses = 0; !(await control.evaluate((wanted) => wanted === document.activeElement)); presses++) {
    assert.ok(presses < 60, `Tab never reaches "${name}"`);
    await lab.page.keyboard.press("Tab");
  }
}

/** The three patterns' summed outer products, worked out from the question on the page. */
async function products(lab) {
  await lab.sees(".lesson-text", /What is the weight matrix/);
  const vectors = [...(await lab.text(".lesson-text")).matchAll(/\(([−1,]+)\)/g)];
  const patterns = vectors.map((found) => found[1].replaceAll("−", "-").split(",").map(Number));
  assert.equal(patterns.length, 3);
  return Array.from({ length: 16 }, (_, at) => patterns.reduce((sum, x) => sum + x[at >> 2] * x[at % 4], 0));
}

async function typeMatrix(lab, entries) {
  await tabTo(lab, "Row 1, column 1");
  for (const [at, entry] of entries.entries()) {
    if (at > 0) await lab.page.keyboard.press("Tab");
    await lab.page.keyboard.type(String(entry));
  }
  await lab.page.keyboard.press("Enter");
}

const cleared = (entries) => entries.map((entry, at) => (at % 5 === 0 ? 0 : entry));

test("a prediction comes before the run, and progress outlasts a reload", async () => {
  const lab = await site.open("#example=blinking");
  await lab.click("Lessons");
  await lab.sees(".lesson-cards", /1\. A neuron and its field/);
  await (await lab.page.$(".lesson-cards a")).click();
  await lab.sees(".lesson-text", /Neuron 1 is off/);
  assert.ok(await lab.page.$(".lesson-text math msub"));
  assert.equal(await lab.page.$(".moves, .verdict, [aria-label=Explanation]"), null);
  await (await lab.page.$(".predict button")).click();
  await lab.sees(".predict [role=status]", /Not this time.*It turns on/);
  await lab.sees("[aria-label=Explanation]", /The sizes of the weights matter/);
  await lab.status("done");
  await lab.click("Next");
  assert.equal(await hash(lab), "#lesson=neuron&step=off");
  await lab.page.reload();
  await lab.status("ready");
  await lab.click("Forget my answers");
  await lab.click("Cancel");
  await lab.control("Step 1, A weighted sum, done");
  await lab.choose("Examples", "homework");
  await lab.linked((scene) => assert.equal(scene.title, "Store, test, retrieve"));
  assert.equal(await lab.page.$(".lesson"), null);
});

test("every step of every lesson opens, within a phone's width", async () => {
  const lab = await site.open("#lesson=exercises", { width: 340, height: 700 });
  for (const { name, steps } of readCourse().list) {
    for (const step of steps) {
      await lab.frame.evaluate((to) => location.assign(to), `#lesson=${name}&step=${steps.indexOf(step) + 1}`);
      await eventually(async () => assert.equal(await hash(lab), `#lesson=${name}&step=${step}`));
      await lab.frame.$$eval(".predict button", (choices) => choices[0]?.click());
      await lab.frame.waitForSelector(".workbench:not(.stale) .moves, .answer");
      assert.equal(await lab.page.$(".notice, .fault"), null, `${name}, ${step}`);
      assert.ok(await lab.frame.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${name}, ${step}`);
    }
  }
});

test("an exercise is done by keyboard alone: a slip, its hint, the solution, new numbers, a point", async () => {
  const lab = await site.open("#lesson=hebb&step=weights");
  const press = (name) => tabTo(lab, name).then(() => lab.page.keyboard.press("Enter"));
  await press("Check");
  await lab.sees(".mark", /Row 1, column 1: it is empty/);
  await typeMatrix(lab, await products(lab));
  await lab.sees(".mark", /Not yet.*You kept the diagonal/);
  assert.equal(await lab.page.$(".solution, .stage"), null);
  await press("Show the worked solution");
  await lab.sees(".solution", /Store pattern 3/);
  await lab.sees(".score", /0 of 2/);
  const seed = await lab.text(".seed");
  await press("New numbers");
  await eventually(async () => assert.notEqual(await lab.text(".seed"), seed));
  await lab.status("ready");
  await typeMatrix(lab, cleared(await products(lab)));
  await lab.sees(".mark", /Right\./);
  await lab.page.reload();
  await lab.status("done", "running");
  await lab.sees(".score", /1 of 2/);
});

test("a step is embedded alone, and its score goes to the host", async () => {
  const link = `${site.url}#lesson=hebb&step=weights&only=1&seed=7`;
  const lab = await host.embed(
    `<iframe src="${link.replace("weights", "one")}&embed=1" width="900" height="700"></iframe>`,
  );
  assert.equal(await lab.frame.$("header, .steps, .onward button"), null);
  await lab.post("load", { scene: link });
  await lab.next("loaded");
  const entries = await products(lab);
  await (await lab.control("Row 1, column 1")).focus();
  await typeMatrix(lab, entries);
  const wrong = await lab.next("score");
  assert.deepEqual([wrong.right, wrong.slip, wrong.score], [false, "diagonal", 0]);
  await typeMatrix(lab, cleared(entries));
  assert.deepEqual(await lab.next("score"), {
    ...{ type: "hopfield-lab:score", lesson: "hebb", step: "weights", exercise: "weights", seed: 7 },
    ...{ answer: cleared(entries).join(";"), right: true, slip: null, attempts: 2, score: 1, max: 1 },
  });
});

test("the element takes a lesson's link or its JSON", async () => {
  const own = { steps: [{ text: "Mine", scene: { lab: "network", patterns: ["+-+"], cue: "--+" } }] };
  const page = await host.open(`<script src="${new URL("hopfield-lab.js", site.url)}"></script>
    <hopfield-lab src="#lesson=neuron&step=tie&only=1"></hopfield-lab>
    <hopfield-lab><script type="application/json">${JSON.stringify(own)}</script></hopfield-lab>`);
  const results = await page.$$eval("hopfield-lab", (labs) => Promise.all(labs.map((lab) => lab.run())));
  assert.deepEqual(
    results.map((result) => result.state),
    ["-+++", "+-+"],
  );
});

test("an author writes a lesson, finds it again, and shares it as a link and as one file", async () => {
  const lab = await site.open("#example=blinking");
  await lab.click("Lessons");
  await lab.click("Write your own");
  await lab.type("Lesson title", "Week 3");
  await lab.type("Text", "Is $\\hlaf$ **low**?");
  await lab.sees(".writing .notice", /step 1, text.*\\hlaf/);
  await lab.type("Text", "Is $E$ **low**?");
  await lab.click("Use the scene in the lab");
  await lab.click("Ask for a prediction first");
  for (const [name, text] of [
    ["Question", "Rest?"],
    ["Choice 1", "Yes"],
    ["Choice 2", "No"],
  ])
    await lab.type(name, text);
  await lab.choose("What happens", "1");
  await lab.choose("This step has", "energy");
  await lab.choose("This step has", "");
  await lab.click("Add a step");
  await lab.choose("This step has", "energy");
  await lab.click("Add a step");
  await (await lab.control("Delete the step")).click({ count: 2 });
  await lab.click("Delete the step");
  await lab.click("Take that back");
  await lab.page.reload();
  await lab.click("Close the editor");
  await lab.page.goBack();
  await lab.sees("main h1", /Write a lesson/);
  await lab.page.goForward();
  await lab.click("Lessons");
  await lab.click("Week 3");
  await lab.click("Preview");
  await lab.click("No");
  assert.match(await lab.verdict(), /repeats every 2 sweeps/);
  await lab.click("Back to the editor");
  await lab.click("Share the lesson");
  const link = await lab.page.waitForSelector(".copyable textarea");
  const { title, steps } = sceneIn(await link.evaluate((field) => field.value));
  assert.deepEqual([title, steps[0].predict.answer, steps[1].exercise], ["Week 3", 1, "energy"]);
  await lab.click("File");
  const file = await saved(lab, "Download as one HTML file");
  const reader = new Lab(await site.newPage());
  await reader.page.goto(host.put("week.html", file.text));
  await reader.click("Next");
  await reader.sees(".lesson-text", /What is the energy/);
  await reader.frame.evaluate(() => location.assign("#lesson=bam"));
  await reader.sees("main h1", /Two-way memory/);
});

test("an author's markup stays text, and a lesson that is refused leaves the open one", async () => {
  const text = '<img src="x.png"> ![a](x.png) [b](javascript:void) $\\text{<b>c</b>}$';
  const lab = await site.open(fragmentOf({ title: "<i>T</i>", steps: [{ text }] }));
  await lab.sees(".lesson-text", /<img src="x.png"> !\[a\]\(x.png\) \[b\]\(javascript:void\) <b>c<\/b>/);
  assert.equal(await lab.page.$("main :is(img, a, b, i)"), null);
  await lab.frame.evaluate(() => location.assign("#lesson=heb"));
  await lab.sees(".notice", /no lesson "heb"\. Write "hebb"/);
  await lab.sees("main h1", /<i>T<\/i>/);
  await give(lab, "drop", { files: [{ name: "a.json", bytes: JSON.stringify({ title: "Dropped", steps: [{}] }) }] });
  await lab.sees("main h1", /Dropped/);
});

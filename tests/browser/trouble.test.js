// Bad input, a dead worker and a lacking browser: a clear message, and nothing lost.

import assert from "node:assert/strict";
import { test } from "node:test";
import { handOver } from "./support/images.js";
import { fragmentOf, Lab, useSite } from "./support/lab.js";

const site = useSite();
const mine = { lab: "memory", title: "Mine", patterns: ["++--+-"], cue: "-+--+-", view: { autoplay: false } };

async function assertIntact(lab) {
  await lab.linked((scene) => assert.deepEqual([scene.title, scene.width, scene.patterns], ["Mine", 6, mine.patterns]));
  await lab.click("Play");
  assert.match(await lab.verdict(), /Recalled pattern 1/);
}

test("bad links, images and sizes are explained and leave the scene as it was", async () => {
  const lab = await site.open(mine);
  const visit = (fragment) => lab.page.evaluate((hash) => location.assign(hash), fragment);
  await visit(fragmentOf(mine).slice(0, 50));
  await lab.sees('[role="alert"]', /cut off/);
  await visit(fragmentOf({ lab: "memory", patterns: ["++-", "++"] }));
  await lab.sees('[role="alert"]', /patterns\[1\]: it has 2 cells.*exactly 3/);
  await handOver(lab.page, "drop", [
    { name: "holiday.png", type: "image/png", base64: btoa("\x89PNG\r\n\x1a\nbroken") },
  ]);
  await lab.sees('[role="alert"]', /holiday\.png.*PNG or JPEG/);
  await lab.type("Height", 1_000_000);
  await lab.sees('[role="alert"]', /6,000,000 neurons is past the limit of 1,048,576/);
  assert.equal(await (await lab.control("Height")).evaluate((input) => input.value), "1");
  await assertIntact(lab);
});

test("a page opened with a damaged link says so", async () => {
  const lab = await site.open("#s=________");
  await lab.status("error");
  await lab.sees('[role="alert"]', /the link: it is damaged/);
});

const deaths = {
  throws: (lab) =>
    lab.page.workers()[0].evaluate(() => {
      // The report goes to the page's handler for the worker, as a panic's would.
      self.postMessage = () => {
        throw new WebAssembly.RuntimeError("unreachable");
      };
    }),
  "falls silent": (lab) => lab.page.workers()[0].evaluate(() => void setTimeout(close)),
};

for (const [how, kill] of Object.entries(deaths)) {
  test(`a worker that ${how} is restarted with the scene intact`, async () => {
    const lab = await site.open(mine);
    await kill(lab);
    await lab.click("Play");
    await lab.sees('[role="alert"]', /engine stopped.*restarted.*intact/);
    await assertIntact(lab);
    site.problems = site.problems.filter((problem) => !problem.includes("unreachable"));
  });
}

test("without wasm or JavaScript, the page says what is missing", async () => {
  const page = await site.newPage();
  await page.evaluateOnNewDocument(() => delete globalThis.WebAssembly);
  await page.goto(site.url);
  await new Lab(page).status("error");
  await new Lab(page).sees('[role="alert"]', /needs WebAssembly/);

  const plain = await site.newPage();
  await plain.setJavaScriptEnabled(false);
  await plain.goto(site.url);
  assert.match(await plain.$eval("noscript > p", (notice) => notice.textContent), /needs JavaScript/);
});

test("with reduced motion requested, nothing plays by itself", async () => {
  const page = await site.newPage();
  await page.emulateMediaFeatures([{ name: "prefers-reduced-motion", value: "reduce" }]);
  await page.goto(site.url);
  await new Lab(page).status("ready");
  await new Lab(page).sees(".verdict", /Press Recall/);
  await new Lab(page).click("Open the full lab");
  await new Lab(page).sees(".verdict", /This is the cue/);
});

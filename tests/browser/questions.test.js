// An author's own question: written, refused, previewed and answered; and a goal, met in the lab.

import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, useSite } from "./support/lab.js";

const site = useSite();

/** The vectors that a part of the page writes out. */
async function vectors(lab, selector) {
  const found = [...(await lab.text(selector)).matchAll(/\(([−1,]+)\)/g)];
  return found.map(([, signs]) => signs.replaceAll("−", "-").split(",").map(Number));
}

test("an author asks for an energy, and a student earns its points from the text alone", async () => {
  const lab = await site.open({ lab: "network", patterns: ["+++---"], cue: "+-+--+", max_sweeps: 0 });
  await lab.click("Lessons");
  await lab.click("Write your own");
  await lab.choose("This step has", "question");
  await lab.type("Text", "What is the energy of the cue?");
  await lab.sees(".writing .fault", /asks for nothing/);
  await lab.frame.waitForSelector('[aria-label="Ask for"] [value=energy]');
  await lab.choose("Ask for", "energy");
  await lab.click("The seed");
  await lab.sees(".writing .fault", /all get the same answer/);
  await lab.click("Random patterns");
  await lab.type("Points", 3);
  await lab.frame.waitForSelector(".writing:not(:has(.fault)) .versions[aria-busy=false]");
  const first = await vectors(lab, ".versions");
  await lab.click("Student 2");
  await eventually(async () => assert.notDeepEqual(await vectors(lab, ".versions"), first));

  await lab.click("Preview");
  await lab.sees(".lesson:not(.writing) .lesson-text", /3 points/);
  await lab.frame.waitForSelector(".stage");
  assert.equal(await lab.page.$(".moves, .verdict, .solution"), null);
  const [pattern, cue] = await vectors(lab, ".lesson-text");
  const overlap = pattern.reduce((sum, sign, i) => sum + sign * cue[i], 0);
  const energy = (pattern.length - overlap ** 2) / 2;
  await lab.type("Your answer", `${energy}/${pattern.length}`);
  await lab.click("Check");
  await lab.sees(".mark", /Not yet.*plain sums/);
  await lab.type("Your answer", energy);
  await lab.click("Check");
  await lab.sees(".score", /Points: 3 of 3/);
  await lab.frame.waitForSelector(".moves");

  await lab.follow("#lesson=assignment&step=mixture&seed=1");
  await lab.sees(".lesson-text", /Find a cue/);
  await lab.click("Check what I set in the lab");
  await lab.sees(".mark", /Not yet.*must be: A mixture/);
});

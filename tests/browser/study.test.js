// Studies on the page: made by hand, shared between workers, stopped, and opened trial by trial.

import assert from "node:assert/strict";
import { test } from "node:test";
import { useSite } from "./support/lab.js";
import { runNatively } from "./support/native.js";

const site = useSite();
const view = { speed: "max" };
const own = { lab: "memory", patterns: ["++++----+-+-+-+-", "++--++--++--++--"], width: 4, cue: { pattern: 0 }, view };

test("a study is made in a few clicks, goes in the link, and opens a trial", async () => {
  const lab = await site.open(own);
  await lab.click("Make a study");
  await lab.type("Values", 3);
  await lab.choose("Also vary", "rule");
  await lab.type("Trials at each point", 4);
  await lab.sees(".study-progress", /Means of 4 trials/);
  await lab.choose("Measure", "exact");
  const scene = await lab.linked(({ study }) => assert.equal(study.measure, "exact"));
  assert.deepEqual(scene.study.vary.noise, [0, 0.25, 0.5]);
  const first = runNatively(scene).study[0].measures.exact;
  await lab.sees(".study-points li", new RegExp(`^Noise 0, Rule: Hebb: ${first.mean} ± ${first.se}, from 4 trials`));

  await lab.type("To", 2);
  await lab.sees('[role="alert"]', /To: "2" is not allowed here/);
  await lab.drag(".study .pad", [0.99, 0.5]);
  const trial = await lab.linked(({ study }) => assert.equal(study, undefined));
  assert.deepEqual([trial.noise, trial.patterns], [0.5, own.patterns]);
  await lab.click("Undo");
  await lab.sees(".study-progress", /Means of 4 trials/);
});

test("a long study uses the other workers, and keeps its points when it is stopped", async () => {
  const study = { vary: { noise: [0.1, 0.2, 0.3], temperature: [0.5, 1] }, trials: 100_000, plot: "map" };
  const lab = await site.open({ ...own, study });
  const cores = await lab.page.evaluate(() => navigator.hardwareConcurrency);
  await lab.sees(".study-progress", cores > 1 ? /of 600,000 trials, on [2-8] workers/ : /^[1-9].* of 600,000/);
  await lab.click("Stop the study");
  await lab.status("done");
  await lab.sees(".study-progress", /Stopped after [1-9][\d,]* of 600,000/);
  await lab.sees(".study-points li", /^Noise 0.1, Temperature 0.5: .* ± /);
});

test("a host gets the command line's result, with the study in it", async () => {
  const scene = { ...own, study: { vary: { "cue.pattern": [0, 1], noise: [0.2, 0.4] }, trials: 30 } };
  assert.deepEqual(await (await site.embed()).run(scene), runNatively(scene));
});

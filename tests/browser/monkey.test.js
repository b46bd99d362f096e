// Two thousand random actions across all labs. SEED=n tries others.

import { test } from "node:test";
import { EXAMPLE_NAMES } from "./support/examples.js";
import { LABS } from "./support/host.js";
import { useSite } from "./support/lab.js";
import { Monkey } from "./support/monkey.js";

const site = useSite();
const examples = EXAMPLE_NAMES;

test("no action causes an error, a stale picture or a stuck page", async () => {
  const lab = await site.open("#lab=memory");
  const labs = LABS.map((name) => `#lab=${name}`);
  const monkey = new Monkey(lab, Number(process.env.SEED ?? 1));
  for (let round = 0; round < 50; round++) {
    await monkey.visit(labs[round] ?? `#example=${monkey.pick(examples)}`, 40, site.problems);
  }
});

// A million sparse 0/1 neurons against a million ±1 neurons, from the scene's link to the verdict.

import { fragmentOf, Lab } from "../tests/browser/support/lab.js";
import { check, figure, table } from "./support/harness.js";

const ROUNDS = 5;
const COMMON = { lab: "memory", width: 1024, height: 1024, cue: { pattern: 0 }, noise: 0.1, view: { speed: "max" } };
const SCENES = {
  "±1, `hebb`": { random: { count: 16 } },
  "0/1, `covariance`": { random: { count: 16, activity: 0.05 }, rule: "covariance", activation: "binary", bias: -0.02 },
};

/** @param {import("./support/harness.js").Bench} bench */
export default async function ({ browser, url }) {
  /** @type {{ name: string, keys: object, exact: number, times: number[] }[]} */
  const rows = Object.entries(SCENES).map(([name, keys]) => ({ name, keys, exact: 0, times: [] }));
  for (let seed = 1; seed <= ROUNDS; seed++) {
    for (const row of rows) {
      const page = await browser.newPage();
      const start = performance.now();
      await page.goto(url + fragmentOf({ ...COMMON, ...row.keys, seed }));
      if ((await new Lab(page).verdict()).startsWith("Recalled X1 in")) row.exact++;
      row.times.push(performance.now() - start);
      await page.close();
    }
  }
  const medians = rows.map((row) => row.times.sort((a, b) => a - b)[ROUNDS >> 1]);
  table(
    ["neurons", "exact", "link to verdict, ms", "ratio"],
    rows.map((row, k) => [row.name, `${row.exact} of ${ROUNDS}`, figure(medians[k]), figure(medians[k] / medians[0])]),
  );
  check(
    "every recall is exact, and 0/1 neurons take at most twice the time",
    rows.every((row) => row.exact === ROUNDS) && medians[1] <= 2 * medians[0],
  );
}

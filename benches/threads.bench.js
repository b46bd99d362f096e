// Independent trials on two threads against one.

import { isDeepStrictEqual } from "node:util";
import { check, figure, table } from "./support/harness.js";
import { timeNatively } from "./support/native.js";
import { memory, randomMap } from "./support/scenes.js";

const SCENES = {
  "Capacity, N = 1,000": { lab: "capacity", neurons: 1000, trials: 6 },
  "A study of 600 trials": memory(2000, 100, { study: { vary: { noise: [0.2, 0.3, 0.4] }, trials: 200 } }),
  "60 runs of the salesman": { lab: "tsp", cities: randomMap(20), runs: 60 },
};

export default function () {
  const rows = Object.entries(SCENES).map(([name, scene]) => {
    const [one, two] = [1, 2].map((threads) => timeNatively(JSON.stringify(scene), 3, threads));
    return { name, one: one.time, two: two.time, same: isDeepStrictEqual(one.result, two.result) };
  });
  table(
    ["", "one thread, ms", "two, ms", "ratio"],
    rows.map(({ name, one, two }) => [name, ...[one, two, one / two].map(figure)]),
  );
  check(
    "the results are the same",
    rows.every(({ same }) => same),
  );
  check(
    "two threads are 1.8 times as fast as one",
    rows.every(({ one, two }) => one >= 1.8 * two),
  );
}

// Storing 200 random patterns in 4,096 neurons, and recalling them from 20% noise: in wasm, and from Python.

import { execFileSync } from "node:child_process";
import { check, figure, inWorker, table } from "./support/harness.js";
import { timeNatively } from "./support/native.js";

/**
 * Both sides get the same patterns and cues, and must reach the cued pattern.
 * @param {import("./support/harness.js").Driver} engine
 * @param {{ n: number, p: number }} size
 */
function race(engine, { n, p }) {
  let seed = 1;
  const below = (/** @type {number} */ bound) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * bound);
  };
  const shuffle = (/** @type {Uint32Array} */ order) => {
    for (let i = n - 1; i > 0; i--) {
      const j = below(i + 1);
      [order[i], order[j]] = [order[j], order[i]];
    }
    return order;
  };
  const indices = Uint32Array.from({ length: n }, (_, i) => i);
  const patterns = Array.from({ length: p }, () => Float32Array.from(indices, () => 2 * below(2) - 1));
  const cues = patterns.slice(0, 21).map((pattern) => {
    const cue = pattern.slice();
    for (const i of shuffle(indices).subarray(0, Math.round(0.2 * n))) cue[i] *= -1;
    return cue;
  });
  const text = (/** @type {Float32Array} */ cells) => Array.from(cells, (cell) => (cell > 0 ? "+" : "-")).join("");
  const packed = (/** @type {Float32Array} */ cells) => {
    const bytes = new Uint8Array(n / 8);
    for (let i = 0; i < n; i++) if (cells[i] > 0) bytes[i >> 3] |= 1 << (i & 7);
    const on = btoa(String.fromCharCode(...bytes))
      .replaceAll("+", "-")
      .replaceAll("/", "_")
      .replaceAll("=", "");
    return { length: n, on };
  };

  const weights = new Float32Array(n * n);
  function storeInMatrix() {
    weights.fill(0);
    for (let i = 0; i < n; i++) {
      const row = weights.subarray(i * n, (i + 1) * n);
      for (const x of patterns) {
        const own = x[i] / n;
        for (let j = 0; j < i; j++) row[j] += own * x[j];
      }
      for (let j = 0; j < i; j++) weights[j * n + i] = row[j];
    }
  }
  function recallFromMatrix(/** @type {Float32Array} */ cue) {
    const state = cue.slice();
    for (let changed = true; changed; ) {
      changed = false;
      for (const i of shuffle(indices)) {
        let field = 0;
        for (let j = 0, at = i * n; j < n; j++) field += weights[at + j] * state[j];
        if (field * state[i] < 0) {
          state[i] = -state[i];
          changed = true;
        }
      }
    }
    return state;
  }

  const scenes = cues.map((cue) => JSON.stringify({ lab: "memory", cue: text(cue) }));
  const scene = JSON.stringify({ ...JSON.parse(scenes[0]), patterns: patterns.map(packed) });
  /** @type {(Uint8Array | undefined)[]} */
  const reports = [];
  /** @type {Float32Array[]} */
  const states = [];
  const store = {
    baseline: engine.median(storeInMatrix, 1),
    engine: engine.median(() => {
      engine.forget();
      engine.store(scene);
    }, 41),
  };
  const whole = engine.median(() => {
    engine.forget();
    engine.load(scene);
    engine.finish();
  }, 15);
  const recall = {
    baseline: engine.median(() => states.push(recallFromMatrix(cues[states.length])), cues.length),
    engine: engine.median(() => reports.push(engine.recall(scenes[reports.length])), cues.length),
  };
  return {
    whole,
    scene,
    problem: { patterns: patterns.map(text), cues: cues.map(text) },
    wasm: { store: store.engine, recall: recall.engine, ends: reports.map((it) => engine.resultIn(it).state) },
    javascript: { store: store.baseline, recall: recall.baseline, ends: states.map(text) },
  };
}

/** @typedef {{ store: number, recall: number, ends: string[] }} Timing */

/** @param {import("./support/harness.js").Bench} bench */
export default async function (bench) {
  const { whole, scene, problem, wasm, javascript } = await inWorker(bench, "memory", race, { n: 4096, p: 200 });
  const python = execFileSync("python3", ["benches/packages.py"], { input: JSON.stringify(problem) });
  const { single, batch } = JSON.parse(python.toString());
  /** @type {Record<string, Timing>} */
  const sides = { wasm, JavaScript: javascript, ...single };
  const native = timeNatively(scene, 15);
  const row = (/** @type {[string, Timing]} */ [name, { store, recall }]) => [
    name,
    ...[store, store / wasm.store, store / sides.hopfield_lab.store].map(figure),
    ...[recall, recall / wasm.recall, recall / sides.hopfield_lab.recall].map(figure),
  ];
  const ratios = ["times wasm", "times hopfield_lab"];
  table(["", "store, ms", ...ratios, "recall, ms", ...ratios], Object.entries(sides).map(row));
  console.log(
    `\nStoring, testing every pattern and one recall: wasm ${figure(whole)} ms, native ${figure(native.time)} ms`,
  );
  table(
    ["1,000 cues", "ms", "NumPy's time over this"],
    Object.entries(batch.times).map(([name, time]) => [name, figure(time), figure(batch.times.NumPy / time)]),
  );

  const wanted = problem.patterns.slice(0, problem.cues.length);
  check(
    `every side recalls all ${wanted.length} patterns exactly`,
    Object.values(sides).every(({ ends }) => ends.join() === wanted.join()) && native.result.state === wanted[0],
  );
  // At this load, about one pattern in a hundred has an unstable cell.
  check("every cue of the batch ends at an overlap above 0.99 with its pattern", batch.leastOverlap > 0.99);
  check("the synchronous batch ends in exactly NumPy's states", batch.agree);
  const packages = ["hopfieldnetwork", "hopfieldkit"];
  /** @type {[string, "store" | "recall", number, string[]][]} */
  const targets = [
    ["wasm", "store", 100, packages],
    ["wasm", "store", 20, ["NumPy"]],
    ["wasm", "recall", 100, packages],
    ["wasm", "recall", 10, ["NumPy"]],
    ["wasm", "recall", 50, ["JavaScript"]],
    ["hopfield_lab", "store", 1000, packages],
    ["hopfield_lab", "recall", 200, packages],
    ["hopfield_lab", "recall", 20, ["NumPy"]],
  ];
  for (const [ours, work, times, names] of targets) {
    const met = names.every((name) => sides[name][work] >= times * sides[ours][work]);
    check(`${ours}: ${work} at least ${times} times as fast as ${names.join(" and ")}`, met);
  }
  for (const update of ["shuffled", "synchronous"]) {
    check(`1,000 cues, ${update}, at least twice as fast as NumPy`, batch.times.NumPy >= 2 * batch.times[update]);
  }
}

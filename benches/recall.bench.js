// Storing 200 random patterns in 4,096 neurons, and recalling one from 20% noise.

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
  /** @type {Record<string, Timing>} */
  const others = { JavaScript: javascript, ...JSON.parse(python.toString()) };
  const native = timeNatively(scene, 15);
  const row = (/** @type {[string, Timing]} */ [name, { store, recall }]) => [
    name,
    ...[store, store / wasm.store, recall, recall / wasm.recall].map(figure),
  ];
  table(["", "store, ms", "ratio", "recall, ms", "ratio"], Object.entries({ wasm, ...others }).map(row));
  console.log(
    `\nStoring, testing every pattern and one recall: wasm ${figure(whole)} ms, native ${figure(native.time)} ms`,
  );

  const wanted = problem.patterns.slice(0, problem.cues.length);
  const sides = [wasm, ...Object.values(others)];
  check(
    `every side recalls all ${wanted.length} patterns exactly`,
    sides.every(({ ends }) => ends.join() === wanted.join()) && native.result.state === wanted[0],
  );
  /** @type {["store" | "recall", number, string[]][]} */
  const targets = [
    ["store", 100, ["hopfieldnetwork", "hopfieldkit"]],
    ["store", 20, ["NumPy"]],
    ["recall", 100, ["hopfieldnetwork", "hopfieldkit"]],
    ["recall", 10, ["NumPy"]],
    ["recall", 30, ["JavaScript"]],
    ["recall", 50, ["JavaScript"]],
  ];
  for (const [work, times, names] of targets) {
    const met = names.every((name) => others[name][work] >= times * wasm[work]);
    check(`${work} at least ${times} times as fast as ${names.join(" and ")}`, met);
  }
}

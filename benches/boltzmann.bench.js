// An epoch of CD-1 on 2,000 distorted digits, with 784 visible and 128 hidden neurons.

import { check, figure, inWorker, table } from "./support/harness.js";

/**
 * All sides learn the same pictures with the same batch, rate and epochs, and are tested on the
 * same unseen ones. The engine's time includes its tests and dreams after every epoch.
 * @param {import("./support/harness.js").Driver} engine
 * @param {{ hidden: number, epochs: number, batch: number, rate: number }} settings
 */
function race(engine, { hidden, epochs, batch, rate }) {
  const scene = { lab: "boltzmann", width: 28, height: 28, hidden, count: 2100, batch, rate, sweeps: 0 };
  engine.load(JSON.stringify({ ...scene, epochs: 0 }), ["pictures", "tests", "weights", "bias"]);
  /** @type {{ pictures: string[], tests: { picture: string }[], weights: number[][], bias: number[] }} */
  const start = engine.finish();
  const cells = (/** @type {string} */ text) => Float32Array.from(text, (cell) => Number(cell === "+"));
  const [pictures, tests] = [start.pictures.map(cells), start.tests.map((test) => cells(test.picture))];
  const visible = pictures[0].length;

  /**
   * `sparse` skips the neurons that are off, as the engine does. Otherwise every product is taken.
   * @param {boolean} sparse
   */
  function train(sparse) {
    // The weights are kept both ways round, so that every inner loop runs along a row.
    const down = Float32Array.from(start.weights.flat());
    const [up, change] = [new Float32Array(down.length), new Float32Array(down.length)];
    for (let j = 0; j < hidden; j++) for (let i = 0; i < visible; i++) up[i * hidden + j] = down[j * visible + i];
    const [a, b] = [Float32Array.from(start.bias.slice(0, visible)), Float32Array.from(start.bias.slice(visible))];
    const [da, db, chain] = [new Float32Array(visible), new Float32Array(hidden), new Float32Array(visible)];
    const [clamped, features, free] = [0, 1, 2].map(() => new Float32Array(hidden));
    /** @type {(from: Float32Array, weights: Float32Array, bias: Float32Array, out: Float32Array) => void} */
    const chances = (from, weights, bias, out) => {
      const n = out.length;
      out.set(bias);
      for (let i = 0; i < from.length; i++) {
        const state = from[i];
        if (!sparse) for (let j = 0, at = i * n; j < n; j++) out[j] += state * weights[at + j];
        else if (state) for (let j = 0, at = i * n; j < n; j++) out[j] += weights[at + j];
      }
      for (let j = 0; j < n; j++) out[j] = 1 / (1 + Math.exp(-out[j]));
    };
    /** @type {(from: Float32Array, out: Float32Array) => void} */
    const draw = (from, out) => {
      for (let i = 0; i < from.length; i++) out[i] = Math.random() < from[i] ? 1 : 0;
    };
    const show = (/** @type {Float32Array} */ picture) => {
      chances(picture, up, b, clamped);
      draw(clamped, features);
      chances(features, down, a, chain);
      draw(chain, chain);
      chances(chain, up, b, free);
      for (let i = 0; i < visible; i++) {
        const [v, u] = [picture[i], chain[i]];
        if (sparse && !v && !u) continue;
        for (let j = 0, at = i * hidden; j < hidden; j++) change[at + j] += v * clamped[j] - u * free[j];
        da[i] += v - u;
      }
      for (let j = 0; j < hidden; j++) db[j] += clamped[j] - free[j];
    };
    const apply = (/** @type {number} */ step) => {
      for (let i = 0; i < visible; i++) {
        for (let j = 0, at = i * hidden; j < hidden; j++) down[j * visible + i] = up[at + j] += step * change[at + j];
        a[i] += step * da[i];
      }
      for (let j = 0; j < hidden; j++) b[j] += step * db[j];
      for (const sums of [change, da, db]) sums.fill(0);
    };
    let epoch = 0;
    const time = engine.median(() => {
      const step = (rate * Math.min(1, (2 * (epochs - epoch++)) / epochs)) / batch;
      for (let k = 0; k < pictures.length; k++) {
        const other = k + Math.floor(Math.random() * (pictures.length - k));
        [pictures[k], pictures[other]] = [pictures[other], pictures[k]];
        show(pictures[k]);
        if ((k + 1) % batch === 0) apply(step);
      }
    }, epochs);
    let wrong = 0;
    for (const picture of tests) {
      chances(picture, up, b, clamped);
      draw(clamped, features);
      chances(features, down, a, chain);
      for (let i = 0; i < visible; i++) wrong += Math.abs(picture[i] - chain[i]);
    }
    return { time, error: wrong / tests.length / visible };
  }

  const runs = [1, 2, 3].map((seed) => {
    let error = 0;
    engine.load(JSON.stringify({ ...scene, epochs, seed }));
    const time = engine.median(() => {
      error = engine.finish().reconstruction_error;
    }, 1);
    return { time: time / epochs, error };
  });
  return { wasm: runs.sort((x, y) => x.time - y.time)[1], sparse: train(true), dense: train(false) };
}

/** @param {import("./support/harness.js").Bench} bench */
export default async function (bench) {
  const { wasm, sparse, dense } = await inWorker(bench, "boltzmann", race, {
    hidden: 128,
    epochs: 7,
    batch: 20,
    rate: 0.1,
  });
  const sides = { wasm, "JavaScript, skipping neurons that are off": sparse, "JavaScript, every product": dense };
  table(
    ["training", "an epoch, ms", "times the wasm's", "cells reconstructed wrongly, %"],
    Object.entries(sides).map(([name, { time, error }]) => [
      name,
      figure(time),
      figure(time / wasm.time),
      figure(100 * error),
    ]),
  );
  check("both sides learn equally well, within a tenth", Math.abs(wasm.error / sparse.error - 1) < 0.1);
  check(
    "an epoch is at least 4 times as fast as the faster baseline",
    Math.min(sparse.time, dense.time) >= 4 * wasm.time,
  );
}

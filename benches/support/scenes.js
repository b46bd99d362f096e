// Scenes of any size, the same on every run.

/**
 * A recall from 20% noise among random patterns.
 * @param {number} neurons
 * @param {number} count
 * @param {object} [more]
 */
export const memory = (neurons, count, more = {}) => ({
  lab: "memory",
  width: neurons,
  height: 1,
  patterns: Array.from({ length: count }, (_, k) => ({ builtin: `random/${k + 1}` })),
  cue: { pattern: 0 },
  noise: 0.2,
  ...more,
});

let state = 2718;
function random() {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return state / 2 ** 32;
}

/** @param {number} cities */
export const randomMap = (cities) => Array.from({ length: cities }, () => [random(), random()]);

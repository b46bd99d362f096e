// The native release build, as `scripts/bench` leaves it.

import { execFileSync } from "node:child_process";
import { join } from "node:path";

const RELEASE = join(process.env.CARGO_TARGET_DIR ?? "target", "release");

export const PROGRAM = join(RELEASE, "hopfield-lab");

/**
 * @param {string} scene As JSON.
 * @param {number} rounds
 * @param {number} [threads]
 * @returns {{ time: number, result: any }} The median milliseconds from the text to the result.
 */
export function timeNatively(scene, rounds, threads = 1) {
  const options = { input: scene, maxBuffer: 1 << 28, env: { ...process.env, RAYON_NUM_THREADS: String(threads) } };
  return JSON.parse(execFileSync(join(RELEASE, "examples", "stopwatch"), [String(rounds)], options).toString());
}

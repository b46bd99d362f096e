// Types for `hopfield-lab/engine`. Those of scenes are generated from the labs' tables of settings.

import type { Scene } from "../schema/scene.js";

export type * from "../schema/scene.js";

/** What `hopfield-lab run --json` prints. Its fields depend on the lab. */
export type Result = Record<string, unknown>;

export interface RunOptions {
  /** Result fields that are given only on request, such as `weights`. */
  show?: string[];
  /** Stops the run, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/**
 * Runs a scene to its end, with all the trials of its study, on this thread. Other tasks get a turn
 * every few hundredths of a second. A bad scene rejects with an error that names the place, the cause
 * and the fix.
 */
export function run(scene: Scene, options?: RunOptions): Promise<Result>;

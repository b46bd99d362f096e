// The native command line, as `cargo test` builds it: the other side of every comparison.

import { execFileSync } from "node:child_process";
import { join } from "node:path";

export const PROGRAM = join(process.env.CARGO_TARGET_DIR ?? "target", "debug", "hopfield-lab");

/** The result of a scene, or of a link. */
export function runNatively(scene, show = []) {
  const input = typeof scene === "string" ? scene : JSON.stringify(scene);
  const extras = show.length ? ["--show", show.join()] : [];
  return JSON.parse(execFileSync(PROGRAM, ["run", "-", "--json", ...extras], { input, maxBuffer: 1 << 28 }));
}

// Trunk's last step: makes the site from the unsplit page and the one worker that Trunk has built.

import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { LABS } from "./labs.js";
import { writeSite } from "./site.js";

const stage = process.env.TRUNK_STAGING_DIR ?? "dist";

/** @param {string} name */
const compiled = (name) => ({
  bindings: join(stage, `${name}.js`),
  wasm: readFileSync(join(stage, `${name}_bg.wasm`)),
});

const programs = { page: compiled("app"), workers: [{ ...compiled("worker"), name: "worker", labs: LABS }] };
await writeSite(stage, readFileSync(join(stage, "index.html"), "utf8"), programs);
for (const name of ["app.js", "app_bg.wasm", "worker.js", "worker_bg.wasm"]) rmSync(join(stage, name));

// Writes `hopfield-lab/engine` from the workers' wasm. Each wasm is inside a module of JavaScript,
// so that Node, workers and any bundler can load it with no settings.

import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { filesIn } from "./labs.js";

/** Where the build leaves it for the npm package. It is no part of the site. */
export const ENGINE = join(process.env.CARGO_TARGET_DIR ?? "target", "site/engine");

/** @param {import("./site.js").Programs["workers"]} workers */
export function writeEngine(workers) {
  rmSync(ENGINE, { recursive: true, force: true });
  const folder = join(ENGINE, "engine");
  mkdirSync(folder, { recursive: true });
  const loaders = [];
  for (const { name, labs, bindings, wasm } of workers) {
    const data = labs.flatMap((lab) => filesIn(`www/${lab}`, ".bin")).map((path) => readFileSync(path));
    const packed = JSON.stringify([wasm, ...data].map((file) => gzipSync(file).toString("base64")));
    cpSync(bindings, join(folder, `${name}-bindings.js`));
    const module = `export * as bindings from "./${name}-bindings.js";\nexport const packed = ${packed};\n`;
    writeFileSync(join(folder, `${name}.js`), module);
    loaders.push(...labs.map((lab) => `  ${lab}: () => import("./${name}.js"),\n`));
  }
  writeFileSync(join(folder, "labs.js"), `export default {\n${loaders.join("")}};\n`);
  for (const file of ["engine/index.js", "engine/engine.d.ts", "schema/scene.d.ts"]) {
    cpSync(`www/${file}`, join(ENGINE, file));
  }
}

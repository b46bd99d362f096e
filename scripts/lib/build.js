// Compiles the page and the workers, and writes the site into dist/. scripts/build runs this.

import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeEngine } from "./engine.js";
import { LABS } from "./labs.js";
import { writeSite } from "./site.js";

/** @typedef {import("./site.js").Programs} Programs */

const TARGET = "wasm32-unknown-unknown";
const OUTPUT = process.env.CARGO_TARGET_DIR ?? "target";
const CARGO = ["--locked", "--target", TARGET, "--no-default-features"];
/**
 * Workers are optimised for speed, but with less inlining than LLVM's 275 and 325. That makes them a
 * sixth smaller, and `scripts/bench kernels` shows what it costs.
 */
const LESS_INLINING = ["-Cllvm-args=-inline-threshold=20", "-Cllvm-args=-inlinehint-threshold=120"];
/** A change to any of these may change what the tools make of the same input. */
const TOOLS = [
  "scripts/lib/optimise.js",
  "scripts/bindgen/Cargo.lock",
  "scripts/bindgen/src/main.rs",
  "package-lock.json",
];

/**
 * @param {string} program
 * @param {string[]} flags
 * @param {Record<string, string | undefined>} [variables]
 */
async function run(program, flags, variables) {
  const child = spawn(program, flags, { stdio: "inherit", env: { ...process.env, ...variables } });
  const status = await new Promise((resolve, reject) => child.on("close", resolve).on("error", reject));
  if (status !== 0) throw new Error(`${program} ${flags.join(" ")} failed`);
}

/**
 * Has `make` fill a folder, unless it has already done so from the same input.
 * @param {string} step
 * @param {string} input A path.
 * @param {(folder: string) => Promise<unknown>} make
 */
async function cached(step, input, make) {
  const folder = join(OUTPUT, "site", step);
  const hash = createHash("sha256");
  for (const path of [input, ...TOOLS]) hash.update(readFileSync(path));
  const stamp = join(folder, hash.digest("hex"));
  if (!existsSync(stamp)) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    await make(folder);
    writeFileSync(stamp, "");
  }
  return folder;
}

/**
 * @param {string} name
 * @param {string} wasm A path under the target's folder.
 * @param {string[]} flags
 */
function bind(name, wasm, ...flags) {
  const input = join(OUTPUT, TARGET, wasm);
  return cached(`bound/${name}`, input, (folder) => run("hopfield-bindgen", [input, folder, ...flags]));
}

/**
 * @param {string} name
 * @param {string} input
 * @param {"size" | "speed"} goal
 */
async function optimised(name, input, goal) {
  const folder = await cached(`optimised/${name}`, input, async (folder) => {
    // Binaryen takes a while to load, and most builds don't need it.
    const { optimise } = await import("./optimise.js");
    writeFileSync(join(folder, "out.wasm"), optimise(readFileSync(input), goal));
  });
  return readFileSync(join(folder, "out.wasm"));
}

/**
 * An unsplit page and one worker for all labs. They share one compilation of the library.
 * @returns {Promise<Programs>}
 */
async function development() {
  const flags = ["build", ...CARGO, "--features", "page,worker", "--bin", "app", "--bin", "worker"];
  await run("cargo", flags, { HOPFIELD_LAB: undefined });
  const [page, worker] = await Promise.all(
    ["app", "worker"].map(async (name) => {
      const folder = await bind(`dev-${name}`, `debug/${name}.wasm`);
      return { bindings: join(folder, "main.js"), wasm: readFileSync(join(folder, "main_bg.wasm")) };
    }),
  );
  return { page, workers: [{ ...worker, name: "worker", labs: LABS }] };
}

/** @returns {Promise<Omit<Programs, "workers">>} */
async function splitPage() {
  // The relocations tell wasm-split which code and data each function needs.
  const flags = ["--profile", "page", "--features", "page,split", "--bin", "app", "--", "-Clink-arg=--emit-relocs"];
  await run("cargo", ["rustc", ...CARGO, ...flags]);
  const folder = await bind("app", "page/app.wasm", "--split");
  /** @type {Record<string, string[]>} */
  const stems = JSON.parse(readFileSync(join(folder, "modules.json"), "utf8"));
  const modules = Object.fromEntries(Object.keys(stems).map((name) => [name, stems[name].map((it) => `${it}.wasm`)]));
  /** @type {Programs["parts"]} */
  const parts = {};
  for (const name of new Set(Object.values(modules).flat())) {
    parts[name] = await optimised(name, join(folder, name), "size");
  }
  const wasm = await optimised("app", join(folder, "main_bg.wasm"), "size");
  return { page: { bindings: join(folder, "main.js"), wasm }, parts, modules };
}

/** @returns {Promise<Programs["workers"]>} */
async function workerForEachLab() {
  const workers = [];
  const config = ["--config", `target.${TARGET}.rustflags=${JSON.stringify(LESS_INLINING)}`];
  for (const lab of LABS) {
    const name = `worker-${lab}`;
    // With metadata of its own, each lab's program keeps its place in Cargo's cache.
    const flags = ["--profile", "worker", "--features", "worker", "--bin", "worker", "--", `-Cmetadata=${lab}`];
    await run("cargo", ["rustc", ...config, ...CARGO, ...flags], { HOPFIELD_LAB: lab });
    const folder = await bind(name, "worker/worker.wasm");
    const wasm = await optimised(name, join(folder, "main_bg.wasm"), "speed");
    workers.push({ name, labs: [lab], bindings: join(folder, "main.js"), wasm });
  }
  return workers;
}

/** @returns {Promise<Programs>} */
async function release() {
  // Most of either takes only one core.
  const [page, workers] = await Promise.all([splitPage(), workerForEachLab()]);
  return { ...page, workers };
}

try {
  const programs = await (process.argv[2] === "--dev" ? development() : release());
  rmSync("dist", { recursive: true, force: true });
  mkdirSync("dist");
  await writeSite("dist", readFileSync("index.html", "utf8"), programs);
  writeEngine(programs.workers);
} catch (error) {
  console.error(`error: ${/** @type {Error} */ (error).message}`);
  process.exitCode = 1;
}

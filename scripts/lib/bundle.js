// Trunk's last step. Optimises the wasm, joins each program's bindings to its hand-written
// script, and names every file by its contents, so that no cache can pair a page with another
// build's worker.

import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import "../../www/js/single-file.js";
import { readCourse } from "./course.js";
import { fileOf, sectionsOf } from "./split/binary.js";
import { split } from "./split/split.js";

const stage = process.env.TRUNK_STAGING_DIR ?? "dist";
const SLOT = /<!-- scripts\/lib\/bundle\.js.*?-->\s*<meta name="bundle" ?\/?>/s;

/**
 * Takes a file of Trunk's out of the site.
 * @param {string} name
 */
function take(name) {
  const contents = readFileSync(join(stage, name));
  rmSync(join(stage, name));
  return contents;
}

/**
 * @param {string} name
 * @param {string | Buffer} contents
 * @returns {string} The name under which it was written.
 */
function publish(name, contents) {
  const hash = createHash("sha256").update(contents).digest("hex").slice(0, 12);
  const published = name.replace(".", `-${hash}.`);
  writeFileSync(join(stage, published), contents);
  return published;
}

const release = process.env.TRUNK_PROFILE === "release";

/**
 * Trunk can run wasm-opt too, but not after the page's program has been cut in two.
 * @param {string} name
 * @param {Uint8Array} wasm
 * @param {string} level
 */
async function publishWasm(name, wasm, level) {
  const path = join(stage, name);
  writeFileSync(path, wasm);
  if (release) await promisify(execFile)("wasm-opt", [level, "--strip-target-features", path, "-o", path]);
  return publish(name, take(name));
}

const built = join(process.env.CARGO_TARGET_DIR ?? "target", "wasm32-unknown-unknown", release ? "page" : "debug");
const [first, rest] = split(readFileSync(join(built, "app.wasm")), take("app_bg.wasm"));
const [pageWasm, pageRest, workerWasm] = await Promise.all([
  publishWasm("app.wasm", first, "-Oz"),
  publishWasm("app-rest.wasm", rest, "-Oz"),
  // Written anew, it loses the relocations.
  publishWasm("worker.wasm", fileOf(sectionsOf(take("worker_bg.wasm"))), "-O3"),
]);
const helpers = ["store", "single-file", "frame", "share", "sound", "boot"].map((name) =>
  readFileSync(`www/js/${name}.js`),
);
const course = readCourse();
const lessons = publish("lessons.json", JSON.stringify(course.lessons));
const lessonList = `const LESSON_LIST = ${JSON.stringify(course.list)};`;
// The bindings work out an address for their wasm, which boot.js never needs, and which throws
// where the page has no address of its own: in a frame's `srcdoc`.
const bindings = take("app.js").toString().replace("new URL(document.currentScript.src, location.href)", '""');
const loop = readFileSync("www/js/worker.js");
// As a function, whose text boot.js gives to the worker that runs the starter engine.
const bindPage = `function bindPage() {
${bindings}
if (typeof document === "undefined") {
${loop}
}
return wasm_bindgen;
}
const wasm_bindgen = bindPage();`;
const pageScript = publish("app.js", [lessonList, bindPage, ...helpers].join("\n"));
const workerScript = publish("worker.js", `${take("worker.js")}\n${loop}`);
// The files of www/css each keep to their own selectors, so their order doesn't matter.
const sheets = readdirSync("www/css").sort();
const style = publish("style.css", sheets.map((name) => readFileSync(join("www/css", name))).join("\n"));

const [weights, voices] = ["weights", "voices"].map((name) =>
  publish(`speech-${name}.bin`, readFileSync(`www/speech/${name}.bin`)),
);
cpSync("www/speech/LICENSE.txt", join(stage, "speech-LICENSE.txt"));

const tags = `<link rel="stylesheet" href="${style}" />
    <script defer src="${pageScript}" data-lessons="${lessons}" data-page-wasm="${pageWasm}" data-page-rest="${pageRest}" data-worker-script="${workerScript}" data-worker-wasm="${workerWasm}" data-speech-weights="${weights}" data-speech-voices="${voices}"></script>`;
const page = take("index.html").toString();
if (!SLOT.test(page)) throw new Error("index.html has no place for the bundle");
writeFileSync(join(stage, "index.html"), page.replace(SLOT, tags).replace(/\n\s*\n/g, "\n"));

// Other people's pages name the element's script, so its name never changes.
cpSync("www/element", stage, { recursive: true });
cpSync("www/pictures", join(stage, "pictures"), { recursive: true });
cpSync("www/course", join(stage, "course"), { recursive: true });

const read = (/** @type {string} */ name) => readFileSync(join(stage, name));
const program = {
  script: read(pageScript).toString(),
  style: read(style).toString(),
  icon: readFileSync("www/icon.svg", "utf8"),
  parts: {
    lessons: read(lessons),
    pageWasm: read(pageWasm),
    pageRest: read(pageRest),
    workerScript: read(workerScript),
    workerWasm: read(workerWasm),
  },
};
const scene = read("course/recall.json").toString();
writeFileSync(
  join(stage, "course/recall.html"),
  await hopfieldSingleFile.write(program, scene, JSON.parse(scene).title),
);

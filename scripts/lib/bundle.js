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

/**
 * Cuts a program in two, and optimises each part. Trunk can run wasm-opt too, but not after the cut.
 * @param {string} program
 * @param {string} profile Cargo's, in a release.
 * @param {string[]} flags For wasm-opt.
 * @returns {Promise<string[]>} The names of the first part and of the rest.
 */
async function publishWasm(program, profile, flags) {
  const release = process.env.TRUNK_PROFILE === "release";
  const built = join(process.env.CARGO_TARGET_DIR ?? "target", "wasm32-unknown-unknown", release ? profile : "debug");
  const parts = split(readFileSync(join(built, `${program}.wasm`)), take(`${program}_bg.wasm`));
  const published = [];
  for (const [at, name] of [`${program}.wasm`, `${program}-rest.wasm`].entries()) {
    const path = join(stage, name);
    writeFileSync(path, parts[at]);
    if (release) await promisify(execFile)("wasm-opt", [...flags, "--strip-target-features", path, "-o", path]);
    published.push(publish(name, take(name)));
  }
  return published;
}

const [[pageWasm, pageRest], [workerWasm, workerRest]] = await Promise.all([
  publishWasm("app", "page", ["-Oz"]),
  publishWasm("worker", "worker", ["-O3"]),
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
const pageScript = publish("app.js", [lessonList, bindings, ...helpers].join("\n"));
const workerScript = publish("worker.js", `${take("worker.js")}\n${readFileSync("www/js/worker.js")}`);
// The files of www/css each keep to their own selectors, so their order doesn't matter.
const sheets = readdirSync("www/css").sort();
const style = publish("style.css", sheets.map((name) => readFileSync(join("www/css", name))).join("\n"));

const [weights, voices] = ["weights", "voices"].map((name) =>
  publish(`speech-${name}.bin`, readFileSync(`www/speech/${name}.bin`)),
);
cpSync("www/speech/LICENSE.txt", join(stage, "speech-LICENSE.txt"));

const tags = `<link rel="stylesheet" href="${style}" />
    <script defer src="${pageScript}" data-lessons="${lessons}" data-page-wasm="${pageWasm}" data-page-rest="${pageRest}" data-worker-rest="${workerRest}" data-worker-script="${workerScript}" data-worker-wasm="${workerWasm}" data-speech-weights="${weights}" data-speech-voices="${voices}"></script>`;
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
    workerRest: read(workerRest),
    workerScript: read(workerScript),
    workerWasm: read(workerWasm),
  },
};
const scene = read("course/recall.json").toString();
writeFileSync(
  join(stage, "course/recall.html"),
  await hopfieldSingleFile.write(program, scene, JSON.parse(scene).title),
);

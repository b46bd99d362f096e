// Puts the site together from the compiled programs and www/. Files are named by their contents, so
// that no cache can pair a page with another build's worker.

import { createHash } from "node:crypto";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { build, transform } from "esbuild";
import { writeSingleFile } from "../../www/js/single-file.js";
import { readCourse } from "./course.js";
import { EXAMPLES, filesIn, LABS } from "./labs.js";
import { packSmallParts } from "./pack.js";

/**
 * A program as wasm-bindgen leaves it, for its target `web`.
 * @typedef {object} Compiled
 * @property {string} bindings The path of its JavaScript.
 * @property {Buffer<ArrayBuffer>} wasm
 */

/**
 * @typedef {object} Programs
 * @property {Compiled} page
 * @property {Record<string, Buffer<ArrayBuffer>>} [parts] The files of the page's split modules.
 * @property {Record<string, string[]>} [modules] Which of those each split module needs.
 * @property {(Compiled & { name: string, labs: string[] })[]} workers
 */

const SLOT = /<!-- scripts\/lib\/site\.js.*?-->\s*<meta name="bundle" ?\/?>/s;
const WORKER = "www/js/worker.js";
/** The oldest browsers with WebAssembly SIMD and compression streams. */
const BROWSERS = ["chrome103", "firefox113", "safari16.4"];

/**
 * Joins modules into one classic script, which also runs from a file, a blob and a sandbox.
 * @param {string[]} paths
 * @param {import("esbuild").BuildOptions} [options]
 */
async function bundle(paths, options) {
  const { outputFiles = [] } = await build({
    stdin: { contents: paths.map((path) => `import "./${path}";`).join("\n"), resolveDir: "." },
    bundle: true,
    format: "iife",
    target: BROWSERS,
    minify: true,
    write: false,
    // wasm-bindgen lists the loader once for each function that it imports from it.
    logOverride: { "duplicate-object-key": "silent" },
    // A classic script has no address of its own. www/js/loading/split-fetch.js knows this one.
    define: { "import.meta.url": '"file:///split/"' },
    ...options,
  });
  return outputFiles[0].text.trim();
}

/**
 * Every script at the top of www/js but the worker's, with the page's bindings.
 * @param {Compiled} page
 * @param {Manifest} manifest
 */
async function pageScript(page, manifest) {
  /** @type {import("esbuild").Plugin} */
  const giveManifest = {
    name: "manifest",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^manifest$/ }, ({ path }) => ({ path, namespace: "build" }));
      onLoad({ filter: /^manifest$/, namespace: "build" }, () => ({
        contents: JSON.stringify(manifest),
        loader: "json",
      }));
    },
  };
  const code = await bundle(
    filesIn("www/js", ".js").filter((path) => path !== WORKER),
    { alias: { bindings: resolve(page.bindings) }, inject: ["www/js/loading/split-fetch.js"], plugins: [giveManifest] },
  );
  return `(function hopfieldPageScript() {\n${code}\n})();`;
}

/** The stylesheets each keep to their own selectors, so their order doesn't matter. */
async function stylesheet() {
  const folders = ["www/css", ...LABS.map((lab) => `src/labs/${lab}/view`)];
  const sheets = folders.flatMap((folder) => filesIn(folder, ".css")).map((path) => readFileSync(path, "utf8"));
  return (await transform(sheets.join("\n"), { loader: "css", minifyWhitespace: true })).code.trim();
}

/**
 * @param {string} folder
 * @param {string} html The text of index.html.
 * @param {Programs} programs
 */
export async function writeSite(folder, html, { page, parts = {}, modules = {}, workers }) {
  /**
   * @param {string} name
   * @param {string | Buffer} contents
   */
  function publish(name, contents) {
    const address = name.replace(".", `-${createHash("sha256").update(contents).digest("hex").slice(0, 12)}.`);
    writeFileSync(join(folder, address), contents);
    return address;
  }

  const split = packSmallParts(parts, modules);
  const course = readCourse();
  const icon = readFileSync("www/icon.svg", "utf8");
  /** @type {Record<string, Buffer<ArrayBuffer>>} */
  const code = {
    "app.wasm": page.wasm,
    "style.css": Buffer.from(await stylesheet()),
    "lessons.json": Buffer.from(JSON.stringify(course.lessons)),
    ...split.files,
  };
  /** @type {typeof code} */
  const data = {};
  /** @type {Manifest} */
  const manifest = {
    files: {},
    modules: split.modules,
    packed: split.packed,
    labs: {},
    workerScripts: [],
    lessonList: course.list,
    icon,
  };

  for (const { name, labs, bindings, wasm } of workers) {
    const text = await bundle([WORKER], { alias: { bindings: resolve(bindings) } });
    if (!manifest.workerScripts.includes(text)) manifest.workerScripts.push(text);
    code[`${name}.wasm`] = wasm;
    for (const lab of labs) {
      const own = filesIn(`www/${lab}`, ".bin").map((path) => [`${lab}-${basename(path)}`, readFileSync(path)]);
      const files = Object.fromEntries(own);
      Object.assign(data, files);
      manifest.labs[lab] = {
        script: manifest.workerScripts.indexOf(text),
        worker: `${name}.wasm`,
        data: Object.keys(files),
        examples: EXAMPLES.filter((example) => example.lab === lab).map((example) => example.name),
      };
    }
  }
  for (const [name, contents] of Object.entries({ ...code, ...data })) {
    manifest.files[name] = { address: publish(name, contents), size: contents.length };
  }

  const script = await pageScript(page, manifest);
  const tags = [
    `<link rel="stylesheet" href="${manifest.files["style.css"].address}" />`,
    `<script defer src="${publish("watchdog.js", await bundle(["www/js/loading/watchdog.js"]))}"></script>`,
    `<script defer src="${publish("app.js", script)}"></script>`,
  ];
  if (!SLOT.test(html)) throw new Error("index.html has no place for the bundle");
  const index = html.replace(SLOT, tags.join("\n    ")).replace(/<link\s+data-trunk[^>]*>/g, "");
  writeFileSync(join(folder, "index.html"), index.replace(/\n\s*\n/g, "\n"));

  // Other people's pages name the element's script and the schema, so their names never change.
  for (const path of [...filesIn("www/element", ""), ...filesIn("www/schema", "")]) {
    cpSync(path, join(folder, basename(path)));
  }
  for (const name of ["icon.svg", "pictures", "course"]) cpSync(`www/${name}`, join(folder, name), { recursive: true });
  for (const lab of LABS.filter((lab) => existsSync(`www/${lab}/LICENSE.txt`))) {
    cpSync(`www/${lab}/LICENSE.txt`, join(folder, `${lab}-LICENSE.txt`));
  }

  const scene = readFileSync("www/course/recall.json", "utf8");
  const single = await writeSingleFile({ script, icon, parts: code }, scene, JSON.parse(scene).title);
  writeFileSync(join(folder, "course/recall.html"), single);
}

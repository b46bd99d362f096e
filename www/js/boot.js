// Starts the page: checks the browser, fetches the main module, and gives it what it asks of
// JavaScript to load the rest.

import startProgram from "bindings";
import manifest from "manifest";
import { download, preload, tryDownload, watchDownloads } from "./loading/download.js";
import { COMMON_FILES, filesOfLab, filesOfLink } from "./loading/needs.js";
import { showFatal } from "./loading/notice.js";
import { startWorker, workerProgram } from "./loading/workers.js";
import { carriedScene, isCarried } from "./single-file.js";

/** A module whose one function uses a SIMD instruction. */
const SIMD_PROBE = "AGFzbQEAAAABBQFgAAF7AwIBAAoKAQgAQQD9D/1iCw==";

/** @type {Record<string, object> | undefined} The site's lessons, once one has been opened. */
let lessons;

/** @returns {string | undefined} What this browser lacks, if anything. */
function missingFeature() {
  if (typeof WebAssembly !== "object") return "WebAssembly";
  const probe = Uint8Array.from(atob(SIMD_PROBE), (letter) => letter.charCodeAt(0));
  if (!WebAssembly.validate(probe)) return "WebAssembly SIMD";
  if (typeof Worker !== "function") return "web workers";
  return undefined;
}

async function start() {
  const missing = missingFeature();
  if (missing) {
    return showFatal(
      `This page needs ${missing}, which this browser lacks or has switched off. Use a current Chrome, Edge, Firefox or Safari.`,
    );
  }
  const wasm = download("app.wasm");
  const firstLab = document.querySelector("main")?.dataset.lab;
  if (!isCarried) filesOfLink(location.hash || `#lab=${firstLab}`).then((names) => names.map(tryDownload));
  await startProgram({ module_or_path: await WebAssembly.compile(await wasm) });
}

/** @type {typeof hopfieldBoot} */
const boot = {
  startWorker,
  workerProgram,
  watchDownloads,
  prefetch(lab) {
    // Safari has no idle callback.
    const whenIdle = globalThis.requestIdleCallback ?? setTimeout;
    if (!isCarried) whenIdle(() => [...COMMON_FILES, ...filesOfLab(lab)].map(preload));
  },
  lessonList: () => JSON.stringify(manifest.lessonList),
  async lesson(name) {
    lessons ??= JSON.parse(new TextDecoder().decode(await download("lessons.json")));
    return JSON.stringify(lessons?.[name]);
  },
  carriedScene,
  reportCrash(message) {
    console.error(message);
    showFatal("The page has stopped working. Reload it: the address still holds your scene.", message);
  },
};
Object.assign(globalThis, { hopfieldBoot: boot });

if (matchMedia("(prefers-color-scheme: dark)").matches) document.documentElement.dataset.theme = "dark";
start().catch((error) => {
  const remedy = isCarried ? "Download this file, and open it in a browser." : "Tell the owner of this site.";
  showFatal(`Hopfield Lab could not start (${error.message}). The site may forbid WebAssembly. ${remedy}`);
});

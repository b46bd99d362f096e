// Every file that the page needs comes through here, from the site or from the single file that
// carries it. Files stay in memory, so a restart or an export needs no network.

import manifest from "manifest";
import { carriedPart, isCarried } from "../single-file.js";
import { showProgress, showRetry } from "./notice.js";
import { transfer } from "./transfer.js";

/** @typedef {Uint8Array<ArrayBuffer>} Bytes */

/** @type {Map<string, Promise<Bytes>>} Attempts that are going on, or have succeeded. */
const attempts = new Map();
/** @type {Map<string, number>} How many bytes of each file have come. */
const received = new Map();
/** @type {Set<string>} Files that have failed once. A cache may hold the bad answer. */
const suspect = new Set();

/** @type {Set<string>} The files that the progress bar stands for. */
const shown = new Set();
let waits = 0;

/** @type {(() => void)[]} Each resumes a download that has failed. */
const failed = [];
/** @type {(() => void) | undefined} */
let removeNotice;
/** @type {((failing: boolean) => void) | undefined} */
let watcher;

function updateProgress() {
  if (waits === 0) shown.clear();
  const sum = (/** @type {(name: string) => number} */ bytes) => [...shown].reduce((all, name) => all + bytes(name), 0);
  const total = sum((name) => manifest.files[name].size);
  showProgress(total > 0 ? sum((name) => received.get(name) ?? 0) / total : undefined);
}

/** @param {string} name */
function attempt(name) {
  let going = attempts.get(name);
  if (going) return going;
  const file = manifest.files[name];
  going = isCarried
    ? carriedPart(name)
    : transfer(file, suspect.has(name) ? "reload" : "default", (bytes) => {
        received.set(name, bytes);
        updateProgress();
      });
  attempts.set(name, going);
  going.catch(() => {
    attempts.delete(name);
    received.delete(name);
    suspect.add(name);
  });
  return going;
}

/** @param {string} name */
async function attemptWithProgress(name) {
  waits++;
  shown.add(name);
  updateProgress();
  try {
    return await attempt(name);
  } finally {
    waits--;
    updateProgress();
  }
}

function remedy() {
  if (isCarried) return "Open the lab’s website, or download this file again.";
  if (location.protocol === "file:") return "Open it from a web server, and not as a file.";
  if (origin === "null") return "Add allow-same-origin to the frame’s sandbox, or embed the lab as one HTML file.";
  return "Check the connection, and press Retry. If that does not help, reload the page.";
}

function retry() {
  if (!removeNotice) return;
  removeNotice();
  removeNotice = undefined;
  watcher?.(false);
  for (const resume of failed.splice(0)) resume();
}

addEventListener("online", retry);

/**
 * A file that the user waits for. It never rejects: after a failure it waits for a retry.
 * @param {string} name
 * @returns {Promise<Bytes>}
 */
export async function download(name) {
  for (;;) {
    try {
      return await attemptWithProgress(name);
    } catch (error) {
      const resumed = new Promise((resume) => failed.push(() => resume(undefined)));
      if (!removeNotice) {
        const cause = /** @type {Error} */ (error).message;
        removeNotice = showRetry(`Part of Hopfield Lab could not be loaded: ${cause}. ${remedy()}`, retry);
        watcher?.(true);
      }
      await resumed;
    }
  }
}

/**
 * A file that the user waits for, but can do without.
 * @param {string} name
 */
export const tryDownload = (name) => attemptWithProgress(name).catch(() => undefined);

/**
 * A file that may be needed later. Neither its progress nor its failure is shown.
 * @param {string} name
 */
export const preload = (name) => attempt(name).catch(() => undefined);

/** @param {(failing: boolean) => void} callback */
export function watchDownloads(callback) {
  watcher = callback;
  if (removeNotice) callback(true);
}

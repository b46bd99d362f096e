// Starts a lab's worker, and the helpers that it asks for.

import manifest from "manifest";
import { download } from "./download.js";

/** An experiment is spread over one worker for each core, up to this many. */
const MOST_WORKERS = 8;

/** @type {Map<string, string>} The blob address of each script's text. */
const addresses = new Map();

/**
 * @param {string} lab
 * @returns {Promise<WorkerProgram>}
 */
export async function workerProgram(lab) {
  const { script, worker, data } = manifest.labs[lab];
  const [wasm, ...files] = await Promise.all([worker, ...data].map(download));
  return { script: manifest.workerScripts[script], wasm, data: files };
}

/**
 * A classic worker from a blob is the one kind that also starts from a file and in a sandbox.
 * @param {WorkerProgram} program
 * @param {string} name
 * @param {MessagePort[]} ports A helper's line to its lead.
 */
function spawn({ script, wasm, data }, name, ports) {
  const address = addresses.get(script) ?? URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  addresses.set(script, address);
  const spawned = new Worker(address, { name });
  spawned.postMessage({ wasm, data }, ports);
  return spawned;
}

/**
 * The worker says true when it wants helpers, and false when it is done with them.
 * @param {string} lab
 */
export async function startWorker(lab) {
  const program = await workerProgram(lab);
  const lead = spawn(program, "engine", []);
  /** @type {Worker[]} */
  const helpers = [];
  const stopHelpers = () => {
    for (const helper of helpers.splice(0)) helper.terminate();
  };
  const startHelpers = () => {
    while (helpers.length + 1 < Math.min(navigator.hardwareConcurrency, MOST_WORKERS)) {
      const { port1, port2 } = new MessageChannel();
      const helper = spawn(program, "helper", [port1]);
      // The lead makes any trial that does not come back.
      helper.onerror = (event) => event.preventDefault();
      helpers.push(helper);
      lead.postMessage(null, [port2]);
    }
  };
  lead.addEventListener("message", ({ data }) => typeof data === "boolean" && (data ? startHelpers() : stopHelpers()));
  lead.terminate = () => {
    stopHelpers();
    Worker.prototype.terminate.call(lead);
  };
  return lead;
}

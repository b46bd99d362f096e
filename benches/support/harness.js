// What benchmarks share: the shipped engine and a baseline side by side in one worker, and tables.

/** @typedef {{ browser: import("puppeteer-core").Browser, url: string }} Bench */

/**
 * The shipped wasm, driven directly. Scenes are JSON text, as the page sends them.
 * @typedef {object} Driver
 * @property {(scene: string, show?: string[]) => void} load Loads a scene, trains and surveys.
 * @property {(scene: string) => void} store Loads a scene, and trains until the run can start.
 * @property {() => any} finish Runs to the end, and returns the result.
 * @property {(scene: string) => Uint8Array | undefined} recall Runs a scene that leaves out the patterns, as the
 *   page sends it when they are those of the last one. It returns the last report.
 * @property {(report: Uint8Array | undefined) => any} resultIn
 * @property {() => void} forget Drops the last scene, so that no training is reused.
 * @property {() => number} memory The wasm's memory in bytes, which never shrinks.
 * @property {(work: () => void, rounds: number) => number} median Milliseconds.
 */

/**
 * Runs in the worker, after the engine's own script.
 * @param {WorkerProgram} program
 * @returns {Driver}
 */
function drive({ wasm, data }) {
  const { memory } = hopfieldEngine.initSync({ module: wasm });
  if (data.length > 0) hopfieldEngine.supply(data);
  let engine = new hopfieldEngine.Engine();
  /** @param {string} message */
  const send = (message) => {
    engine.receive(message);
    while (engine.work());
    return engine.report();
  };
  /** @type {Driver["load"]} */
  const load = (scene, show = []) => void send(`${JSON.stringify({ Load: { run: 1, show } })}\n${scene}`);
  /** @type {Driver["resultIn"]} A report is binary, and the result's JSON is the last text in it. */
  function resultIn(bytes) {
    const report = new TextDecoder().decode(bytes);
    const text = report.slice(0, report.lastIndexOf("}") + 1);
    for (let at = text.indexOf('{"'); at >= 0; at = text.indexOf('{"', at + 1)) {
      try {
        return JSON.parse(text.slice(at));
      } catch {}
    }
    throw new Error(`The engine gave no result: ${text.slice(-300)}`);
  }
  return {
    load,
    store(scene) {
      engine.receive(`{"Load":{"run":1,"show":[]}}\n${scene}`);
      while (engine.work() && !engine.isPrepared());
    },
    finish: () => resultIn(send('"Finish"')),
    recall(scene) {
      engine.receive(`{"Load":{"run":1,"show":[],"same_bulk":true}}\n${scene}`);
      return send('"Finish"');
    },
    resultIn,
    forget() {
      engine.free();
      engine = new hopfieldEngine.Engine();
    },
    memory: () => memory.buffer.byteLength,
    median(work, rounds) {
      const times = Array.from({ length: rounds }, () => {
        const start = performance.now();
        work();
        return performance.now() - start;
      });
      return times.sort((a, b) => a - b)[rounds >> 1];
    },
  };
}

/**
 * Calls `task` in a new worker in the browser. It travels as text, so it can use nothing but its
 * arguments.
 * @template Input, Output
 * @param {Bench} bench
 * @param {string} lab Whose worker it is.
 * @param {(engine: Driver, input: Input) => Output} task
 * @param {Input} input
 * @returns {Promise<Output>}
 */
export async function inWorker({ browser, url }, lab, task, input) {
  const page = await browser.newPage();
  await page.goto(`${url}#lab=none`);
  const main = `onmessage = ({ data }) => postMessage((${task})((${drive})(data.program), data.input));`;
  const output = await page.evaluate(
    async (lab, main, input) => {
      const program = await hopfieldBoot.workerProgram(lab);
      const worker = new Worker(URL.createObjectURL(new Blob([program.script, main], { type: "text/javascript" })));
      worker.postMessage({ program, input });
      return new Promise((resolve, reject) => {
        worker.onmessage = ({ data }) => resolve(data);
        worker.onerror = ({ message }) => reject(new Error(message));
      });
    },
    lab,
    main,
    /** @type {any} */ (input),
  );
  await page.close();
  return output;
}

/**
 * Three significant digits.
 * @param {number} value
 */
export const figure = (value) => Number(value.toPrecision(3)).toLocaleString("en", { maximumFractionDigits: 6 });

/**
 * Prints a Markdown table.
 * @param {string[]} heads
 * @param {(string | number)[][]} rows
 */
export function table(heads, rows) {
  const line = (/** @type {(string | number)[]} */ cells) => `| ${cells.join(" | ")} |`;
  console.log(`\n${[line(heads), `|${"---|".repeat(heads.length)}`, ...rows.map(line)].join("\n")}`);
}

/**
 * Says whether a target is met, and makes the run fail if it isn't.
 * @param {string} target
 * @param {boolean} met
 */
export function check(target, met) {
  if (!met) process.exitCode = 1;
  console.log(`${met ? "met" : "MISSED"}: ${target}`);
}

// The worker's loop. It is bundled with the bindings of each lab's worker.
//
// The first message has the lab's wasm and data files. If a port comes with it, this worker is a
// helper, and the port leads to the worker that it helps. Otherwise this is the lead: text is a
// command, null asks whether it is alive, a port leads to a new helper, and an object brings a file
// to analyse.

import * as bindings from "bindings";

// Benchmarks drive the engine directly.
Object.assign(globalThis, { hopfieldEngine: bindings });

/** A helper holds this many batches, so that it has work while the lead is in a slice. */
const IN_HAND = 3;

/**
 * @param {() => boolean} slice True if there is more to do.
 * @returns {() => void} Starts the slices, unless they are going on.
 */
function inSlices(slice) {
  // A message to ourselves lets waiting commands in between slices, without a timer's delay.
  const next = new MessageChannel();
  let scheduled = false;
  function schedule() {
    if (!scheduled) next.port2.postMessage(null);
    scheduled = true;
  }
  next.port1.onmessage = () => {
    scheduled = false;
    if (slice()) schedule();
  };
  return schedule;
}

function lead() {
  const engine = new bindings.Engine();
  /** @type {{ port: MessagePort, batches: number }[]} */
  const helpers = [];
  let hiring = false;

  function delegate() {
    const paused = engine.isPaused();
    // Helpers are kept through a pause or an edit, since they take a while to start.
    const wanted = engine.hasTrials() && (hiring || !paused);
    if (wanted !== hiring) postMessage(wanted);
    hiring = wanted;
    if (!wanted) for (const { port } of helpers.splice(0)) port.close();
    for (const helper of helpers) {
      if (paused && helper.batches > 0) helper.port.postMessage(null);
    }
    // One batch each in turn, so that the trials needed first are not all in one queue.
    for (let held = 0; held < IN_HAND; held++) {
      for (const helper of helpers.filter(({ batches }) => batches === held)) {
        const batch = engine.lend();
        if (!batch) return;
        helper.batches++;
        helper.port.postMessage(batch, [batch.buffer]);
      }
    }
  }

  const schedule = inSlices(() => {
    const more = engine.work();
    const report = engine.report();
    if (report) postMessage(report, { transfer: [report.buffer] });
    delegate();
    return more;
  });

  /** @param {MessagePort} port Its first message says that the helper has started. */
  function welcome(port) {
    port.onmessage = () => {
      const helper = { port, batches: 0 };
      const number = helpers.push(helper) - 1;
      port.onmessage = ({ data }) => {
        helper.batches--;
        engine.collect(number, data);
        schedule();
      };
      schedule();
    };
  }

  /** @param {string} command */
  function obey(command) {
    engine.receive(command);
    // A pause that is followed at once by play, as in an edit, still calls back the old work.
    if (engine.isPaused()) delegate();
    schedule();
  }

  self.onmessage = ({ data, ports }) => {
    if (ports[0]) {
      welcome(ports[0]);
    } else if (data === null) {
      postMessage(null);
    } else if (data.analyse) {
      analyse(data.analyse);
    } else {
      obey(data);
    }
  };
}

/** @param {ArrayBuffer} file */
function analyse(file) {
  try {
    postMessage({ features: bindings.analyse(new Uint8Array(file)) });
  } catch (refusal) {
    if (typeof refusal !== "string") throw refusal;
    postMessage({ refusal });
  }
}

/** @param {MessagePort} port Brings batches, and null to call them all back. */
function help(port) {
  const engine = new bindings.HelperEngine();
  const schedule = inSlices(() => {
    const more = engine.work();
    for (let batch = engine.giveBack(); batch; batch = engine.giveBack()) port.postMessage(batch, [batch.buffer]);
    return more;
  });
  port.onmessage = ({ data }) => {
    if (data === null) engine.stop();
    else engine.accept(data);
    schedule();
  };
  port.postMessage(null);
}

self.onmessage = ({ data: { wasm, data }, ports }) => {
  bindings.initSync({ module: wasm });
  // If the files are damaged, the engine says so when it is given a scene.
  if (data.length > 0) bindings.supply(data);
  if (ports[0]) help(ports[0]);
  else lead();
};

// The worker's loop. It is bundled after the engine's generated bindings.
//
// The first message is the engine's wasm. After that, text is a command, and null asks whether
// the worker is alive.

(() => {
  /** @type {Engine | undefined} */
  let engine;
  let scheduled = false;

  // A message to ourselves lets waiting commands in between slices, without a timer's delay.
  const next = new MessageChannel();

  function schedule() {
    if (!scheduled) next.port2.postMessage(null);
    scheduled = true;
  }

  next.port1.onmessage = () => {
    scheduled = false;
    if (engine?.work()) schedule();
    const report = engine?.report();
    if (report) postMessage(report, { transfer: [report.buffer] });
  };

  self.onmessage = ({ data }) => {
    if (!engine) {
      wasm_bindgen.initSync({ module: data });
      engine = new wasm_bindgen.Engine();
    } else if (data === null) {
      postMessage(null);
    } else {
      engine.receive(data);
      schedule();
    }
  };
})();

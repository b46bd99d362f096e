// Starts the page: checks the browser, fetches the first part of its program, and gives the Rust
// side a way to start workers and to fetch the rest (see src/later.rs). It is bundled after the
// page's generated bindings.

(() => {
  const script = /** @type {HTMLScriptElement} */ (document.currentScript);

  /** A module whose one function uses a SIMD instruction. */
  const SIMD_PROBE = "AGFzbQEAAAABBQFgAAF7AwIBAAoKAQgAQQD9D/1iCw==";

  /** An experiment is spread over one worker for each core, up to this many. */
  const MOST_WORKERS = 8;

  /** The parts that only the speech lab needs. They are fetched when a worker first asks. */
  const SPEECH = ["speechWeights", "speechVoices"];

  /** @type {ArrayBuffer[] | undefined} */
  let speech;
  /**
   * What new workers run. It stays in memory: a restart needs no network, and can't meet a newer site.
   * @type {{ scriptUrl: string, wasm: ArrayBuffer }}
   */
  let engine;
  /** @type {(first: WebAssembly.ModuleImports) => void} */
  let started;
  /** @type {Promise<WebAssembly.ModuleImports>} What the page's first part exports. */
  const firstPart = new Promise((resolve) => {
    started = resolve;
  });
  /** @type {Promise<void> | undefined} */
  let rest;

  /** @type {Record<string, object> | undefined} The site's lessons, once one has been opened. */
  let lessons;

  /**
   * Puts a message at the top of the page, without the help of the program that failed.
   * @param {string} text
   * @param {string} [detail] For the user alone, as it may quote their files.
   */
  function fail(text, detail) {
    const notice = document.createElement("p");
    notice.className = "notice error";
    notice.setAttribute("role", "alert");
    notice.textContent = detail ? `${text} (${detail})` : text;
    document.body.prepend(notice);
    document.querySelector("main")?.setAttribute("data-status", "error");
    if (parent !== window) parent.postMessage({ type: "hopfield-lab:error", message: text }, "*");
  }

  /** @returns {string | undefined} What this browser lacks, if anything. */
  function missingFeature() {
    if (typeof WebAssembly !== "object") return "WebAssembly";
    const probe = Uint8Array.from(atob(SIMD_PROBE), (letter) => letter.charCodeAt(0));
    if (!WebAssembly.validate(probe)) return "WebAssembly SIMD";
    if (typeof Worker !== "function") return "web workers";
    return undefined;
  }

  /**
   * @param {string} address
   * @returns {Promise<ArrayBuffer>}
   */
  async function fetchFile(address) {
    const response = await fetch(address);
    if (!response.ok) throw new Error(`${address} gave status ${response.status}`);
    return response.arrayBuffer();
  }

  /**
   * @param {string} name A data attribute of the script, which holds a file's address. A single
   *   file carries the contents instead.
   * @returns {Promise<ArrayBuffer>}
   */
  function fetchPart(name) {
    return script.src ? fetchFile(script.dataset[name] ?? "") : hopfieldSingleFile.part(name);
  }

  /**
   * @param {BlobPart} text
   * @param {ArrayBuffer} wasm
   */
  function useEngine(text, wasm) {
    engine = { scriptUrl: URL.createObjectURL(new Blob([text], { type: "text/javascript" })), wasm };
  }

  /** The full engine is in place first, so whatever the page can make, a new worker can run. */
  async function addRest() {
    const [page, workerScript, wasm, first] = await Promise.all([
      fetchPart("pageRest").then(WebAssembly.compile),
      fetchPart("workerScript"),
      fetchPart("workerWasm"),
      firstPart,
    ]);
    useEngine(workerScript, wasm);
    await WebAssembly.instantiate(page, { first });
  }

  /** It never rejects. After a failure, the next call tries again. */
  function fetchRest() {
    rest ??= addRest().catch(() => {
      rest = undefined;
    });
    return rest;
  }

  /**
   * Answers a worker that asks for the speech lab's files; with none, if they can't be had.
   * @this {Worker}
   * @param {MessageEvent} event
   */
  async function supply({ data }) {
    if (data !== "speech") return;
    speech ??= await Promise.all(SPEECH.map(fetchPart)).catch(() => undefined);
    this.postMessage({ speech: speech ?? [] });
  }

  /**
   * @param {boolean} withSpeech Whether to include the speech lab's files.
   * @returns {Promise<Program>}
   */
  async function program(withSpeech) {
    /** @param {string} address */
    const text = async (address) => new TextDecoder().decode(await fetchFile(address));
    const link = (/** @type {string} */ rel) => document.querySelector(`link[rel=${rel}]`)?.getAttribute("href") ?? "";
    if (!script.src) return hopfieldSingleFile.program(script);
    const names = Object.keys(script.dataset).filter((name) => withSpeech || !SPEECH.includes(name));
    return {
      script: await text(script.src),
      style: await text(link("stylesheet")),
      icon: await text(link("icon")),
      parts: Object.fromEntries(await Promise.all(names.map(async (name) => [name, await fetchPart(name)]))),
    };
  }

  function remedy() {
    if (!script.src) return "This file is incomplete, or its site forbids WebAssembly. Download it again, and open it.";
    if (location.protocol === "file:") return "Open it from a web server, and not as a file.";
    if (origin === "null") return "Add allow-same-origin to the frame’s sandbox, or embed the lab as one HTML file.";
    return "Check the connection, and reload the page.";
  }

  async function start() {
    const missing = missingFeature();
    if (missing) {
      return fail(
        `This page needs ${missing}, which this browser lacks or has switched off. Use a current Chrome, Edge, Firefox or Safari.`,
      );
    }
    // Links to other labs and to lessons are sure to need the rest. Anyone who touches the page may.
    if (/^#(lab=(?!memory)|lesson=)/.test(location.hash)) fetchRest();
    for (const touch of ["pointerdown", "keydown", "dragenter"]) {
      addEventListener(touch, fetchRest, { once: true, capture: true });
    }
    const wasm = await fetchPart("pageWasm");
    useEngine(`const wasm_bindgen = (${bindPage})();`, wasm);
    started(await wasm_bindgen({ module_or_path: await WebAssembly.compile(wasm) }));
  }

  /**
   * A classic worker from a blob is the one kind that also starts from a file and in a sandbox.
   * @param {string} name
   * @param {MessagePort[]} ports A helper's line to its lead.
   */
  function spawn(name, ports) {
    const spawned = new Worker(engine.scriptUrl, { name });
    spawned.postMessage(engine.wasm, ports);
    return spawned;
  }

  /** The engine's worker. It says true when it wants helpers, and false when it is done with them. */
  function startWorker() {
    const lead = spawn("engine", []);
    /** @type {Worker[]} */
    const helpers = [];
    const dismiss = () => {
      for (const helper of helpers.splice(0)) helper.terminate();
    };
    const hire = () => {
      while (helpers.length + 1 < Math.min(navigator.hardwareConcurrency, MOST_WORKERS)) {
        const { port1, port2 } = new MessageChannel();
        const helper = spawn("helper", [port1]);
        // The lead makes any trial that does not come back.
        helper.onerror = (event) => event.preventDefault();
        helpers.push(helper);
        lead.postMessage(null, [port2]);
      }
    };
    lead.addEventListener("message", ({ data }) => typeof data === "boolean" && (data ? hire() : dismiss()));
    lead.addEventListener("message", supply);
    lead.terminate = () => {
      dismiss();
      Worker.prototype.terminate.call(lead);
    };
    return lead;
  }

  globalThis.hopfieldBoot = {
    startWorker,
    fetchRest,
    program,
    lessonList: () => JSON.stringify(LESSON_LIST),
    async lesson(name) {
      lessons ??= JSON.parse(new TextDecoder().decode(await fetchPart("lessons")));
      return JSON.stringify(lessons?.[name]);
    },
    carriedScene: () => (script.src ? undefined : hopfieldSingleFile.scene()),
    reportCrash(message) {
      console.error(message);
      fail("The page has stopped working. Reload it: the address still holds your scene.", message);
    },
  };

  if (matchMedia("(prefers-color-scheme: dark)").matches) document.documentElement.dataset.theme = "dark";
  start().catch((error) => fail(`Hopfield Lab could not be loaded (${error.message}). ${remedy()}`));
})();

// Defines <hopfield-lab>, which shows a scene of Hopfield Lab in a frame that fits its height.
// It works as a classic script from any origin, and as a module. License: MIT OR Apache-2.0.

(() => {
  if (typeof customElements === "undefined" || customElements.get("hopfield-lab")) return;

  const PREFIX = "hopfield-lab:";
  const FIRST_HEIGHT = 600;
  /** Milliseconds that a frame may stay silent after its page has come. */
  const PATIENCE = 60_000;
  /** The part of a link that names a scene, also where mail has encoded it. */
  const LINK = /(?:#|%23)((?:.*&)?(?:s|lab|example|lesson)(?:=|%3D).*)/is;

  // The lab is beside this script. A module has no currentScript, and a classic script can't
  // mention import.meta, but a stack trace names the file in both.
  const trace = document.currentScript instanceof HTMLScriptElement ? document.currentScript.src : new Error().stack;
  const home = /(?:https?|file):\/\/\S*\/hopfield-lab\.js/.exec(trace ?? "")?.[0];

  const sheet = new CSSStyleSheet();
  sheet.replaceSync(`
    :host { display: block }
    :host([hidden]) { display: none }
    iframe { display: block; width: 100%; border: 0; border-radius: 12px }
    p { margin: 0; padding: 12px; border: 1px solid; border-radius: 12px }`);

  /** One frame and the conversation with it. A new scene in `src` gets a new one. */
  class Session {
    // The speech lab asks for the microphone only when its reader presses Record.
    frame = Object.assign(document.createElement("iframe"), { allow: "microphone" });
    origin = "*";
    started = false;
    /** @type {{ type: string, resolve: (message: any) => void, reject: (error: Error) => void }[]} */
    waiting = [];
    /** @type {Promise<unknown>} Commands go out in order, each after the load before it. */
    queue = Promise.resolve();
    /** Whether the lab in the frame is listening. */
    ready = false;
    /** @type {string | undefined} The element's own scene, until it has been sent. */
    scene;
    /** @type {Error | undefined} Why there is no scene to run. */
    failure;
    /** @type {Error | undefined} Why there is no frame to talk to. */
    ended;
    timer = 0;

    /**
     * @param {string} type
     * @param {object} [fields]
     */
    post(type, fields) {
      this.frame.contentWindow?.postMessage({ type: PREFIX + type, ...fields }, this.origin);
    }

    /**
     * @param {string} type
     * @returns {Promise<any>} The next message of this type, unless an error comes first.
     */
    next(type) {
      if (this.ended) return Promise.reject(this.ended);
      return new Promise((resolve, reject) => this.waiting.push({ type: PREFIX + type, resolve, reject }));
    }

    /**
     * A scene that is refused leaves the present one in place, and its run too.
     * @param {{ scene: object | string, show?: string[], autoplay?: boolean }} fields
     */
    async load(fields) {
      if (!this.ready) throw this.failure;
      this.post("load", fields);
      await this.next("loaded");
    }

    /** Sends the element's own scene, if it is not in the frame's address. */
    async sendScene() {
      const { scene } = this;
      this.scene = undefined;
      if (!scene) return;
      this.post("load", { scene, autoplay: true });
      await this.next("loaded").catch((error) => {
        if (error.cause !== "download") this.failure = error;
      });
    }

    /** @param {{ type: string, message?: string, retry?: boolean }} message */
    hear(message) {
      if (message.type === `${PREFIX}error`) return this.hearError(message);
      if (message.type === `${PREFIX}ready`) {
        // The reader has pressed Retry after a download failed.
        if (this.failure && !this.ready) this.queue = this.queue.then(() => this.sendScene());
        [this.ready, this.failure] = [true, undefined];
      }
      if (message.type === `${PREFIX}loaded`) this.failure = undefined;
      for (const wait of this.waiting) if (wait.type === message.type) wait.resolve(message);
      this.waiting = this.waiting.filter((wait) => wait.type !== message.type);
    }

    /** @param {{ message?: string, retry?: boolean }} fields `retry` marks a download that can be tried again. */
    hearError({ message, retry }) {
      const error = new Error(message, retry ? { cause: "download" } : {});
      const load = this.waiting.findIndex((wait) => wait.type === `${PREFIX}loaded`);
      if (load >= 0 && !retry) return this.waiting.splice(load, 1)[0].reject(error);
      if (!retry || !this.ready) this.failure = error;
      this.rejectAll(error);
    }

    /** @param {Error} error */
    rejectAll(error) {
      for (const wait of this.waiting.splice(0)) wait.reject(error);
    }

    /** @param {Error} error */
    end(error) {
      clearTimeout(this.timer);
      this.ended = this.failure = error;
      this.rejectAll(error);
    }
  }

  class HopfieldLabElement extends HTMLElement {
    static observedAttributes = ["src", "site", "height", "title"];

    #root = this.attachShadow({ mode: "open" });
    #session = new Session();
    #wanted = FIRST_HEIGHT;
    #watcher = new IntersectionObserver((entries) => entries.some((entry) => entry.isIntersecting) && this.#start(), {
      rootMargin: "300px",
    });

    constructor() {
      super();
      this.#root.adoptedStyleSheets = [sheet];
    }

    connectedCallback() {
      addEventListener("message", this.#hear);
      if (!this.#session.started) this.#root.replaceChildren(this.#session.frame);
      this.#dress();
      if (this.getAttribute("loading") === "eager") this.#start();
      else this.#watcher.observe(this);
    }

    disconnectedCallback() {
      removeEventListener("message", this.#hear);
      this.#watcher.disconnect();
      this.#session.end(new Error("The lab was closed before it answered."));
      this.#session = new Session();
      this.#root.replaceChildren();
    }

    /**
     * @param {string} name
     * @param {string | null} before
     * @param {string | null} now
     */
    attributeChangedCallback(name, before, now) {
      // Sending the same frame elsewhere would add to the page's history.
      if ((name === "src" || name === "site") && before !== now && this.#session.started && this.isConnected) {
        this.disconnectedCallback();
        this.connectedCallback();
      }
      this.#dress();
    }

    /**
     * @param {object | string} scene
     * @param {{ show?: string[], autoplay?: boolean }} [options]
     */
    load(scene, { show, autoplay } = {}) {
      return this.#enqueue((session) => session.load({ scene, show, autoplay }));
    }

    async run() {
      // The answer is wrapped so that the queue doesn't wait for it, and pause can get through.
      const { answer } = await this.#enqueue((session) => {
        if (session.failure) throw session.failure;
        session.post("run");
        return { answer: session.next("result") };
      });
      return (await answer).result;
    }

    async score() {
      const { answer } = await this.#enqueue((session) => {
        if (!session.ready) throw session.failure;
        session.post("score");
        return { answer: session.next("score") };
      });
      return answer;
    }

    play() {
      this.#send("play");
    }

    pause() {
      this.#send("pause");
    }

    step() {
      this.#send("step");
    }

    reset() {
      this.#send("reset");
    }

    /** @param {string} type */
    #send(type) {
      this.#enqueue((session) => session.post(type));
    }

    /**
     * @template T
     * @param {(session: Session) => T | Promise<T>} task
     * @returns {Promise<T>}
     */
    #enqueue(task) {
      if (!this.isConnected) return Promise.reject(new Error("Put the <hopfield-lab> in the page first."));
      this.#start();
      const session = this.#session;
      const done = session.queue.then(() => task(session));
      session.queue = done.catch(() => {});
      return done;
    }

    #dress() {
      const { frame } = this.#session;
      frame.title = this.title || "Hopfield Lab";
      frame.height = String(Number.parseInt(this.getAttribute("height") ?? "", 10) || this.#wanted);
    }

    #start() {
      const session = this.#session;
      if (session.started || !this.isConnected) return;
      session.started = true;
      this.#watcher.disconnect();
      // An error from the frame is already on show there.
      session.queue = this.#open(session).catch((error) => error === session.failure || this.#giveUp(session, error));
    }

    /** @param {Session} session */
    async #open(session) {
      // Until the page is parsed, the element may not have its children.
      if (document.readyState === "loading") {
        await new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve));
      }
      const source = this.getAttribute("src") ?? "";
      const link = LINK.exec(source);
      const address = this.#site(link ? source.slice(0, link.index) : "");
      session.scene = link ? undefined : source ? await fetchScene(source) : this.#inlineScene();
      if (session.ended) return;
      address.hash = link ? `${link[1]}&embed=1` : "embed=1";
      if (address.protocol !== "file:" && origin !== "null") session.origin = address.origin;

      const { frame } = session;
      frame.remove();
      frame.src = address.href;
      frame.style.visibility = session.scene ? "hidden" : "";
      const silence = new Error(`The lab at ${address.origin}${address.pathname} did not answer. Check that address.`);
      frame.onload = () => {
        session.timer = window.setTimeout(() => this.#giveUp(session, silence), PATIENCE);
      };
      this.#root.replaceChildren(frame);
      try {
        await session.next("ready");
        await session.sendScene();
      } finally {
        frame.onload = null;
        clearTimeout(session.timer);
        frame.style.visibility = "";
      }
    }

    /** @param {string} linked The address in front of a link's `#`, if there is one. */
    #site(linked) {
      const named = this.getAttribute("site") ?? (home ? new URL("index.html", home).href : linked);
      const address = named ? new URL(named, document.baseURI) : undefined;
      if (address && /^(https?|file):$/.test(address.protocol)) return address;
      throw new Error("<hopfield-lab> can’t tell where the lab is. Set its site attribute to the lab’s index.html.");
    }

    #inlineScene() {
      return this.querySelector("script[type='application/json']")?.textContent?.trim();
    }

    /**
     * @param {Session} session
     * @param {Error} error
     */
    #giveUp(session, error) {
      if (session.ended) return;
      session.end(error);
      const notice = document.createElement("p");
      notice.setAttribute("role", "alert");
      notice.textContent = error.message;
      this.#root.replaceChildren(notice);
      this.#announce({ type: `${PREFIX}error`, message: error.message });
    }

    /** @param {MessageEvent} event */
    #hear = ({ source, origin, data }) => {
      const session = this.#session;
      const fromFrame = source && source === session.frame.contentWindow && ["*", origin].includes(session.origin);
      if (!fromFrame || typeof data?.type !== "string" || !data.type.startsWith(PREFIX)) return;
      if (data.type === `${PREFIX}resize`) {
        this.#wanted = data.height;
        this.#dress();
      }
      session.hear(data);
      this.#announce(data);
    };

    /** @param {{ type: string, message?: string }} detail */
    #announce(detail) {
      this.dispatchEvent(new CustomEvent(detail.type, { detail, bubbles: true, composed: true }));
    }
  }

  /** @param {string} address */
  async function fetchScene(address) {
    const response = await fetch(address).catch(() => undefined);
    const text = response?.ok ? await response.text() : "";
    if (text.trim()) return text;
    const cause = !response ? "it could not be reached" : response.ok ? "it is empty" : `status ${response.status}`;
    throw new Error(
      `The scene at ${address} was not read (${cause}). Check the address; another site must allow CORS.`,
    );
  }

  customElements.define("hopfield-lab", HopfieldLabElement);
})();

// @ts-nocheck: tests need no types, and only the benchmarks bring this file before tsc.
// Driving the page as a person does: by the names on its controls, and by pointer.

import assert from "node:assert/strict";
import { after, afterEach, before } from "node:test";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import { launch, listen, serveSite } from "./site.js";

export const STRICT_POLICY =
  "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; img-src 'self' blob:; connect-src 'self'; worker-src blob:; frame-src 'self'";

export const fragmentOf = (scene) => `#s=${deflateRawSync(JSON.stringify(scene)).toString("base64url")}`;

export const sceneIn = (url) => JSON.parse(inflateRawSync(Buffer.from(/#s=([\w-]+)/.exec(url)[1], "base64url")));

export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Retries an assertion until it holds. */
export async function eventually(check, timeout = 30_000) {
  for (const deadline = Date.now() + timeout; ; await pause(40)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** Runs in the page. Opens the folds around an element, from the outermost, by pressing their titles. */
function openFolds(element) {
  const closed = [...document.querySelectorAll("details:not([open])")].filter((fold) => fold.contains(element));
  for (const title of closed.map((fold) => fold.querySelector("summary"))) if (!title.contains(element)) title.click();
}

/** The lab in a page or in a frame. */
export class Lab {
  constructor(page, frame = page.mainFrame()) {
    this.page = page;
    this.frame = frame;
  }

  text(selector) {
    return this.frame.$eval(selector, (element) => element.textContent);
  }

  sees(selector, pattern) {
    return eventually(async () => assert.match(await this.text(selector), pattern));
  }

  status(...wanted) {
    const selector = wanted.map((status) => `main[data-status="${status}"]`).join();
    return this.frame.waitForSelector(selector, { timeout: 120_000 });
  }

  async verdict() {
    await this.status("done");
    return this.text(".verdict");
  }

  /** Unfolds whatever hides the first element that matches a selector. */
  async unfold(selector) {
    await (await this.frame.waitForSelector(selector)).evaluate(openFolds);
  }

  /** The enabled control with this name, unfolded: in the open dialog, if there is one. */
  control(name) {
    return eventually(async () => {
      const found = await this.frame.evaluateHandle((wanted) => {
        const scope = document.querySelector("dialog[open]") ?? document;
        const nameOf = (control) =>
          control.getAttribute("aria-label") ??
          (control.labels?.[0]?.querySelector(".name, .label") ?? control).textContent.trim();
        const matches = (control) => nameOf(control) === wanted || nameOf(control).startsWith(`${wanted}, `);
        const controls = scope.querySelectorAll("button, input, select, textarea, summary, a");
        return [...controls].find((control) => matches(control) && !control.matches(":disabled"));
      }, name);
      assert.ok(found.asElement(), `no control is named "${name}"`);
      await found.evaluate(openFolds);
      return found.asElement();
    }, 15_000);
  }

  async click(name) {
    const control = await this.control(name);
    // On a phone it may be under the docked stage.
    if (this.page.viewport().width < 680) await control.evaluate((it) => it.scrollIntoView({ block: "nearest" }));
    await control.click();
  }

  async choose(name, value) {
    assert.deepEqual(await (await this.control(name)).select(value), [value]);
  }

  async type(name, text) {
    const field = await this.control(name);
    await field.evaluate((input) => {
      input.focus();
      input.select();
    });
    await field.type(String(text));
    await field.press("Tab");
  }

  async slide(name, value) {
    await (await this.control(name)).evaluate((slider, to) => {
      slider.value = to;
      slider.dispatchEvent(new Event("input", { bubbles: true }));
    }, value);
  }

  /** Where points, given as shares of an element's width and height, are on the screen. */
  async locate(selector, points) {
    const element = await this.frame.waitForSelector(selector);
    await element.evaluate((target) => target.scrollIntoView({ block: "nearest" }));
    const box = await element.boundingBox();
    return points.map(([x, y]) => [box.x + x * box.width, box.y + y * box.height]);
  }

  async drag(selector, ...points) {
    const [first, ...rest] = await this.locate(selector, points);
    await this.page.mouse.move(...first);
    await this.page.mouse.down();
    for (const point of rest) await this.page.mouse.move(...point, { steps: 3 });
    await this.page.mouse.up();
  }

  /** The same with a finger, which first stays still for `hold` milliseconds. */
  async touch(selector, points, hold = 0) {
    const [first, ...rest] = await this.locate(selector, points);
    const { touchscreen } = this.page;
    const finger = await touchscreen.touchStart(...first);
    await pause(hold);
    for (const point of rest) await finger.move(...point);
    await finger.end();
  }

  /** Goes to a lab by its tab, or by the menu if it has none in view. */
  async goToLab(name) {
    const link = `a[href$="#lab=${name}"]`;
    const hasTab = await this.frame.$$eval(`.tabs ${link}`, ([tab]) => tab?.checkVisibility());
    if (!hasTab) await this.frame.$$eval(".all-labs", (menus) => menus.find((it) => it.checkVisibility()).click());
    await (await this.frame.waitForSelector(`${hasTab ? ".tabs" : "dialog[open]"} ${link}`)).click();
    await this.frame.waitForSelector(`main[data-lab="${name}"]`);
  }

  /** Follows a link within the page, and waits until what it names is on show. */
  async follow(fragment) {
    await this.frame.evaluate(async (hash) => {
      const heard = new Promise((resolve) => addEventListener("hashchange", resolve, { once: true }));
      location.replace(hash);
      await heard;
      await new Promise(requestAnimationFrame);
    }, fragment);
    await this.status("ready", "running", "done");
  }

  /** The cells that a grid's canvas shows, read from its pixels. */
  cells(width, height, selector = ".stage .board canvas") {
    const read = (canvas, columns, rows) => {
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
      copy.drawImage(canvas, 0, 0);
      const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
      let cells = "";
      for (let i = 0; i < columns * rows; i++) {
        // Off centre, clear of the marks.
        const x = Math.floor((((i % columns) + 0.75) * canvas.width) / columns);
        const y = Math.floor(((Math.floor(i / columns) + 0.75) * canvas.height) / rows);
        const blue = data[4 * (y * canvas.width + x) + 2];
        cells += blue < 100 ? "+" : blue > 205 ? "-" : "?";
      }
      return cells;
    };
    return this.frame.$eval(selector, read, width, height);
  }

  /** Waits until the scene in the address passes `check`, and returns it. */
  linked(check) {
    return eventually(async () => {
      const scene = sceneIn(await this.frame.evaluate(() => location.href));
      check(scene);
      return scene;
    });
  }
}

/** The lab in a frame of a page on another origin, driven by messages. */
export class Embed extends Lab {
  post(type, fields = {}) {
    const send = (message) => document.querySelector("iframe").contentWindow.postMessage(message, "*");
    return this.page.evaluate(send, { type: `hopfield-lab:${type}`, ...fields });
  }

  /** Takes the oldest message of one of these types that the host has received. */
  async next(...types) {
    const take = (wanted) => {
      const at = window.received.findIndex((message) => wanted.includes(message.type));
      return at >= 0 && JSON.stringify(window.received.splice(at, 1)[0]);
    };
    const wanted = types.map((type) => `hopfield-lab:${type}`);
    const found = await this.page.waitForFunction(take, { polling: 10, timeout: 120_000 }, wanted);
    return JSON.parse(await found.jsonValue());
  }

  async run(scene, show) {
    await this.post("load", { scene, show });
    await this.post("run");
    const message = await this.next("result", "error");
    assert.equal(message.message, undefined);
    return message.result;
  }
}

/**
 * Gives the tests of a file a browser and the site, under the documented content security policy.
 * Any error on a console, and any request to another host, fails the test that caused it.
 */
export function useSite(browserName = "chromium", flags = []) {
  const pages = [];
  const site = {
    problems: [],

    async newPage(viewport = {}) {
      const context = await site.browser.createBrowserContext();
      const page = await context.newPage();
      pages.push(context);
      await page.setViewport({ width: 1360, height: 900, ...viewport });
      page.on("pageerror", (error) => site.problems.push(error.message));
      page.on("console", (message) => message.type() === "error" && site.problems.push(message.text()));
      page.on("request", (request) => {
        if (!/^(blob:|data:|file:|about:|http:\/\/(127\.0\.0\.1|localhost):)/.test(request.url())) {
          site.problems.push(`request to ${request.url()}`);
        }
      });
      return page;
    },

    /** `start` is a scene, or the part of a link from `#` on. */
    async open(start = "", viewport = {}) {
      const page = await site.newPage(viewport);
      await page.goto(site.url + (typeof start === "string" ? start : fragmentOf(start)));
      const lab = new Lab(page);
      await lab.status("ready", "running", "done", "error");
      return lab;
    },

    async embed(scene = { lab: "memory", view: { autoplay: false } }) {
      const page = await site.newPage();
      await page.goto(`${site.host.origin}/?${encodeURIComponent(`${site.url}${fragmentOf(scene)}&embed=1`)}`);
      const embed = new Embed(page, await (await page.$("iframe")).contentFrame());
      await embed.next("ready");
      return embed;
    },
  };

  before(async () => {
    site.server = await serveSite({ headers: { "Content-Security-Policy": STRICT_POLICY } });
    site.url = site.server.url;
    site.host = await listen((request, response) => {
      const source = decodeURIComponent(request.url.slice(2));
      response.writeHead(200, { "Content-Type": "text/html" }).end(`<!doctype html><link rel="icon" href="data:,">
        <script>window.received = []; addEventListener("message", (event) => received.push(event.data))</script>
        <iframe src="${source}" width="1200" height="800"></iframe>`);
    });
    // When two frames move to another process at once, Puppeteer can lose the second, and calls into it hang.
    site.browser = await launch(browserName, ["--disable-site-isolation-trials", ...flags]);
  });
  afterEach(async () => {
    await Promise.all(pages.splice(0).map((context) => context.close()));
    assert.deepEqual(site.problems.splice(0), []);
  });
  after(async () => {
    await site.browser.close();
    site.server.close();
    site.host.close();
  });
  return site;
}

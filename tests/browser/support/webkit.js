// WebKit, the engine of Safari. Puppeteer can't drive it, so this speaks WebDriver to WebKitGTK.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { after, before } from "node:test";
import { findBrowser } from "./find-browser.js";
import { eventually, STRICT_POLICY } from "./lab.js";
import { listen, serveSite } from "./site.js";

/** The reason to skip WebKit's tests here, if there is one. */
export const NO_WEBKIT = process.platform !== "linux" && "WebKitGTK's driver runs on Linux only";

const ELEMENT = "element-6066-11e4-a52e-4f735466cecf";

function findMiniBrowser() {
  const folders = ["/usr/libexec", "/usr/lib", ...readdirSync("/usr/lib").map((name) => `/usr/lib/${name}`)];
  return folders.map((folder) => `${folder}/webkit2gtk-4.1/MiniBrowser`).find(existsSync);
}

async function freeOrigin() {
  const { origin, close } = await listen(() => {});
  close();
  return origin;
}

/** Gives the tests of a file one WebKit window, and the site under the documented policy. */
export function useWebKit() {
  let driver;
  let session;

  async function send(method, url, fields) {
    const response = await fetch(url, { method, body: fields && JSON.stringify(fields) });
    const { value } = await response.json();
    assert.ok(response.ok, `${value?.error}: ${value?.message}`);
    return value;
  }
  const command = (path, fields = {}) => send("POST", `${session}/${path}`, fields);
  const find = (value) => eventually(() => command("element", { using: "css selector", value }));

  const webkit = {
    open: (url) => command("url", { url }),

    /** Calls a function in the page, or in the frame that was entered, and awaits what it gives. */
    evaluate: (work, ...args) => command("execute/sync", { script: `return (${work})(...arguments)`, args }),

    enter: async (selector) => command("frame", { id: await find(selector) }),

    click: async (selector) => command(`element/${(await find(selector))[ELEMENT]}/click`),

    sees: (selector, pattern) =>
      eventually(async () => {
        assert.match(await webkit.evaluate((it) => document.querySelector(it)?.textContent ?? "", selector), pattern);
      }, 60_000),
  };

  before(async () => {
    assert.ok(findBrowser("webkit"), "WebKitWebDriver is missing. Run scripts/test, which installs it.");
    webkit.server = await serveSite({ headers: { "Content-Security-Policy": STRICT_POLICY } });
    webkit.url = webkit.server.url;
    const origin = await freeOrigin();
    // In a process group of its own, so that the display and the browser end with it.
    driver = spawn("xvfb-run", ["-a", findBrowser("webkit"), `--port=${new URL(origin).port}`], {
      detached: true,
      stdio: "ignore",
      env: { ...process.env, WEBKIT_DISABLE_COMPOSITING_MODE: "1" },
    });
    process.once("exit", () => process.kill(-driver.pid));
    for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(1));
    driver.unref();
    await eventually(() => send("GET", `${origin}/status`));
    const alwaysMatch = {
      "webkitgtk:browserOptions": { binary: findMiniBrowser(), args: ["--automation"] },
      timeouts: { script: 280_000 },
    };
    const { sessionId } = await send("POST", `${origin}/session`, { capabilities: { alwaysMatch } });
    session = `${origin}/session/${sessionId}`;
  });
  after(async () => {
    webkit.server?.close();
    if (session) await send("DELETE", session);
  });
  return webkit;
}

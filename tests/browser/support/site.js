// The release build in a nested folder of a loopback server, and a browser to open it in.

import { createServer } from "node:http";
import puppeteer from "puppeteer-core";
import sirv from "sirv";
import { findBrowser } from "./find-browser.js";

const FOLDER = "/courses/neural%20nets/lab";

/**
 * @param {import("node:http").RequestListener} listener
 * @returns {Promise<{ origin: string, close: () => void }>}
 */
export function listen(listener) {
  const server = createServer(listener);
  return new Promise((resolve) => {
    server.listen(0, "127.0.0.1", () => {
      const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
      resolve({ origin: `http://127.0.0.1:${port}`, close: () => server.close().closeAllConnections() });
    });
  });
}

/** @param {{ folder?: string, headers?: Record<string, string>, refuses?: (path: string) => boolean }} [options] */
export async function serveSite({ folder = "dist", headers = {}, refuses } = {}) {
  const files = sirv(folder, { dev: true, gzip: true });
  const server = await listen((request, response) => {
    if (!request.url?.startsWith(`${FOLDER}/`) || refuses?.(request.url)) return void response.writeHead(404).end();
    request.url = request.url.slice(FOLDER.length);
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
    files(request, response);
  });
  return { url: `${server.origin}${FOLDER}/index.html`, close: server.close };
}

/**
 * @param {"chromium" | "firefox"} [name]
 * @param {string[]} [flags] Further ones for Chromium.
 */
export function launch(name = "chromium", flags = []) {
  const executablePath = findBrowser(name);
  if (name === "firefox") return puppeteer.launch({ browser: "firefox", executablePath });
  const asRoot = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
  // Otherwise each window loads two pages of its own, for an address bar that nobody sees.
  const noPopups = "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup";
  const args = [...asRoot, ...flags, noPopups, "--disable-gpu", "--disable-quic", "--disable-component-update"];
  return puppeteer.launch({ executablePath, args, protocolTimeout: 600_000 });
}

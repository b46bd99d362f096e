// Pages of somebody else's site, which hold the lab.

import assert from "node:assert/strict";
import { after, before } from "node:test";
import { Embed, eventually } from "./lab.js";
import { listen } from "./site.js";

const TYPES = { html: "text/html; charset=utf-8", js: "text/javascript", json: "application/json" };
const RECORDER = `window.received = []; addEventListener("message", (event) => received.push(event.data));`;

/** The name of every lab. */
export { LABS } from "../../../scripts/lib/labs.js";

/** The frames of a page that hold a lab which has started, once there are this many. */
export function labsIn(page, count = 1) {
  return eventually(async () => {
    const frames = page.frames().slice(1);
    const started = await Promise.all(frames.map((frame) => frame.$(".workbench")));
    const labs = frames.filter((_, at) => started[at]).map((frame) => new Embed(page, frame));
    assert.equal(labs.length, count);
    return labs;
  }, 90_000);
}

/** The site is at 127.0.0.1 and the host at localhost, so browsers take them for strangers. */
export function useHost(site) {
  const files = new Map([["/recorder.js", { contents: RECORDER }]]);
  let server;
  before(async () => {
    server = await listen((request, response) => {
      const { contents, policy } = files.get(request.url) ?? {};
      if (policy) response.setHeader("Content-Security-Policy", policy);
      const type = TYPES[request.url.split(".").pop()] ?? "text/plain";
      response.writeHead(contents === undefined ? 404 : 200, { "Content-Type": type }).end(contents);
    });
  });
  after(() => server.close());

  const host = {
    /** Serves a file, and gives its address. */
    put(name, contents, policy) {
      files.set(`/${name}`, { contents, policy });
      return `${server.origin.replace("127.0.0.1", "localhost")}/${name}`;
    },

    /** Opens a page with this body, which keeps the messages that it gets in `received`. */
    async open(body, { policy, viewport } = {}) {
      const page = await site.newPage(viewport);
      const head = `<!doctype html><meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">`;
      await page.goto(host.put("notes.html", `${head}<script src="recorder.js"></script><body>${body}`, policy));
      return page;
    },

    /** The one lab in a page with this body. */
    async embed(body, options) {
      return (await labsIn(await host.open(body, options)))[0];
    },
  };
  return host;
}

/** The messages of one type that the host has received and `next` has not taken. */
export const unread = (page, type) =>
  page.evaluate((wanted) => received.filter((message) => message.type === wanted), `hopfield-lab:${type}`);

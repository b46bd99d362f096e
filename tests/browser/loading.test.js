// What a link fetches, what the page says meanwhile, and how it recovers from each failed download.

import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import sirv from "sirv";
import { FIRST_VISITS, firstVisit } from "../../benches/support/first-visit.js";
import { LABS } from "../../scripts/lib/labs.js";
import { saved } from "./support/files.js";
import { useHost } from "./support/host.js";
import { Embed, eventually, fragmentOf, Lab, STRICT_POLICY, useSite } from "./support/lab.js";
import { runNatively } from "./support/native.js";
import { listen, serveSite } from "./support/site.js";

const site = useSite();
const host = useHost(site);
const HASHED = /-[0-9a-f]{12}\./g;
const FAILURE = '.download-failure[role="alert"]';
const [PAGE, WORKER] = [/^app-.*\.wasm/, /^worker-/];
const skip = !readdirSync("dist").some((file) => file.startsWith("split_")) && "the development build is not split";

/** Ways to answer a request for a file badly. */
const answers = {
  missing: (response) => response.writeHead(404).end(),
  login: (response) => response.writeHead(200, { "Content-Type": "text/html" }).end("<!doctype html><h1>Sign in</h1>"),
  short: (response, file) => response.end(file.subarray(0, 100)),
  dropped: (response) => response.destroy(),
  half: (response, file) => response.write(file.subarray(0, file.length / 2)),
};

/** The site on a server that answers badly for the files that `spoil` names, until `mend` is called. */
async function faultySite(t) {
  const files = sirv("dist", { dev: true });
  const [requested, served] = [[], []];
  let fault;
  const server = await listen((request, response) => {
    const name = basename(request.url.split("?")[0]);
    requested.push(name);
    response.setHeader("Content-Security-Policy", STRICT_POLICY);
    if (fault?.pattern.test(name)) return fault.answer(response, readFileSync(`dist/${name}`));
    response.on("finish", () => served.push(name));
    files(request, response);
  });
  t.after(server.close);
  const url = `${server.origin}/index.html`;
  return {
    url,
    requested,
    served,
    spoil(pattern, answer) {
      fault = { pattern, answer };
    },
    mend() {
      fault = undefined;
    },
    /** The browser logs each failed request, and that is no fault of the page's. */
    async newPage() {
      const page = await site.newPage();
      page.removeAllListeners("console");
      page.on("console", (message) => {
        const expected = /^(Failed to load resource|Refused to (execute|apply))/.test(message.text());
        if (message.type() === "error" && !expected) site.problems.push(message.text());
      });
      return page;
    },
    /** It does not wait for the page's scripts, which may never come. */
    async open(fragment, script = "") {
      const page = await this.newPage();
      await page.evaluateOnNewDocument(script);
      await page.goto(url + fragment, { waitUntil: [] });
      return new Lab(page);
    },
  };
}

/** Lets a test choose when the page is idle, by calling `idle()` there. */
const HOLD_IDLE = "globalThis.requestIdleCallback = (callback) => { globalThis.idle = callback }";
const follow = (lab, hash) => lab.page.evaluate((to) => location.assign(to), hash);

/** Gzipped. It stops growth; the target, which `scripts/bench page` reports, is lower. */
const CEILING = 1_600_000;

test(`a link to any lab or lesson fetches one worker, and at most ${CEILING / 1000} KB`, { skip }, async () => {
  for (const link of FIRST_VISITS) {
    const page = await site.newPage();
    const { bytes, files } = await firstVisit(page, site.url + link);
    const about = `${link}: ${bytes} bytes in ${files}`;
    assert.ok(bytes <= CEILING && files.length <= 40, about);
    assert.ok(files.filter((file) => WORKER.test(file)).length <= 1, about);
    const lab = /^#lab=(.*)/.exec(link)?.[1];
    const views = LABS.filter((name) => files.some((file) => file.startsWith(`split_${name}-`)));
    if (lab) assert.deepEqual(views, [lab], about);
    await page.close();
  }
});

test("while the main module comes, the page shows how far it is, and fetches the link's lab", async (t) => {
  for (const link of ["#lab=bam", "#example=homework", fragmentOf({ lab: "flow" })]) {
    const server = await faultySite(t);
    let finish;
    server.spoil(PAGE, (response, file) => {
      answers.half(response, file);
      finish = () => response.end(file.subarray(file.length / 2));
    });
    const lab = await server.open(link);
    await eventually(() => assert.ok(server.served.some((name) => WORKER.test(name))));
    await lab.sees(".download-progress", /Loading/);
    await eventually(async () => {
      const share = await lab.page.$eval(".download-progress progress", (bar) => bar.position);
      assert.ok(share > 0.5 && share < 1, `${share}`);
    });
    finish();
    await lab.status("ready", "running", "done");
    assert.equal(await lab.page.$(".download-progress"), null);
    assert.equal(server.requested.filter((name) => WORKER.test(name)).length, 1);
    await lab.page.close();
  }
});

const failures = [
  ["the main module", PAGE, "missing", /status 404/],
  ["the main module", PAGE, "short", /cut off/],
  ["a worker", WORKER, "login", /web page in its place, so you may need to sign in/],
  ["a worker", WORKER, "dropped", /could not be reached/],
  ["a lab's view", /^split_memory/, "login", /sign in/, skip],
  ["a lab's data", /\.bin$/, "short", /cut off/, false, "#lab=speech"],
  ["the lessons", /^lessons-/, "login", /sign in/, false, "#lesson=recall"],
  ["the page's script", /^app-.*\.js/, "missing", /script did not arrive/],
  ["the stylesheet", /\.css$/, "missing", /stylesheet did not arrive/],
];

for (const [what, pattern, answer, message, skip, link = "#example=inverse"] of failures) {
  test(`a bad answer for ${what} (${answer}) is explained, and Retry recovers`, { skip }, async (t) => {
    const server = await faultySite(t);
    server.spoil(pattern, answers[answer]);
    const lab = await server.open(link);
    await lab.sees(FAILURE, message);
    assert.equal((await lab.page.$$('[role="alert"]')).length, 1);
    if (what === "the stylesheet") await lab.status("ready", "running", "done");
    assert.ok(await (await lab.page.$(FAILURE)).isIntersectingViewport());
    server.mend();
    await lab.click("Retry");
    await eventually(async () => assert.equal(await lab.page.$(FAILURE), null));
    await lab.status("ready", "running", "done");
    if (link === "#example=inverse") assert.match(await lab.verdict(), /inverse/);
  });
}

test("a stalled script or module is noticed, and Retry recovers", async (t) => {
  const stall = async (pattern) => {
    const server = await faultySite(t);
    server.spoil(pattern, answers.half);
    const lab = await server.open("#example=inverse");
    await eventually(async () => assert.match(await lab.text(FAILURE), /stalled/), 60_000);
    await lab.status("error");
    server.mend();
    await lab.click("Retry");
    assert.match(await lab.verdict(), /inverse/);
  };
  await Promise.all([/^app-.*\.js/, PAGE].map(stall));
});

test("a host hears of a failed download, and its commands are obeyed after a retry", async (t) => {
  const server = await faultySite(t);
  server.spoil(WORKER, answers.login);
  const page = await host.open(`<iframe src="${server.url}#lab=bam&embed=1" width="800" height="600"></iframe>`);
  const lab = new Embed(page, await (await page.$("iframe")).contentFrame());
  const { message, retry } = await lab.next("error");
  assert.match(message, /could not be loaded.*sign in/);
  assert.equal(retry, true);
  await lab.status("error");
  server.mend();
  await lab.click("Retry");
  assert.deepEqual(await lab.run("#lab=bam"), runNatively("#lab=bam"));
});

test("a download that fails behind a dialog can be retried from the dialog", async (t) => {
  const server = await faultySite(t);
  const lab = await server.open("#example=inverse", HOLD_IDLE);
  await lab.verdict();
  await lab.click("Share");
  await lab.click("File");
  server.spoil(/^lessons-/, answers.missing);
  await lab.click("Download as one HTML file");
  await lab.sees(`dialog ${FAILURE}`, /status 404/);
  server.mend();
  assert.match((await saved(lab, "Retry")).text, /data-part="lessons.json"/);
});

test("once a lab has been idle, Export and the single file work without a network", async (t) => {
  const server = await faultySite(t);
  const lab = await server.open("#example=inverse", HOLD_IDLE);
  await lab.verdict();
  await lab.page.evaluate("idle()");
  await lab.page.waitForNetworkIdle();
  server.spoil(/./, answers.dropped);
  await lab.page.setCacheEnabled(false);

  await lab.click("Export");
  await lab.page.waitForSelector("dialog[open]");
  await lab.page.keyboard.press("Escape");
  await lab.click("Share");
  await lab.click("File");
  const { text } = await saved(lab, "Download as one HTML file");
  assert.equal(await lab.page.$(FAILURE), null);

  const folder = mkdtempSync(join(tmpdir(), "hopfield-lab-"));
  t.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "lab.html"), text);
  const file = new Lab(await site.newPage());
  await file.page.goto(pathToFileURL(join(folder, "lab.html")).href);
  assert.match(await file.verdict(), /inverse/);
  await follow(file, "#lab=speech");
  await file.sees(FAILURE, /this file was saved without it/);
});

test("a lab that can't be fetched does not stop the reader from going back", async (t) => {
  const server = await faultySite(t);
  const lab = await server.open("#example=inverse");
  await lab.verdict();
  server.spoil(/speech/, answers.missing);
  await follow(lab, "#lab=speech");
  await lab.sees(FAILURE, /status 404/);
  await follow(lab, "#example=mixture");
  await lab.sees(".verdict", /Settled on a mixture/);
  server.mend();
  await lab.click("Retry");
  await follow(lab, "#lab=speech");
  await lab.page.waitForSelector('main[data-lab="speech"]:is([data-status="running"], [data-status="done"])');
});

test("when the site is updated, an open or cached page never meets the new build's files", async (context) => {
  const folder = mkdtempSync(join(tmpdir(), "hopfield-"));
  cpSync("dist", folder, { recursive: true });
  const server = await serveSite({ folder });
  context.after(() => {
    server.close();
    rmSync(folder, { recursive: true });
  });
  const programs = readdirSync(folder).filter((name) => /\.(wasm|bin|css)$|^(app|watchdog|lessons)/.test(name));
  assert.ok(programs.length >= 8);
  for (const name of programs) assert.ok(name.match(HASHED), name);

  const open = new Lab(await site.newPage());
  await open.page.goto(`${server.url}#example=inverse`);
  await open.verdict();

  // The next build has the same files under other names. A cache may hold the old page and scripts.
  const renamed = (text) => text.replace(HASHED, "-000000000000.");
  for (const name of programs) renameSync(join(folder, name), join(folder, renamed(name)));
  const index = readFileSync("dist/index.html", "utf8");
  writeFileSync(join(folder, "index.html"), renamed(index));
  writeFileSync(join(folder, "cached.html"), index);
  for (const name of programs.filter((name) => /\.(js|css)$/.test(name))) {
    cpSync(join("dist", name), join(folder, name));
    writeFileSync(join(folder, renamed(name)), renamed(readFileSync(join("dist", name), "utf8")));
  }

  // The open page restarts its worker from memory, and can't get another lab until it is reloaded.
  await open.page.workers()[0].evaluate(() => void setTimeout(() => postMessage(new Uint8Array(0))));
  await open.sees('[role="alert"]', /restarted/);
  await open.click("Play");
  assert.match(await open.verdict(), /inverse/);
  await follow(open, "#lab=speech");
  await open.sees(FAILURE, /status 404.*reload the page/);
  await open.page.reload();
  await open.page.waitForSelector('main[data-lab="speech"]:is([data-status="running"], [data-status="done"])');

  const cached = new Lab(await site.newPage());
  await cached.page.goto(server.url.replace("index.html", "cached.html"));
  await cached.sees(FAILURE, /status 404.*reload the page/);
  site.problems = site.problems.filter((problem) => !problem.includes("404"));
});

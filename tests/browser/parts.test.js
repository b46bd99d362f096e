// A first visit fetches only a part of the program, and a page never mixes the parts of two builds.

import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { eventually, Lab, useSite } from "./support/lab.js";
import { Monkey } from "./support/monkey.js";
import { serveSite } from "./support/site.js";

const site = useSite();
const HASHED = /-[0-9a-f]{12}\./g;

/** Opens the page with the rest held back, until the page's `arrive()` or `lose()` is called. */
async function withoutTheRest(fragment, lost = false) {
  const page = await site.newPage();
  await page.evaluateOnNewDocument((lost) => {
    const { fetch } = globalThis;
    let [way, open] = [];
    globalThis.hold = () => {
      way = new Promise((resolve) => {
        open = resolve;
      });
    };
    globalThis.arrive = () => open(true);
    globalThis.lose = () => open(false);
    globalThis.fetch = async (address) => {
      if (address.includes("-rest-") && !(await way)) throw new TypeError("offline");
      return fetch(address);
    };
    hold();
    if (lost) lose();
  }, lost);
  await page.goto(site.url + fragment);
  return new Lab(page);
}

const follow = (lab, hash) => lab.page.evaluate((to) => location.assign(to), hash);

test("a first visit to the memory lab fetches at most 500 KB gzipped", async () => {
  const [page, fetched] = [await site.newPage(), new Set()];
  page.on("request", (request) => fetched.add(request.url().split("#")[0]));
  await page.goto(`${site.url}#lab=memory`);
  assert.match(await new Lab(page).verdict(), /^Recalled/);
  const files = [...fetched].filter((url) => url.startsWith("http")).map((url) => new URL(url).pathname);
  const sizes = files.map((path) => gzipSync(readFileSync(`dist/${path.split("/lab/")[1]}`), { level: 9 }).length);
  const total = sizes.reduce((sum, size) => sum + size);
  assert.ok(total <= 500_000, `${total} bytes in ${files}`);
});

test("without the rest, ordinary memory scenes play, others are refused, and no action breaks the page", async () => {
  const lab = await withoutTheRest("#lab=memory", true);
  await lab.verdict();
  const [monkey, refused] = [new Monkey(lab, Number(process.env.SEED ?? 1)), []];
  for (const file of readdirSync("www/examples")) {
    const [name, scene] = [file.replace(".json", ""), JSON.parse(readFileSync(`www/examples/${file}`))];
    if (scene.lab !== "memory" || name === "megapixel") continue;
    await follow(lab, "#s=________");
    await lab.sees(".notice.floating", /damaged/);
    await follow(lab, `#example=${name}`);
    const opened = await eventually(async () => {
      if ((await lab.text("main h1")) === scene.title) return true;
      assert.match(await lab.text(".notice.floating"), /could not be fetched/);
    });
    if (opened) await monkey.visit(`#example=${name}`, 15, site.problems);
    else refused.push(name);
  }
  const trained = ["backprop", "compare-rules", "unlearning"];
  assert.deepEqual(refused, [...trained, "grey-blend", "grey-pictures", "more-than-neurons", "sentences"].sort());
});

test("what needs the rest waits for it in order, and a fetch that failed is tried again", async () => {
  const lab = await withoutTheRest("#example=inverse", true);
  await lab.verdict();
  await lab.click("Share");
  await lab.sees('[role="alert"]', /could not be fetched. Check the connection/);
  await lab.page.evaluate("hold()");
  await follow(lab, "#lab=bam");
  await lab.status("loading");
  await lab.sees(".fetching", /Loading/);
  assert.match(lab.page.url(), /#lab=bam$/);
  await follow(lab, "#example=mixture");
  await lab.page.evaluate("arrive()");
  await lab.sees(".verdict", /Settled on a blend/);
  await lab.click("Undo");
  await lab.page.waitForSelector('main[data-lab="bam"]');
});

test("a link to another lab says so if the rest can't be had", async () => {
  const lab = await withoutTheRest("#lab=tsp", true);
  await lab.status("error");
  await lab.sees('[role="alert"]', /could not be fetched/);
  assert.match(lab.page.url(), /#lab=tsp$/);
});

test("when the site is updated, an open or cached page never meets the new build's files", async (context) => {
  const folder = mkdtempSync(join(tmpdir(), "hopfield-"));
  cpSync("dist", folder, { recursive: true });
  const server = await serveSite({ folder });
  context.after(() => {
    server.close();
    rmSync(folder, { recursive: true });
  });
  const index = readFileSync("dist/index.html", "utf8");
  const named = [...index.matchAll(/(?:src|data-[\w-]+)="([^"]+\.\w+)"/g)].map(([, name]) => name);
  assert.ok(named.length >= 6);
  for (const name of named) assert.ok(name.match(HASHED), name);

  const open = new Lab(await site.newPage());
  await open.page.goto(`${server.url}#example=inverse`);
  await open.verdict();

  const renamed = (text) => text.replace(HASHED, "-000000000000.");
  for (const name of readdirSync(folder)) renameSync(join(folder, name), join(folder, renamed(name)));
  writeFileSync(join(folder, "index.html"), renamed(index));
  writeFileSync(join(folder, "cached.html"), index);
  // A cache may hold the old script too, without the files that it asks for.
  const script = /src="([^"]+)"/.exec(index)[1];
  cpSync(join("dist", script), join(folder, script));

  // The open page restarts its worker from memory, and can't get the rest until it is reloaded.
  await open.page.workers()[0].evaluate(() => void setTimeout(() => postMessage(new Uint8Array(0))));
  await open.sees('[role="alert"]', /restarted/);
  await open.click("Play");
  assert.match(await open.verdict(), /inverse/);
  await open.click("Share");
  await open.sees('[role="alert"]', /could not be fetched.*reload the page/);
  await open.page.reload();
  assert.match(await open.verdict(), /inverse/);
  await open.click("Share");
  await open.page.waitForSelector("dialog[open]");

  const cached = new Lab(await site.newPage());
  await cached.page.goto(server.url.replace("index.html", "cached.html"));
  await cached.sees('[role="alert"]', /could not be loaded.*reload the page/);
  site.problems = site.problems.filter((problem) => !problem.includes("404"));
});

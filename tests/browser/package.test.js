// The archive and the npm tarball each work on their own, outside the checkout.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { unzipSync } from "fflate";
import * as vite from "vite";
import { EXAMPLES, LABS } from "../../scripts/lib/labs.js";
import { labsIn } from "./support/host.js";
import { eventually, Lab, useSite } from "./support/lab.js";
import { runNatively } from "./support/native.js";
import { serveSite } from "./support/site.js";

const site = useSite();
const folder = mkdtempSync(join(tmpdir(), "hopfield-lab-"));
const cwd = join(folder, "notes");
let archive, tarball;

before(() => {
  const printed = execFileSync(process.execPath, ["scripts/lib/package.js", folder]);
  [archive, tarball] = printed.toString().trim().split("\n");
  write("notes/package.json", '{ "type": "module" }');
  execFileSync("npm", ["install", "--offline", "--no-audit", "--no-fund", tarball], { cwd });
});
after(() => rmSync(folder, { recursive: true }));

function write(path, contents) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), contents);
}

async function visit(t, path) {
  const [server, page] = [await serveSite({ folder: join(folder, path) }), await site.newPage()];
  t.after(server.close);
  await page.goto(server.url);
  return page;
}

test("the archive, unpacked, runs a recall", async (t) => {
  for (const [path, contents] of Object.entries(unzipSync(readFileSync(archive)))) write(path, contents);
  assert.match(await new Lab(await visit(t, "hopfield-lab")).verdict(), /Recalled fish/);
});

test("the tarball, installed, runs a recall and has types", async (t) => {
  write(
    "notes/index.html",
    `<!doctype html><link rel="icon" href="data:,">
    <script type="module">import "./node_modules/hopfield-lab/site/hopfield-lab.js";</script>
    <hopfield-lab src="#example=noisy-letter"></hopfield-lab>`,
  );
  assert.match(await (await labsIn(await visit(t, "notes")))[0].verdict(), /Recalled A/);

  // A page that is rendered on a server imports it too.
  execFileSync(process.execPath, ["--input-type=module", "--eval", 'import "hopfield-lab"'], { cwd });
  write(
    "notes/use.ts",
    `import type { Result } from "hopfield-lab";
    import { run } from "hopfield-lab/engine";
    const lab = document.createElement("hopfield-lab");
    const result: Result = await lab.run();
    lab.addEventListener("hopfield-lab:resize", (event) => event.detail.height.toFixed());
    // @ts-expect-error A scene names its lab.
    lab.load({ seed: 1 });
    await run({ lab: "memory", patterns: ["+-"], rule: "hebb" }, { show: ["weights"] });
    // @ts-expect-error There is no such rule.
    await run({ lab: "memory", rule: "heb" });`,
  );
  const flags = ["--noEmit", "--strict", "--skipDefaultLibCheck", "--module", "nodenext", "use.ts"];
  const checked = spawnSync(resolve("node_modules/.bin/tsc"), flags, { cwd, encoding: "utf8" });
  assert.equal(checked.status, 0, checked.stdout);
});

const sceneOf = (lab) => JSON.parse(readFileSync(EXAMPLES.find((example) => example.lab === lab).path, "utf8"));
const STUDY = {
  lab: "memory",
  width: 10,
  height: 10,
  random: { count: 8 },
  cue: { pattern: 0 },
  study: { vary: { noise: [0.1, 0.4] }, trials: 5 },
};

test("in Node, the engine gives the command line's results in every lab, and explains bad input", async () => {
  write("notes/engine.js", 'export * from "hopfield-lab/engine";');
  const { run } = await import(pathToFileURL(join(cwd, "engine.js")));
  for (const scene of [STUDY, ...LABS.map(sceneOf)]) {
    assert.deepEqual(await run(scene), runNatively(scene), scene.lab);
  }
  const typed = { lab: "memory", patterns: [Int8Array.of(1, -1, 1, 1)], cue: "--++" };
  const { state, weights } = await run(typed, { show: ["weights"] });
  assert.deepEqual([state, weights[0][1]], ["+-++", -0.25]);

  await assert.rejects(run({ ...typed, noise: 2 }), { name: "Error", message: /^noise: / });
  await assert.rejects(run({ ...typed, noise: Number.NaN }), /noise: this is NaN/);
  await assert.rejects(run(typed, { show: ["wieghts"] }), /Write "weights"/);
  await assert.rejects(run({ lab: "constructor" }), /no lab "constructor". Use one of bam/);
  await assert.rejects(run("scene.json"), /not an object/);
  const endless = { ...STUDY, temperature: 0.5, study: { ...STUDY.study, trials: 100_000 } };
  await assert.rejects(run(endless, { signal: AbortSignal.timeout(50) }), { name: "TimeoutError" });
});

test("a Vite project runs the engine in its page and in a worker, served and built", async (t) => {
  const running = `import { run } from "hopfield-lab/engine";\nconst running = run(${JSON.stringify(STUDY)});`;
  write(
    "notes/app/index.html",
    '<!doctype html><link rel="icon" href="data:,"><script type="module" src="main.js"></script>',
  );
  write("notes/app/worker.js", `${running}\nrunning.then(postMessage);`);
  write(
    "notes/app/main.js",
    `${running}
    const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
    const posted = new Promise((resolve) => { worker.onmessage = ({ data }) => resolve(data); });
    Promise.all([running, posted]).then((results) => { globalThis.results = results; });`,
  );
  const settings = {
    root: join(cwd, "app"),
    base: "./",
    configFile: false,
    logLevel: "error",
    worker: { format: "es" },
  };
  const server = await (await vite.createServer({ ...settings, server: { host: "127.0.0.1", port: 0 } })).listen();
  t.after(() => server.close());
  await vite.build(settings);
  const [served, expected] = [await site.newPage(), runNatively(STUDY)];
  await served.goto(server.resolvedUrls.local[0]);
  for (const page of [served, await visit(t, "notes/app/dist")]) {
    await eventually(async () => assert.deepEqual(await page.evaluate("globalThis.results"), [expected, expected]));
  }
});

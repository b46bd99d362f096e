// The archive and the npm tarball each work on their own, outside the checkout.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { after, before, test } from "node:test";
import { unzipSync } from "fflate";
import { labsIn } from "./support/host.js";
import { Lab, useSite } from "./support/lab.js";
import { serveSite } from "./support/site.js";

const site = useSite();
const folder = mkdtempSync(join(tmpdir(), "hopfield-lab-"));
let archive, tarball;

before(() => {
  const printed = execFileSync(process.execPath, ["scripts/lib/package.js", folder]);
  [archive, tarball] = printed.toString().trim().split("\n");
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
  assert.match(await new Lab(await visit(t, "hopfield-lab")).verdict(), /Recalled rabbit/);
});

test("the tarball, installed, runs a recall and has types", async (t) => {
  const cwd = join(folder, "notes");
  write("notes/package.json", '{ "type": "module" }');
  execFileSync("npm", ["install", "--offline", "--no-audit", "--no-fund", tarball], { cwd });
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
    const lab = document.createElement("hopfield-lab");
    const result: Result = await lab.run();
    lab.addEventListener("hopfield-lab:resize", (event) => event.detail.height.toFixed());
    // @ts-expect-error A scene names its lab.
    lab.load({ seed: 1 });`,
  );
  const flags = ["--noEmit", "--strict", "--skipDefaultLibCheck", "--module", "nodenext", "use.ts"];
  const checked = spawnSync(resolve("node_modules/.bin/tsc"), flags, { cwd, encoding: "utf8" });
  assert.equal(checked.status, 0, checked.stdout);
});

// The example notebook in a real JupyterLab. scripts/test-python runs this, with the wheel installed.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { eventually, Lab } from "../support/lab.js";
import { launch } from "../support/site.js";

const PATIENCE = { timeout: 180_000 };

/** Starts JupyterLab on a copy of the notebook, and resolves to the notebook's address. */
function serveNotebook(t) {
  const [folder, token] = [mkdtempSync(join(tmpdir(), "hopfield-lab-")), randomUUID()];
  cpSync("bindings/python/examples/assignment.ipynb", join(folder, "assignment.ipynb"));
  const flags = [
    ...["--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0", "--expose-app-in-browser"],
    "--LabApp.news_url=None",
    "--LabApp.extension_manager=readonly",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
  ];
  const homes = { JUPYTER_CONFIG_DIR: folder, JUPYTER_DATA_DIR: folder, IPYTHONDIR: folder };
  const server = spawn("jupyter-lab", flags, { cwd: folder, env: { ...process.env, ...homes, JUPYTER_TOKEN: token } });
  const ended = once(server, "exit");
  t.after(async () => {
    server.kill();
    await ended;
    rmSync(folder, { recursive: true });
  });
  return new Promise((resolve, reject) => {
    let log = "";
    server.stderr.on("data", (text) => {
      log += text;
      const origin = /(http:\/\/127\.0\.0\.1:[1-9]\d*)\/lab/.exec(log)?.[1];
      if (origin) resolve(`${origin}/lab/tree/assignment.ipynb?token=${token}`);
    });
    ended.then(() => reject(new Error(log)), reject);
  });
}

test("the assignment runs, and shows live labs that fetch nothing", async (t) => {
  const browser = await launch("chromium", ["--disable-site-isolation-trials"]);
  t.after(() => browser.close());
  const [address, page] = await Promise.all([serveNotebook(t), browser.newPage()]);
  const fetched = [];
  page.on("request", (request) => {
    if (request.frame() !== page.mainFrame() && request.url().startsWith("http")) fetched.push(request.url());
  });
  // JupyterLab draws only the cells that are in view.
  await page.setViewport({ width: 1300, height: 6000 });
  await page.goto(address, PATIENCE);
  await page.waitForFunction(
    () => window.jupyterapp?.shell.currentWidget?.sessionContext?.kernelDisplayStatus === "idle",
    PATIENCE,
  );
  const outputs = await page.evaluate(async () => {
    await window.jupyterapp.commands.execute("notebook:run-all-cells");
    const { cells } = window.jupyterapp.shell.currentWidget.model.toJSON();
    const told = ({ evalue, text, data }) => evalue ?? text ?? data["text/plain"];
    return cells.flatMap((cell) => cell.outputs ?? []).map((output) => `${output.output_type}: ${told(output)}`);
  });
  assert.doesNotMatch(outputs.join("\n"), /^error:/m);
  assert.match(outputs.join("\n"), /Overlap with the cued picture: \[1\. 1\. 1\.\]/);
  assert.match(outputs.join("\n"), /^storkey +1\.0 /m);

  const frames = await eventually(async () => {
    const found = await page.$$(".jp-OutputArea iframe");
    assert.equal(found.length, 2);
    return found;
  });
  const [memory, salesman] = await Promise.all(frames.map(async (frame) => new Lab(page, await frame.contentFrame())));
  await memory.sees(".verdict", /^Recalled pattern 1/);
  await salesman.sees(".verdict", /tour/i);
  assert.deepEqual(fetched, []);
});

// Safari's engine: each lab, and each kind of embed. engine.test.js compares the examples' results.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { LABS, useHost } from "./support/host.js";
import { eventually } from "./support/lab.js";
import { runNatively } from "./support/native.js";
import { NO_WEBKIT, useWebKit } from "./support/webkit.js";

describe("webkit", { skip: NO_WEBKIT }, () => {
  const webkit = useWebKit();
  const host = useHost();
  const visit = (body) => webkit.open(host.put("notes.html", `<!doctype html>${body}`));
  const script = () => `<script src="${new URL("hopfield-lab.js", webkit.url)}"></script>`;

  test("the element runs its own scene, and fits its height", async () => {
    const scene = { lab: "memory", patterns: ["+++---"], cue: "+-+--+", update: "ordered" };
    await visit(
      `${script()}<hopfield-lab><script type="application/json">${JSON.stringify(scene)}</script></hopfield-lab>`,
    );
    assert.deepEqual(await webkit.evaluate(() => document.querySelector("hopfield-lab").run()), runNatively(scene));
    const height = () => document.querySelector("hopfield-lab").offsetHeight;
    await eventually(async () => assert.ok((await webkit.evaluate(height)) > 700));
  });

  test("each lab draws, steps and opens a dialog in the page", async () => {
    for (const name of LABS) {
      await webkit.open(`${webkit.url}#lab=${name}`);
      await webkit.sees(`main[data-lab="${name}"]:is([data-status="running"], [data-status="done"]) .play`, /P/);
      await webkit.click('.moves [title="Back to the start"]:enabled');
      await webkit.sees(".scrubber .value", /start/);
      await webkit.click(".moves .play + .button:enabled");
      await webkit.sees(".scrubber .value", /\d/);
      const look = () => {
        const canvas = document.querySelector(".stage canvas");
        const pixels = new Uint32Array(
          canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer,
        );
        const { scrollWidth, clientWidth } = document.documentElement;
        return [
          new Set(pixels).size > 1,
          scrollWidth - clientWidth,
          document.querySelector(".notice.error")?.textContent ?? "",
        ];
      };
      await eventually(async () => assert.deepEqual(await webkit.evaluate(look), [true, 0, ""], name));
    }
    await webkit.click(".site .primary");
    await webkit.sees("dialog[open]", /\d characters/);
  });

  test("a plain iframe runs, and so does a single file in a sandbox", async () => {
    host.put("recall.html", readFileSync("dist/course/recall.html"));
    for (const frame of [
      `src="${webkit.url}#example=noisy-letter&amp;embed=1"`,
      'src="recall.html" sandbox="allow-scripts"',
    ]) {
      await visit(`<iframe ${frame} width="700" height="600"></iframe>`);
      await webkit.enter("iframe");
      await webkit.sees(".verdict", /^Recalled/);
    }
  });

  test("in a tall frame, a dialog opens where the reader is", async () => {
    await visit(`<iframe src="${webkit.url}#example=noisy-letter&amp;embed=1" width="400" height="4000"></iframe>`);
    const window = await webkit.evaluate(() => innerHeight);
    await webkit.enter("iframe");
    await webkit.sees(".embed-export", /Export/);
    await webkit.evaluate(() => document.querySelector(".embed-export button").click());
    await webkit.sees("dialog[open]", /Export/);
    const bottom = () => document.querySelector("dialog[open]").getBoundingClientRect().bottom;
    await eventually(async () => assert.ok((await webkit.evaluate(bottom)) <= window));
  });
});

// Files out of the page, each opened again or compared with numbers worked out here.

import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { decoded, give, saved } from "./support/files.js";
import { eventually, useSite } from "./support/lab.js";

const MARKUP = "</text><a>&\\x{$%";
const SCENE = {
  lab: "memory",
  title: "</title><script>alert(1)</script>\u0001",
  width: 3,
  height: 2,
  patterns: [
    { name: "=1+1", cells: "+++---" },
    { name: MARKUP, cells: "+-++-+" },
  ],
  cue: "-++---",
  update: "ordered",
  view: { theme: "light" },
};
const PAUSED = { ...SCENE, view: { ...SCENE.view, autoplay: false } };
/** Inside each cell of the main picture, clear of its marks. */
const CELLS = [0.35, 0.75].flatMap((y) => [0.28, 0.6, 0.92].map((x) => [x, y]));

const cellsOf = (frame) => frame.colors.map(([, , blue]) => (blue < 100 ? "+" : "-")).join("");
const numbers = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => line.split(",").map(Number));
const signs = (cells) => [...cells].map((cell) => (cell === "+" ? 1 : -1));

for (const browser of ["chromium", "firefox"]) {
  describe(`files out, in ${browser}`, () => {
    const site = useSite(browser);

    async function exporting(scene, status = "done") {
      const lab = await site.open(scene);
      await lab.status(status);
      await lab.click("Export");
      return lab;
    }

    test("the scene and its numbers are exact, and names are no formulas", async () => {
      const lab = await exporting(SCENE);
      assert.deepEqual(JSON.parse((await saved(lab, "Scene as JSON")).text), { version: 1, ...SCENE });
      const [a, b] = SCENE.patterns.map(({ cells }) => signs(cells));
      const hebb = a.map((_, i) => a.map((_, j) => (i === j ? 0 : (a[i] * a[j] + b[i] * b[j]) / 6)));
      const weights = await saved(lab, "Weights as CSV");
      assert.deepEqual([weights.name, numbers(weights.text)], ["memory-weights.csv", hebb]);
      assert.equal((await saved(lab, "Final state as CSV")).text, "1,1,1\n-1,-1,-1\n");

      const energy = (s) => -hebb.flatMap((row, i) => row.map((w, j) => w * s[i] * s[j])).reduce((x, y) => x + y) / 2;
      const states = numbers((await saved(lab, "States as CSV")).text).slice(1);
      assert.deepEqual([states[0].slice(2), states.at(-1).slice(2)], [signs(SCENE.cue), a]);
      for (const [, value, ...state] of states) assert.ok(Math.abs(value - energy(state)) < 1e-12);
      const curves = (await saved(lab, "Curves as CSV")).text;
      assert.match(curves, /^step,sweeps,energy\n/);
      assert.deepEqual(numbers(curves).slice(1, 3), [
        [0, 0, states[0][1]],
        [1, 1 / 6, states[1][1]],
      ]);

      assert.equal((await saved(lab, "Overlaps as CSV")).text, `name,overlap\n"'=1+1",1\n"${MARKUP}",0\n`);
      const patterns = await saved(lab, "Patterns as CSV");
      assert.match(patterns.text, /^"'=1\+1",1,1,1,-1,-1,-1$/m);
      await lab.click("Close");
      await give(lab, "drop", { files: [patterns] });
      await lab.click("Replace");
      const again = await lab.linked((scene) => assert.equal(scene.title, undefined));
      assert.deepEqual([again.width, again.patterns], [3, SCENE.patterns]);
    });

    test("LaTeX has whole numbers over a denominator, and names as text", async () => {
      const lab = await exporting(PAUSED, "ready");
      const weights = (await saved(lab, "Weights as LaTeX")).text;
      assert.ok(
        weights.startsWith("\\frac{1}{3}\\left[\\begin{array}{rrrrrr}\n  0 & 0 & 1 & 0 & -1 & 0 \\\\"),
        weights,
      );
      const name = String.raw`\textless{}/text\textgreater{}\textless{}a\textgreater{}\&\textbackslash{}x\{\$\%}`;
      assert.ok((await saved(lab, "Patterns as LaTeX")).text.includes(name));
      assert.equal(await lab.cells(3, 2), SCENE.cue);
    });

    test("every picture is a large, opaque PNG, and an SVG in which markup is text", async () => {
      const lab = await exporting(SCENE);
      let words = "";
      for (const title of ["Main picture", "Energy", "Overlap", "Weights", "How alike the patterns are"]) {
        const [png, svg] = [await saved(lab, `${title} as PNG`), await saved(lab, `${title} as SVG`)];
        const [raster] = await decoded(lab, png.bytes, "image/png", [[0, 0], ...CELLS]);
        const [vector] = await decoded(lab, svg.bytes, "image/svg+xml", [[0, 0], ...CELLS]);
        assert.ok(Math.max(raster.width, raster.height) >= 2048);
        for (const image of [raster, vector]) {
          assert.deepEqual(image.colors.shift(), [255, 255, 255, 255]);
          if (title === "Main picture") assert.equal(cellsOf(image), "+++---");
        }
        const parse = (text) => {
          const root = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
          return [root.querySelectorAll("script, a, parsererror").length, root.textContent];
        };
        const [strays, text] = await lab.frame.evaluate(parse, svg.text);
        assert.equal(strays, 0);
        words += text;
      }
      for (const word of ["<script>alert(1)</script>", "</text><a", "sweeps", "just flipped"]) {
        assert.ok(words.includes(word), word);
      }
    });

    test("a GIF goes from the cue to the end, and the run is put back", async () => {
      const lab = await site.open({ ...PAUSED, cue: "+++--+" });
      await lab.status("ready");
      await lab.click("Export");
      const gif = await saved(lab, "Whole run as GIF");
      const frames = (await decoded(lab, gif.bytes, "image/gif", CELLS)).map(cellsOf);
      assert.deepEqual(frames.slice(0, 7), [...Array(6).fill("+++--+"), "+++---"]);
      assert.equal(frames.at(-1), "+++---");
      await lab.status("ready");
      await eventually(async () => assert.equal(await lab.cells(3, 2), "+++--+"));
    });

    test("a recording can be cancelled, and what is past a limit is refused", async () => {
      const endless = { lab: "memory", width: 256, height: 256, temperature: 9, max_sweeps: 100_000 };
      const lab = await exporting({ ...endless, view: { autoplay: false } }, "ready");
      const before = await lab.text(".scrubber .value");
      await lab.click("Whole run as GIF");
      await eventually(async () => assert.notEqual(await lab.text(".scrubber .value"), before));
      await lab.click("Cancel");
      await eventually(async () => assert.equal(await lab.text(".scrubber .value"), before));
      await lab.status("ready");
      await lab.click("Weights as CSV");
      await lab.sees("dialog [role=alert]", /65,536 neurons is past the limit of 1,024\. Use a smaller network\.$/);
    });

    test("an embed has the exports unless they are hidden", async () => {
      const embed = await site.embed(SCENE);
      await embed.click("Export");
      assert.equal((await saved(embed, "Final state as CSV")).text, "1,1,1\n-1,-1,-1\n");
      await embed.click("Close");
      await embed.run({ ...SCENE, view: { hide: ["export"] } });
      assert.doesNotMatch(await embed.text("body"), /Export/);
    });
  });
}

// Files out of the page, each opened again or compared with numbers worked out here.

import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { readExample } from "./support/examples.js";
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

/** The names of the dialog's buttons that match a pattern. */
async function offered(lab, pattern) {
  const names = await lab.frame.$$eval(".exports button", (buttons) => buttons.map((button) => button.ariaLabel));
  return names.filter((name) => pattern.test(name));
}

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

      assert.equal(
        (await saved(lab, "Overlaps as CSV")).text,
        `name,overlap,"mean overlap"\n"'=1+1",1,1\n"${MARKUP}",0,0\n`,
      );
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

    test("a recording can be cancelled, and what is past a limit is not offered", async () => {
      const endless = { lab: "memory", width: 256, height: 256, temperature: 9, max_sweeps: 100_000 };
      const lab = await exporting({ ...endless, view: { autoplay: false } }, "ready");
      const before = await lab.text(".scrubber .value");
      await lab.click("Whole run as GIF");
      await eventually(async () => assert.notEqual(await lab.text(".scrubber .value"), before));
      await lab.click("Cancel");
      await eventually(async () => assert.equal(await lab.text(".scrubber .value"), before));
      await lab.status("ready");
      await lab.sees("dialog", /Weights65,536 neurons is past the limit of 1,024\. Use a smaller network\./);
      assert.deepEqual(await offered(lab, /^(Weights|Present state) as (CSV|LaTeX)/), ["Present state as CSV"]);
    });

    test("an embed has the exports unless they are hidden", async () => {
      const embed = await site.embed(SCENE);
      await embed.run(SCENE);
      await embed.click("Export");
      assert.equal((await saved(embed, "Final state as CSV")).text, "1,1,1\n-1,-1,-1\n");
      await embed.click("Close");
      await embed.run({ ...SCENE, view: { hide: ["export"] } });
      assert.doesNotMatch(await embed.text("body"), /Export/);
    });

    if (browser !== "chromium") return;

    test("a paused run gives the present moment, and its end by name", async () => {
      const lab = await exporting({ ...PAUSED, view: { ...PAUSED.view, step: 1 }, cue: "-++--+" }, "ready");
      await lab.sees("dialog", /at step 1\./);
      const state = await saved(lab, "Present state as CSV");
      assert.equal(state.name, "memory-present-state-step-1.csv");
      assert.deepEqual(numbers(state.text).flat(), signs(await lab.cells(3, 2)));
      const curves = numbers((await saved(lab, "Curves as CSV")).text);
      assert.equal(curves.at(-1)[0], 1);
      await lab.click("End of the run");
      const end = await saved(lab, "Final state as CSV");
      assert.notEqual(end.text, state.text);
      await lab.sees("dialog", /Play the run to its end first/);
      assert.deepEqual(signs(await lab.cells(3, 2)), numbers(state.text).flat());
    });

    test("figures take the chosen size, type and colours, without selection or landmarks", async () => {
      const lab = await site.open(SCENE);
      await lab.status("done");
      await lab.click("Export");
      const plain = (await saved(lab, "Main picture as SVG")).text;
      await lab.click("Close");
      await (await lab.frame.$(".stage .paint-grid")).press("ArrowRight");
      await lab.click("Export");
      assert.equal((await saved(lab, "Main picture as SVG")).text, plain);

      await lab.choose("Size", "One column");
      await lab.type("Height, cm", 5);
      await lab.type("Type, pt", 10);
      await lab.click("Dark");
      const [svg, png] = [await saved(lab, "Energy as SVG"), await saved(lab, "Energy as PNG")];
      const [width, height, units] = svg.text.match(/width="(.+?)" height="(.+?)" viewBox="0 0 (.+?) /).slice(1);
      const points = (svg.text.match(/font-size="([\d.]+)"[^>]*>sweeps/)[1] * width * 72) / units / 96;
      const [image] = await decoded(lab, png.bytes, "image/png", [[0, 0]]);
      const printed = (100 * image.width) / png.bytes.readUInt32BE(png.bytes.indexOf("pHYs") + 4);
      const sizes = [(width * 2.54) / 96, (height * 2.54) / 96, points, printed];
      assert.deepEqual(
        sizes.map((size) => size.toFixed(1)),
        ["8.5", "5.0", "10.0", "8.5"],
      );
      assert.deepEqual(image.colors, [[0x19, 0x1e, 0x2d, 255]]);
      assert.equal(await lab.frame.evaluate(() => document.documentElement.dataset.theme), "light");
    });

    test("pictures that share a panel have names of their own", async () => {
      const lab = await exporting({ ...SCENE, compare: ["storkey", "projection"] });
      await lab.control("Main picture as PNG");
      const names = await offered(lab, /./);
      assert.ok(names.filter((name) => /^The network.* as PNG/.test(name)).length >= 2, names.join());
      assert.deepEqual([...new Set(names)], names);
    });

    test("a key has the page's shapes, and landmarks can be left out", async () => {
      const flow = await exporting({ ...readExample("flow-recall"), view: { speed: "max" } });
      const lines = (await saved(flow, "Main picture as SVG")).text.split("\n");
      const markOf = (name) => lines[lines.findIndex((line) => line.endsWith(`>${name}</text>`)) - 1].split(" ")[0];
      assert.deepEqual(["attractor", "saddle"].map(markOf), ["<circle", "<polygon"]);

      const capacity = await exporting({ lab: "capacity", neurons: 50, loads: [0.1, 0.2], trials: 2 });
      const marks = async () => (await saved(capacity, "Main picture as SVG")).text.split("stroke-dasharray").length;
      const all = await marks();
      await capacity.click("Landmarks");
      assert.ok((await marks()) < all);
    });
  });
}

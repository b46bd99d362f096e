// The worker gives what the command line gives, bit for bit.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { describe, test } from "node:test";
import binaryen from "binaryen";
import { EXAMPLES, LABS } from "../../scripts/lib/labs.js";
import { checkCases } from "./support/cases.js";
import { useHost } from "./support/host.js";
import { useSite } from "./support/lab.js";
import { runNatively } from "./support/native.js";
import { NO_WEBKIT, useWebKit } from "./support/webkit.js";

const patterns = ["letters/A", "letters/B", "random/1", "faces/cat"].map((builtin) => ({ builtin }));
const base = { lab: "memory", width: 13, height: 11, patterns, cue: { pattern: 1 }, noise: 0.3, seed: 2 ** 40 + 7 };

const workers = readdirSync("dist").filter((file) => /^worker.*\.wasm$/.test(file));
const skip = workers.length === 1 && "the development build has one worker, which is not optimised";

test("each lab has a worker with no Yew in it, and the memory lab's uses SIMD128", { skip }, () => {
  const read = (lab) => readFileSync(`dist/${workers.find((file) => file.startsWith(`worker-${lab}-`))}`);
  for (const lab of LABS) assert.ok(!read(lab).includes("yew"), lab);
  const text = binaryen.readBinary(read("memory")).emitText();
  for (const instruction of ["i32x4.add", "f64x2.mul"]) assert.ok(text.includes(instruction), instruction);
});

const nativeResults = {};

for (const browser of ["chromium", "firefox"]) {
  describe(browser, () => {
    const site = useSite(browser);

    test("the memory cases pass", async () => {
      await checkCases(await site.embed(), "memory");
    });

    test("runs are the native ones, under every rule and order, cold and warm", async () => {
      const embed = await site.embed();
      for (const rule of ["hebb", "storkey", "projection", "perceptron", "dense"]) {
        for (const update of ["shuffled", "ordered", "random", "synchronous"]) {
          for (const more of [{}, { temperature: 0.6, bias: 0.03, damage: rule === "dense" ? 0 : 0.2 }]) {
            const scene = { ...base, rule, update, max_sweeps: 15, ...more };
            assert.deepEqual(await embed.run(scene, ["trace", "fields"]), runNatively(scene, ["trace", "fields"]));
          }
        }
      }
    });

    test("a warm run is the same stepped as at its fastest", async () => {
      const scene = { ...base, width: 5, height: 4, temperature: 0.8, max_sweeps: 6 };
      const embed = await site.embed();
      await embed.post("load", { scene, show: ["trace"] });
      for (let step = 0; step < 120; step++) await embed.post("step");
      assert.deepEqual((await embed.next("result")).result, runNatively(scene, ["trace"]));
    });

    test("every example gives its native result", async () => {
      const embed = await site.embed();
      for (const { path: file } of EXAMPLES) {
        const scene = JSON.parse(readFileSync(file));
        nativeResults[file] ??= runNatively(scene);
        assert.deepEqual(await embed.run(scene), nativeResults[file], file);
      }
    });
  });
}

describe("webkit", { skip: NO_WEBKIT }, () => {
  const [webkit, host] = [useWebKit(), useHost()];

  test("every example gives its native result", async () => {
    const script = `<script src="${new URL("hopfield-lab.js", webkit.url)}"></script>`;
    await webkit.open(host.put("notes.html", `<!doctype html>${script}<hopfield-lab></hopfield-lab>`));
    // Scenes and results go as text, which WebDriver leaves as it is.
    const run = async (scene) => {
      const lab = document.querySelector("hopfield-lab");
      await lab.load(scene);
      return JSON.stringify(await lab.run());
    };
    for (const { path: file } of EXAMPLES) {
      const scene = readFileSync(file, "utf8");
      nativeResults[file] ??= runNatively(scene);
      assert.deepEqual(JSON.parse(await webkit.evaluate(run, scene)), nativeResults[file], file);
    }
  });
});

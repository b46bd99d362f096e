// Work is saved in the browser, comes back, and is never overwritten.

import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { eventually, fragmentOf, Lab, useSite } from "./support/lab.js";

const start = { lab: "memory", title: "Mine", patterns: ["++--+-"], cue: { pattern: 0 }, view: { autoplay: false } };

/** The noise of every saved scene, in order of size. */
const savedNoises = (lab) =>
  lab.page.evaluate(async () => {
    const entries = JSON.parse(await hopfieldStore.list());
    const read = async ({ key }) => JSON.parse((await hopfieldStore.read(key)).scene).noise;
    return (await Promise.all(entries.map(read))).sort();
  });

async function setNoise(lab, noise, saved) {
  await lab.slide("Noise", noise);
  await eventually(async () => assert.deepEqual(await savedNoises(lab), saved));
}

for (const browser of ["chromium", "firefox"]) {
  describe(browser, () => {
    const site = useSite(browser);

    async function secondTab(lab, fragment = "") {
      const page = await lab.page.browserContext().newPage();
      await page.goto(site.url + fragment);
      return new Lab(page);
    }

    test("work comes back after a reload and in a new tab, and links and tabs don't overwrite it", async () => {
      const lab = await site.open(start);
      await setNoise(lab, 0.11, [0.11]);
      await lab.linked((scene) => assert.equal(scene.noise, 0.11));
      await lab.page.reload();
      await lab.sees('[data-part="noise"]', /11%/);
      await setNoise(lab, 0.12, [0.12]);

      const other = await secondTab(lab);
      await other.sees('[data-part="noise"]', /12%/);
      await setNoise(other, 0.2, [0.2]);
      await lab.page.bringToFront();
      await setNoise(lab, 0.13, [0.13, 0.2]);
      await setNoise(lab, 0.12, [0.12, 0.2]);
      await other.page.bringToFront();
      await other.page.evaluate(() => location.assign("#example=inverse"));
      await other.sees("h1", /inverse/);
      await setNoise(other, 0.7, [0.12, 0.2, 0.7]);
    });

    test("a scene too large for a link is said to be, and comes back whole", async () => {
      const random = () => ({ length: 1 << 20, on: randomBytes(1 << 17).toString("base64url") });
      const patterns = Array.from({ length: 5 }, random);
      const lab = await site.open(start);
      // The link holds five patterns; a sixth, stored from the grid, takes it past the limit.
      const large = { ...start, width: 1024, patterns, noise: 0.5 };
      await lab.page.evaluate((hash) => location.assign(hash), fragmentOf(large));
      await lab.sees('[data-part="patterns"]', /5 of 5 stable/);
      await lab.click("Store grid");
      await lab.sees("main", /too large for a link/);
      await eventually(async () => assert.deepEqual(await savedNoises(lab), [0.5]));
      await lab.page.reload();
      await lab.sees('[data-part="patterns"]', /6 of 6 stable.*drawing 1/);
    });

    test("a scene is kept under a name, opened and deleted", async () => {
      const lab = await site.open({ ...start, noise: 0.3 });
      await lab.click("My scenes");
      await lab.type("Name for the present scene", "<i>Week 3</i>");
      await lab.click("Keep");
      await lab.sees('[aria-label="Kept by name"]', /<i>Week 3<\/i>/);
      await lab.click("Close");
      await setNoise(lab, 0.4, [0.3, 0.4]);
      await lab.click("My scenes");
      await lab.click("Open <i>Week 3</i>");
      await lab.sees('[data-part="noise"]', /30%/);
      await lab.click("My scenes");
      await (await lab.control("Delete <i>Week 3</i>")).click({ count: 2 });
      await lab.click("Cancel");
      assert.deepEqual(await savedNoises(lab), [0.3, 0.4]);
      await lab.click("Delete <i>Week 3</i>");
      await lab.click("Delete for good");
      await eventually(async () => assert.deepEqual(await savedNoises(lab), [0.4]));
    });

    test("storage of version 1 opens whole", async () => {
      const sample = JSON.parse(readFileSync("tests/browser/samples/storage-v1.json"));
      const page = await site.newPage();
      // A link keeps the page from opening the database before the sample is in it.
      await page.goto(`${site.url}#example=blinking`);
      await page.evaluate(async (stores) => {
        const request = indexedDB.open("hopfield-lab", 1);
        request.onupgradeneeded = () => {
          for (const [name, records] of Object.entries(stores)) {
            const store = request.result.createObjectStore(name);
            for (const [key, value] of Object.entries(records)) store.put(value, key);
          }
        };
        await new Promise((resolve) => request.addEventListener("success", resolve));
        request.result.close();
      }, sample);
      await page.goto(`${site.url}?again`);
      const lab = new Lab(page);
      await lab.linked((scene) => assert.deepEqual(scene, JSON.parse(sample.scenes.b2)));
      await lab.click("My scenes");
      await lab.click("Open Lecture 1");
      await lab.linked((scene) => assert.deepEqual(scene, JSON.parse(sample.scenes.a1)));
    });

    test("refused storage is reported, and the lab still works", async () => {
      const page = await site.newPage();
      await page.evaluateOnNewDocument(() => {
        const get = () => {
          throw new DOMException("refused", "SecurityError");
        };
        for (const name of ["indexedDB", "sessionStorage", "localStorage"])
          Object.defineProperty(window, name, { get });
      });
      await page.goto(site.url);
      const lab = new Lab(page);
      await lab.status("running", "done");
      await lab.goToLab("memory");
      await lab.frame.waitForSelector(".workbench");
      await lab.slide("Noise", 0.1);
      await lab.sees('[role="alert"]', /refuses storage.*not saved/);
      await lab.click("B");
      await lab.sees(".verdict", /Recalled B/);
    });

    if (browser === "chromium") {
      test("full storage is reported", async () => {
        const page = await site.newPage();
        const quota = { origin: new URL(site.url).origin, quotaSize: 1 };
        await (await page.createCDPSession()).send("Storage.overrideQuotaForOrigin", quota);
        await page.goto(site.url + fragmentOf(start));
        const lab = new Lab(page);
        await lab.slide("Noise", 0.1);
        await lab.sees('[role="alert"]', /storage is full/);
      });
    }
  });
}

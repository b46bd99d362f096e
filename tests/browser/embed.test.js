// The lab in a plain iframe on another site: its messages, and its manners.

import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { give } from "./support/files.js";
import { LABS, labsIn, unread, useHost } from "./support/host.js";
import { eventually, fragmentOf, sceneIn, useSite } from "./support/lab.js";
import { runNatively } from "./support/native.js";
import { serveSite } from "./support/site.js";

const small = { lab: "memory", patterns: ["+++---"], cue: "--+---", update: "ordered", view: { autoplay: false } };
const endless = { ...small, temperature: 1, max_sweeps: 100_000 };
const withView = (view) => ({ ...small, view: { ...small.view, ...view } });

for (const browser of ["chromium", "firefox"]) {
  describe(browser, () => {
    const site = useSite(browser);
    const host = useHost(site);
    const iframe = (start, more = "", url = site.url) =>
      `<iframe src="${url}${start.lab ? fragmentOf(start) : start}&amp;embed=1" width="800" height="600" ${more}></iframe>`;

    test("every message does what the contract says", async () => {
      const lab = await host.embed(iframe(small));
      await lab.next("ready");
      const { height } = await lab.next("resize");
      assert.ok(height > 600, `${height}`);
      const canvas = await lab.page.evaluate(() => received.find((message) => message.subject));
      assert.deepEqual(canvas, { subject: "lti.frameResize", height });

      await lab.post("load", { scene: { ...endless, title: "Warm", view: {} } });
      await lab.next("loaded");
      await lab.sees("h1", /Warm/);
      await lab.status("ready");
      await lab.post("step");
      await lab.sees(".scrubber .value", /sweep 1, step 1$/);
      await lab.post("play");
      await lab.sees(".scrubber .value", /sweep [2-9]/);
      await lab.post("pause");
      await lab.status("ready");
      await lab.post("reset");
      await lab.sees(".scrubber .value", /start/);

      await lab.post("load", { scene: { ...small, nosie: 0.1 } });
      assert.match((await lab.next("error")).message, /nosie.*noise/);
      await lab.status("error");
      await lab.sees("h1", /Warm/);
      assert.deepEqual(await lab.run(small, ["weights"]), runNatively(small, ["weights"]));
      await lab.post("run");
      assert.equal((await lab.next("result")).result.state, runNatively(small).state);
    });

    test("a cut-off link is named to the reader and to the host", async () => {
      const lab = await host.embed(iframe(fragmentOf(small).slice(0, -12)));
      assert.match((await lab.next("error")).message, /cut off/);
      await lab.sees('[role="alert"]', /cut off/);
    });

    test("a pasted link to one of the site's lessons opens it", async () => {
      const lab = await site.open(small);
      await give(lab, "paste", { text: `${site.url}#lesson=hebb&step=one` });
      await lab.page.waitForSelector(".predict");
    });

    test("a message from any window but the parent is ignored", async () => {
      const lab = await host.embed(`${iframe(small)}<iframe src="${host.put("other.html", "<p>Other")}"></iframe>`);
      const message = { type: "hopfield-lab:load", scene: { ...small, cue: "---+++" } };
      await lab.frame.evaluate(() => {
        window.heard = 0;
        addEventListener("message", () => window.heard++);
      });
      const sibling = lab.page.frames().find((frame) => frame.url().endsWith("other.html"));
      await sibling.evaluate((load) => parent.frames[0].postMessage(load, "*"), message);
      await lab.frame.evaluate((load) => postMessage(load, "*"), message);
      await eventually(async () => assert.equal(await lab.frame.evaluate(() => window.heard), 2));
      await lab.post("run");
      assert.deepEqual((await lab.next("result")).result, runNatively(small));
      assert.deepEqual(await unread(lab.page, "loaded"), []);
    });

    test("it leaves focus, keys, scrolling and history to its host, and survives a reload", async () => {
      const spacer = `<div style="height: 3000px"></div>`;
      const page = await host.open(`<input>${iframe("#example=alphabet")}${spacer}${iframe("#example=alphabet")}`);
      await page.focus("input");
      const state = () => page.evaluate(() => [document.activeElement.tagName, scrollY, history.length]);
      const before = await state();
      const [lab, far] = await labsIn(page, 2);
      await lab.status("done");
      await far.status("running", "done");
      await lab.post("load", { scene: small });
      await lab.next("loaded");
      await lab.slide("Noise", 0.5);
      await lab.linked((scene) => assert.equal(scene.noise, 0.5));
      await page.keyboard.type("z ");
      assert.equal(await page.$eval("input", (input) => input.value), "z ");
      assert.deepEqual(await state(), before);

      await lab.frame.evaluate(() => setTimeout(() => location.reload()) && document.body.replaceChildren());
      await lab.sees('[data-part="noise"]', /50%/);
      await page.reload();
      assert.deepEqual(await (await labsIn(page, 2))[0].run(small), runNatively(small));
      assert.equal((await state())[2], before[2]);
    });

    test("the wheel over the picture scrolls the host", async () => {
      const hide = ["patterns", "cue", "rule", "settings", "energy", "overlaps", "neuron", "weights", "similarity"];
      const lab = await host.embed(`${iframe(withView({ hide }))}<div style="height: 3000px"></div>`);
      await lab.status("ready");
      await lab.page.mouse.move(...(await lab.locate(".paint-grid", [[0.5, 0.5]]))[0]);
      await eventually(async () => {
        await lab.page.mouse.wheel({ deltaY: 100 });
        assert.ok(await lab.page.evaluate(() => scrollY > 0));
      });
    });

    test("it works in a sandbox, where storage is refused", async (t) => {
      const open = await serveSite({ headers: { "Access-Control-Allow-Origin": "*" } });
      t.after(open.close);
      const lab = await host.embed(iframe(small, 'sandbox="allow-scripts"', open.url));
      await assert.rejects(lab.frame.evaluate(() => localStorage.length));
      await lab.slide("Noise", 0.5);
      await lab.post("run");
      assert.deepEqual((await lab.next("result")).result, runNatively({ ...small, noise: 0.5 }));
      assert.equal(await lab.frame.$('[role="alert"]'), null);
    });

    test("a result from the reader's own file leaves only when they send it, also without a verdict", async () => {
      const lab = await host.embed(iframe(small));
      const own = { ...withView({ hide: ["verdict"] }), patterns: ["+-+-+-"] };
      await give(lab, "drop", { files: [{ name: "mine.json", bytes: JSON.stringify(own) }] });
      await lab.click("Replace");
      await lab.slide("Noise", 0.2);
      await lab.post("run");
      await lab.status("done");
      assert.deepEqual(sceneIn(await lab.frame.evaluate(() => location.href)).cue, small.cue);
      await lab.post("load", { scene: {} });
      await lab.next("error");
      assert.deepEqual(await unread(lab.page, "result"), []);
      await lab.click("Send this result to the page");
      assert.deepEqual((await lab.next("result")).result, runNatively({ ...own, noise: 0.2 }));
    });

    test("locks hold against controls, painting and files, and the full lab has none", async () => {
      const lab = await host.embed(iframe(withView({ lock: ["cue"], hide: ["rule"] })));
      await lab.status("ready");
      assert.equal(await lab.frame.$('[data-part="rule"], .stage .tools, .tile:enabled, header.site'), null);
      assert.ok(await lab.frame.$('[data-part="noise"] input:disabled'));
      await lab.drag(".paint-grid", [0.05, 0.5], [0.3, 0.5]);
      await give(lab, "paste", { text: JSON.stringify({ lab: "memory" }) });
      await lab.sees('[role="alert"]', /author of this page has fixed its scene/);
      assert.equal(await lab.cells(6, 1), small.cue);

      const link = await (await lab.control("Open in the full lab")).evaluate(({ href, target }) => ({ href, target }));
      assert.equal(link.target, "_blank");
      assert.doesNotMatch(link.href, /embed=/);
      assert.deepEqual(sceneIn(link.href).view, { autoplay: false });
    });

    test("every lab's picture, player and verdict fit a fixed frame, wide and narrow", async () => {
      const lab = await host.embed(iframe(small));
      for (const width of [800, 360]) {
        await lab.page.$eval("iframe", (frame, to) => frame.setAttribute("width", to), width);
        for (const name of LABS) {
          await lab.post("load", { scene: `#lab=${name}` });
          await lab.frame.waitForSelector(`main[data-lab="${name}"][data-status="ready"]`);
          await eventually(async () => {
            const [below, beside] = await lab.frame.evaluate(() => [
              document.querySelector(".stage .verdict").getBoundingClientRect().bottom - innerHeight,
              document.documentElement.scrollWidth - innerWidth,
            ]);
            assert.ok(below <= 0 && beside <= 0, `${name} at ${width}: ${below} below and ${beside} beside`);
          }, 10_000);
        }
      }
    });
  });
}

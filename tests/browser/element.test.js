// <hopfield-lab> on another site, and the example course.

import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { labsIn, useHost } from "./support/host.js";
import { eventually, fragmentOf, Lab, useSite } from "./support/lab.js";
import { runNatively } from "./support/native.js";
import { serveSite } from "./support/site.js";

const small = { lab: "memory", patterns: ["+++---"], cue: "+-+--+", update: "ordered", view: { autoplay: false } };
const other = { ...small, cue: "--++++" };

for (const browser of ["chromium", "firefox"]) {
  describe(browser, () => {
    const site = useSite(browser);
    const host = useHost(site);
    const script = () => `<script src="${new URL("hopfield-lab.js", site.url)}"></script>`;
    const inline = (scene) =>
      `<hopfield-lab><script type="application/json">${JSON.stringify(scene)}</script></hopfield-lab>`;

    test("it takes a link, a scene's URL or inline JSON, under a strict policy", async () => {
      const scenes = [1, 2, 3].map((width) => ({
        ...small,
        patterns: ["+-".repeat(width)],
        cue: "+".repeat(2 * width),
      }));
      const { origin } = new URL(site.url);
      host.put("scene.json", JSON.stringify(scenes[1]));
      const page = await host.open(
        `${script()}<hopfield-lab src="${site.url}${fragmentOf(scenes[0])}"></hopfield-lab>
        <hopfield-lab src="scene.json"></hopfield-lab>${inline(scenes[2])}`,
        {
          policy: `default-src 'none'; img-src data:; script-src 'self' ${origin}; frame-src ${origin}; connect-src 'self'`,
        },
      );
      const results = await page.$$eval("hopfield-lab", (labs) => Promise.all(labs.map((lab) => lab.run())));
      assert.deepEqual(
        results,
        scenes.map((scene) => runNatively(scene)),
      );
    });

    test("it loads when it is scrolled to, fits its height, and adds no history", async () => {
      const page = await host.open(`${script()}<div style="height: 4000px"></div>${inline(small)}`);
      const entries = await page.evaluate(async () => {
        for (let frame = 0; frame < 5; frame++) await new Promise(requestAnimationFrame);
        return history.length;
      });
      assert.equal(await page.$eval("hopfield-lab", (lab) => lab.shadowRoot.querySelector("iframe").src), "");
      await page.$eval("hopfield-lab", (lab) => lab.scrollIntoView());
      const [lab] = await labsIn(page);
      for (const width of [1300, 400]) {
        await page.$eval("hopfield-lab", (lab, to) => lab.style.setProperty("width", `${to}px`), width);
        await eventually(async () => {
          const sizes = await lab.frame.evaluate(() => [innerWidth, innerHeight - document.body.offsetHeight]);
          assert.ok(sizes[0] === width && Math.abs(sizes[1]) <= 1, `${sizes}`);
        });
      }
      const rerun = (lab, src) => lab.setAttribute("src", src) ?? lab.run();
      assert.deepEqual(await page.$eval("hopfield-lab", rerun, fragmentOf(other)), runNatively(other));
      assert.equal(await page.evaluate(() => history.length), entries);
    });

    test("its methods drive the lab, and its events carry the messages", async () => {
      const lab = await host.embed(`<script>
        window.events = new Set();
        for (const name of ["ready", "loaded", "result", "error", "resize"])
          addEventListener("hopfield-lab:" + name, ({ detail }) => events.add(detail.type));
        </script>${script()}${inline({ ...small, temperature: 1, max_sweeps: 100_000 })}`);
      const call = (method, ...values) =>
        lab.page.$eval("hopfield-lab", (element, name, list) => element[name](...list), method, values);
      await call("step");
      await lab.sees(".scrubber .value", /step 1$/);
      await call("play");
      await lab.status("running");
      await call("pause");
      await lab.status("ready");
      await call("reset");
      await lab.sees(".scrubber .value", /start/);
      await assert.rejects(call("load", { lab: "memroy" }), /memory/);
      await call("load", small);
      const refuseDuringRun = (element) => Promise.allSettled([element.run(), element.load({ lab: 3 })]);
      const [during] = await lab.page.$eval("hopfield-lab", refuseDuringRun);
      assert.deepEqual([during.value, await call("run")], [runNatively(small), runNatively(small)]);
      await call("load", other, { show: ["weights"] });
      assert.deepEqual(await call("run"), runNatively(other, ["weights"]));
      assert.equal(await lab.page.evaluate(() => events.size), 5);
    });

    test("a scene that can't be read, and a bad one, are explained", async () => {
      host.put("empty.json", "");
      const page = await host.open(`${script()}<hopfield-lab src="empty.json"></hopfield-lab>${inline({ lab: 3 })}`);
      const reasons = await page.$$eval("hopfield-lab", (labs) =>
        Promise.all(labs.map((lab) => lab.run().catch((error) => error.message))),
      );
      assert.match(reasons[0], /empty\.json was not read \(it is empty\)/);
      assert.match(reasons[1], /^lab: /);
      assert.equal(await page.$eval("hopfield-lab", (lab) => lab.shadowRoot.textContent), reasons[0]);
    });

    test("after a failed download and Retry, its own scene is sent", async (t) => {
      let isDown = true;
      const flaky = await serveSite({ refuses: (path) => isDown && /app-.*wasm/.test(path) });
      t.after(flaky.close);
      const page = await host.open(`<script src="${new URL("hopfield-lab.js", flaky.url)}"></script>${inline(small)}`);
      const run = () => page.$eval("hopfield-lab", (lab) => lab.run());
      await assert.rejects(run());
      await assert.rejects(page.$eval("hopfield-lab", (lab) => lab.load("#lab=bam")));
      isDown = false;
      await new Lab(page, page.frames()[1]).click("Retry");
      await labsIn(page);
      assert.deepEqual(await run(), runNatively(small));
      assert.deepEqual(
        site.problems.splice(0).filter((problem) => !/404/.test(problem)),
        [],
      );
    });

    test("each page of the example course runs its lab", async (t) => {
      const plain = await serveSite();
      t.after(plain.close);
      const page = await site.newPage();
      for (const name of ["iframe", "single-file"]) {
        await page.goto(new URL(`course/${name}.html`, plain.url).href);
        assert.match(await (await labsIn(page))[0].verdict(), /Recalled/);
      }
      await page.goto(new URL("course/element.html", site.url).href);
      await page.setViewport({ width: 1000, height: 4000 });
      await page.$eval("#check", (button) => button.click());
      await new Lab(page).sees("output", /They end at \+\+\+---/);
      const panels = (cards) => cards.map((card) => card.ariaLabel);
      await labsIn(page, 3);
      const holders = await page.$$("hopfield-lab >>> iframe");
      const [letter, six] = await Promise.all(holders.map((holder) => holder.contentFrame()));
      assert.deepEqual(await letter.$$eval(".card", panels), ["The network"]);
      assert.deepEqual(await six.$$eval(".controls .card", panels), []);
    });
  });
}

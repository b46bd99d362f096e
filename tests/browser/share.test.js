// The Share dialog, and that each thing which it gives works where it is meant to.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import jsQR from "jsqr";
import { saved } from "./support/files.js";
import { LABS, labsIn, useHost } from "./support/host.js";
import { eventually, Lab, STRICT_POLICY, sceneIn, useSite } from "./support/lab.js";
import { runNatively } from "./support/native.js";

const FILE_POLICY =
  "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval'; style-src 'unsafe-inline'; img-src data: blob:; worker-src blob:";
const MARKUP = `"></title></script><!--<img src=x class=injected>&amp; $& é`;
const small = { lab: "memory", patterns: ["+++---"], cue: "--++--", update: "ordered", view: { autoplay: false } };
const marked = { ...small, title: MARKUP, notes: MARKUP, patterns: [{ name: MARKUP, cells: "+++---" }] };

/** The text of a field, once it passes `check`. */
const output = (lab, name, check = () => {}) =>
  eventually(async () => {
    const text = await lab.frame.$eval(".copyable:has(:enabled) textarea", (field) => field.value);
    assert.equal(await lab.text(".copyable .name"), name);
    check(text);
    return text;
  });

async function showsMarkupAsText(lab) {
  await lab.status("ready", "done");
  for (const selector of ["h1", ".notes"]) assert.equal(await lab.text(selector), MARKUP);
  assert.equal(await lab.text(".tile .caption"), `${MARKUP.slice(0, 48)}…`);
  assert.equal(await lab.frame.$(".injected"), null);
}

test("the policies that are tested are those in the manual", () => {
  const manual = readFileSync("docs/hosting.md", "utf8");
  for (const policy of [STRICT_POLICY, FILE_POLICY]) assert.ok(manual.includes(`    ${policy}\n`), policy);
});

for (const browser of ["chromium", "firefox"]) {
  describe(browser, () => {
    const site = useSite(browser);
    const host = useHost(site);

    async function share(scene, way) {
      const lab = await site.open(scene);
      await lab.click("Share");
      await lab.click(way);
      return lab;
    }

    test("the author's choices reach the preview and the link, which opens at this moment", async () => {
      const lab = await site.open(`?utm_source=mail#example=noisy-letter`);
      await lab.status("done");
      await lab.slide("Position in the run", 100);
      await lab.sees(".scrubber .value", /step 100$/);
      const moment = await lab.cells(16, 16);
      await lab.click("Share");
      await lab.type("Title", "Week 3");
      await lab.type("Notes", "Halfway");
      await lab.choose("Start from", "100");
      await lab.click("Play on opening");
      await lab.choose("Theme", "dark");
      await lab.click("Choose panels and controls");
      await lab.click("Weights");
      await lab.click("Lock Noise");
      const view = { autoplay: false, theme: "dark", step: 100, hide: ["weights"], lock: ["noise"], show: ["valleys"] };
      const link = await output(lab, "Link", (text) => assert.deepEqual(sceneIn(text).view, view));
      assert.ok(link.startsWith(`${site.url}#s=`), link);
      assert.ok(await lab.frame.$('[data-part="weights"]'), "the author's own page stays as it is");

      for (const open of [async () => (await labsIn(lab.page))[0], () => site.open(new URL(link).hash)]) {
        const reader = await open();
        await reader.frame.waitForSelector('[data-theme="dark"] [data-part="noise"]:disabled');
        await reader.sees(".scrubber .value", /step 100$/);
        assert.deepEqual([await reader.text("h1"), await reader.text(".notes")], ["Week 3", "Halfway"]);
        assert.equal(await reader.frame.$('[data-part="weights"]'), null);
        await eventually(async () => assert.equal(await reader.cells(16, 16), moment));
      }

      await lab.page.bringToFront();
      await lab.linked((scene) => assert.equal(scene.notes, "Halfway"));
      await lab.page.reload();
      await lab.status("done");
      await lab.slide("Position in the run", 100);
      await lab.sees(".scrubber .value", /step 100$/);
      await lab.click("Share");
      await output(lab, "Link", (text) => assert.deepEqual(sceneIn(text).view, view));
    });

    test("an independent reader finds the link in the QR code", async () => {
      const lab = await share("#example=half-a-face", "Link");
      const link = await output(lab, "Link");
      await lab.click("QR code");
      const shot = await (await lab.frame.waitForSelector(".qr")).screenshot({ encoding: "base64" });
      const { width, height, greys } = await lab.page.evaluate(async (png) => {
        const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (byte) => byte.charCodeAt(0))]));
        const { width, height } = image;
        const context = new OffscreenCanvas(width, height).getContext("2d");
        context.drawImage(image, 0, 0);
        const { data } = context.getImageData(0, 0, width, height);
        return { width, height, greys: data.filter((_, at) => at % 4 === 0).join() };
      }, shot);
      const pixels = Uint8ClampedArray.from(greys.split(",").flatMap((grey) => [grey, grey, grey, 255]));
      assert.equal(jsQR(pixels, width, height)?.data, link);
    });

    test("a link too long for mail or a QR code is said to be, and the file is offered", async () => {
      const on = createHash("shake256", { outputLength: 4096 }).digest("base64url");
      const lab = await share({ lab: "memory", width: 256, patterns: [{ cells: { length: 32_768, on } }] }, "Link");
      await lab.sees("dialog", /too long for mail.*Download as one HTML file/);
      await lab.click("QR code");
      await lab.sees("dialog", /too long for a QR code.*Download as one HTML file/);
      const file = await saved(lab, "Download the scene alone");
      assert.equal(JSON.parse(file.text).width, 256);
    });

    test("where the clipboard is refused, the link is selected and the dialog says so", async () => {
      const lab = await share(small, "Link");
      await lab.click("Copy the link");
      await lab.sees(".copyable", /Copied/);
      await lab.page.evaluate(() => {
        document.execCommand = () => false;
        navigator.clipboard.writeText = () => Promise.reject(new DOMException("", "NotAllowedError"));
      });
      await lab.click("Copy the link");
      await lab.sees(".copyable", /refused/);
      assert.ok(
        await lab.page.$eval(":focus", (field) => field.selectionEnd - field.selectionStart === field.value.length),
      );
    });

    test("both kinds of embed code work when pasted, with markup as text", async () => {
      const lab = await share(marked, "Embed");
      const plain = await output(lab, "Embed code", (code) => assert.match(code, /^<iframe /));
      await lab.click("Self-sizing element");
      const element = await output(lab, "Embed code", (code) => assert.match(code, /<hopfield-lab /));
      for (const code of [plain, element]) {
        const embed = await host.embed(code);
        await showsMarkupAsText(embed);
        assert.equal(await embed.page.$eval("iframe, hopfield-lab", (holder) => holder.title), MARKUP);
        assert.equal(await embed.page.$(".injected"), null);
      }
    });

    test("one file runs from disk, keeps markup as text, survives a reload, and makes another", async (t) => {
      const folder = mkdtempSync(join(tmpdir(), "hopfield-lab-"));
      t.after(() => rmSync(folder, { recursive: true }));
      const page = await site.newPage();
      const lab = new Lab(page);
      const requests = [];
      page.on("request", (request) => /^http/.test(request.url()) && requests.push(request.url()));
      async function open(name, text) {
        writeFileSync(join(folder, name), text);
        await page.goto(pathToFileURL(join(folder, name)).href);
      }
      const first = await saved(await share(marked, "File"), "Download as one HTML file");
      await page.bringToFront();
      await open("first.html", first.text);
      await showsMarkupAsText(lab);
      await lab.slide("Noise", 0.5);
      await lab.linked((scene) => assert.equal(scene.noise, 0.5));
      await page.reload();
      await lab.sees('[data-part="noise"]', /50%/);

      await lab.click("Share");
      await lab.click("File");
      await showsMarkupAsText((await labsIn(page))[0]);
      await open("second.html", (await saved(lab, "Download as one HTML file")).text);
      await lab.sees('[data-part="noise"]', /50%/);
      // A file opens on its own scene, whatever work has been saved since.
      await open("first.html", first.text);
      await lab.click("Play");
      await lab.status("done");
      await lab.sees('[data-part="noise"]', /\D0%/);
      assert.equal(await lab.cells(6, 1), runNatively(marked).state);
      assert.deepEqual(requests, []);
    });

    test("one file runs every lab in a sandbox, with no network", async () => {
      // Only the speech lab's own file carries its weights.
      const spoken = { lab: "speech", view: small.view };
      const { text } = await saved(await share(spoken, "File"), "Download as one HTML file");
      host.put("lab.html", text, FILE_POLICY);
      const lab = await host.embed(`<iframe src="lab.html" sandbox="allow-scripts" width="800" height="600"></iframe>`);
      assert.equal(await lab.frame.$("header.site"), null);
      await lab.post("run");
      assert.deepEqual((await lab.next("result")).result, runNatively(spoken));
      for (const name of LABS) assert.deepEqual(await lab.run(`#lab=${name}`), runNatively(`#lab=${name}`), name);
    });
  });
}

// The speech lab, used as a person uses it.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { readExample } from "./support/examples.js";
import { give, saved } from "./support/files.js";
import { eventually, Lab, pause, sceneIn, useSite } from "./support/lab.js";
import { PROGRAM, runNatively } from "./support/native.js";
import { recording } from "./support/sound.js";

const NODE = "[data-part=node]";
const CONSENT = "Let links and shared files carry its spectrogram (never the audio)";
const view = { speed: "max" };
const fast = { lab: "speech", view };
const example = (name) => ({ ...readExample(name), view });
const drop = (lab, name, bytes, type = "") => give(lab, "drop", { files: [{ name, type, bytes }] });

const folder = mkdtempSync(join(tmpdir(), "speech-"));
const microphone = join(folder, "microphone.wav");
writeFileSync(microphone, recording("802", { seconds: 20, times: 6 }));
after(() => rmSync(folder, { recursive: true }));

describe("the speech lab", () => {
  const site = useSite("chromium", [
    "--use-fake-device-for-media-stream",
    `--use-file-for-fake-audio-capture=${microphone}%noloop`,
  ]);

  test("its weights are fetched when it is opened, and by no other lab", async () => {
    const lab = await site.open({ lab: "memory", view });
    const fetched = async (pattern) => {
      const names = await lab.page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
      return names.filter((name) => pattern.test(name)).length;
    };
    await lab.status("done");
    assert.equal(await fetched(/speech-/), 0);
    await lab.page.evaluate(() => {
      location.hash = "#lab=speech";
    });
    await lab.sees(".verdict", /Settled on .*Before relaxation it read/);
    await lab.sees(".sound-tools", /synthesised/);
    assert.equal(await fetched(/speech-.*\.bin$/), 2);
  });

  test("weights that can't be fetched get a message, and are asked for again", async () => {
    const lab = await site.open({ lab: "memory", view });
    await lab.page.evaluate((scene) => {
      const real = fetch;
      window.fetch = (file) => (`${file}`.endsWith(".bin") ? Promise.reject(new Error("offline")) : real(file));
      window.reconnect = () => Object.assign(window, { fetch: real });
      location.hash = scene;
    }, "#lab=speech");
    await lab.sees(".notice", /could not be reached.*Retry/);
    await lab.page.evaluate(() => void window.reconnect());
    await lab.click("Retry");
    await lab.sees(".verdict", /Settled on/);
  });

  test("a recording through the microphone is read, and can be played back", async () => {
    const lab = await site.open(fast);
    await lab.page.browserContext().overridePermissions(new URL(site.url).origin, ["microphone"]);
    await lab.click("Record");
    await lab.sees(".sound-tools", /Say some digits/);
    await pause(3500);
    await lab.click("Stop");
    await lab.sees(".verdict", /Settled on “eight zero two”/);
    await lab.page.evaluate(() => void Object.assign(navigator, { audioSession: {} }));
    await lab.click("Listen");
    assert.equal(await lab.page.evaluate(() => navigator.audioSession.type), "playback");
    await lab.click("Quiet");
    await lab.control("Listen");
    assert.equal(await lab.page.$(".notice.error"), null);
  });

  test("a refused microphone, an unreadable file and a long one get messages, and lose nothing", async () => {
    const lab = await site.open({ ...fast, say: "55" });
    await lab.page.browserContext().overridePermissions(new URL(site.url).origin, []);
    await lab.click("Record");
    await lab.sees(".notice", /microphone was refused.*open an audio file/);
    await drop(lab, "song.mp3", "not a song", "audio/mpeg");
    await lab.sees(".notice", /song\.mp3.*can’t read it as audio/);
    await drop(lab, "cut.wav", recording("1").subarray(0, 20));
    await lab.sees(".notice", /cut\.wav.*damaged/);
    const long = join(folder, "long.wav");
    writeFileSync(long, recording("1", { seconds: 61, times: 1 }));
    await (await lab.control("Open audio")).uploadFile(long);
    await lab.sees(".notice", /long\.wav.*61 seconds is past the limit of 60/);
    await lab.sees(".verdict", /“five five”/);
  });

  test("a dropped file stays out of links until the user agrees, and survives a reload", async () => {
    const [lab, file] = [await site.open({ lab: "memory", view }), recording("61")];
    const requests = [];
    lab.page.on("request", (request) => requests.push(request.method()));
    await drop(lab, "me.wav", file);
    await lab.sees(".verdict", /Settled on “six one”/);
    await lab.linked((scene) => assert.deepEqual(scene, { version: 1, lab: "speech", private: true }));
    await lab.click("Share");
    await lab.sees("dialog", /Your recording is left out/);
    const link = await lab.page.waitForSelector("dialog textarea");
    assert.equal(sceneIn(await link.evaluate((field) => field.value)).features, undefined);
    await lab.click("File");
    assert.equal(JSON.parse((await saved(lab, "Download the scene alone")).text).features, undefined);
    await (await site.open(new URL(lab.page.url()).hash)).sees(".verdict", /no sound in it/);

    await lab.page.bringToFront();
    await lab.page.reload();
    await lab.sees(".verdict", /Settled on “six one”/);
    await lab.click(CONSENT);
    const native = JSON.parse(execFileSync(PROGRAM, ["scene", "-"], { input: file }));
    await lab.linked((scene) => assert.deepEqual(scene, native));
    assert.deepEqual([...new Set(requests)], ["GET"]);
  });

  test("stepping and scrubbing replay the run, and a node tells what pushes it", async () => {
    const lab = await site.open(fast);
    await lab.status("done");
    await lab.page.focus(".utterance");
    await lab.page.keyboard.press("Enter");
    await lab.sees(NODE, /Word “four”.*evidence for it.*Net input.*activation is (1\.00|0\.9)/);
    await lab.slide("Position in the run", 2);
    await lab.sees(NODE, /the same word over another span−/);
    const second = await lab.text(NODE);
    await lab.click("One sweep");
    await eventually(async () => assert.notEqual(await lab.text(NODE), second));
    await lab.click("Step back");
    await eventually(async () => assert.equal(await lab.text(NODE), second));
    await lab.click("Show its evidence node");
    await lab.sees(NODE, /Evidence for “four”.*first phoneme present/);
    await lab.drag(".utterance", [0.5, 0.25]);
    await lab.sees(NODE, /Phoneme.*perceptron’s estimate/);
  });

  test("grammars are chosen and edited, and a family is switched off and on", async () => {
    const lab = await site.open(fast);
    await lab.status("done");
    await lab.choose("What may be said", "numbers");
    await lab.type("Allowed numbers", "421, 9x");
    await lab.click("Use this list");
    await lab.sees(".notice", /number 2: "9x" is not a digit/);
    await lab.type("Allowed numbers", "421 900");
    await lab.click("Use this list");
    await lab.sees(".verdict", /Settled on “four two one”.*grammar doesn’t allow/);
    await lab.choose("What may be said", "length");
    await lab.sees(".verdict", /Settled on “four two seven”/);
    await lab.linked((scene) => assert.deepEqual(scene.grammar, { length: 3 }));
    await lab.click("Overlap inhibition");
    await lab.sees(".verdict", /no one reading/);
    await lab.click("Switch all connections on");
    await lab.sees(".heard", /Now: “four two seven”/);
  });

  test("a wrong reading is corrected, the weights move, and they can be kept", async () => {
    const { correction, ...scene } = example("teach-a-word");
    const lab = await site.open(scene);
    await lab.sees(".verdict", /The voice said/);
    await lab.type("What was really said", " ");
    await lab.click("Learn it");
    await lab.sees(".notice", /the box is empty/);
    await lab.type("What was really said", correction);
    await lab.click("Learn it");
    await lab.sees("[data-part=learning]", /After \d+ rounds? it reads.*Weights that moved most/);
    await lab.click("Keep these weights");
    const kept = await lab.linked((linked) => assert.ok(linked.adjustments && !linked.correction));
    assert.deepEqual(runNatively(kept).words, runNatively({ ...scene, correction }).words);
    await lab.sees(".verdict.success", /Settled on/);
  });

  test("its one HTML file carries the weights, and other labs' files don't", async () => {
    const download = async (scene) => {
      const lab = await site.open(scene);
      await lab.click("Share");
      await lab.click("File");
      return (await saved(lab, "Download as one HTML file")).text;
    };
    assert.doesNotMatch(await download({ lab: "memory" }), /data-part="speechWeights"/);
    const path = join(folder, "lab.html");
    writeFileSync(path, await download({ ...fast, say: "13" }));
    const page = await site.newPage();
    await page.setOfflineMode(true);
    await page.goto(pathToFileURL(path).href);
    await new Lab(page).sees(".verdict", /Settled on “one three”/);
  });
});

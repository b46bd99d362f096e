// The memory lab, used as a person uses it.

import assert from "node:assert/strict";
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { handOver, makeImage } from "./support/images.js";
import { eventually, useSite } from "./support/lab.js";
import { runNatively } from "./support/native.js";

const site = useSite();
const GRID = ".stage .paint-grid";
const paused = { autoplay: false };
const small = {
  lab: "memory",
  width: 4,
  height: 4,
  patterns: ["++++ ---- ++++ ----"],
  cue: "-".repeat(16),
  view: paused,
};

/** The centre of a cell of a square grid, as shares of its sides. */
const at = (column, row, side = 4) => [(column + 0.5) / side, (row + 0.5) / side];
const cells = (rows) => rows.replaceAll(" ", "");
const shows = (lab, side, rows) => eventually(async () => assert.equal(await lab.cells(side, side), cells(rows)));

function darkLeftHalf(context) {
  const { width, height } = context.canvas;
  context.fillStyle = "white";
  context.fillRect(0, 0, width, height);
  context.fillStyle = "navy";
  context.fillRect(0, 0, width / 2, height);
}

test("it opens on a noisy letter being recalled, with no click", async () => {
  const lab = await site.open("#lab=memory");
  assert.match(await lab.verdict(), /Recalled A in 1 sweep/);
  assert.equal(await lab.cells(16, 16), runNatively("#lab=memory").state);
});

test("paint, store, add noise, recall, import an image, and reopen the link", async () => {
  const lab = await site.open("#lab=memory");
  await lab.click("Draw new");
  await lab.drag("dialog .paint-grid", at(1, 1, 16), at(14, 1, 16), at(1, 14, 16), at(14, 14, 16), at(1, 1, 16));
  await lab.type("Name", "<b>hourglass</b>");
  await lab.click("Store pattern");
  await lab.slide("Noise", 0.15);
  const drawn = (await lab.linked((scene) => assert.equal(scene.noise, 0.15))).patterns[6].cells;
  assert.equal(drawn.slice(16, 32), "-++++++++++++++-");
  await eventually(async () => {
    const noisy = await lab.cells(16, 16);
    assert.equal([...noisy].filter((cell, i) => cell !== drawn[i]).length, 38);
  });
  await lab.click("Play");
  assert.match(await lab.verdict(), /Recalled <b>hourglass<\/b> in/);
  assert.equal(await lab.cells(16, 16), drawn);

  const path = join(mkdtempSync(join(tmpdir(), "hopfield-")), "flag.png");
  writeFileSync(path, await makeImage(lab.page, { width: 300, height: 150 }, darkLeftHalf), "base64");
  await (await lab.control("Photos")).uploadFile(path);
  await lab.page.waitForSelector("dialog[open]");
  await lab.choose("Grid", "16x16");
  await lab.click("Add");
  await lab.sees(".verdict", /Recalled flag in/);
  await shows(lab, 16, "-".repeat(64) + "++++++++--------".repeat(8) + "-".repeat(64));

  await lab.linked((scene) => assert.equal(scene.patterns.length, 8));
  const again = await site.open(new URL(await lab.page.evaluate(() => location.href)).hash);
  assert.equal(await again.verdict(), await lab.verdict());
  assert.equal(await again.text('[data-part="neuron"]'), await lab.text('[data-part="neuron"]'));
});

test("under Hebb's rule the page explains why letters fail, and one click mends it", async () => {
  const lab = await site.open("#example=hebb-alphabet");
  assert.match(await lab.verdict(), /spurious.*holds 0 of its 26.*too similar: I and T overlap/);
  await lab.click("Use the projection rule");
  await lab.sees(".verdict", /Recalled R in/);
  await lab.sees('[data-part="patterns"]', /26 of 26 stable/);
});

test("every tool changes the cue, and undo and redo cover each edit", async () => {
  const lab = await site.open(small);
  const entries = await lab.page.evaluate(() => history.length);
  await lab.drag(GRID, at(0, 0), at(3, 0), at(3, 3));
  await lab.click("Erase");
  await lab.drag(GRID, at(1, 0));
  await lab.click("Blank");
  await lab.drag(GRID, at(0, 2), at(1, 3));
  await shows(lab, 4, "+-++ ---+ ??-+ ??-+");
  await lab.click("Invert");
  await lab.click("Clamp");
  await lab.drag(GRID, at(0, 1), at(2, 1));
  await lab.linked((scene) => assert.deepEqual([scene.cue, scene.clamp], [cells("-+-- +++- ??+- ??+-"), [4, 5, 6]]));
  for (let edit = 0; edit < 5; edit++) await lab.click("Undo");
  await shows(lab, 4, small.cue);
  await lab.page.keyboard.down("Control");
  await lab.page.keyboard.press("y");
  await shows(lab, 4, "++++ ---+ ---+ ---+");
  assert.equal(await lab.page.evaluate(() => history.length), entries);
});

test("the grid is painted by keyboard and by touch", async () => {
  const lab = await site.open(small, { width: 340, height: 700, hasTouch: true, isMobile: true });
  const { keyboard, touchscreen } = lab.page;
  await lab.page.focus(GRID);
  for (const key of ["Space", "ArrowDown", "ArrowRight"]) await keyboard.press(key);
  await keyboard.down("Shift");
  await keyboard.press("End");
  await keyboard.up("Shift");
  const [from, to] = await lab.locate(GRID, [at(0, 3), at(2, 3)]);
  await touchscreen.touchStart(...from);
  await touchscreen.touchMove(...to);
  await touchscreen.touchEnd();
  await lab.linked((scene) => assert.equal(scene.cue, cells("+--- -+++ ---- +++-")));
  assert.equal(await lab.page.evaluate(() => document.documentElement.scrollWidth), 340);
});

test("painting during a run carries the run on, and the link replays it", async () => {
  const patterns = [{ builtin: "icons/heart" }];
  const lab = await site.open({ lab: "memory", patterns, cue: { pattern: 0 }, noise: 0.3, view: { speed: 1 } });
  await lab.status("running");
  await lab.drag(GRID, at(0, 15, 16), at(15, 15, 16));
  const scene = await lab.linked((scene) => assert.match(scene.cue, /\+{16}$/));
  await lab.status("running");
  await lab.choose("Speed", "max");
  assert.match(await lab.verdict(), /Recalled heart/);
  assert.equal(await lab.cells(16, 16), runNatively(scene).state);
});

test("the transport steps, goes back, scrubs and resets, and a neuron shows its arithmetic", async () => {
  const scene = { ...small, width: 2, height: 2, patterns: ["+-++"], cue: "-+++", update: "ordered", normalize: false };
  const lab = await site.open({ ...scene, tie: "plus", bias: [2, 0, 0, 0] });
  await lab.click("One neuron");
  await shows(lab, 2, "++++");
  await lab.sees(
    '[data-part="neuron"]',
    /Neuron 1.*\(−1\)·\(\+1\) \+ 1·\(\+1\) \+ 1·\(\+1\) = 1.*1 \+ bias 2 = 3.*−3.*turned on/,
  );
  await lab.click("Step back");
  await shows(lab, 2, "-+++");
  await lab.click("One sweep");
  assert.match(await lab.verdict(), /Recalled pattern 1 in 1 sweep/);
  await lab.sees('[data-part="energy"] .aside', /^−8$/);
  await lab.slide("Position in the run", 1);
  await shows(lab, 2, "++++");
  await lab.click("Inspect");
  await lab.drag(GRID, at(1, 0, 2));
  await lab.sees('[data-part="neuron"]', /Neuron 2row 1, column 2.*negative, so it would turn off/);
  await lab.click("Reset");
  await shows(lab, 2, "-+++");
});

test("patterns are added from sets, renamed, switched off, edited, deleted and resized", async () => {
  const lab = await site.open(small);
  await lab.click("Store grid");
  await lab.type("Name of the pattern", "empty");
  await lab.click("Edit the pattern");
  await lab.drag("dialog .paint-grid", at(0, 0));
  await lab.click("Keep changes");
  await lab.click("On");
  await lab.click("pattern 1");
  await lab.click("Delete the pattern");
  await lab.click("Sets");
  await lab.click("orthogonal");
  await lab.type("How many", 3);
  await lab.click("Add");
  await lab.type("Width", 8);
  await lab.click("Mix three");
  await lab.linked((scene) => {
    assert.deepEqual(scene.patterns[0], { name: "empty", cells: "+".padEnd(16, "-"), size: [4, 4], enabled: false });
    assert.deepEqual([scene.patterns.length, scene.width, scene.cue.length], [4, 8, 32]);
  });
  await lab.choose("Speed", "max");
  await lab.click("Play");
  await lab.sees(".verdict", /a mixture of W1, W2 and W3/);
});

test("a sentence is stored, and completed from a fragment", async () => {
  const lab = await site.open("#example=sentences");
  await lab.sees(".spelled", /that is the question/);
  await lab.type("A new sentence", "Energy never rises, so every run must come to an end");
  await lab.click("Store");
  const fragment = "Type a fragment, with _ for each missing letter, and press Enter";
  await lab.type(fragment, "______ never");
  await lab.sees(".spelled", /^_{6} never_{40}$/);
  await (await lab.control(fragment)).press("Enter");
  await lab.sees(".spelled", /^Energy never rises, so every run must come to an end$/);
});

test("pictures are dropped and pasted, turned upright, and transparent where they are", async () => {
  const lab = await site.open(small);
  const jpeg = Buffer.from(
    await makeImage(lab.page, { width: 64, height: 32, type: "image/jpeg" }, darkLeftHalf),
    "base64",
  );
  // An Exif block with orientation 6: a quarter turn clockwise.
  const exif = Buffer.from("ffe1002245786966000049492a0008000000010012010300010000000600000000000000", "hex");
  const turned = Buffer.concat([jpeg.subarray(0, 2), exif, jpeg.subarray(2)]).toString("base64");
  const corner = await makeImage(lab.page, { width: 40, height: 40 }, (context) => {
    context.fillStyle = "white";
    context.fillRect(0, 0, 20, 20);
  });
  await handOver(lab.page, "drop", [{ name: "turned.jpg", type: "image/jpeg", base64: turned }]);
  await handOver(lab.page, "paste", [{ name: "corner.png", type: "image/png", base64: corner }]);
  await lab.choose("Grid", "4x4");
  await lab.sees("dialog .tiles", /turned.*corner|corner.*turned/);
  await lab.click("Replace all");
  await lab.linked((scene) => {
    const named = Object.fromEntries(scene.patterns.map((pattern) => [pattern.name, pattern.cells]));
    assert.deepEqual(named, { turned: cells("-++- -++- ---- ----"), corner: cells("++-- ++-- ---- ----") });
  });
});

test("a drawing outlasts Escape and a narrower grid, and a locked noise stays", async () => {
  const lab = await site.open({ ...small, noise: 0.25, view: { ...paused, lock: ["noise"] } });
  await lab.click("Draw new");
  await lab.drag("dialog .paint-grid", at(0, 0), at(3, 3));
  await lab.page.keyboard.press("Escape");
  await lab.click("Keep editing");
  await lab.click("Store pattern");
  const { patterns } = await lab.linked((scene) => assert.equal(scene.patterns.length, 2));
  assert.match(patterns[1].cells, /^\+.*\+$/);
  await lab.type("Width", 1);
  await lab.linked((scene) => assert.equal(scene.width, 1));
  await lab.type("Width", 4);
  await lab.linked((scene) => assert.deepEqual([scene.width, scene.patterns], [4, patterns]));

  await lab.click("Randomise");
  await lab.linked((scene) => assert.deepEqual([typeof scene.cue, scene.noise], ["string", 0.25]));
  await lab.status("ready");
  await lab.click("Erase");
  for (const row of [0, 1, 2, 3]) {
    await lab.drag(GRID, at(0, row), at(3, row));
    await lab.status("ready");
  }
  await shows(lab, 4, "-".repeat(16));
  await lab.linked((scene) => assert.equal(scene.noise, 0.25));
  assert.doesNotMatch(await lab.text(".controls"), /Store sentences/);
});

test("random patterns are cued, and kept cues are run together", async () => {
  const lab = await site.open({ lab: "memory", width: 12, view: paused });
  await lab.click("Random patterns");
  await lab.type("Number of random patterns", 3);
  await lab.click("X2");
  await lab.type("Flip exactly this many cells", 20);
  await lab.click("Keep this cue");
  await lab.click("Invert");
  await lab.click("Keep this cue");
  await lab.sees(".kept-cues", /X2.*the inverse of X2/s);
  const scene = await lab.linked(({ cues }) => assert.equal(cues.length, 2));
  assert.deepEqual([scene.patterns, scene.random, scene.flips, scene.meant], [undefined, { count: 3 }, 20, 1]);
});

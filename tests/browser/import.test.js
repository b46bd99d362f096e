// Files and text into the page: by paste, drop and picker, always through a preview.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, test } from "node:test";
import { give, saved } from "./support/files.js";
import { eventually, fragmentOf, useSite } from "./support/lab.js";

const START = { lab: "memory", width: 3, height: 2, patterns: ["+++---"], cue: { pattern: 0 } };
const MARKUP = "<img src=x onerror=alert(1)>";

const paste = (lab, text) => give(lab, "paste", { text });
const drop = (lab, ...files) => give(lab, "drop", { files });
const sample = (name) => ({ name, bytes: readFileSync(`tests/files/${name}`) });
const holds = (lab, key, value) => lab.linked((scene) => assert.deepEqual(scene[key], value));

for (const browser of ["chromium", "firefox"]) {
  describe(`files in, in ${browser}`, () => {
    const site = useSite(browser);

    test("pasted cells are previewed with their notes, and change nothing until accepted", async () => {
      const lab = await site.open(START);
      const cells = "Week three\nstripes\t1\t−1\t1\t−1\t1\t−1\n";
      await paste(lab, cells);
      await lab.sees("dialog .notes", /Skipped line 1, "Week three"/);
      await lab.click("Cancel");
      await holds(lab, "patterns", START.patterns);
      await paste(lab, cells);
      await lab.click("Add");
      await holds(lab, "patterns", ["+++---", { name: "stripes", cells: "+-+-+-" }]);
      assert.match(await lab.verdict(), /The cue is already stripes/);
      await paste(lab, cells);
      await lab.choose("Grid", "2");
      await lab.click("Replace");
      assert.equal((await holds(lab, "width", 2)).patterns.length, 1);
      await lab.click("Undo");
      await holds(lab, "width", 3);
    });

    test("an ambiguous table asks what it is", async () => {
      const lab = await site.open(START);
      await paste(lab, "[[0 1 1]\n [1 0 1]\n [1 1 0]]");
      await lab.sees("dialog .notice", /patterns, picture or weights/);
      await lab.choose("Read as", "weights");
      await lab.sees("dialog table", /^011101110$/);
      await lab.click("Replace");
      await lab.linked((scene) => assert.equal(String(scene.weights), "0,1,1,1,0,1,1,1,0"));
    });

    test("scenes and links are previewed, with their markup as text", async () => {
      const lab = await site.open(START);
      const scene = { lab: "memory", title: MARKUP, notes: MARKUP, patterns: [{ name: MARKUP, cells: "+-" }] };
      await drop(
        lab,
        { name: `${MARKUP}.json`, bytes: JSON.stringify(scene) },
        { name: "sheet.xlsx", bytes: "PK\x03\x04" },
      );
      await lab.sees("dialog [role=alert]", /sheet\.xlsx.*workbook/);
      assert.equal((await lab.text("dialog")).split(MARKUP).length - 1, 4);
      assert.equal(await lab.frame.$("img"), null);
      await lab.click("Replace");
      await holds(lab, "title", MARKUP);
      await paste(lab, `See https://example.org/${fragmentOf({ ...START, title: "Linked" })}.`);
      await lab.click("Replace");
      await holds(lab, "title", "Linked");
    });

    test("a fault is named, and a text field keeps what is pasted into it", async () => {
      const lab = await site.open(START);
      await paste(lab, "1,-1,1,1\n1,,1,1\n1,1,1,1");
      await lab.sees("[role=alert]", /pasted text, line 2, column 2/);
      assert.equal(await give(lab, "paste", { text: "1,0,1" }, "input[type=text]"), false);
      assert.equal(await lab.frame.$("dialog"), null);
    });

    test("a file is told by what it holds, whatever its name and type", async () => {
      const lab = await site.open(START);
      await lab.status("done");
      await lab.click("Export");
      const [png, svg] = [await saved(lab, "Main picture as PNG"), await saved(lab, "Main picture as SVG")];
      await lab.click("Close");
      await drop(lab, { name: "one", bytes: png.bytes }, { name: "two.txt", type: "text/plain", bytes: svg.bytes });
      await lab.sees("dialog .tiles", /^onetwo$/);
      await lab.click("Close");
      await drop(lab, { name: "table.png", type: "image/png", bytes: "1,0,1,1" });
      await lab.sees("dialog .summary", /1 pattern of 4 × 1/);
      await lab.click("Cancel");
      // A spreadsheet copies its cells both as text and as a picture.
      await give(lab, "paste", {
        text: "1\t0\t1",
        files: [{ name: "image.png", type: "image/png", bytes: png.bytes }],
      });
      await lab.sees("dialog .summary", /1 pattern of 3 × 1/);
    });

    test("a code page can be chosen", async () => {
      const lab = await site.open(START);
      await drop(lab, { name: "old.csv", bytes: Buffer.from("\xD2\xF3\xEB\xE0;1;0;1", "latin1") });
      await lab.sees("dialog .notes", /Windows-1252/);
      await lab.choose("Encoding", "windows-1251");
      await lab.sees("dialog .tiles", /^Тула$/);
      await lab.click("Replace");
      await holds(lab, "patterns", [{ name: "Тула", cells: "+-+" }]);
    });

    test("cities open their lab, and a tour that came with them follows", async () => {
      const lab = await site.open(START);
      await drop(
        lab,
        { name: "best.tour", bytes: "TYPE: TOUR\nTOUR_SECTION\n1 3 2 4\n-1\n" },
        { name: "map.csv", bytes: "Ort;y;x\nA;0;0\nB;0;3,5\nC;4;3\nD;4;0\n" },
      );
      await lab.sees("dialog table", /^cityxyA00B3\.50C34D04$/);
      await lab.click("Replace");
      await lab.sees("dialog .summary", /4 cities on a plane, and a tour/);
      await lab.click("Add");
      assert.deepEqual((await holds(lab, "tour", [0, 2, 1, 3])).cities[1], [3.5, 0]);
    });

    test("arrays, sheets and images that the browser can't read are offered, also as the cue", async () => {
      const [T, L] = ["+++++--+----+----+--", "+----+----+----+++++"];
      const lab = await site.open(START);
      await drop(lab, sample("several.mat"));
      await lab.choose("Array, sheet or file", "1");
      await lab.sees("dialog .summary", /2 patterns of 5 × 4/);
      await lab.click("Replace");
      await holds(lab, "patterns", [T, L]);
      await drop(lab, sample("mask-16-bit.png"), sample("raw.pbm"), sample("cut.jpg"));
      await lab.sees("dialog [role=alert]", /cut\.jpg.*cut short/);
      await lab.sees("dialog .tiles", /^mask-16-bitraw$/);
      await lab.click("Use as cue");
      assert.deepEqual((await holds(lab, "cue", T)).patterns, [T, L]);
      await paste(lab, "1,1,1,0,0,0,1,0,0,1,0,1");
      await lab.choose("Cut into", "6");
      await lab.click("Replace");
      await holds(lab, "patterns", ["+++---", "+--+-+"]);
      await drop(lab, sample("sheets.xlsx"));
      await lab.choose("Array, sheet or file", "1");
      await lab.click("Replace");
      await holds(lab, "bias", [-1, 0, 2]);
    });

    test("weights leave the network lab's other settings as they are", async () => {
      const own = { lab: "network", activation: "binary", update: "ordered", order: [1, 0], bias: [1, -2] };
      const lab = await site.open({
        ...own,
        weights: [
          [0, 1],
          [1, 0],
        ],
      });
      await paste(lab, "0,-3\n2,0");
      await lab.sees("dialog .notes", /Replace changes only these: Weights\./);
      await lab.click("Replace");
      await lab.linked((scene) =>
        assert.deepEqual(scene, {
          ...scene,
          ...own,
          weights: [
            [0, -3],
            [2, 0],
          ],
        }),
      );
    });

    test("the picker reads UTF-16", async (t) => {
      const folder = mkdtempSync(join(tmpdir(), "hopfield-lab-"));
      t.after(() => rmSync(folder, { recursive: true }));
      writeFileSync(join(folder, "letters.txt"), "\ufeffZoë\r\n###\r\n.#.\r\n", "utf16le");
      const lab = await site.open(START);
      await (await lab.control("Open")).uploadFile(join(folder, "letters.txt"));
      await lab.click("Replace");
      await holds(lab, "patterns", [{ name: "Zoë", cells: "+++-+-" }]);
    });

    test("the result of a pasted table stays in the frame", async () => {
      const embed = await site.embed();
      await paste(embed, "secret,1,0,1,1,0");
      await embed.click("Replace");
      await eventually(async () => assert.match(await embed.verdict(), /Recalled secret/));
      // Results arrive in order, so this one shows that none came before it.
      assert.equal((await embed.run(START)).state, "+++---");
    });
  });
}

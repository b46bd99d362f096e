// The energy landscape beside a run. Its heights are tested natively, in src/runtime/landscape.

import assert from "node:assert/strict";
import { test } from "node:test";
import { decoded, saved } from "./support/files.js";
import { eventually, useSite } from "./support/lab.js";

const site = useSite();
const GROUND = ".landscape-view .ground";
const SCENE = {
  lab: "memory",
  width: 4,
  height: 4,
  rule: "hebb",
  patterns: [
    { name: "top", cells: "++++++++--------" },
    { name: "left", cells: "++--++--++--++--" },
  ],
  cue: "-+++++++--------",
  view: { speed: "max", theme: "light" },
};

const says = (lab, selector, pattern) =>
  eventually(async () => assert.match(await lab.frame.$eval(selector, (canvas) => canvas.ariaLabel), pattern));

test("the landscape names its valleys, turns, starts runs, and is exported", async () => {
  const lab = await site.open(SCENE);
  const { keyboard } = lab.page;
  const mapped = async () => {
    await lab.status("done");
    await lab.frame.waitForSelector(`${GROUND}[aria-busy="false"]`);
  };
  const picture = () => lab.frame.$eval(`${GROUND} canvas`, (canvas) => canvas.toDataURL());
  await mapped();
  // E = -N/2 + p/2.
  await says(lab, `${GROUND} canvas`, /: top at energy −7; left at energy −7$/);

  const before = await picture();
  await lab.drag(GROUND, [0.3, 0.5], [0.6, 0.5]);
  await eventually(async () => assert.notEqual(await picture(), before));

  await lab.frame.focus(GROUND);
  await keyboard.press("PageDown");
  await keyboard.press("PageDown");
  await lab.sees(`${GROUND} [aria-live]`, /^left at energy/);
  await keyboard.press("Enter");
  await lab.sees(".verdict", /left/);
  await mapped();

  await lab.click("Two patterns");
  await says(lab, `${GROUND} canvas`, /left inverted at energy −7; top inverted/);
  await lab.click("Map");
  await mapped();
  await lab.drag(GROUND, [0.25, 0.75]);
  await eventually(async () => assert.equal(await lab.cells(4, 4), "--++--++--++--++"));
  await lab.click("Overview");
  await says(lab, `${GROUND} canvas`, /: top at energy −7; left at energy −7; left inverted at energy −7$/);

  await lab.click("Export");
  assert.match((await saved(lab, "Energy landscape as SVG")).text, /<image .*>left inverted</s);
  const gif = await saved(lab, "Run over the landscape as GIF");
  const [first] = await decoded(lab, gif.bytes, "image/gif", []);
  assert.ok(first.width > 1.4 * first.height, "the grid and the landscape stand side by side");
});

test("a scene that hides parts shows the landscape only if it asks, and By hand has its passes", async () => {
  const embed = await site.embed(SCENE);
  const count = () => embed.frame.$$eval(".landscape-view", (found) => found.length);
  await embed.run({ ...SCENE, view: { hide: ["weights"] } });
  await eventually(async () => assert.equal(await count(), 0));
  await embed.run({ ...SCENE, view: { hide: ["weights"], show: ["valleys"] } });
  await says(embed, `${GROUND} canvas`, /top at energy −7/);

  const weights = [
    [0, 3, 1, 0],
    [3, 0, 0, 1],
    [1, 0, 0, 3],
    [0, 1, 3, 0],
  ];
  await embed.run({ lab: "network", weights, cue: "++--" });
  await says(embed, ".valleys canvas", /: valley \+\+−− at energy −4; pass \S+ at energy 0; valley \S+ at energy −8;/);
});

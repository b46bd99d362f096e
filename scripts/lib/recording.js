// Saves a recall over its landscape as docs/recall.gif, as a user of the built site would.

import { writeFileSync } from "node:fs";
import { saved } from "../../tests/browser/support/files.js";
import { fragmentOf, Lab } from "../../tests/browser/support/lab.js";
import { launch, serveSite } from "../../tests/browser/support/site.js";

const MOST_BYTES = 1_500_000;
const SCENE = {
  lab: "memory",
  width: 32,
  height: 32,
  patterns: ["cat", "ghost", "panda", "robot", "rabbit"].map((name) => ({ builtin: `faces/${name}` })),
  rule: "projection",
  cue: { pattern: 0 },
  view: { theme: "light", autoplay: false },
};

const [site, browser] = await Promise.all([serveSite(), launch()]);
try {
  const page = await browser.newPage();
  const lab = new Lab(page);
  await page.setViewport({ width: 1360, height: 900 });
  await page.goto(site.url + fragmentOf(SCENE));
  await page.waitForSelector('.landscape-view [aria-busy="false"]');
  // From the side, so that the ball does not pass behind the picture.
  await lab.drag(".landscape-view .ground", [0.19, 0.25]);
  await lab.status("done");
  await lab.click("Export");
  const { bytes } = await saved(lab, "Run over the landscape as GIF");
  if (bytes.length > MOST_BYTES) throw new Error(`The GIF has ${bytes.length} bytes, more than ${MOST_BYTES}`);
  writeFileSync("docs/recall.gif", bytes);
} finally {
  await browser.close();
  site.close();
}

// Course notes that Quarto renders into one file.

import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { promisify } from "node:util";
import { labsIn, useHost } from "./support/host.js";
import { eventually, useSite } from "./support/lab.js";

const site = useSite();
const host = useHost(site);

test("the manual's recipe and the Share dialog's code run under embed-resources", async (t) => {
  const author = await site.open("#example=noisy-letter");
  await author.click("Share");
  await author.click("Embed");
  const code = (start) =>
    eventually(async () => {
      const text = await author.page.$eval(".copyable textarea", (field) => field.value);
      assert.ok(text.startsWith(start));
      return `\n\`\`\`{=html}\n${text}\n\`\`\`\n`;
    });
  const iframe = await code("<iframe");
  await author.click("Self-sizing element");
  const [, recipe] = /````markdown\n(.*?)````/s.exec(readFileSync("docs/embedding.md", "utf8"));
  const notes =
    recipe.replaceAll("https://example.org/lab/", new URL(".", site.url)) + iframe + (await code("<script"));

  const folder = mkdtempSync(join(tmpdir(), "hopfield-lab-"));
  t.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "notes.qmd"), notes);
  await promisify(execFile)("quarto", ["render", "notes.qmd", "--quiet", "-M", "minimal:true"], { cwd: folder });
  const html = readFileSync(join(folder, "notes.html"), "utf8");
  assert.doesNotMatch(html, /notes_files/, "Quarto has embedded its own resources");
  // Either script would define the element for both, so each is checked.
  assert.equal(html.match(/<script[^>]* src="http[^"]*hopfield-lab\.js"/g).length, 2);

  const page = await site.newPage({ height: 6000 });
  await page.goto(host.put("quarto.html", html.replace("<head>", '<head><link rel="icon" href="data:,">')));
  for (const lab of await labsIn(page, 3)) await lab.sees(".verdict", /^Recalled/);
});

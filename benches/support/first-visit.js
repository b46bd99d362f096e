// What a link fetches before its lab runs. tests/browser/loading.test.js uses this too.

import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { gzipSync } from "node:zlib";
import { readCourse } from "../../scripts/lib/course.js";
import { LABS } from "../../scripts/lib/labs.js";
import { Lab } from "../../tests/browser/support/lab.js";

export const FIRST_VISITS = [
  ...LABS.map((lab) => `#lab=${lab}`),
  ...readCourse().list.map(({ name }) => `#lesson=${name}`),
];

/** @type {Record<string, number>} */
const sizes = {};

/** @param {string[]} files */
function gzipped(files) {
  for (const file of files) sizes[file] ??= gzipSync(readFileSync(`dist/${file}`), { level: 9 }).length;
  return files.reduce((sum, file) => sum + sizes[file], 0);
}

/**
 * @param {import("puppeteer-core").Page} page A new one.
 * @param {string} link
 */
export async function firstVisit(page, link) {
  // A page that is never idle fetches nothing ahead of need.
  await page.evaluateOnNewDocument("globalThis.requestIdleCallback = () => {}");
  const fetched = new Set(["icon.svg"]);
  page.on("request", (request) => {
    if (request.url().startsWith("http")) fetched.add(basename(new URL(request.url()).pathname));
  });
  await page.goto(link);
  await new Lab(page).status("ready", "running", "done");
  const files = [...fetched];
  const data = files.filter((file) => file.endsWith(".bin"));
  return { bytes: gzipped(files) - gzipped(data), data: gzipped(data), requests: files.length, files };
}

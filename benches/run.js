// Runs the benchmarks in this folder, or those that are named, and prints their tables.

import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { launch, serveSite } from "../tests/browser/support/site.js";

const all = readdirSync("benches").flatMap((file) => /^(.*)\.bench\.js$/.exec(file)?.[1] ?? []);
const chosen = process.argv.length > 2 ? process.argv.slice(2) : all;
const unknown = chosen.find((name) => !all.includes(name));
if (unknown) {
  console.error(`error: there is no benchmark "${unknown}". Use ${all.join(", ")}.`);
  process.exit(2);
}

// The site is served compressed, as a real host would serve it.
const folder = mkdtempSync(join(tmpdir(), "hopfield-lab-"));
cpSync("dist", folder, { recursive: true });
for (const file of readdirSync(folder).filter((name) => /\.(wasm|js|css)$/.test(name))) {
  writeFileSync(join(folder, `${file}.gz`), gzipSync(readFileSync(join(folder, file)), { level: 9 }));
}

// Isolation gives the browser's clock microseconds in place of tenths of a millisecond.
const headers = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };
const [site, browser] = await Promise.all([serveSite({ folder, headers }), launch()]);
try {
  console.log(`${await browser.version()}; ${cpus().length} cores of ${cpus()[0]?.model}`);
  for (const name of chosen) {
    console.log(`\n# ${name}`);
    await (await import(`./${name}.bench.js`)).default({ browser, url: site.url });
  }
} finally {
  await browser.close();
  site.close();
  rmSync(folder, { recursive: true });
}

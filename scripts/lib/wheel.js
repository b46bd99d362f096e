// Builds the Python wheel, with the page from dist/, into the folder that is named. Further arguments go to maturin.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

const PAGE = "bindings/python/hopfield_lab/page.html";

/** The example course's single file, with the labs' data too, which that leaves out. */
function page() {
  const data = readdirSync("dist")
    .filter((file) => file.endsWith(".bin"))
    .map((file) => {
      const [name, packed] = [file.replace(/-[0-9a-f]+\.bin$/, ".bin"), gzipSync(readFileSync(`dist/${file}`))];
      return `<script type="application/gzip" data-part="${name}">${packed.toString("base64")}</script>\n`;
    });
  return readFileSync("dist/course/recall.html", "utf8")
    .replace(/<title>.*?<\/title>/, "<title>Hopfield Lab</title>")
    .replace('<script type="application/gzip"', (first) => data.join("") + first);
}

const [destination, ...flags] = process.argv.slice(2);
writeFileSync(PAGE, page());
try {
  execFileSync("maturin", ["build", "--out", destination, ...flags], { stdio: "inherit" });
} finally {
  // Left there, it would go stale, and into whatever pip builds from this checkout.
  rmSync(PAGE);
}

// Finds an installed browser. Run directly, it prints the path or exits with 1.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const CANDIDATES = {
  chromium: [
    process.env.CHROMIUM,
    "chromium",
    "chromium-browser",
    "google-chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  ],
  firefox: [process.env.FIREFOX, "firefox-esr", "firefox", "/Applications/Firefox.app/Contents/MacOS/firefox"],
  webkit: ["WebKitWebDriver"],
};

/** @param {keyof typeof CANDIDATES} name */
export function findBrowser(name) {
  const folders = ["", ...(process.env.PATH ?? "").split(delimiter)];
  const paths = CANDIDATES[name].flatMap((program) => (program ? folders.map((folder) => join(folder, program)) : []));
  return paths.find((path) => existsSync(path));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const path = findBrowser(/** @type {keyof typeof CANDIDATES} */ (process.argv[2] ?? "chromium"));
  if (path) console.log(path);
  else process.exit(1);
}

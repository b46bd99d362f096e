// Packs dist/ into the folder that is named, and prints the paths of the archive and the tarball.

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { zipSync } from "fflate";
import { ENGINE } from "./engine.js";

const LICENCES = ["LICENSE-MIT", "LICENSE-APACHE"];
const cargo = readFileSync("Cargo.toml", "utf8");
const [name, version, license] = ["name", "version", "license"].map(
  (key) => new RegExp(`^${key} = "(.*)"`, "m").exec(cargo)?.[1],
);

/**
 * A zip, which Windows, Canvas and Moodle can all unpack.
 * @param {string} destination
 */
function archive(destination) {
  const site = readdirSync("dist", { recursive: true, encoding: "utf8" })
    .filter((file) => statSync(join("dist", file)).isFile())
    .map((file) => [file, join("dist", file)]);
  const files = [...site, ...LICENCES.map((file) => [file, file])];
  const entries = Object.fromEntries(files.map(([file, source]) => [`${name}/${file}`, readFileSync(source)]));
  const path = join(destination, `${name}-site-${version}.zip`);
  writeFileSync(path, zipSync(entries, { level: 9 }));
  return path;
}

/** @param {string} destination */
function tarball(destination) {
  const entry = { types: "./site/hopfield-lab.d.ts", default: "./site/hopfield-lab.js" };
  const manifest = {
    name,
    version,
    license,
    description: "Attractor networks: the <hopfield-lab> element with the site that it shows, and the engine alone",
    keywords: ["hopfield", "neural-network", "education", "web-component"],
    type: "module",
    main: entry.default,
    types: entry.types,
    exports: {
      ".": entry,
      "./engine": { types: "./engine/engine.d.ts", default: "./engine/index.js" },
      "./site/*": "./site/*",
      "./package.json": "./package.json",
    },
  };
  const folder = mkdtempSync(join(tmpdir(), "hopfield-lab-"));
  try {
    writeFileSync(join(folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
    cpSync("dist", join(folder, "site"), { recursive: true });
    cpSync(ENGINE, folder, { recursive: true });
    const manual = ["embedding", "javascript"].map((page) => readFileSync(`docs/${page}.md`, "utf8"));
    writeFileSync(join(folder, "README.md"), manual.join("\n"));
    for (const file of LICENCES) cpSync(file, join(folder, file));
    const packed = execFileSync("npm", ["pack", "--json", "--pack-destination", destination], { cwd: folder });
    return join(destination, JSON.parse(packed.toString())[0].filename);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const destination = resolve(process.argv[2]);
mkdirSync(destination, { recursive: true });
console.log(archive(destination));
console.log(tarball(destination));

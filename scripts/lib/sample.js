// Records what links give today, as compatibility samples:
//
//     node scripts/lib/sample.js tests/compatibility/scenes/FILE.json LINK...
//
// It appends, and leaves alone any link that the file already has.

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";

const STATES = ["state", "x", "y"];
const LONGEST_STATE = 1024;

/**
 * 64-bit FNV-1a, as tests/rust/compatibility.rs computes it.
 * @param {string} text
 */
function hash(text) {
  let value = 0xcbf29ce484222325n;
  for (const byte of Buffer.from(text)) value = BigInt.asUintN(64, (value ^ BigInt(byte)) * 0x100000001b3n);
  return value.toString(16).padStart(16, "0");
}

/** @param {string} link */
function record(link) {
  const command = ["run", "--quiet", "--", "run", link, "--json"];
  const result = JSON.parse(execFileSync("cargo", command, { maxBuffer: 1 << 28 }).toString());
  for (const key of STATES.filter((key) => result[key]?.length > LONGEST_STATE && typeof result[key] === "string")) {
    result[`${key}_hash`] = hash(result[key]);
    delete result[key];
  }
  return { about: link.slice(0, 40), link, result };
}

const [path, ...links] = process.argv.slice(2);
/** @type {{ link?: string }[]} */
const samples = existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : [];
samples.push(...links.filter((link) => !samples.some((sample) => sample.link === link)).map(record));
writeFileSync(path, `[\n${samples.map((sample) => JSON.stringify(sample)).join(",\n")}\n]\n`);

// Writes what a fuzz target starts from: node scripts/lib/corpus.js TARGET FOLDER
// Seeds are the examples, the lessons and the strings in the tests. The dictionary is the short
// strings in the parsers' own source.

import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deflateRawSync } from "node:zlib";
import { EXAMPLES, LABS } from "./labs.js";

const LONGEST_SEED = 4096;
const LONGEST_WORD = 24;

/**
 * The texts of these files, and of those in these folders.
 * @param {string[]} paths
 * @returns {string[]}
 */
function texts(...paths) {
  return paths.flatMap((path) =>
    statSync(path).isDirectory()
      ? texts(...readdirSync(path).map((name) => join(path, name)))
      : readFileSync(path, "utf8"),
  );
}

/**
 * The string literals in Rust source.
 * @param {string[]} paths
 */
function strings(...paths) {
  const code = texts(...paths).join("\n");
  const literals = code.matchAll(/\/\/.*|'\\?.'|r#"([\s\S]*?)"#|\br"([^"]*)"|"((?:\\[\s\S]|[^"\\])*)"/g);
  /** @type {Record<string, string>} */
  const escapes = { n: "\n", r: "\r", t: "\t", 0: "\0" };
  /** @param {string} text */
  const unescaped = (text) =>
    text.replace(/\\(?:\n\s*|u\{(\w+)\}|(.))/g, (_, point, mark = "") =>
      point ? String.fromCodePoint(Number.parseInt(point, 16)) : (escapes[mark] ?? mark),
    );
  return [...literals].map(([, hashed, raw, plain = ""]) => hashed ?? raw ?? unescaped(plain));
}

/**
 * The tests' binary files with such names.
 * @param {RegExp} names
 */
function samples(names) {
  const chosen = readdirSync("tests/files").filter((name) => names.test(name));
  return chosen.map((name) => readFileSync(join("tests/files", name)));
}

/**
 * A few milliseconds of sound.
 * @param {number} format
 * @param {number} bits
 */
function recording(format, bits) {
  const head = Buffer.from(`RIFF____WAVEfmt \x10\0\0\0${"\0".repeat(16)}data\0\0\0\0`);
  for (const [at, value] of [
    [20, format],
    [22, 1],
    [24, 8000],
    [34, bits],
  ])
    head.writeUInt16LE(value, at);
  return Buffer.concat([head, Buffer.alloc(bits * 40, "0123")]);
}

/** @type {{steps: Record<string, unknown>[]}[]} */
const lessons = texts("www/lessons").map((text) => JSON.parse(text));
const steps = lessons.flatMap((lesson) => lesson.steps);
const shortLessons = steps.map((step) => JSON.stringify({ steps: [step] }));
/** @type {{scene: object}[]} */
const cases = texts("tests/cases").flatMap((text) => JSON.parse(text));
const scenes = [
  ...texts(...EXAMPLES.map(({ path }) => path)).map((text) => JSON.parse(text)),
  ...cases.map(({ scene }) => scene),
].map((scene) => JSON.stringify({ ...scene, title: undefined, notes: undefined }));
const links = [...scenes, ...shortLessons].map((json) => `#s=${deflateRawSync(json).toString("base64url")}`);
const answers = strings("src/runtime/exercise/kind.rs")
  .filter((word) => /^[a-z-]+$/.test(word))
  .flatMap((kind) =>
    ["1\n-1\n0", "1/2", "+-+-", "++-+-", "(1, -1, 1)", "1 2 3 4 5 6 7 8"].map((answer) => `${kind}\n${answer}`),
  );

const settings = LABS.flatMap((lab) => [`src/labs/${lab}/settings`, `src/labs/${lab}/settings.rs`]).filter(existsSync);

/** @type {Record<string, {seeds: (string | Buffer)[], source: string[], words?: string[]}>} */
const targets = {
  links: {
    seeds: [
      ...links.filter((link) => link.length < 300),
      "#lesson=a&step=2&only=1&seed=3",
      ...strings("tests/rust/links.rs"),
    ],
    source: ["src/runtime/link.rs", "src/course/lesson/target.rs", "src/runtime/examples.rs"],
    words: ["%23", "%3D", "%25", "=\n"],
  },
  scenes: { seeds: scenes, source: ["src/runtime", ...settings] },
  cells: {
    seeds: ['{"length":9,"on":"AAE","known":"_wE"}', '{"bytes":2,"packed":"P4A"}', "[[1,0],[0,1]]", "[0.5,null]"],
    source: ["src/runtime/cells.rs", "src/runtime/packed.rs", "src/labs/network/settings/typed.rs"],
  },
  tables: { seeds: strings("tests/rust/files.rs"), source: ["src/formats"] },
  arrays: { seeds: samples(/\.(npy|npz|mat|gz)$|ubyte/), source: ["src/formats/array"] },
  images: { seeds: samples(/\.(p.m|jpg)$/), source: ["src/formats/image"] },
  tsplib: {
    seeds: strings("tests/rust/tsp.rs"),
    source: ["src/formats/tsplib"],
    words: ["1e300", "1e-300", "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\n"],
  },
  problems: { seeds: strings("tests/rust/problem_files.rs"), source: ["src/formats/problem"] },
  lessons: {
    seeds: [...shortLessons, ...steps.flatMap((step) => [step.text, step.explain].flat().map(String)), ...answers],
    source: ["src/course/lesson", "src/formats/markdown", "src/formats/mathml.rs"],
  },
  grammars: {
    seeds: ['{"length":4}', '{"numbers":["112",999]}', "four two-7, 112; (0)\n9"],
    source: ["src/labs/speech/settings", "src/labs/speech/model/lexicon.rs"],
  },
  recordings: {
    seeds: [
      [1, 8],
      [1, 16],
      [1, 24],
      [3, 32],
      [3, 64],
      [6, 8],
      [7, 8],
    ].map(([format, bits]) => recording(format, bits)),
    source: ["src/formats/wav.rs"],
  },
};

const [name, folder] = process.argv.slice(2);
const { seeds, source, words = [] } = targets[name];
const own = strings(...source).filter(Boolean);
for (const part of ["corpus", "seeds"]) mkdirSync(join(folder, part), { recursive: true });
// The strings beside a parser include the samples of its own tests.
for (const [index, seed] of [...new Set([...seeds, ...own])].entries()) {
  if (Buffer.byteLength(seed) <= LONGEST_SEED) writeFileSync(join(folder, "seeds", String(index)), seed);
}
const entries = new Set([...words, ...own.filter((word) => word.length <= LONGEST_WORD)]);
const lines = [...entries].map((word) => Buffer.from(word).subarray(0, 64).toString("hex").replace(/../g, "\\x$&"));
writeFileSync(join(folder, "words"), lines.map((line) => `"${line}"\n`).join(""));

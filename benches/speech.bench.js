// The speech lab: its errors beside its baselines, what each part adds, and its speed.
// SPOKEN_DIGITS names the folder of the Free Spoken Digit Dataset's recordings. With STRANGERS=40
// it also retrains without each speaker, at 40% effort, which takes minutes and needs espeak-ng.

import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { recording } from "../tests/browser/support/sound.js";
import { check, figure, inWorker, table } from "./support/harness.js";
import { PROGRAM } from "./support/native.js";

/** @typedef {import("./support/harness.js").Bench} Bench */
/** @typedef {{ right: number, word_errors: number, updates: number }} Score */

const READERS = ["before", "perceptron", "back-propagation", "viterbi"];

/** @param {string[]} args */
const speech = (...args) => execFileSync(PROGRAM, ["speech", ...args], { stdio: "pipe", encoding: "utf8" });

/** @param {number} share */
const percent = (share) => (100 * share).toFixed(1);

/** @param {string} folder */
function knownSpeakers(folder) {
  const { rule, singles, strings, unpruned, without } = JSON.parse(speech("assess", folder, "--strings", "300"));
  table(
    ["reader", `% of ${singles.utterances} digits right`, `% word errors in ${strings.utterances} strings`],
    READERS.map((name) => [name, percent(singles[name].right), percent(strings[name].word_errors)]),
  );
  check("single digits, known speakers: at least 96% right", singles[rule].right >= 0.96);
  check("strings, known speakers: at most 8% word errors", strings[rule].word_errors <= 0.08);
  check(
    "a third fewer word errors than before relaxation",
    strings[rule].word_errors <= (2 / 3) * strings.before.word_errors,
  );
  const cost = (/** @type {Score} */ score) => [figure(score.updates), percent(score.word_errors)];
  table(
    ["", "updates a string", "% word errors"],
    [
      ["pruned", ...cost(strings[rule])],
      ["not pruned", ...cost(unpruned)],
    ],
  );
  table(
    ["without", "% word errors, any digits", "length known"],
    Object.entries(without).map(([name, { any, length }]) => [
      name,
      percent(any.word_errors),
      percent(length.word_errors),
    ]),
  );
}

/**
 * @param {string} folder
 * @param {string} effort
 */
function strangers(folder, effort) {
  const speakers = new Set(readdirSync(folder).flatMap((name) => /^\d_(.*)_\d+\.wav$/.exec(name)?.[1] ?? []));
  const out = mkdtempSync(join(tmpdir(), "speech-"));
  const results = [...speakers].map((speaker) => {
    speech("train", folder, "--without", speaker, "--effort", effort, "--out", out);
    const weights = join(out, "weights.bin");
    return {
      speaker,
      ...JSON.parse(speech("assess", folder, "--stranger", speaker, "--weights", weights, "--strings", "120")),
    };
  });
  rmSync(out, { recursive: true });
  table(
    ["left out: % of digits right", ...READERS],
    results.map(({ speaker, singles }) => [speaker, ...READERS.map((name) => percent(singles[name].right))]),
  );
  const mean = results.reduce((sum, { rule, singles }) => sum + singles[rule].right, 0) / results.length;
  check(`each speaker left out: at least 80% right on average (${percent(mean)}%)`, mean >= 0.8);
}

/**
 * From the bytes of a 48 kHz WAV file to the reading.
 * @param {Bench} bench
 */
async function speed(bench) {
  const digits = "8250913746".repeat(5);
  const wav = recording(digits, { seconds: 30, times: 6 }).toString("base64");
  const rows = await inWorker(
    bench,
    "speech",
    (engine, text) => {
      const wav = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
      return [true, false].map((prune) => {
        let words = 0;
        const milliseconds = engine.median(() => {
          const packed = btoa(String.fromCharCode(...hopfieldEngine.analyse(wav)));
          const features = packed.replaceAll("+", "-").replaceAll("/", "_");
          engine.load(JSON.stringify({ lab: "speech", features, prune }));
          words = engine.finish().words.length;
        }, 3);
        return { prune, words, milliseconds };
      });
    },
    wav,
  );
  table(
    [`30 s, ${digits.length} digits`, "words read", "ms", "times real time"],
    rows.map(({ prune, words, milliseconds }) => [
      prune ? "pruned" : "not pruned",
      words,
      figure(milliseconds),
      figure(30_000 / milliseconds),
    ]),
  );
  check("at least 5 times real time in Chromium", 30_000 / rows[0].milliseconds >= 5);
}

/** @param {Bench} bench */
export default async function (bench) {
  const { SPOKEN_DIGITS: folder = "", STRANGERS: effort } = process.env;
  if (existsSync(folder)) {
    knownSpeakers(folder);
    if (effort) strangers(folder, effort);
    else console.log("\nSkipped each speaker left out, which retrains: set STRANGERS=40 to include it.");
  } else {
    console.log("\nSkipped the errors: SPOKEN_DIGITS does not name a folder of recordings.");
  }
  await speed(bench);
}

// Recordings for tests and benchmarks, made from the lab's synthesised voices.

import { readFileSync } from "node:fs";

const RATE = 8000;

/** The ten clips of the woman's voice, and then the man's. Lengths are in seven bits a byte. */
function clips() {
  const bytes = readFileSync("www/speech/voices.bin");
  let at = 0;
  /** @returns {number} */
  const length = () => (bytes[at] < 128 ? bytes[at++] : bytes[at++] - 128 + 128 * length());
  const clip = () => Array.from({ length: length() }, () => bytes.readInt8(at++) / 127);
  return [0, 1].flatMap(() => Array.from({ length: length() }, clip));
}

/**
 * A 16-bit WAV file in which the man says these digits.
 * @param {string} digits
 * @param {{ seconds?: number, times?: number }} [options] Its length, and its rate over 8 kHz.
 */
export function recording(digits, { seconds = 0, times = 2 } = {}) {
  const [all, quiet] = [clips(), Array(RATE / 8).fill(0)];
  const roots = [quiet, quiet, ...[...digits].flatMap((digit) => [all[10 + Number(digit)], quiet])].flat();
  const value = (/** @type {number} */ at) => 25_000 * (roots[at] ?? 0) * Math.abs(roots[at] ?? 0);
  const samples = Int16Array.from({ length: times * (seconds * RATE || roots.length) }, (_, index) => {
    const [at, share] = [Math.floor(index / times), (index % times) / times];
    return value(at) * (1 - share) + value(at + 1) * share;
  });
  const words = (/** @type {number[]} */ ...values) => Buffer.from(new Uint32Array(values).buffer);
  const format = words(16, 0x10001, RATE * times, 2 * RATE * times, 0x100002);
  const size = samples.byteLength;
  const [riff, wave, data] = ["RIFF", "WAVEfmt ", "data"].map((text) => Buffer.from(text));
  return Buffer.concat([riff, words(36 + size), wave, format, data, words(size), Buffer.from(samples.buffer)]);
}

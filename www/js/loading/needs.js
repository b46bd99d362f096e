// Which of the site's files each lab, link and export needs.

import manifest from "manifest";

const { labs, modules } = manifest;

/** @param {string} lab */
export const filesOfLab = (lab) => [labs[lab].worker, ...labs[lab].data, ...(modules[lab] ?? [])];

/** What Share and Export need in any lab, and what every single file holds. */
export const COMMON_FILES = [
  "app.wasm",
  "style.css",
  "lessons.json",
  ...["share", "export", "my_scenes", "lessons", "questions", "lesson_editor"].flatMap((name) => modules[name] ?? []),
];

/**
 * The labs that a text names, by name or through an example. Rust reads scenes properly; this only
 * has to tell which files to fetch.
 * @param {string} text A link, or the JSON of a scene or lesson.
 */
export function labsIn(text) {
  const named = [...text.matchAll(/\b(lab|example)(?:=|": ?")([\w-]+)/g)];
  return Object.keys(labs).filter((lab) =>
    named.some(([, key, name]) => (key === "lab" ? name === lab : labs[lab].examples.includes(name))),
  );
}

/** @param {string} packed What follows `s=` in a link. */
async function inflate(packed) {
  const bytes = Uint8Array.from(atob(packed.replaceAll("-", "+").replaceAll("_", "/")), (c) => c.charCodeAt(0));
  // A scene names its lab near its start, and the whole of it may be very large.
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate-raw")).getReader();
  const { value } = await reader.read();
  await reader.cancel();
  return new TextDecoder().decode(value);
}

/**
 * The files that a link is sure to need besides the main module.
 * @param {string} fragment
 */
export async function filesOfLink(fragment) {
  if (/[#&]lesson=/.test(fragment)) return ["lessons.json", ...(modules.lessons ?? [])];
  const packed = /[#&]s=([\w-]+)/.exec(fragment)?.[1];
  const text = packed ? await inflate(packed).catch(() => "") : fragment;
  // A lesson may use several labs, and the first step needs only one.
  const named = labsIn(text);
  return named.length === 1 ? filesOfLab(named[0]) : [];
}

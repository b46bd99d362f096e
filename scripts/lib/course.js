// The site's own lessons. A file www/lessons/NN-NAME.json is the lesson NAME, and NN is its place.

import { readdirSync, readFileSync } from "node:fs";

/** Each lesson under its name, without what only the tests read, and a short list of them. */
export function readCourse() {
  const files = readdirSync("www/lessons").sort();
  const named = files.map((file) => {
    const text = readFileSync(`www/lessons/${file}`, "utf8");
    /** @type {{ title: string, summary: string, steps: { name: string }[] }} */
    const lesson = JSON.parse(text, (key, value) => (key === "claims" ? undefined : value));
    return { name: file.replace(/^\d+-|\.json$/g, ""), lesson };
  });
  return {
    lessons: Object.fromEntries(named.map(({ name, lesson }) => [name, lesson])),
    list: named.map(({ name, lesson: { title, summary, steps } }) => ({
      name,
      title,
      summary,
      steps: steps.map((step) => step.name),
    })),
  };
}

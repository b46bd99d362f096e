// The labs, as the folders of src/labs give them.

import { existsSync, readdirSync } from "node:fs";
import { basename } from "node:path";

/**
 * The paths of a folder's files with this ending, in the order of their names.
 * @param {string} folder It need not exist.
 * @param {string} ending
 */
export const filesIn = (folder, ending) =>
  (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => name.endsWith(ending))
    .sort()
    .map((name) => `${folder}/${name}`);

export const LABS = readdirSync("src/labs", { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map((entry) => entry.name)
  .sort();

export const EXAMPLES = LABS.flatMap((lab) =>
  filesIn(`src/labs/${lab}/examples`, ".json").map((path) => ({ lab, name: basename(path, ".json"), path })),
);

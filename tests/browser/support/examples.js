// The examples, as scenes.

import { readFileSync } from "node:fs";
import { EXAMPLES } from "../../../scripts/lib/labs.js";

export const EXAMPLE_NAMES = EXAMPLES.map(({ name }) => name);

export const readExample = (name) => JSON.parse(readFileSync(EXAMPLES.find((example) => example.name === name).path));

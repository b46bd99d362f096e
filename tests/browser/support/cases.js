// The reference cases of tests/cases, run in the browser's worker.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

function assertWithin(actual, expected, tolerance, place) {
  if (typeof expected === "number") {
    assert.ok(Math.abs(actual - expected) <= tolerance, `${place} is ${actual}, not ${expected}`);
  } else if (typeof expected === "object") {
    if (Array.isArray(expected)) assert.equal(actual.length, expected.length, place);
    for (const key of Object.keys(expected)) assertWithin(actual[key], expected[key], tolerance, `${place}.${key}`);
  } else {
    assert.equal(actual, expected, place);
  }
}

export async function checkCases(embed, name) {
  const cases = JSON.parse(readFileSync(`tests/cases/${name}.json`));
  assert.ok(cases.length > 0);
  for (const { about, scene, show, expect, tolerance } of cases) {
    assertWithin(await embed.run(scene, show), expect, tolerance, about);
  }
}

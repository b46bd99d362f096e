// The optimisation lab: each problem is edited on its picture, and files open in it.

import assert from "node:assert/strict";
import { test } from "node:test";
import { give, saved } from "./support/files.js";
import { eventually, useSite } from "./support/lab.js";
import { layoutFaults } from "./support/layout.js";

const site = useSite();
const PICTURE = ".puzzle";

test("queens are held and explained, a Sudoku is typed in, and a small problem opens in By hand", async () => {
  const lab = await site.open({ lab: "optimise", size: 4, view: { speed: "max" } });
  await lab.drag(PICTURE, [0.4, 0.1]);
  await lab.linked(({ clamp }) => assert.deepEqual(clamp, [1]));
  await lab.sees(".verdict", /^Placed 4 queens/);
  await lab.sees('[data-part="neuron"]', /row 1, column 2 is at 1\. It is inhibited by 9 neurons/);
  await lab.click("Export");
  assert.equal((await saved(lab, "Solution as CSV")).text.replaceAll("\r", ""), "0,1,0,0\n0,0,0,1\n1,0,0,0\n0,0,1,0\n");
  await lab.click("Close");
  await lab.drag(PICTURE, [0.6, 0.4]);
  await lab.sees(".verdict", /row 1, column 2 and at row 2, column 3 are in the same diagonal/);

  await lab.page.mouse.move(0, 0);
  await lab.choose("Problem", "sudoku");
  await lab.sees('[data-part="problem"]', /30 givens/);
  await lab.click("Clear");
  await lab.drag(PICTURE, [0.05, 0.05]);
  await lab.page.keyboard.type("5.3");
  await lab.click("7");
  await lab.linked(({ grid }) => assert.match(grid, /^5\.37\.{77}$/));

  await lab.choose("Problem", "custom");
  await lab.type("Cost of neuron 5", 9);
  await lab.sees(".verdict", /cost of 5, with “pasta” and “tea” on/);
  await lab.page.setViewport({ width: 320, height: 800 });
  // Further down, the stage is docked over the panels.
  await eventually(async () => {
    await lab.page.evaluate(() => scrollTo(0, 0));
    assert.deepEqual(await lab.page.evaluate(layoutFaults), []);
  });
  await lab.page.setViewport({ width: 1360, height: 900 });
  await lab.click("Open in By hand");
  const network = await lab.linked((scene) => assert.equal(scene.lab, "network"));
  assert.deepEqual(
    [network.weights[0], network.bias],
    [
      [0, -20, -20, -10, 0],
      [8, 6, 5, 9, 1],
    ],
  );
});

test("a graph is drawn, coloured and cut, and pasted pairs are edges here", async () => {
  const lab = await site.open({ lab: "optimise", problem: "colouring", colours: 2, view: { speed: "max" } });
  const [a, b, c] = [
    [0.2, 0.2],
    [0.8, 0.2],
    [0.5, 0.8],
  ];
  for (const [drawn, path] of [[a], [b], [c]].entries()) {
    await lab.drag(PICTURE, ...path);
    await lab.sees('[data-part="problem"]', new RegExp(`${drawn + 1} vert`));
  }
  for (const path of [[a, b], [b, c], [c], [a]]) await lab.drag(PICTURE, ...path);
  await lab.linked(({ edges }) => assert.equal(edges?.length, 3));
  await lab.sees(".verdict", /not valid, with 1 broken constraint/);
  await lab.click("Allow 3 colours");
  await lab.sees(".verdict", /^Coloured the graph with 3 colours/);
  await lab.choose("Problem", "max-cut");
  await lab.click("Compare the three methods");
  await lab.sees('[data-part="histogram"] table', /Plain descent50 of 5022/);

  await give(lab, "paste", { text: "1 2\n2 3\n3 4\n4 1\n" });
  await lab.sees("dialog[open]", /4 vertices and 4 edges/);
  await lab.click("Replace");
  await lab.sees(".verdict", /^Found a cut of weight 4\./);
});

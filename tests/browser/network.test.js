// The network lab, used as a student uses it.

import assert from "node:assert/strict";
import { test } from "node:test";
import { checkCases } from "./support/cases.js";
import { give, saved } from "./support/files.js";
import { eventually, useSite } from "./support/lab.js";
import { runNatively } from "./support/native.js";

const site = useSite();
const GRAPH = ".graph-pad canvas";
const trio = {
  lab: "network",
  weights: [
    [0, 1.5, -2],
    [1.5, 0, 1],
    [-2, 1, 0],
  ],
  cue: "-+-",
  update: "ordered",
  view: { autoplay: false },
};

const part = (name) => `[data-part="${name}"]`;
const holds = (lab, key, value) => lab.linked((scene) => assert.deepEqual(scene[key], value));
const weighs = (lab, rows) => lab.linked((scene) => assert.equal(scene.weights?.join(" "), rows));

/** The middle of the part of a picture whose tip begins with these words, in shares of its sides. */
function find(lab, selector, words) {
  const scan = (canvas, start) => {
    const box = canvas.getBoundingClientRect();
    const tip = canvas.nextElementSibling;
    const hits = [];
    for (let y = 4; y < box.height; y += 14) {
      for (let x = 4; x < box.width; x += 14) {
        canvas.dispatchEvent(
          new PointerEvent("pointermove", { clientX: box.x + x, clientY: box.y + y, bubbles: true }),
        );
        if (!tip.hidden && tip.textContent.startsWith(start)) hits.push([x / box.width, y / box.height]);
      }
    }
    return hits.length && [0, 1].map((axis) => hits.reduce((sum, hit) => sum + hit[axis], 0) / hits.length);
  };
  return eventually(async () => {
    const point = await lab.frame.$eval(selector, scan, words);
    assert.ok(point, `nothing in ${selector} says "${words}"`);
    return point;
  });
}

const press = async (lab, words, selector = GRAPH) => lab.drag(selector, await find(lab, selector, words));

test("the reference cases pass in the worker, and other neurons run as they do natively", async () => {
  const embed = await site.embed();
  await checkCases(embed, "network");
  for (const keys of [
    { activation: "binary", temperature: 0.6, update: "random", max_sweeps: 9 },
    { activation: "sigmoid", gain: 1.3, continuous: true },
    { activation: "tanh", order: [2, 0, 1], picks: [1] },
  ]) {
    const scene = { ...trio, ...keys };
    assert.deepEqual(await embed.run(scene, ["trace", "fields"]), runNatively(scene, ["trace", "fields"]));
  }
});

test("typed patterns are stored product by product, tested, retrieved, and copied as LaTeX", async () => {
  const lab = await site.open({ lab: "network", update: "ordered", view: { autoplay: false } });
  await lab.type("One pattern on each line", "1 0 1 1\n1 1 0 1");
  await lab.click("Store");
  await holds(lab, "patterns", ["+-++", "++-+"]);
  await lab.type("State, with ? for unknown", "--++");
  await lab.click("Store stage");
  await lab.sees(".paper mtable", /^0−111−10−1−11−1011−110$/);
  await lab.click("Next product");
  await lab.sees(".paper .tex math:last-child mtable", /^000200−200−2002000$/);
  await lab.click("Test stage, 2 of 2 stable");
  await lab.sees(".paper", /Stable: no neuron would change/);
  await lab.click("Retrieve stage");
  await lab.sees(part("happiness"), /1−12−2unhappy.*network0/);
  await lab.click("One neuron");
  await lab.sees(".paper", /h1=w14s4=2·1=2.*turns on\. The energy falls from 0 to −4/);
  await lab.click("LaTeX");
  const latex = await (await lab.control("LaTeX")).evaluate((field) => field.value);
  assert.match(
    latex.replace(/\s+\\allowbreak/g, ""),
    /Store pattern 2.*Test pattern 1.*h_\{1\} = w_\{14\} s_\{4\} = 2 \\cdot 1 = 2/s,
  );
});

test("clicks and keys choose the next neuron, and the link replays them", async () => {
  const lab = await site.open("#example=order-of-updates");
  assert.match(await lab.verdict(), /pattern 2/);
  await lab.click("Reset");
  await lab.sees(".latest", /Click the neuron to update next/);
  await press(lab, "Neuron 2");
  await lab.sees(".latest", /Step 1: neuron 2.*turns on.*no neuron would change/);
  await lab.page.keyboard.press("ArrowLeft");
  await lab.page.keyboard.press("Space");
  await lab.sees(".latest", /Step 2: neuron 3/);
  assert.equal(runNatively(await holds(lab, "picks", [1, 2])).state, "+++");
  await lab.click("Clamp");
  await press(lab, "Neuron 1");
  await holds(lab, "clamp", [0]);
  await lab.click("Flip");
  await press(lab, "Neuron 3");
  await holds(lab, "cue", "++-");
  await lab.type("Order", "3 1 2");
  await holds(lab, "order", [2, 0, 1]);
});

test("weights and biases are edited on the graph and in the matrix, with what they give up", async () => {
  const lab = await site.open(trio);
  const [x, y] = await find(lab, GRAPH, "Weight between 2 and 3");
  const { height } = await (await lab.page.$(GRAPH)).boundingBox();
  await lab.drag(GRAPH, [x, y], [x, y - 40 / height]);
  await weighs(lab, "0,1.5,-2 1.5,0,2 -2,2,0");
  await lab.click("Erase");
  await press(lab, "Weight between 1 and 2");
  await weighs(lab, "0,0,-2 0,0,2 -2,2,0");
  await lab.click("Draw");
  await lab.drag(GRAPH, [0.5, 0.6]);
  await lab.drag(GRAPH, await find(lab, GRAPH, "Neuron 4"), await find(lab, GRAPH, "Neuron 1"));
  await lab.type("Weight", "3");
  await weighs(lab, "0,0,-2,3 0,0,2,0 -2,2,0,0 3,0,0,0");
  await press(lab, "Neuron 2");
  await lab.type("Bias", "0.5");
  await holds(lab, "bias", [0, 0.5, 0, 0]);

  await lab.click("Keep symmetric");
  await lab.type("Weight from 1 to 2", "1/4");
  await lab.type("Weight from 4 to 4", "-1");
  await lab.sees(
    part("connections"),
    /With asymmetric weights, the energy can rise.*With a negative self-connection, the run may never end/,
  );
  await lab.type("Weight from 1 to 3", "two");
  await lab.sees(".notice.error", /Weight from 1 to 3: "two" is not allowed/);
  await weighs(lab, "0,0,-2,3 0.25,0,2,0 -2,2,0,0 3,0,0,-1");
});

test("homework typed over an example ends as it was typed, and what stays or goes is said", async () => {
  const { weights, ...unweighted } = trio;
  const earlier = { ...unweighted, patterns: ["+++"], bias: [1, 0, 0], activation: "binary", order: [2, 0, 1] };
  const lab = await site.open(earlier);
  await lab.type("One pattern on each line", "1 0 1");
  await lab.click("Store only these");
  await lab.sees(".notice", /earlier patterns are gone\. Kept from before: .*Step, 1 or 0.*also changed: Bias \(0\)/);
  assert.equal((await holds(lab, "patterns", ["+-+"])).bias, undefined);
  await lab.type("One pattern on each line", "1 1 0");
  await lab.click("Add");
  await holds(lab, "patterns", ["+-+", "++-"]);

  const paste = async (name, text) =>
    (await lab.control(name)).evaluate((field, pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", pasted);
      field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }, text);
  await lab.click("Thresholds in place of biases");
  await paste("Threshold of 1", "0.5\n0\n-2\n");
  await paste("Weight from 2 to 2", weights.map((row) => row.join("\t")).join("\n"));
  const pasted = await holds(lab, "weights", weights);
  assert.deepEqual([pasted.bias, pasted.activation, pasted.order], [[-0.5, 0, 2], "binary", earlier.order]);

  await lab.type("Weight from 2 to 1", "4");
  await lab.sees(".notice", /from 1 to 2 is now 4 too/);
  await lab.type("Weight from 1 to 2", "-3");
  await lab.sees(".notice", /from 2 to 1 stays 4/);
  await weighs(lab, "0,4,-2 -3,0,1 -2,1,0");

  await lab.click("Export");
  const { text } = await saved(lab, "Weights as CSV");
  assert.equal(text, "s1,s2,s3,threshold\n0,4,-2,0.5\n-3,0,1,0\n-2,1,0,-2\n");
  assert.match((await saved(lab, "All states as LaTeX")).text, /successor/);
  await lab.click("Close");
  await lab.click("Symmetrise");
  await weighs(lab, "0,0.5,-2 0.5,0,1 -2,1,0");
  await lab.type("Threshold of 3", "7");
  await paste("Weight from 1 to 1", text);
  await weighs(lab, "0,4,-2 -3,0,1 -2,1,0");
  await holds(lab, "bias", [-0.5, 0, 2]);
});

test("a state is picked on the cube, or found among 65,536", async () => {
  const lab = await site.open(trio);
  await lab.sees("table.states tbody", /^\+\+\+−0\.5−−\+/);
  await press(lab, "+−+: energy 4.5", ".cube canvas");
  await holds(lab, "cue", "+-+");

  const large = await site.open("#example=stable-mixture");
  await large.sees(".pager [role=status]", /1 to 16 of 65,536/);
  await large.type("Find", "+++-+---+++-+--");
  await large.sees(".pager [role=status]", /1 to 2 of 2/);
  await large.click("Start from +++−+−−−+++−+−−+");
  await holds(large, "cue", "+++-+---+++-+--+");
});

test("a click on the phase portrait starts a run into the nearer valley", async () => {
  const lab = await site.open({
    ...trio,
    weights: [
      [0, 1],
      [1, 0],
    ],
    cue: "++",
    view: { speed: "max" },
  });
  await lab.choose("Neurons", "tanh");
  await lab.choose("Updates", "continuous");
  await lab.slide("Gain g", 2);
  await lab.drag(".planar .pad", [0.3, 0.7]);
  await lab.sees(".verdict", /Settled on \(−0\.958, −0\.958\)/);
  await lab.sees(".paper", /du1dt=−u1\+h1/);
});

test("tables come in and go out", async () => {
  const lab = await site.open("#example=one-wrong-cell");
  await give(lab, "paste", { text: "1,1,-1,-1" });
  // The page has an Add button too, and the dialog is fetched first.
  await lab.page.waitForSelector("dialog[open] .summary");
  await lab.click("Add");
  await holds(lab, "patterns", ["+-++", "++--"]);
  await give(lab, "paste", { text: "1,0,1,1,0\n1,1,1,0,0" });
  await lab.click("Replace");
  assert.equal((await holds(lab, "patterns", ["+-++-", "+++--"])).lab, "network");
  await give(lab, "paste", { text: "[0 -1.5; -1.5 0]" });
  await lab.sees("dialog .summary", /weights of 2 neurons/);
  await lab.click("Replace");
  await lab.click("Export");
  const states = (await saved(lab, "All states as CSV")).text.trim().split(/\s+/);
  assert.deepEqual(states.slice(0, 3), [
    "number,energy,successor,attractor,period,s1,s2",
    "3,1.5,1,1,1,1,1",
    "2,-1.5,2,2,1,1,-1",
  ]);
  assert.match((await saved(lab, "Weights as LaTeX")).text, /^\\frac\{1\}\{2\}.*0 & -3/s);
});

test("locks hold on the graph too, and a phone has no sideways scroll", async () => {
  const lab = await site.open(
    { ...trio, view: { lock: ["connections", "cue", "update"] } },
    { width: 340, height: 700 },
  );
  await lab.verdict();
  assert.equal(await lab.page.$(".graph-pad[tabindex], .tools, table.states button:enabled"), null);
  const large = await site.open("#example=silent-half", { width: 340, height: 700 });
  await large.sees("table.states", /itself|#/);
  assert.equal(await large.page.evaluate(() => document.documentElement.scrollWidth), 340);
});

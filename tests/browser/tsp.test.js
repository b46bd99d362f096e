// The travelling salesman's lab, used as a person uses it.

import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { give, saved } from "./support/files.js";
import { eventually, useSite } from "./support/lab.js";
import { runNatively } from "./support/native.js";

const MAP = ".city-map";
const NEURONS = ".neurons";
const YARDSTICKS = "[data-part=yardsticks]";
const fast = { speed: "max" };
const corners = [
  [0.1, 0.1],
  [0.9, 0.9],
  [0.9, 0.1],
  [0.1, 0.9],
];
const square = { lab: "tsp", cities: corners, view: fast };

/** Places on the map, as shares of its element, which has a margin of 18 pixels. */
async function onMap(lab, ...places) {
  const margin = 18 / (await lab.frame.$eval(MAP, (map) => map.clientWidth));
  return places.map(([x, y]) => [x, 1 - y].map((share) => margin + share * (1 - 2 * margin)));
}

const dragOnMap = async (lab, ...places) => lab.drag(MAP, ...(await onMap(lab, ...places)));

function assertNear(cities, expected) {
  assert.equal(cities.length, expected.length);
  for (const [k, value] of expected.flat().entries()) assert.ok(Math.abs(cities.flat()[k] - value) < 0.01, `${cities}`);
}

/** Whether a canvas has solid blue at each of these points. */
function blueAt(lab, selector, points) {
  const read = (canvas, spots) => {
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    copy.drawImage(canvas, 0, 0);
    return spots.map(([x, y]) => {
      const [red, , blue, opacity] = copy.getImageData(x * canvas.width, y * canvas.height, 1, 1).data;
      return opacity > 200 && blue - red > 90;
    });
  };
  return lab.frame.$eval(`${selector} canvas`, read, points);
}

async function press(lab, ...keys) {
  for (const key of keys) await lab.page.keyboard.press(key);
}

describe("the page", () => {
  const site = useSite();

  test("add, drag and delete cities, draw a tour, and reopen the link", async () => {
    const lab = await site.open(square);
    assert.match(await lab.verdict(), /length 3\.2, the shortest there is/);
    const [side, diagonal] = await onMap(lab, [0.1, 0.55], [0.35, 0.35]);
    assert.deepEqual(await blueAt(lab, MAP, [side, diagonal]), [true, false]);

    await dragOnMap(lab, [0.5, 0.3]);
    await dragOnMap(lab, [0.9, 0.9], [0.7, 0.8]);
    await lab.click("Delete");
    await dragOnMap(lab, [0.1, 0.1]);
    const cities = [[0.7, 0.8], corners[2], corners[3], [0.5, 0.3]];
    await lab.linked((scene) => assertNear(scene.cities, cities));

    await lab.click("Draw a tour");
    for (const city of [0, 1, 1, 3]) await dragOnMap(lab, cities[city]);
    await lab.sees(".salesman", /2 of 4 cities/);
    await dragOnMap(lab, cities[1], cities[2]);
    const drawn = await lab.linked((scene) => assert.deepEqual(scene.tour, [0, 3, 1, 2]));
    await dragOnMap(lab, cities[0]);
    await lab.sees(".salesman", /Your tour is closed/);
    // The last digits depend on the pixels at which the cities were dropped.
    const between = (x, y) => Math.hypot(...[0, 1].map((axis) => drawn.cities[x][axis] - drawn.cities[y][axis]));
    const lengthOf = (tour) => tour.reduce((sum, city, stop) => sum + between(city, tour.at(stop - 1)), 0);
    const [own, shortest] = [drawn.tour, [0, 1, 3, 2]].map(lengthOf);
    const excess = (100 * (own / shortest - 1)).toFixed(1);
    await lab.sees(
      ".verdict",
      new RegExp(`Your tour has length ${Number(own.toFixed(3))}, ${excess}% longer than the network’s`),
    );

    const link = new URL(await lab.page.evaluate(() => location.href)).hash;
    const verdict = await lab.verdict();
    assert.equal(await (await site.open(link)).verdict(), verdict);
    assert.ok(verdict.includes(`length ${Number(runNatively(link).best.length.toFixed(3))}`), verdict);
  });

  test("the keyboard does the same, down to an empty map and back", async () => {
    const lab = await site.open(square);
    await lab.frame.focus(MAP);
    await press(lab, "ArrowLeft", "ArrowLeft", "Space", "n", "n");
    await lab.sees(MAP, /City 2 \(0\.9, 0\.9\)/);
    await lab.page.keyboard.down("Shift");
    await press(lab, "ArrowDown", "ArrowDown");
    await lab.page.keyboard.up("Shift");
    await press(lab, "n", "Delete");
    await lab.linked((scene) => assertNear(scene.cities, [corners[0], [0.9, 0.85], corners[3], [0.45, 0.5]]));
    // All in one task, so that no render comes between the keys.
    const keys = (map, all) => {
      for (const key of all) map.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    };
    await lab.frame.$eval(MAP, keys, ["n", "Delete", "n", "Delete"]);
    await lab.sees(".verdict", /at least three cities\. Add one more/);
    await press(lab, "n", "Delete", "n", "Delete");
    await lab.sees(".verdict", /The map is empty/);
    await press(lab, "Space", "ArrowUp", "ArrowUp", "Space", "ArrowRight", "ArrowRight", "Space");
    await lab.sees(".verdict", /Found a tour/);
    await lab.click("Draw a tour");
    await lab.frame.focus(MAP);
    await press(lab, "p", "Space", "Escape", "n", "n", "Space", "p", "Space");
    await lab.linked((scene) => assert.deepEqual(scene.tour, [2, 1, 0]));
  });

  test("maps, parameters, an invalid ending, polish, and who inhibits a neuron", async () => {
    const lab = await site.open(square);
    await lab.click("Circle");
    await lab.type("Cities on a new map", 6);
    await lab.sees(".verdict", /length 2\.7, the shortest/);
    await lab.sees(YARDSTICKS, /6 cities have 60 different tours/);
    await lab.click("Hopfield and Tank’s 10 cities");
    await lab.choose("Method", "hopfield-tank");
    await lab.click("Polish the tour with 2-opt");
    await lab.click("Parameters");
    await lab.type("m", 0);
    await lab.sees(".verdict", /no valid tour.*10 cities are never visited/);
    await lab.sees(".stage .legend", /broken row or column/);
    await lab.sees(YARDSTICKS, /The networkinvalidPolished by 2-opt–/);

    const scene = { lab: "tsp", method: "hopfield-tank", runs: 30, polish: true, view: fast };
    const { runs } = runNatively(scene);
    const replay = runs.findIndex((run) => run.valid);
    const valid = await site.open({ ...scene, replay });
    assert.match(await valid.verdict(), /2-opt, which is not the network’s work/);
    // With one neuron on in each row and column: A and B are 500, and C (m - n) is 1,000.
    await valid.page.mouse.move(...(await valid.locate(NEURONS, [[0.56, 0.56]]))[0]);
    await valid.sees("[data-part=neuron] h2", /City 6 at stop 6/);
    await valid.frame.focus(NEURONS);
    await press(valid, ...(runs[replay].tour[5] === 5 ? ["ArrowDown"] : []));
    await valid.sees("[data-part=neuron]", new RegExp(`City ${runs[replay].tour[5] + 1} at stop 6−(500|49\\d)`));
    const { length } = runs[replay];
    const distance = Number(/\+ ([\d.]+) =/.exec(await valid.text("[data-part=energy] .sum"))[1]);
    assert.ok(Math.abs(distance / (500 * length) - 1) < 0.02, `${distance}`);
  });

  test("many runs can be cancelled, compared and replayed", async () => {
    const lab = await site.open({ lab: "tsp", method: "hopfield-tank", parameters: { d: 490 }, view: fast });
    await lab.click("Many runs");
    await lab.click("Compare the three methods");
    await lab.type("Runs", 10_000);
    await lab.click("Run them");
    await eventually(async () => assert.ok((await lab.frame.$eval(".making progress", (bar) => bar.value)) >= 30));
    await lab.click("Cancel");
    const scene = await lab.linked(({ runs }) => assert.ok(runs >= 30 && runs < 10_000));
    const { runs, best, comparison } = runNatively(scene);
    assert.match(await lab.verdict(), new RegExp(`^${comparison["hopfield-tank"].valid_runs} of ${runs.length} runs`));
    await lab.sees(".results", /Hopfield–Tank\d+%.*Annealed100%2\.691.*Smooth/);

    await lab.click("Best");
    await lab.linked(({ replay = 0 }) => assert.deepEqual(runs[replay], best));
    await lab.click("Invalid");
    await lab.sees(".verdict", /shown here, is invalid/);
    // The annealed runs are all in one bar, of the second histogram.
    const row = Array.from({ length: 100 }, (_, k) => [k / 200, 0.5]);
    const findBar = (canvas, spots) => {
      const context = canvas.getContext("2d");
      return spots.filter(([x, y]) => {
        const [red, , blue] = context.getImageData(x * canvas.width, y * canvas.height, 1, 1).data;
        return blue - red > 90;
      });
    };
    const bar = await lab.frame.$eval(".histogram canvas", findBar, row);
    await lab.drag(".histogram", bar[bar.length >> 1]);
    await lab.linked(({ method, other_parameters }) =>
      assert.deepEqual([method, other_parameters], [undefined, { "hopfield-tank": { d: 490 } }]),
    );
  });

  test("a matrix is laid out, and its tour and cities go out and come back", async () => {
    const lab = await site.open(square);
    const text =
      "NAME: box\nTYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n5 3 4\n4 3\n5\nEOF";
    await give(lab, "drop", { files: [{ name: "box.tsp", bytes: text }] });
    await lab.click("Replace");
    await lab.sees(".verdict", /length 14, the shortest/);
    await lab.sees(".salesman", /Laid out to fit the distances/);
    await lab.click("Export");
    const tour = await saved(lab, "Tour as TSPLIB");
    assert.match(tour.text, /TOUR_SECTION\n1\n3\n2\n4\n-1/);
    assert.equal((await saved(lab, "Runs as CSV")).text.replaceAll("\r", ""), "run,valid,length\n1,1,14\n");
    await press(lab, "Escape");
    await give(lab, "drop", { files: [{ name: tour.name, bytes: tour.bytes }] });
    await lab.click("Add");
    await lab.linked((scene) => assert.deepEqual(scene.tour, [0, 2, 1, 3]));

    const names = ["Zürich", "=1+1", 'a, "b"', "<i>d</i>"];
    const named = await site.open({ ...square, names });
    await named.verdict();
    await named.click("Export");
    const { name, bytes } = await saved(named, "Cities as CSV");
    assert.doesNotMatch(bytes.toString(), /^"?=/m);
    await give(lab, "drop", { files: [{ name, bytes }] });
    await lab.click("Replace");
    await lab.linked((scene) => assert.deepEqual([scene.cities, scene.names], [corners, names]));
  });

  test("a large file opens with multiscale, on a map that zooms and pans", async () => {
    const lab = await site.open(square);
    const rows = Array.from({ length: 324 }, (_, k) => `${10 * (k % 18)},${10 * Math.floor(k / 18)}`);
    await give(lab, "drop", { files: [{ name: "grid.csv", bytes: ["x,y", ...rows].join("\n") }] });
    await lab.click("Replace");
    await lab.sees(".verdict", /Found a tour.*refined on \d levels, from \d+ clusters to all 324 cities/);
    const cornerIs = async (city) => {
      const [corner] = await lab.locate(MAP, await onMap(lab, [0, 0]));
      await lab.page.mouse.move(corner[0] + 1, corner[1]);
      await lab.page.mouse.move(...corner);
      await lab.sees(`${MAP} .tip`, city);
    };
    await cornerIs(/City 1 \(0, 0\)/);
    // The wheel zooms around the pointer.
    await lab.page.mouse.wheel({ deltaY: -200 });
    await lab.frame.waitForSelector(`${MAP}.zoomed`);
    await cornerIs(/City 1 \(0, 0\)/);
    // At this zoom, e^0.5, the map is dragged one city to the left.
    await dragOnMap(lab, [0.5, 0.5], [0.5 - Math.exp(0.5) / 17, 0.5]);
    await cornerIs(/City 2 \(10, 0\)/);
    await lab.click("Show the whole map");
    await cornerIs(/City 1 \(0, 0\)/);
  });

  test("a locked map can't be changed", async () => {
    const lab = await site.open({ ...square, view: { ...fast, lock: ["edit"], hide: ["matrix"] } });
    await dragOnMap(lab, [0.5, 0.5]);
    await lab.click("Polish the tour with 2-opt");
    await lab.linked((scene) => assert.deepEqual([scene.polish, scene.cities], [true, corners]));
    assert.equal(await lab.frame.$(NEURONS), null);
  });
});

for (const browser of ["chromium", "firefox"]) {
  describe(browser, () => {
    const site = useSite(browser);

    test("seeded runs give the same tours and outputs as native ones", async () => {
      const embed = await site.embed();
      const cities = Array.from({ length: 23 }, (_, k) => [(k * 37) % 61, (k * k) % 43]);
      for (const keys of [
        { cities },
        { cities, method: "multiscale", runs: 3 },
        { cities, metric: "great-circle", method: "smooth" },
        { method: "hopfield-tank", runs: 20, replay: 7, compare: true },
      ]) {
        const scene = { lab: "tsp", seed: 2 ** 40 + 7, polish: true, ...keys };
        const show = ["outputs", "yardsticks"];
        assert.deepEqual(await embed.run(scene, show), runNatively(scene, show));
      }
    });
  });
}

// Whatever is pressed, nothing that a scene has locked changes.

import assert from "node:assert/strict";
import { test } from "node:test";
import { give } from "./support/files.js";
import { LABS } from "./support/host.js";
import { eventually, fragmentOf, sceneIn, useSite } from "./support/lab.js";

const site = useSite();
let opened = 0;

/** Runs in the page. Uses each enabled control of the lab once, and those of any dialog that opens. */
async function pressEverything(locked) {
  const nameOf = (control) => (control.ariaLabel ?? (control.labels?.[0] ?? control).textContent).trim();
  const fields = () => document.querySelectorAll(locked.map((part) => `[data-part="${part}"] :is(input, select)`));
  // The same cells are written as signs or as digits, whichever the neurons take.
  const cells = (text) => (/^[+−?]+$/.test(text) ? text.replaceAll("+", "1").replaceAll("−", "0") : text);
  const read = () =>
    [...fields()].map((it) => [it.labels?.[0]?.querySelector(".name")?.textContent, cells(it.value), it.checked]);
  // These ask the browser for something, or are meant to lift the locks.
  const away = /^(Export|Copy|Download|Save|Record|Listen|Show all controls|Close|Cancel)/;
  const [before, used] = [read(), new Set()];
  for (let presses = 0; ; presses++) {
    if (presses > 500) throw new Error("there is no end to the controls");
    const dialog = document.querySelector("dialog[open]");
    const all = (dialog ?? document.querySelector("main")).querySelectorAll(
      "button, input:not([type=file]), select, a[href^='#']",
    );
    const key = (it) => `${Boolean(dialog)} ${nameOf(it).replace(/[\d.,%−-]+/g, "")}`;
    const control = [...all].find(
      (it) =>
        !it.matches(":disabled, .moves *, .work-name *, .notice *") && !away.test(nameOf(it)) && !used.has(key(it)),
    );
    if (control) {
      used.add(key(control));
      if (control.matches("select")) control.selectedIndex = (control.selectedIndex + 1) % control.length;
      else if (control.type === "range") control.stepUp();
      else if (control.matches("input:not([type=checkbox], [type=radio])")) control.value = +control.value + 1 || "+-";
      else control.click();
      for (const type of control.matches("select, input") ? ["input", "change"] : []) {
        control.dispatchEvent(new Event(type, { bubbles: true }));
      }
    } else if (dialog) {
      (dialog.querySelector(".discard button") ?? dialog.querySelector(".dialog-head button")).click();
    } else break;
    // The page renders in a microtask, and a message comes after that.
    const channel = new MessageChannel();
    await new Promise((resolve) => {
      channel.port1.onmessage = resolve;
      channel.port2.postMessage(0);
    });
  }
  const after = read();
  // Until they are set, these show what follows from other parts: the number of cities, the digits
  // that are spoken, the curves that there are, and the patterns that are most like the cue.
  const follows = [
    "Further rounds",
    "What was really said",
    "Curve",
    "First pattern of the plane",
    "Second pattern of the plane",
  ];
  const only = (list, name) => list.filter((field) => name && field[0] === name && !follows.includes(name));
  const changed = before.filter(([name, ...value]) => {
    const [was, now] = [only(before, name), only(after, name)];
    return was.length === 1 && now.length === 1 && `${now[0].slice(1)}` !== `${value}`;
  });
  return { presses: used.size, changed };
}

/** Opens a scene under a title of its own, so that it is known when it has come. */
async function open(lab, scene, lock) {
  const locked = { ...scene, title: `Scene ${++opened}`, view: { autoplay: false, lock } };
  await lab.page.evaluate((hash) => location.assign(hash), fragmentOf(locked));
  await lab.page.waitForFunction((title) => document.querySelector("main h1").textContent === title, {}, locked.title);
  return locked;
}

/**
 * A few lists of parts to lock, such that for any two parts some list has the first and not the
 * second: each part is in its own pair of lists.
 */
function choices(parts) {
  const lists = [[]];
  for (let next = 0; next < parts.length; ) {
    const last = [];
    for (const list of lists.slice(0, parts.length - next)) {
      list.push(parts[next]);
      last.push(parts[next++]);
    }
    lists.push(last);
  }
  return lists;
}

test("with each part of each lab locked, and then all of them, pressing everything changes none", async () => {
  const lab = await site.open("#lab=memory");
  for (const link of LABS.map((name) => `#lab=${name}`)) {
    await lab.page.evaluate((hash) => location.assign(hash), link);
    const scene = await lab.linked((linked) => assert.equal(`#lab=${linked.lab}`, link));
    await lab.page.waitForSelector(".workbench:not(.stale)");
    const parts = await lab.page.$$eval("main [data-part]:has(button, input, select)", (all) => [
      ...new Set(all.map((part) => part.dataset.part)),
    ]);
    const settings = parts.filter((part) => !["transport", "timeline", "speed", "verdict"].includes(part));
    assert.ok(settings.length > 0, link);
    for (const lock of choices(settings)) {
      await open(lab, scene, lock);
      const { presses, changed } = await lab.page.evaluate(pressEverything, lock);
      assert.ok(presses > 0);
      assert.deepEqual(changed, [], `${link} with ${lock} locked`);
      const lifted = (names) => names.filter((name) => document.querySelector(`fieldset[data-part="${name}"]:enabled`));
      assert.deepEqual(await lab.page.evaluate(lifted, lock), [], link);
      assert.equal(await lab.page.$eval("main", (main) => `#lab=${main.dataset.lab}`), link);
    }
    const locked = await open(lab, scene, settings);
    await lab.page.evaluate(pressEverything, settings);
    // The speed is written to the address after all that came before it.
    const speed = await lab.page.$('[data-part="speed"] select');
    await speed.select(await speed.evaluate((select) => select.options[select.selectedIndex === 1 ? 2 : 1].value));
    const last = await speed.evaluate((select) => select.value);
    const after = await lab.linked(({ view }) => assert.equal(`${view.speed}`, last));
    assert.deepEqual({ ...after, view: after.view.lock }, { ...locked, view: settings });
  }
});

test("files, New and undo neither lift a lock nor end a lesson, and the header still leads out", async () => {
  const lab = await site.open("#lab=bam");
  const scene = { lab: "memory", patterns: ["++--"], view: { hide: ["export"], lock: ["noise"] } };
  const enabled = () => lab.page.$$eval(".site button:enabled", (all) => all.map((it) => it.textContent));
  for (const [link, refusal] of [
    [fragmentOf(scene), /has restricted it/],
    ["#lesson=recall", /would end the lesson/],
  ]) {
    await lab.page.evaluate((hash) => location.assign(hash), link);
    await lab.page.waitForSelector(link.includes("lesson") ? ".lesson-text" : 'main[data-lab="memory"]');
    assert.deepEqual(
      (await enabled()).filter((name) => ["New", "Undo", "Export"].includes(name)),
      [],
    );
    await give(lab, "drop", { files: [{ name: "a.json", bytes: '{"lab": "flow"}' }] });
    await lab.click("Replace");
    await lab.sees(".notice", refusal);
    await lab.page.keyboard.press("Escape");
    assert.equal(await lab.page.$('main[data-lab="flow"]'), null);
  }
  await lab.goToLab("bam");
  await eventually(() => assert.equal(sceneIn(lab.page.url()).lab, "bam"));
});

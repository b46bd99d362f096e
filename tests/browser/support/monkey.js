// @ts-nocheck: tests need no types, and only the benchmarks bring this file before tsc.
// A user who does anything, at any moment. The same seed gives the same choices.

import assert from "node:assert/strict";
import { eventually, sceneIn } from "./lab.js";

const TYPED = ["0", "1", "2", "3", "7", "12", "-1", "0.5", "1e9", "", "+-+-", "x y", "<b>"];
const KEYS = ["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown", " ", "Delete", "Home", "End"];

/** Runs in the page. Uses one control, and says which. */
function useControl(which, how, text) {
  const scope = document.querySelector("dialog[open]") ?? document;
  const nameOf = (control) => (control.ariaLabel ?? (control.labels?.[0] ?? control).textContent).trim();
  // These leave the page, or ask the browser for something.
  const away = /^(Export|Share|Copy|Download|Save|Record|Gallery|Present|Lessons)/;
  const controls = [...scope.querySelectorAll("button, input:not([type=file]), select, textarea, summary")].filter(
    (control) => !control.matches(":disabled") && control.checkVisibility() && !away.test(nameOf(control)),
  );
  const control = controls[Math.floor(which * controls.length)];
  if (!control) return "nothing";
  const name = nameOf(control);
  if (control.matches("select")) control.selectedIndex = Math.floor(how * control.length);
  else if (control.type === "range") control.value = +control.min + how ** 2 * (control.max - control.min);
  else if (control.matches("textarea, input:not([type=checkbox], [type=radio])")) control.value = text;
  else {
    control.click();
    return name;
  }
  for (const type of ["input", "change"]) control.dispatchEvent(new Event(type, { bubbles: true }));
  return `${name} = ${control.value}`;
}

export class Monkey {
  /** What it did last, for a failure's message. */
  done = [];

  constructor(lab, seed) {
    this.lab = lab;
    this.state = seed;
  }

  random() {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return this.state / 2 ** 32;
  }

  pick(items) {
    return items[Math.floor(this.random() * items.length)];
  }

  async act() {
    const { page } = this.lab;
    const [kind, a, b, c] = Array.from({ length: 4 }, () => this.random());
    const [text, key] = [this.pick(TYPED), this.pick(KEYS)];
    let did = key;
    if (kind < 0.72) {
      did = await page.evaluate(useControl, a, b, text);
    } else if (kind < 0.8) {
      did = await this.drag(a, b, c);
    } else if (kind < 0.86) {
      await page.keyboard.press("Escape");
      did = await page.$$eval(".site .actions button", (all, at) => all[at].click() ?? all[at].title, +(a < 0.3));
    } else if (kind < 0.93) {
      await page.$$eval("main [tabindex='0']", (all, at) => all[Math.floor(at * all.length)]?.focus(), a);
      await page.keyboard.press(key);
    } else if (kind < 0.99) {
      await page.evaluate(() => new Promise(requestAnimationFrame));
      did = "look";
    } else {
      await page.setViewport({ width: Math.round(340 + 1100 * a), height: 800 });
      did = "resize";
    }
    this.done = [...this.done.slice(-24), did];
  }

  async drag(which, x, y) {
    const box = await this.lab.page.$$eval(
      "main canvas",
      (all, at) => {
        const canvas = all[Math.floor(at ** 3 * all.length)];
        canvas?.scrollIntoView({ block: "nearest" });
        return canvas?.getBoundingClientRect().toJSON();
      },
      which,
    );
    if (!box) return "nothing";
    const { mouse } = this.lab.page;
    await mouse.move(box.x + x * box.width, box.y + y * box.height);
    await mouse.down();
    await mouse.move(box.x + y * box.width, box.y + y * box.height);
    await mouse.up();
    return "drag";
  }

  /** Follows a link, does some things there, and checks the page. `problems` are errors that it has logged. */
  async visit(link, actions, problems) {
    const { page } = this.lab;
    try {
      await page.evaluate((hash) => location.assign(hash), link);
      for (let action = 0; action < actions && !problems.length; action++) await this.act();
      if (problems.length) throw new Error(problems[0]);
      await this.check();
    } catch (cause) {
      throw new Error(`At ${link}, after: ${this.done.join("; ")}. Now ${page.url()}`, { cause });
    }
  }

  /** The page still answers, shows the lab that its address names, and no number that isn't one. */
  async check() {
    await this.lab.page.keyboard.press("Escape");
    await eventually(async () => {
      const seen = await this.lab.page.evaluate(() => ({
        ...document.querySelector("main").dataset,
        href: location.href,
        text: [...document.querySelectorAll("#app *")].map((tag) => tag.firstChild?.data ?? "").join(" "),
        stale: document.querySelector(".stale") !== null,
      }));
      assert.doesNotMatch(seen.text, /\bNaN\b|\binf\b|stopped working|was restarted/);
      if (seen.href.includes("#s=")) assert.equal(seen.lab, sceneIn(seen.href).lab);
      // A training that was paused has to go on when it is played.
      if (/: paused at [\d.]+%/.test(seen.text)) await this.lab.page.$eval(".moves .play", (play) => play.click());
      const waiting = seen.status === "loading" || (seen.stale && seen.status !== "error");
      assert.ok(!waiting || /… [\d.]+%/.test(seen.text), "it waits, and shows no progress");
    });
  }
}

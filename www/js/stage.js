// Keeps the stage (the picture, the player and the verdict) in view while the panels are used.
// www/css/stage.css draws the two ways, which `data-stage` on the root names.

import { setRoom, shrinkToFit } from "./layout/room.js";
import { seen, watchSeen } from "./layout/seen.js";

/** Where the panels are under the stage. */
const STACKED = matchMedia("(max-width: 679px)");
const PHONE_ON_ITS_SIDE = matchMedia("(pointer: coarse) and (max-height: 500px)");
/** The share of what the reader sees that a docked stage takes, and the least worth having. */
const DOCK_SHARE = 0.42;
const LEAST_DOCK = 190;
/** With less than this many pixels of its top out of view, the stage still shows its picture. */
const SLACK = 80;

const page = document.documentElement;

/** @type {HTMLElement | null} */
let stage = null;
/** The stage's height before it was docked. */
let whole = 0;
/** Whether a panel was used since the stage was last in view. */
let inPanel = false;
/** The room beside the panels, and what it was found for. */
let beside = { room: 0, of: "" };

/** @param {HTMLElement} stage */
function release(stage) {
  delete page.dataset.stage;
  setRoom(stage);
}

/**
 * The stage has the window's whole height, and all else scrolls next to it.
 * @param {HTMLElement} stage
 */
function placeBeside(stage) {
  const of = `${innerWidth} ${innerHeight} ${document.title}`;
  // Within one scene it only shrinks, or it would move under a painting hand with each verdict.
  const most = page.dataset.stage === "beside" && beside.of === of ? beside.room : innerHeight;
  page.dataset.stage = "beside";
  beside = { room: shrinkToFit(stage, most, () => stage.scrollHeight - stage.clientHeight), of };
}

/**
 * A stage that is scrolling away becomes a strip at the top. It keeps its place in the page's flow,
 * so that nothing moves under the finger.
 * @param {HTMLElement} stage
 */
function dock(stage) {
  if (page.dataset.stage !== "docked") {
    release(stage);
    whole = stage.getBoundingClientRect().height;
  }
  const [bench, view] = [/** @type {Element} */ (stage.parentElement).getBoundingClientRect(), seen()];
  const [least, left] = [Math.round(DOCK_SHARE * view.height), bench.top + whole - view.top];
  inPanel &&= left < whole - SLACK;
  const hasPanels = bench.height > whole + SLACK;
  const isTyping = stage.querySelector(".stage-picture :is(input, textarea):focus");
  if (least < LEAST_DOCK || !hasPanels || isTyping || (left >= Math.min(least, whole) && !inPanel)) {
    return release(stage);
  }
  const height = Math.min(whole, Math.max(least, left));
  page.dataset.stage = "docked";
  page.style.setProperty("--dock", `${height}px`);
  page.style.setProperty("--undocked", `${whole}px`);
  // Some pictures can't be drawn small enough, so what is left over is scaled away.
  const [picture, player] = /** @type {HTMLElement[]} */ ([...stage.children]);
  const room = Math.max(1, player.offsetTop - 2 * picture.offsetLeft);
  setRoom(stage, room);
  stage.style.setProperty("--scale", String(Math.min(1, room / picture.offsetHeight)));
}

function arrange() {
  const present = /** @type {HTMLElement | null} */ (document.querySelector(".stage"));
  if (present !== stage) {
    delete page.dataset.stage;
    sizes.disconnect();
    stage = present;
    for (const part of stage?.querySelectorAll(".stage-picture, .transport, .verdict") ?? []) sizes.observe(part);
  }
  if (!stage) return;
  if (STACKED.matches) dock(stage);
  else if ("presenting" in page.dataset || (PHONE_ON_ITS_SIDE.matches && parent === window)) placeBeside(stage);
  else release(stage);
}

let due = 0;
function schedule() {
  cancelAnimationFrame(due);
  due = requestAnimationFrame(arrange);
}

/** @type {Element | null} What was last pressed on the stage, until a panel explains it. */
let pressed = null;

/** The panel that explains what was picked must not cover it. It comes when the worker answers. */
function uncoverPicked() {
  const picture = pressed?.closest(".picked [role='application']");
  if (!picture) return;
  pressed = null;
  picture.scrollIntoView({ block: "nearest" });
}

/** @param {Event} event */
function noteUse({ target, type }) {
  if (!stage || !(target instanceof Element) || target.closest("dialog")) return;
  if (!stage.contains(target)) {
    inPanel = target.closest(".workbench") !== null;
    schedule();
  } else if (page.dataset.stage === "docked" && type !== "input" && !target.closest(".transport")) {
    inPanel = false;
    release(stage);
    stage.scrollIntoView();
  } else if (type === "click" && STACKED.matches) {
    pressed = target;
    requestAnimationFrame(uncoverPicked);
  }
}

const sizes = new ResizeObserver(schedule);
watchSeen(schedule);
for (const type of ["click", "input", "focusin"]) addEventListener(type, noteUse);
new MutationObserver(() => stage?.isConnected || schedule()).observe(page, { subtree: true, childList: true });
new MutationObserver(uncoverPicked).observe(page, { subtree: true, attributeFilter: ["class"] });
new MutationObserver(arrange).observe(page, { attributeFilter: ["data-presenting"] });

// How the page behaves in a frame: it fits, and leaves scrolling and history to its host.

import { setRoom, shrinkToFit } from "./layout/room.js";
import { followHost } from "./layout/seen.js";

/** The picture's height in pixels where there is room. */
const ROOMY = 400;
const MARGIN = 6;
const page = document.documentElement;

/**
 * How far the stage reaches below the frame, without a second picture under its verdict. One that is
 * docked has a room of its own.
 */
function excess() {
  const stage = document.querySelector(":root:not([data-stage]) .embed > .workbench .stage");
  if (!stage) return 0;
  const pictures = [stage.firstElementChild, stage.querySelector(".stage-beside")];
  const [first, second] = pictures.map((it) => it?.getBoundingClientRect());
  const under = first && second && second.top >= first.bottom ? second.height : 0;
  return Math.ceil(stage.getBoundingClientRect().bottom - under + scrollY + MARGIN - innerHeight);
}

/**
 * The page can't know whether its host will follow its height. So the height that it asks for is
 * measured with a picture of a set size and no scroll bar, and never depends on the frame's own,
 * which would make the two chase each other.
 * @param {HTMLElement} root
 */
function wantedHeight(root) {
  setRoom(page, ROOMY);
  page.style.overflow = "hidden";
  const { height } = root.getBoundingClientRect();
  page.style.overflow = "";
  return Math.ceil(height);
}

/**
 * Asks for a height, and shrinks the picture to fit the frame as it is. Panels and verdicts come and
 * go during a run, so the height only grows, and the picture only shrinks, until there is a reason.
 * @param {HTMLElement} root
 * @param {(height: number) => boolean} report False if the height was held back.
 */
function keepFitting(root, report) {
  let [reported, tallest, room, width] = [0, 0, ROOMY, innerWidth];
  let due = false;

  function fit() {
    due = false;
    // While a lab's code is on its way there is only a heading, and the frame would fold up.
    if (!root.querySelector(".workbench, .lesson")) return;
    const scrolled = scrollY;
    const height = Math.max(tallest, wantedHeight(root));
    if (!root.querySelector("main[data-status='loading']")) tallest = height;
    room = shrinkToFit(page, room, excess);
    if (scrollY !== scrolled) scrollTo(scrollX, scrolled);
    if (height > 0 && height !== reported && report(height)) reported = height;
  }

  // Sizes may not change while they are being observed.
  function schedule() {
    if (!due) setTimeout(fit);
    due = true;
  }

  function startAgain() {
    [tallest, room, width] = [0, ROOMY, innerWidth];
    schedule();
  }

  const sizes = new ResizeObserver(schedule);
  sizes.observe(root);
  addEventListener("resize", () => {
    room = ROOMY;
    if (innerWidth === width) schedule();
    else startAgain();
  });
  addEventListener("hashchange", startAgain);
  addEventListener("message", ({ source, data }) => {
    if (source === parent && data?.type === "hopfield-lab:load") startAgain();
  });
  // The reader has folded something away, or gone to another step of a lesson.
  addEventListener("click", (event) => {
    const onStage = event.composedPath().some((target) => target instanceof Element && target.matches(".stage"));
    if (!onStage) tallest = 0;
  });
  // Beside a longer column, the stage can change without changing the page's height.
  new MutationObserver(() => {
    const stage = document.querySelector(".stage");
    if (stage) sizes.observe(stage);
  }).observe(root, { subtree: true, attributeFilter: ["data-status"] });
  schedule();
}

/** A link within the page would add an entry to the host's history. */
function spareHistory() {
  addEventListener("click", (event) => {
    const link = event.target instanceof Element ? event.target.closest("a[href^='#']") : null;
    if (!link || event.defaultPrevented || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const embed = /[#&]embed=/.test(location.hash) ? "&embed=1" : "";
    location.replace(location.href.split("#")[0] + link.getAttribute("href") + embed);
  });
}

/** @type {typeof hopfieldFrame} */
const frame = {
  settle(root, report) {
    page.classList.add("framed");
    keepFitting(root, report);
    followHost();
    spareHistory();
  },
};
Object.assign(globalThis, { hopfieldFrame: frame });

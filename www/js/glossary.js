// Underlines the glossary's terms in the page's prose, and gives their meanings on hover, tap or
// focus. The text belongs to Yew, so terms are marked as highlighted ranges, which change no node.
// For the keyboard, a paragraph with terms is one stop, which explains them all.

import { finderOf } from "./glossary/find.js";
import { TERMS } from "./glossary/terms.js";
import { seen } from "./layout/seen.js";

const PROSE = ".notes, p.help, .verdict :is(.sentence, .details), div.prose :is(p, li)";
/** A press on these means something else, or their words are not prose. */
const SKIPPED = "a, button, label, summary, code, math, dialog, [role='application']";
/** A term is marked once in each of these, or else in each paragraph. */
const PASSAGE = ".verdict, div.prose";
/** The page changes with every frame of a run. It is read at most once in this many milliseconds. */
const QUIET = 150;
/** The space around the tip, and how far a pointer may miss a term, in pixels. */
const [MARGIN, SLACK] = [8, 3];

/** @typedef {{ term: import("./glossary/terms.js").Term, range: Range, paragraph: Element }} Mark */

const find = finderOf(TERMS);
const tip = Object.assign(document.createElement("div"), { id: "definition", role: "tooltip" });
/** @type {Mark[]} */
let marks = [];
/** @type {Mark[]} Those that the tip explains. */
let shown = [];
let isDue = false;

/** @param {Mark} a @param {Mark | undefined} b */
const isSame = (a, b) => a.term === b?.term && a.paragraph === b.paragraph;

/** @returns {Mark[]} */
function findMarks() {
  const lab = document.querySelector("main")?.dataset.lab ?? "";
  /** @type {Mark[]} */
  const found = [];
  /** @type {Map<Element, Set<Mark["term"]>>} */
  const passages = new Map();
  for (const paragraph of document.querySelectorAll(`main :is(${PROSE})`)) {
    const passage = paragraph.closest(PASSAGE) ?? paragraph;
    const marked = passages.get(passage) ?? new Set();
    passages.set(passage, marked);
    for (const texts = document.createTreeWalker(paragraph, NodeFilter.SHOW_TEXT); texts.nextNode(); ) {
      const text = /** @type {Text} */ (texts.currentNode);
      if (text.parentElement?.closest(SKIPPED)) continue;
      for (const { term, start, end } of find(text.data)) {
        if (marked.has(term) || term.notIn?.includes(lab)) continue;
        const range = document.createRange();
        range.setStart(text, start);
        range.setEnd(text, end);
        marked.add(term);
        found.push({ term, range, paragraph });
      }
    }
  }
  return found;
}

function markTerms() {
  const before = marks;
  [marks, isDue] = [findMarks(), false];
  const stops = new Set(marks.map((mark) => mark.paragraph));
  for (const { paragraph } of before) if (!stops.has(paragraph)) paragraph.removeAttribute("tabindex");
  for (const paragraph of stops) if (!paragraph.hasAttribute("tabindex")) paragraph.setAttribute("tabindex", "0");
  // An older browser shows no underline, but explains the terms all the same.
  if (CSS.highlights) CSS.highlights.set("term", new Highlight(...marks.map((mark) => mark.range)));
  if (!shown.every((old) => marks.some((mark) => isSame(mark, old)))) explain([]);
}

/** @param {Mark} mark */
function definitionOf({ term: { names, meaning } }) {
  const entry = document.createElement("p");
  entry.append(Object.assign(document.createElement("dfn"), { textContent: names[0] }), " ", meaning);
  return entry;
}

/**
 * @param {Mark[]} wanted None puts the tip away.
 * @param {DOMRect} [box] What the tip stands under, or over if there is no room.
 */
function explain(wanted, box) {
  if (wanted.length === shown.length && wanted.every((mark, at) => isSame(mark, shown[at]))) return;
  shown[0]?.paragraph.removeAttribute("aria-describedby");
  shown = wanted;
  if (!box || wanted.length === 0) return tip.remove();
  wanted[0].paragraph.setAttribute("aria-describedby", tip.id);
  tip.replaceChildren(...wanted.map(definitionOf));
  document.body.append(tip);
  const [view, { offsetWidth: width, offsetHeight: height }] = [seen(), tip];
  const fitsUnder = box.bottom + height + MARGIN <= view.top + view.height;
  const top = fitsUnder ? box.bottom + SLACK : Math.max(view.top, box.top - SLACK - height);
  const left = Math.min(box.left - MARGIN, document.documentElement.clientWidth - width - MARGIN);
  Object.assign(tip.style, { top: `${top}px`, left: `${Math.max(MARGIN, left)}px` });
}

/** @param {MouseEvent} event */
function point({ target, clientX: x, clientY: y, type }) {
  if (!(target instanceof Node) || (tip.contains(target) && type !== "click")) return;
  for (const mark of marks.filter(({ paragraph }) => paragraph.contains(target))) {
    for (const box of mark.range.getClientRects()) {
      const miss = Math.max(box.left - x, x - box.right, box.top - y, y - box.bottom);
      if (miss <= SLACK + 1) return explain([mark], box);
    }
  }
  explain([]);
}

function explainFocus() {
  const paragraph = document.querySelector(":focus-visible");
  const wanted = marks.filter((mark) => mark.paragraph === paragraph);
  explain([]);
  explain(wanted, wanted[0]?.paragraph.getBoundingClientRect());
}

addEventListener("pointermove", (event) => event.pointerType === "mouse" && point(event));
addEventListener("click", point);
addEventListener("focusin", explainFocus);
// Tab may scroll the page after it has moved the focus.
addEventListener("scroll", () => shown.length > 0 && explainFocus(), { capture: true });
addEventListener("keydown", ({ key }) => key === "Escape" && explain([]));
new MutationObserver(() => {
  if (!isDue) setTimeout(markTerms, QUIET);
  isDue = true;
}).observe(document.documentElement, { subtree: true, childList: true, characterData: true });

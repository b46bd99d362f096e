// What is wrong with a page's layout. These functions run in the page, and use nothing outside themselves.

/** All that is clipped, overlapping or invisible: in the open dialog, if there is one. */
export async function layoutFaults() {
  // A frame fits its picture in a task after the resize, and the stage is placed in the frame after that.
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const SLACK = 1.5;
  const CONTROLS = "button, select, textarea, input, a.button, label.button, canvas";
  /** For screen readers, shown on demand, or drawn over a tile on purpose. */
  const UNSEEN = ".unseen, .bare > .label, .unlabelled > .name, .skip, .tip, option, textarea *, .download-progress";
  const scope = document.querySelector("dialog[open]") ?? document.body;
  const faults = new Set();
  const nameOf = (element) => {
    const words = element.ariaLabel ?? (element.labels?.[0] ?? element).textContent;
    return `${element.localName}${element.classList[0] ? `.${element.classList[0]}` : ""} "${words.trim().slice(0, 30)}"`;
  };
  const styles = new Map();
  const styleOf = (element) => styles.get(element) ?? styles.set(element, getComputedStyle(element)).get(element);
  const isShown = (element) =>
    !element.closest(UNSEEN) && element.checkVisibility({ contentVisibilityAuto: true, visibilityProperty: true });

  /** Controls and lines of text, each with the part of it that is not scrolled out of sight. */
  const boxes = [];
  function place(element, rect, isText) {
    let { left, top, right, bottom } = rect;
    const free = { across: true, down: true };
    for (let holder = isText ? element : element.parentElement; holder; holder = holder.parentElement) {
      const { overflowX, overflowY, clipPath, display, position } = styleOf(holder);
      if (clipPath !== "none") return;
      const isFrame = holder.matches(".card, .button, .tile, dialog, .verdict, .notice");
      if (display !== "contents" && (isFrame || overflowX !== "visible")) {
        const edge = holder.getBoundingClientRect();
        // Panels and dialogs scroll down only. Tables and formulas may scroll across.
        free.across &&= overflowX !== "auto" || holder.matches(".dialog-body, .card, dialog, .tiles");
        free.down &&= overflowY !== "auto" && !holder.matches(".caption[title], [title] > .caption");
        const out =
          (free.across && (left < edge.left - SLACK || right > edge.right + SLACK)) ||
          (free.down && (top < edge.top - SLACK || bottom > edge.bottom + SLACK));
        if (out) faults.add(`${nameOf(element)} is cut off by ${holder.localName}.${holder.classList[0]}`);
        if (overflowX !== "visible") {
          [left, right] = [Math.max(left, edge.left), Math.min(right, edge.right)];
          [top, bottom] = [Math.max(top, edge.top), Math.min(bottom, edge.bottom)];
        }
      }
      if (position === "fixed") break;
    }
    if (right <= left || bottom <= top) return;
    if (left < -SLACK || right > innerWidth + SLACK) faults.add(`${nameOf(element)} is outside the page`);
    boxes.push({ element, left, top, right, bottom });
  }

  const ruler = new OffscreenCanvas(1, 1).getContext("2d");
  /** Whether a field is too narrow for the choice or the number in it. */
  function hidesValue(field) {
    const { fontSize, fontFamily, paddingLeft, paddingRight } = styleOf(field);
    const isSelect = field.localName === "select";
    if (!isSelect && field.type !== "number" && !field.closest("table")) return false;
    ruler.font = `${fontSize} ${fontFamily}`;
    const room = field.clientWidth - Number.parseFloat(paddingLeft) - Number.parseFloat(paddingRight);
    const needed = isSelect
      ? ruler.measureText(field.selectedOptions[0]?.text ?? "").width + 20
      : ruler.measureText(field.value).width;
    return needed > room + SLACK;
  }

  for (const control of [...scope.querySelectorAll(CONTROLS)].filter(isShown)) {
    const rect = control.getBoundingClientRect();
    const shows = (part) => isShown(part) && part.getBoundingClientRect().width > 2;
    const isBlank = control.matches(".button") && control.children.length > 0 && ![...control.children].some(shows);
    if (isBlank || Math.min(rect.width, rect.height) < 8) faults.add(`${nameOf(control)} is invisible`);
    if (control.matches("select, input:not([type=checkbox])") && hidesValue(control)) {
      faults.add(`${nameOf(control)} is too narrow for "${control.selectedOptions?.[0]?.text ?? control.value}"`);
    }
    place(control, rect, false);
  }
  const [texts, range] = [document.createTreeWalker(scope, NodeFilter.SHOW_TEXT), document.createRange()];
  while (texts.nextNode()) {
    const { data, parentElement: element } = texts.currentNode;
    if (!data.trim() || element.closest("math, textarea") || !isShown(element)) continue;
    range.selectNode(texts.currentNode);
    const lines = [...range.getClientRects()].filter(({ width }) => width > 0);
    // A font's box is taller than its letters.
    for (const { left, right, top, bottom, height } of lines) {
      place(element, { left, right, top: top + height / 5, bottom: bottom - height / 5 }, true);
    }
    const wraps = lines.some(({ top }) => top > lines[0].top + lines[0].height / 2);
    if (wraps && /^\p{L}{2,12}$/u.test(data.trim())) faults.add(`${nameOf(element)} is broken in two`);
  }
  for (const formula of [...scope.querySelectorAll("math")].filter(isShown)) {
    place(formula, formula.getBoundingClientRect(), false);
  }

  boxes.sort((a, b) => a.top - b.top);
  boxes.forEach((a, at) => {
    for (let next = at + 1; next < boxes.length && boxes[next].top < a.bottom - 2 * SLACK; next++) {
      const b = boxes[next];
      const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
      if (across <= 2 * SLACK || a.element.contains(b.element) || b.element.contains(a.element)) continue;
      faults.add(`${nameOf(a.element)} overlaps ${nameOf(b.element)}`);
    }
  });
  const { scrollWidth, clientWidth } = document.documentElement;
  if (scrollWidth > clientWidth) faults.add("the page scrolls sideways");
  return [...faults];
}

/** Those of these selectors whose first element is not wholly in the window, or is covered. */
export function outOfView(selectors) {
  return selectors.filter((selector) => {
    const element = document.querySelector(selector);
    const { left, top, right, bottom, height } = element.getBoundingClientRect();
    const cover = document.elementFromPoint((left + right) / 2, (top + bottom) / 2);
    const isCovered = cover?.closest(".card, dialog") !== element.closest(".card, dialog");
    return height < 16 || top < -1 || bottom > innerHeight + 1 || isCovered;
  });
}

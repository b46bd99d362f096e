// A finger on a picture may mean to scroll the page. So the picture hears of it only once it has
// tapped, moved sideways, or stayed still for a moment.

const PICTURE = "[role='application']:not(dialog *, .zoomed)";
/** A finger that moves less than this many pixels has stayed still. */
const SLOP = 8;
/** Milliseconds of staying still that begin a drag. */
const HOLD = 250;
/** On a grid, a stroke within this many milliseconds of the last is part of the same drawing. */
const NEXT_STROKE = 1000;

/** @type {{ down: PointerEvent, picture: Element, timer: number, strayed: boolean } | undefined} */
let undecided;
/** @type {{ pointer: number, picture: Element, moved: boolean } | undefined} */
let dragging;
/** @type {{ picture: Element, ended: number } | undefined} */
let lastStroke;

function forget() {
  clearTimeout(undecided?.timer);
  undecided = undefined;
}

/** Hands the picture the press that was held back. */
function press() {
  if (!undecided) return;
  const { down, picture } = undecided;
  forget();
  dragging = { pointer: down.pointerId, picture, moved: false };
  down.target?.dispatchEvent(new PointerEvent("pointerdown", down));
}

/** @param {PointerEvent} down */
function begin(down) {
  const picture = down.target instanceof Element && down.target.closest(PICTURE);
  if (down.pointerType !== "touch" || !down.isTrusted) return;
  // A second finger zooms.
  forget();
  if (!picture) return;
  down.stopPropagation();
  if (!down.isPrimary) return;
  picture.removeAttribute("data-swiped");
  undecided = { down, picture, timer: window.setTimeout(press, HOLD), strayed: false };
  if (lastStroke?.picture === picture && down.timeStamp - lastStroke.ended < NEXT_STROKE) press();
}

/** @param {PointerEvent} event */
function move(event) {
  if (dragging?.pointer === event.pointerId) dragging.moved = true;
  if (undecided?.down.pointerId !== event.pointerId) return;
  const across = Math.abs(event.clientX - undecided.down.clientX);
  const along = Math.abs(event.clientY - undecided.down.clientY);
  if (undecided.strayed || Math.hypot(across, along) < SLOP) return event.stopPropagation();
  clearTimeout(undecided.timer);
  undecided.strayed = true;
  if (across <= along) return event.stopPropagation();
  press();
  move(event);
}

/** @param {PointerEvent} event */
function end(event) {
  if (undecided?.down.pointerId === event.pointerId) {
    // The stylesheet then says how to drag.
    if (event.type === "pointercancel" || undecided.strayed) undecided.picture.setAttribute("data-swiped", "");
    else press();
    forget();
  }
  if (dragging?.pointer !== event.pointerId) return;
  const { picture, moved } = dragging;
  lastStroke = moved && picture.matches(".paint-grid:not(.pad)") ? { picture, ended: event.timeStamp } : undefined;
  dragging = undefined;
}

addEventListener("pointerdown", begin, { capture: true });
addEventListener("pointermove", move, { capture: true });
addEventListener("pointerup", end, { capture: true });
addEventListener("pointercancel", end, { capture: true });
for (const type of ["touchmove", "contextmenu"]) {
  addEventListener(type, (event) => dragging && event.cancelable && event.preventDefault(), { passive: false });
}

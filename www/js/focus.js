// When the control that has the focus goes away or is disabled, a browser drops the focus to the
// page's body. Here the nearest thing that held the control takes it instead. A neighbouring button
// would not do, since a key that is still down would press it.

/** @type {HTMLElement[]} What last had the focus, and all that held it, innermost first. */
let path = [];
/** @type {HTMLElement | undefined} What has the focus in its place. */
let standIn;

/** @param {HTMLElement} element */
const isUsable = (element) => !element.matches(":disabled") && element.getClientRects().length > 0;

/** @param {HTMLElement} holder */
function lendFocus(holder) {
  standIn = holder;
  const borrowed = !holder.hasAttribute("tabindex");
  const giveBack = () => borrowed && holder.removeAttribute("tabindex");
  if (borrowed) holder.tabIndex = -1;
  holder.focus({ preventScroll: true });
  const taken = document.activeElement === holder;
  if (taken) holder.addEventListener("blur", giveBack, { once: true });
  else giveBack();
  return taken;
}

function keepFocus() {
  const [control, ...holders] = path;
  const { activeElement, body } = document;
  // A frame must not take the focus from its host.
  if (!control || !document.hasFocus()) return;
  if (activeElement === standIn) {
    if (isUsable(control)) control.focus({ preventScroll: true });
  } else if (activeElement === body || activeElement?.matches(":disabled")) {
    // With the control still there, it is the reader who has left it.
    if (isUsable(control)) path = [];
    else holders.some((holder) => !holder.contains(body) && isUsable(holder) && lendFocus(holder));
  }
}

addEventListener("focusin", (event) => {
  if (event.target === standIn) return;
  standIn = undefined;
  path = event.composedPath().filter((target) => target instanceof HTMLElement);
});
addEventListener("focusout", () => setTimeout(keepFocus));
addEventListener("pointerdown", () => {
  if (document.activeElement === standIn) path = [];
});
new MutationObserver(keepFocus).observe(document.documentElement, {
  subtree: true,
  childList: true,
  attributeFilter: ["disabled"],
});

// A script of its own, which runs before the page's. It speaks up if that script or the stylesheet
// does not come, since nothing else can.

import { showRetry } from "./notice.js";

/** Milliseconds. The page's script is small, so it has stalled if it takes this long. */
const PATIENCE = 20_000;

/** @param {string} cause */
const report = (cause) =>
  showRetry(`Hopfield Lab could not be loaded: ${cause}. Check the connection, and press Retry.`, () =>
    location.reload(),
  );

function hasStyles() {
  const link = /** @type {HTMLLinkElement} */ (document.querySelector("link[rel=stylesheet]"));
  try {
    return Boolean(link.sheet?.cssRules.length);
  } catch {
    // A sandbox may not read the rules. Elsewhere, only a sheet that failed can't be read.
    return origin === "null" || location.protocol === "file:";
  }
}

/** @type {(() => void) | undefined} */
let removeNotice;
const timer = setTimeout(() => {
  removeNotice = report("the download of its script stalled");
}, PATIENCE);

// By this event every deferred script has run or failed.
document.addEventListener("DOMContentLoaded", () => {
  clearTimeout(timer);
  removeNotice?.();
  if (!("hopfieldBoot" in globalThis)) report("its script did not arrive");
  else if (!hasStyles()) {
    report("its stylesheet did not arrive");
    // Without styles the message is not fixed in view, and the lab would push it down as it is drawn.
    document.body.prepend(...document.querySelectorAll(".download-failure"));
  }
});

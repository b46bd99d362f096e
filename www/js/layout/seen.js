// The part of the page that the reader sees. A frame can be much taller than its host's window.

/** A frame is not told how its host is scrolled, only how much of each of these strips shows. */
const STRIPS = 40;
const THRESHOLDS = Array.from({ length: 11 }, (_, tenths) => tenths / 10);
/** Where less shows than this many pixels, a dialog takes them anyway. */
const LEAST = 320;

/** The top and the bottom of what shows, as shares of the frame's height. */
let shares = [0, 1];

/** @returns {{ top: number, height: number }} In pixels, from the top of the window or frame. */
export function seen() {
  const [top, bottom] = shares.map((share) => share * innerHeight);
  // A keyboard on the screen takes some of it.
  const uncovered = visualViewport ? visualViewport.height * visualViewport.scale : innerHeight;
  return { top, height: Math.min(bottom - top, uncovered) };
}

/** @type {(() => void)[]} */
const watchers = [];

/** @param {() => void} changed Called when the page, or the host's, is scrolled or resized. */
export function watchSeen(changed) {
  watchers.push(changed);
  addEventListener("scroll", changed);
  addEventListener("resize", changed);
  visualViewport?.addEventListener("resize", changed);
}

/** Gives the stylesheet `--seen-top` and `--seen`. */
function publish() {
  const part = seen();
  const height = Math.max(part.height, Math.min(LEAST, innerHeight));
  const { style } = document.documentElement;
  style.setProperty("--seen-top", `${Math.floor(Math.min(part.top, innerHeight - height))}px`);
  style.setProperty("--seen", `${Math.round(height)}px`);
}

/** For a page in a frame: follows the host's scrolling from now on. */
export function followHost() {
  const ruler = Object.assign(document.createElement("div"), { className: "ruler" });
  const strips = Array.from({ length: STRIPS }, () => ruler.appendChild(document.createElement("div")));
  /** @type {number[][]} The ends of what shows of each strip. */
  const ends = [];
  /** @param {IntersectionObserverEntry[]} entries */
  function measure(entries) {
    for (const { target, intersectionRect: shown, boundingClientRect: whole } of entries) {
      const at = /** @type {Element[]} */ (strips).indexOf(target);
      const share = (/** @type {number} */ y) => (at + (y - whole.top) / whole.height) / STRIPS;
      ends[at] = shown.height > 0 ? [share(shown.top), share(shown.bottom)] : [];
    }
    const all = ends.flat();
    if (all.length > 0) shares = [Math.min(...all), Math.max(...all)];
    for (const changed of [publish, ...watchers]) changed();
  }
  const observer = new IntersectionObserver(measure, { threshold: THRESHOLDS });
  for (const strip of strips) observer.observe(strip);
  document.body.append(ruler);
  addEventListener("resize", publish);
}

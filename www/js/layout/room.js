// `--room`, the height that a lab's picture may take.

/** The least that a picture shrinks to, in pixels. */
const LEAST = 120;
/** A picture smaller than this many times the type gets the space of its legend too. */
const TIGHT = 15;

const typeSize = () => Number.parseFloat(getComputedStyle(document.documentElement).fontSize);

/**
 * @param {HTMLElement} holder
 * @param {number} [pixels] Without it, the stylesheet decides again.
 */
export function setRoom(holder, pixels) {
  const isTight = pixels !== undefined && pixels < TIGHT * typeSize();
  holder.classList.toggle("tight", isTight);
  holder.style.setProperty("--room", pixels === undefined ? null : `${pixels}px`);
}

/**
 * Labs share the room out in their own ways, so the most that fits is found by trying.
 * @param {HTMLElement} holder
 * @param {number} most
 * @param {() => number} excess By how many pixels the stage is too tall.
 */
export function shrinkToFit(holder, most, excess) {
  for (let room = most; ; room = Math.max(LEAST, room - Math.max(8, excess() / 2))) {
    setRoom(holder, room);
    if (room <= LEAST || excess() <= 0) return room;
  }
}

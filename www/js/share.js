// What the Share dialog asks of the browser: the clipboard, a single file, and its preview.

import manifest from "manifest";
import { download, tryDownload } from "./loading/download.js";
import { COMMON_FILES, filesOfLab, labsIn } from "./loading/needs.js";
import { isCarried, writeSingleFile } from "./single-file.js";

/** @type {WeakMap<HTMLIFrameElement, string>} The scene that each preview is to show. */
const previews = new WeakMap();

/** @param {HTMLIFrameElement} frame */
function send(frame) {
  const message = { type: "hopfield-lab:load", scene: previews.get(frame), autoplay: true };
  frame.contentWindow?.postMessage(message, "*");
}

addEventListener("message", ({ source, data }) => {
  const frame = [...document.querySelectorAll("iframe")].find((frame) => frame.contentWindow === source);
  if (!frame || !previews.has(frame)) return;
  if (data?.type === "hopfield-lab:ready") send(frame);
  if (data?.type === "hopfield-lab:loaded" || data?.type === "hopfield-lab:error") frame.classList.add("loaded");
});

/**
 * The page's own program, with every lab that can be had. Data comes only with the scene's labs.
 * @param {string} scene This may be a lesson, with a scene in each step.
 * @returns {Promise<Program>}
 */
async function programFor(scene) {
  const needed = new Set([...COMMON_FILES, ...labsIn(scene).flatMap(filesOfLab)]);
  const data = Object.values(manifest.labs).flatMap((lab) => lab.data);
  const names = Object.keys(manifest.files).filter((name) => needed.has(name) || !data.includes(name));
  const files = await Promise.all(names.map((name) => (needed.has(name) ? download(name) : tryDownload(name))));
  const parts = Object.fromEntries(names.flatMap((name, at) => (files[at] ? [[name, files[at]]] : [])));
  return { script: `(${hopfieldPageScript})();`, icon: manifest.icon, parts };
}

/** @type {typeof hopfieldShare} */
const share = {
  async copy(field) {
    field.focus();
    field.select();
    // The older way also works in frames and on plain HTTP, and asks for no permission.
    if (document.execCommand("copy")) return true;
    try {
      await navigator.clipboard.writeText(field.value);
      return true;
    } catch {
      return false;
    }
  },

  singleFile: async (scene, title) => writeSingleFile(await programFor(scene), scene, title),

  // Scenes go by message, so that the frame loads once, adds no history, and takes any size.
  async preview(frame, scene) {
    const opened = previews.has(frame);
    previews.set(frame, scene);
    if (opened) return send(frame);
    if (isCarried) {
      frame.srcdoc = await hopfieldShare.singleFile(scene, "Preview");
    } else {
      // A frame may not have the address of the page around it, whatever follows the #.
      const address = new URL("#embed=1", location.href);
      address.searchParams.append("preview", "");
      frame.src = address.href;
    }
  },
};
Object.assign(globalThis, { hopfieldShare: share });

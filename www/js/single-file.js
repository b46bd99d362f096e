// The lab and one scene as a single HTML file: writing one, and reading it from the inside.
// The build uses this too, for the example course.

const SCENE = "carried-scene";

/**
 * @param {BufferSource} bytes
 * @param {CompressionStream | DecompressionStream} stream
 */
const through = (bytes, stream) => new Response(new Blob([bytes]).stream().pipeThrough(stream)).arrayBuffer();

/** @param {BufferSource} bytes */
async function pack(bytes) {
  const packed = new Uint8Array(await through(bytes, new CompressionStream("gzip")));
  // Safari 16 can drop the end of the stream, where gzip writes the length of the original.
  if (new DataView(packed.buffer).getUint32(packed.length - 4, true) !== bytes.byteLength) {
    throw new Error("this browser’s compression cut it short, so it needs a newer browser");
  }
  let text = "";
  for (let at = 0; at < packed.length; at += 8192) text += String.fromCharCode(...packed.subarray(at, at + 8192));
  return btoa(text);
}

/** Whether this page is a single file. */
export const isCarried = Boolean(globalThis.document?.getElementById(SCENE));

export const carriedScene = () => document.getElementById(SCENE)?.textContent ?? undefined;

/** @param {string} name */
export async function carriedPart(name) {
  const part = document.querySelector(`script[data-part="${name}"]`);
  if (!part) throw new Error("this file was saved without it");
  const text = atob(part.textContent ?? "");
  const packed = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) packed[at] = text.charCodeAt(at);
  const bytes = await through(packed, new DecompressionStream("gzip")).catch(() => undefined);
  if (!bytes) throw new Error("this file is damaged");
  return new Uint8Array(bytes);
}

/**
 * An element whose text is taken as it stands, so nothing in that may end it or open a comment.
 * @param {"script" | "style"} name
 * @param {string} attributes
 * @param {string} text
 */
function raw(name, attributes, text) {
  if (new RegExp(`<(/${name}|!--)`, "i").test(text)) throw new Error(`a ${name} holds markup that would end it`);
  return `<${name}${attributes}>${text}</${name}>`;
}

/**
 * @param {Program} program
 * @param {string} scene
 * @param {string} title
 */
export async function writeSingleFile({ script, icon, parts }, scene, title) {
  const carry = async (/** @type {string} */ name) =>
    raw("script", ` type="application/gzip" data-part="${name}"`, await pack(parts[name]));
  return [
    "<!doctype html>",
    '<html lang="en">',
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    '<meta name="color-scheme" content="light dark">',
    `<title>${title.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</title>`,
    `<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(icon)}">`,
    raw("style", "", new TextDecoder().decode(parts["style.css"])),
    '<div id="app"><main class="boot" data-status="loading"><h1>Hopfield Lab</h1>',
    "<p>If nothing happens, scripts are not allowed here. Download this file, and open it in a browser.</p></main></div>",
    // In JSON, < can only be inside a string, where it may be written as an escape.
    raw("script", ` type="application/json" id="${SCENE}"`, scene.replaceAll("<", "\\u003c")),
    ...(await Promise.all(Object.keys(parts).map(carry))),
    raw("script", "", script),
    "</html>\n",
  ].join("\n");
}

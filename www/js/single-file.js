// The lab and one scene as a single HTML file: writing one, and reading it from the inside.
// The build uses this too, for the example course.

(() => {
  const SCENE = "carried-scene";
  const ICON = "data:image/svg+xml,";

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

  /** @param {string} name */
  async function part(name) {
    const text = atob(document.querySelector(`script[data-part="${name}"]`)?.textContent ?? "");
    const packed = new Uint8Array(text.length);
    for (let at = 0; at < text.length; at++) packed[at] = text.charCodeAt(at);
    return through(packed, new DecompressionStream("gzip"));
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

  globalThis.hopfieldSingleFile = {
    async write({ script, style, icon, parts }, scene, title) {
      const carry = async (/** @type {string} */ name) =>
        raw("script", ` type="application/gzip" data-part="${name}"`, await pack(parts[name]));
      return [
        "<!doctype html>",
        '<html lang="en">',
        '<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        '<meta name="color-scheme" content="light dark">',
        `<title>${title.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</title>`,
        `<link rel="icon" href="${ICON}${encodeURIComponent(icon)}">`,
        raw("style", ' id="carried-style"', style),
        '<div id="app"><main class="boot" data-status="loading"><h1>Hopfield Lab</h1>',
        "<p>If nothing happens, scripts are not allowed here. Download this file, and open it in a browser.</p></main></div>",
        // In JSON, < can only be inside a string, where it may be written as an escape.
        raw("script", ` type="application/json" id="${SCENE}"`, scene.replaceAll("<", "\\u003c")),
        ...(await Promise.all(Object.keys(parts).map(carry))),
        raw("script", "", script),
        "</html>\n",
      ].join("\n");
    },

    part,

    async program(script) {
      const names = [...document.querySelectorAll("script[data-part]")].map(
        (tag) => tag.getAttribute("data-part") ?? "",
      );
      const icon = document.querySelector("link[rel=icon]")?.getAttribute("href") ?? "";
      return {
        script: script.text,
        style: document.getElementById("carried-style")?.textContent ?? "",
        icon: decodeURIComponent(icon.slice(ICON.length)),
        parts: Object.fromEntries(await Promise.all(names.map(async (name) => [name, await part(name)]))),
      };
    },

    scene: () => document.getElementById(SCENE)?.textContent ?? undefined,
  };
})();

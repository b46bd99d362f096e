// Image files made in the page, and handing them to the lab.

/**
 * Draws a picture on a canvas and returns its file's bytes in base64.
 * @param {import("puppeteer-core").Page} page
 * @param {{ width: number, height: number, type?: string }} shape
 * @param {(context: OffscreenCanvasRenderingContext2D, input: any) => void} draw It travels as text.
 * @param {any} [input]
 * @returns {Promise<string>}
 */
export async function makeImage(page, { width, height, type = "image/png" }, draw, input) {
  const made = await page.evaluate(`(async () => {
    const canvas = new OffscreenCanvas(${width}, ${height});
    (${draw})(canvas.getContext("2d"), ${JSON.stringify(input)});
    const reader = new FileReader();
    reader.readAsDataURL(await canvas.convertToBlob({ type: "${type}" }));
    await new Promise((resolve) => { reader.onload = resolve; });
    return reader.result.split(",")[1];
  })()`);
  return String(made);
}

/**
 * @param {import("puppeteer-core").Page | import("puppeteer-core").Frame} frame
 * @param {"drop" | "paste"} how
 * @param {{ name: string, type: string, base64: string }[]} files
 */
export function handOver(frame, how, files) {
  return frame.evaluate(
    (how, files) => {
      const data = new DataTransfer();
      for (const { name, type, base64 } of files) {
        data.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name, { type }));
      }
      const options = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
      document.body.dispatchEvent(how === "drop" ? new DragEvent(how, options) : new ClipboardEvent(how, options));
    },
    how,
    files,
  );
}

// @ts-nocheck: tests need no types, and only a script brings this file before tsc.
// Files into the page, and out of it.

import { eventually } from "./lab.js";

/** Pastes or drops text, files (`{name, type, bytes}`), or both. */
export function give(lab, how, { text, files = [] }, selector = "body") {
  const send = (target, kind, words, list) => {
    const data = new DataTransfer();
    if (words) data.setData("text/plain", words);
    for (const { name, type, bytes } of list) data.items.add(new File([new Uint8Array(bytes)], name, { type }));
    // Firefox leaves out the data that an event is constructed with.
    const event = new Event(kind, { bubbles: true, cancelable: true });
    Object.defineProperty(event, kind === "paste" ? "clipboardData" : "dataTransfer", { value: data });
    target.dispatchEvent(event);
    return event.defaultPrevented;
  };
  const list = files.map((file) => ({ type: "", ...file, bytes: [...Buffer.from(file.bytes)] }));
  return lab.frame.$eval(selector, send, how, text, list);
}

/** Clicks a control, and returns the name and bytes of the file that the page then offers. */
export async function saved(lab, control) {
  await lab.frame.evaluate(() => {
    window.offered = undefined;
    if (window.blobs) return;
    window.blobs = new Map();
    const create = URL.createObjectURL;
    URL.createObjectURL = (blob) => {
      const url = create(blob);
      window.blobs.set(url, blob);
      return url;
    };
    HTMLAnchorElement.prototype.click = function () {
      const reader = new FileReader();
      reader.onload = () => {
        window.offered = { name: this.download, data: reader.result.split(",")[1] };
      };
      reader.readAsDataURL(window.blobs.get(this.href));
    };
  });
  await lab.click(control);
  const { name, data } = await eventually(async () => {
    const offered = await lab.frame.evaluate(() => window.offered);
    if (!offered) throw new Error(`"${control}" offered no file`);
    return offered;
  }, 120_000);
  const bytes = Buffer.from(data, "base64");
  return { name, bytes, text: bytes.toString() };
}

/** Each frame of an image as the browser decodes it: its size, and the colour at shares of its sides. */
export function decoded(lab, bytes, type, points) {
  const decode = async (data, mediaType, spots) => {
    const raw = Uint8Array.from(atob(data), (character) => character.charCodeAt(0));
    const images = [];
    if (mediaType === "image/gif") {
      const decoder = new ImageDecoder({ data: raw, type: mediaType });
      await Promise.all([decoder.tracks.ready, decoder.completed]);
      for (let frameIndex = 0; frameIndex < decoder.tracks.selectedTrack.frameCount; frameIndex++) {
        images.push(await createImageBitmap((await decoder.decode({ frameIndex })).image));
      }
    } else {
      images.push(new Image());
      images[0].src = URL.createObjectURL(new Blob([raw], { type: mediaType }));
      await images[0].decode();
    }
    return images.map((image) => {
      const { width, height } = image;
      const context = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
      context.drawImage(image, 0, 0);
      const colors = spots.map(([x, y]) => [...context.getImageData(x * width, y * height, 1, 1).data]);
      return { width, height, colors };
    });
  };
  return lab.frame.evaluate(decode, bytes.toString("base64"), type, points);
}

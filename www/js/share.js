// What the Share dialog asks of the browser: the clipboard, a single file, and its preview.

(() => {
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

  globalThis.hopfieldShare = {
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

    async singleFile(scene, title) {
      // This may be a lesson, with a scene in each step.
      const hasSpeech = /"lab": ?"speech"/.test(scene);
      return hopfieldSingleFile.write(await hopfieldBoot.program(hasSpeech), scene, title);
    },

    // Scenes go by message, so that the frame loads once, adds no history, and takes any size.
    async preview(frame, scene) {
      const opened = previews.has(frame);
      previews.set(frame, scene);
      if (opened) return send(frame);
      if (hopfieldBoot.carriedScene()) {
        frame.srcdoc = await hopfieldShare.singleFile(scene, "Preview");
      } else {
        // A frame may not have the address of the page around it, whatever follows the #.
        const address = new URL("#embed=1", location.href);
        address.searchParams.append("preview", "");
        frame.src = address.href;
      }
    },
  };
})();

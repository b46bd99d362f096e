// How the page behaves in a frame: it fits, and leaves scrolling and history to its host.

(() => {
  /** The picture's height in pixels where there is room, and the least that it shrinks to. */
  const ROOMY = 400;
  const LEAST = 120;
  /** A picture smaller than this gets the space of its legend too. */
  const TIGHT = 240;
  const MARGIN = 6;
  const page = document.documentElement;

  /** @param {number} pixels */
  const setRoom = (pixels) => page.style.setProperty("--room", `${pixels}px`);

  /** How far the stage reaches below the frame. */
  function excess() {
    const stage = document.querySelector(".embed > .workbench .stage");
    return stage ? Math.ceil(stage.getBoundingClientRect().bottom + scrollY + MARGIN - innerHeight) : 0;
  }

  /**
   * The page can't know whether its host will follow its height. So the height that it asks for
   * is measured with a picture of a set size, and never depends on the frame's own, which would
   * make the two chase each other. Then the picture shrinks to fit the frame as it is.
   * @param {HTMLElement} root
   * @param {(height: number) => boolean} report False if the height was held back.
   */
  function keepFitting(root, report) {
    let reported = 0;
    let room = ROOMY;
    let due = false;

    function fit() {
      due = false;
      const scrolled = scrollY;
      page.classList.remove("tight");
      setRoom(ROOMY);
      const height = Math.ceil(root.getBoundingClientRect().height);
      // It doesn't grow back with a shorter verdict, or it would move under a painting hand.
      // Labs share the room out in their own ways, so it is found by trying.
      for (;;) {
        page.classList.toggle("tight", room < TIGHT);
        setRoom(room);
        if (room === LEAST || excess() <= 0) break;
        room = Math.max(LEAST, room - Math.max(8, excess() / 2));
      }
      if (scrollY !== scrolled) scrollTo(scrollX, scrolled);
      if (height > 0 && height !== reported && report(height)) reported = height;
    }

    // Sizes may not change while they are being observed.
    function schedule() {
      if (!due) setTimeout(fit);
      due = true;
    }

    function refit() {
      room = ROOMY;
      schedule();
    }

    const sizes = new ResizeObserver(schedule);
    sizes.observe(root);
    addEventListener("resize", refit);
    addEventListener("hashchange", refit);
    addEventListener("message", ({ source, data }) => {
      if (source === parent && data?.type === "hopfield-lab:load") refit();
    });
    // Beside a longer column, the stage can change without changing the page's height.
    new MutationObserver(() => {
      const stage = document.querySelector(".stage");
      if (stage) sizes.observe(stage);
    }).observe(root, { subtree: true, attributeFilter: ["data-status"] });
    schedule();
  }

  /** A finger on the picture scrolls the page, until a tap takes hold of the picture. */
  function yieldTouch() {
    /** @param {Event} event */
    const onPicture = ({ target }) => target instanceof Element && target.closest(".stage .figure, dialog") !== null;
    /** @param {PointerEvent} event */
    const down = (event) => {
      if (!onPicture(event)) page.classList.remove("held");
      else if (event.pointerType === "touch" && !page.matches(".held, :has(dialog[open])")) event.stopPropagation();
    };
    addEventListener("pointerdown", down, { capture: true });
    addEventListener("click", (event) => page.classList.toggle("held", onPicture(event)));
    addEventListener("blur", () => page.classList.remove("held"));
  }

  /** A link within the page would add an entry to the host's history. */
  function spareHistory() {
    addEventListener("click", (event) => {
      const link = event.target instanceof Element ? event.target.closest("a[href^='#']") : null;
      if (!link || event.defaultPrevented || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      const embed = /[#&]embed=/.test(location.hash) ? "&embed=1" : "";
      location.replace(location.href.split("#")[0] + link.getAttribute("href") + embed);
    });
  }

  globalThis.hopfieldFrame = {
    settle(root, report) {
      page.classList.add("framed");
      keepFitting(root, report);
      yieldTouch();
      spareHistory();
    },
  };
})();

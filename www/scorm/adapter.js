// Connects a lesson to the SCORM 1.2 API of a course site. src/course/scorm.rs puts this script in a
// package, ahead of the page's own. The course site then keeps the student's records, and the
// browser keeps none, so students can share a computer.

(() => {
  /** SCORM 1.2 guarantees this many characters of `cmi.suspend_data`. */
  const SUSPEND_CHARACTERS = 4096;
  /** Typing is saved after a pause of this many milliseconds. Everything else is saved at once. */
  const TYPING = 2000;
  /** A record's fields in `cmi.suspend_data`. The order is fixed; new ones go at the end. */
  const FLAGS = ["done", "right", "revealed"];
  const NUMBERS = ["attempts", "choice"];
  const NO_API =
    "No course site was found (there is no SCORM 1.2 API), so your score is not reported. You can still work through the lesson. For a mark, open it from your course.";
  const NOT_STARTED = "The course site refused to start this lesson, so your score is not reported.";
  const NOT_SAVED = "The course site did not save your work. Check the connection, and press Retry.";
  const NO_CREDIT = "The course site opened this lesson for review, so it may not record new answers.";

  /** @typedef {Record<string, (...values: string[]) => unknown>} Api */
  /** @typedef {{ draws: number, record: Record<string, any> }} Step `draws` counts presses of New numbers. */

  /** @type {{ title?: string, steps: Record<string, unknown>[] }} */
  const lesson = JSON.parse(document.getElementById("carried-scene")?.textContent ?? "");
  const names = lesson.steps.map((step, at) => String(step.name ?? at + 1));
  /** Saved work still fits a lesson whose wording was corrected, but not one with other steps. */
  const outline = hash(JSON.stringify(lesson.steps.map((it) => [it.name, it.exercise, !it.predict, !it.question])));

  /** FNV-1a. @param {string} text */
  function hash(text) {
    return new TextEncoder().encode(text).reduce((sum, byte) => Math.imul(sum ^ byte, 0x1000193), 0x811c9dc5) >>> 0;
  }

  /** Searches a window and those around it, and then the same for their openers. @returns {Api | undefined} */
  function findApi() {
    const windows = new Set([/** @type {any} */ (window)]);
    for (const candidate of windows) {
      try {
        if (candidate.API?.LMSInitialize) return candidate.API;
      } catch {
        // A window of another origin hides its API, but not its parent or its opener.
      }
      for (const next of [candidate.parent, candidate.opener]) if (next) windows.add(next);
    }
    return undefined;
  }

  /**
   * @param {string} text
   * @param {"help" | "notice" | "notice error"} look
   * @param {() => void} [retry]
   */
  function show(text, look, retry) {
    const bar = /** @type {HTMLElement} */ (document.getElementById("course-status"));
    if (bar.firstChild?.textContent === text) return;
    bar.className = look;
    bar.replaceChildren(Object.assign(document.createElement("p"), { textContent: text }));
    const button = { className: "button", textContent: "Retry", onclick: retry };
    if (retry) bar.append(Object.assign(document.createElement("button"), button));
  }

  /**
   * Only letters, digits and `+/=.,` are written, which every course site stores unchanged.
   * @param {Step[]} steps
   * @param {boolean} withAnswers Typed answers are left out where they don't fit, longest first.
   */
  function suspend(steps, withAnswers) {
    const base64 = (/** @type {string} */ text) => btoa(String.fromCharCode(...new TextEncoder().encode(text)));
    const typed = steps.map(({ record }) =>
      withAnswers && record.answer?.length ? JSON.stringify(record.answer) : "",
    );
    const answers = typed.map((json) => (json.length < SUSPEND_CHARACTERS ? base64(json) : ""));
    const fields = steps.map(({ draws, record }) => {
      const flags = FLAGS.reduce((bits, name, bit) => bits | (record[name] ? 1 << bit : 0), 0);
      return [flags, draws, ...NUMBERS.map((name) => record[name] ?? "")].join(".");
    });
    for (;;) {
      const text = [outline, ...fields.map((numbers, at) => `${answers[at]}.${numbers}`)].join();
      const longest = Math.max(...answers.map((answer) => answer.length));
      if (text.length <= SUSPEND_CHARACTERS || longest === 0) return text;
      answers[answers.findIndex((answer) => answer.length === longest)] = "";
    }
  }

  /** @param {string} text @returns {Step[]} */
  function resume(text) {
    const [saved, ...entries] = text.split(",");
    return names.map((_, at) => {
      const entry = saved === String(outline) ? (entries[at] ?? "") : "";
      const [answer, flags, draws, ...numbers] = entry.split(".");
      const record = Object.fromEntries([
        ...FLAGS.map((name, bit) => [name, Boolean((Number(flags) >> bit) & 1)]),
        ...NUMBERS.map((name, nth) => [name, numbers[nth] ? Number(numbers[nth]) : null]),
      ]);
      try {
        record.answer = JSON.parse(new TextDecoder().decode(Uint8Array.from(atob(answer), (c) => c.charCodeAt(0))));
      } catch {
        // Nothing was typed, or the course site cut it short.
      }
      return { draws: Number(draws) || 0, record };
    });
  }

  /** As HHHH:MM:SS. @param {number} milliseconds */
  function timespan(milliseconds) {
    const seconds = Math.round(milliseconds / 1000);
    const parts = [Math.min(seconds / 3600, 9999), (seconds / 60) % 60, seconds % 60];
    return parts.map((part) => String(Math.floor(part)).padStart(2, "0")).join(":");
  }

  /** @param {Api} api It has been initialised. @returns {string} The step to open. */
  function connect(api) {
    const get = (/** @type {string} */ name) => String(api.LMSGetValue(name) ?? "");
    const student = get("cmi.core.student_id") || get("cmi.core.student_name");
    const steps = resume(get("cmi.suspend_data"));
    const draw = (/** @type {number} */ at) => {
      steps[at].record.seed = hash(JSON.stringify([student, outline, at, steps[at].draws])) % 1_000_000;
    };
    for (const at of steps.keys()) draw(at);
    const hasCredit = get("cmi.core.credit") !== "no-credit";
    let status = get("cmi.core.lesson_status");
    if (!["passed", "completed", "failed"].includes(status)) status = "incomplete";
    let best = Number.parseFloat(get("cmi.core.score.raw"));
    let place = get("cmi.core.lesson_location");
    if (!names.includes(place)) place = names[0];
    let [saved, timer, isOver] = ["", 0, false];
    const summary = () => [suspend(steps, false), status, best, place].join();

    function save() {
      clearTimeout(timer);
      if (isOver) return;
      const values = {
        "cmi.suspend_data": suspend(steps, true),
        "cmi.core.lesson_location": place,
        ...(best >= 0 && { "cmi.core.score.min": 0, "cmi.core.score.max": 100, "cmi.core.score.raw": best }),
        "cmi.core.lesson_status": status,
        // Without this, course sites forget the records of a lesson that is completed.
        "cmi.core.exit": "suspend",
        "cmi.core.session_time": timespan(performance.now()),
      };
      saved = "";
      try {
        const replies = Object.entries(values).map(([name, value]) => api.LMSSetValue(name, String(value)));
        if ([...replies, api.LMSCommit("")].every((reply) => String(reply) === "true")) saved = summary();
      } catch {
        // The course site's window has been closed, or has gone to another page.
      }
      if (!saved) show(NOT_SAVED, "notice error", save);
      else if (!hasCredit) show(NO_CREDIT, "notice");
      else show(`Your work is saved in the course.${best >= 0 ? ` Best score: ${best}%` : ""}`, "help");
    }

    /** @type {string | undefined} The package's lesson opens first. Its links may open others, which don't count. */
    let own;
    /** @param {string} key `progress:LESSON:STEP`, and perhaps more. */
    function stepOf(key) {
      const [, owner, name] = key.split(":");
      own ??= owner;
      return owner === own ? names.indexOf(name) : -1;
    }

    globalThis.hopfieldScorm = {
      read: (key) => JSON.stringify(steps[stepOf(key)]?.record),
      write(key, json) {
        const at = stepOf(key);
        if (at < 0) return false;
        steps[at].record = JSON.parse(json);
        if (steps[at].record.seed === null) {
          steps[at].draws++;
          draw(at);
        }
        return true;
      },
      report(key, share, isFinished) {
        if (stepOf(key) < 0) return;
        place = names[stepOf(key)];
        if (share !== undefined) best = Math.max(best || 0, Math.round(share * 10_000) / 100);
        if (isFinished && status !== "passed") status = "completed";
        clearTimeout(timer);
        if (summary() === saved) timer = window.setTimeout(save, TYPING);
        else save();
      },
    };
    addEventListener("pagehide", () => {
      save();
      if (!isOver) api.LMSFinish("");
      isOver = true;
    });
    addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
    save();
    return place;
  }

  // "Open in the full lab" opens this same file, with a scene of its own.
  if (/[#&]s=/.test(location.hash) && !/[#&]embed=/.test(location.hash)) return;
  const api = findApi();
  let step = "";
  if (!api) show(NO_API, "notice");
  else if (String(api.LMSInitialize("")) === "true") step = `step=${connect(api)}&`;
  else show(`${NOT_STARTED} Close it, and open it again from your course.`, "notice error");
  history.replaceState(null, "", `#${step}embed=1`);
})();

// What the page shows without the help of its Rust program: progress, and why it can't go on.

/**
 * @template {keyof HTMLElementTagNameMap} Name
 * @param {Name} name
 * @param {Partial<HTMLElementTagNameMap[Name]>} properties
 */
const element = (name, properties) => Object.assign(document.createElement(name), properties);

/**
 * Tells the page that embeds this one, if there is one.
 * @param {{ message: string, retry?: true }} fields `retry` says that the reader can try again.
 */
function tellHost(fields) {
  if (parent !== window) parent.postMessage({ type: "hopfield-lab:error", ...fields }, "*");
}

/**
 * Shows a message at the top of the page, for good.
 * @param {string} text
 * @param {string} [detail] For the user alone, as it may quote their files.
 */
export function showFatal(text, detail) {
  const notice = element("p", { className: "notice error", textContent: detail ? `${text} (${detail})` : text });
  notice.setAttribute("role", "alert");
  document.body.prepend(notice);
  document.querySelector("main")?.setAttribute("data-status", "error");
  tellHost({ message: text });
}

/**
 * Shows a message with a Retry button.
 * @param {string} text
 * @param {() => void} retry
 * @returns {() => void} Removes the message.
 */
export function showRetry(text, retry) {
  const notice = element("div", { className: "notice error download-failure" });
  notice.setAttribute("role", "alert");
  const button = element("button", { className: "button primary", textContent: "Retry", onclick: retry });
  notice.append(element("p", { textContent: text }), button);
  // While a modal dialog is open, nothing outside it can be pressed.
  const place = () => {
    const holder = document.querySelector("dialog[open]") ?? document.body;
    if (notice.parentNode !== holder) holder.append(notice);
  };
  const dialogs = new MutationObserver(place);
  dialogs.observe(document.body, { subtree: true, childList: true, attributeFilter: ["open"] });
  place();
  const boot = document.querySelector("main.boot");
  boot?.setAttribute("data-status", "error");
  tellHost({ message: text, retry: true });
  return () => {
    dialogs.disconnect();
    notice.remove();
    boot?.setAttribute("data-status", "loading");
  };
}

/** @param {number | undefined} share How much has arrived, from 0 to 1, if anything is on its way. */
export function showProgress(share) {
  let label = document.querySelector(".download-progress");
  if (share === undefined) return label?.remove();
  if (!label) {
    label = element("label", { className: "download-progress", textContent: "Loading…" });
    label.append(element("progress", {}));
    document.body.append(label);
  }
  label.querySelector("progress")?.setAttribute("value", String(share));
}

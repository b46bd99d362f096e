// Finding the glossary's terms in a text.

/** @typedef {import("./terms.js").Term} Term */

/** @param {string} name */
const keyOf = (name) => name.toLowerCase().replaceAll("’", "'");

/**
 * Makes a search for whole words, in any case and with a plural in -s. The longest name wins.
 * @param {Term[]} terms
 * @returns {(text: string) => { term: Term, start: number, end: number }[]}
 */
export function finderOf(terms) {
  const named = new Map(terms.flatMap((term) => term.names.map((name) => [keyOf(name), term])));
  const names = [...named.keys()]
    .sort((a, b) => b.length - a.length)
    .map((name) => name.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&").replaceAll("'", "['’]"));
  // The "field" of "mean-field" is not the term.
  const pattern = new RegExp(`(?<![\\w-])(${names.join("|")})s?\\b`, "gi");
  return (text) =>
    [...text.matchAll(pattern)].map(({ 0: whole, 1: name, index }) => ({
      term: /** @type {Term} */ (named.get(keyOf(name))),
      start: index,
      end: index + whole.length,
    }));
}

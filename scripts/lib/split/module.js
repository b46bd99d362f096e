// A WebAssembly module as Rust and wasm-bindgen write it, with its instructions left unread.

import { KIND, Reader, SECTION, sectionsOf, subsections } from "./binary.js";

/** @typedef {{ least: number, most?: number }} Limits */

/**
 * @param {Reader} reader
 * @returns {Limits}
 */
function limits(reader) {
  const bounded = reader.byte() & 1;
  return { least: reader.number(), most: bounded ? reader.number() : undefined };
}

/** @param {Reader} reader */
function parameterCount(reader) {
  reader.byte();
  const [parameters] = [reader.sized(), reader.sized()];
  return parameters.length;
}

/** @param {Reader} reader */
function importedType(reader) {
  const [from, name, kind] = [reader.name(), reader.name(), reader.byte()];
  if (kind !== KIND.function) throw new Error(`the wasm imports ${from}.${name}, which is no function`);
  return reader.number();
}

/**
 * The functions that one segment puts in the table, by slot.
 * @param {Reader} reader
 * @returns {[number, number][]}
 */
function tableEntries(reader) {
  if (reader.number() !== 0) throw new Error("the wasm fills its table in an unknown way");
  const first = reader.constant();
  return reader.list(() => reader.number()).map((entry, at) => [first + at, entry]);
}

/** @param {Reader} reader */
function dataSegment(reader) {
  if (reader.number() !== 0) throw new Error("the wasm fills its memory in an unknown way");
  const [address, bytes] = [reader.constant(), reader.sized()];
  return { address, bytes, start: reader.at - bytes.length };
}

/** @param {Buffer} file */
export function readModule(file) {
  const sections = sectionsOf(file);
  const open = (/** @type {number | string} */ id) => new Reader(sections.get(id) ?? Buffer.of(0));
  if (!sections.has("name")) throw new Error("the wasm has lost the names of its functions");
  const imported = open(SECTION.import).list(importedType);
  const named = subsections(open("name")).get(1);
  return {
    sections,
    open,
    /** How many parameters each type of function has. */
    arities: open(SECTION.type).list(parameterCount),
    /** Imported functions come first in every list of functions. */
    imports: imported.length,
    types: [...imported, ...open(SECTION.function).list((reader) => reader.number())],
    names: new Map(named?.list((reader) => [reader.number(), reader.name()])),
    /** `start` counts from the start of the section, as relocations do; likewise in `data`. */
    bodies: open(SECTION.code).list((reader) => {
      const bytes = reader.sized();
      return { bytes, start: reader.at - bytes.length };
    }),
    data: open(SECTION.data).list(dataSegment),
    tables: open(SECTION.table).list((reader) => ({ type: reader.byte(), ...limits(reader) })),
    table: new Map(open(SECTION.element).list(tableEntries).flat()),
    globals: open(SECTION.global).list((reader) => {
      const type = [reader.byte(), reader.byte()];
      reader.constant();
      return type;
    }),
    exports: open(SECTION.export).list((reader) => ({
      name: reader.name(),
      kind: reader.byte(),
      index: reader.number(),
    })),
  };
}

/** @typedef {ReturnType<typeof readModule>} Module */

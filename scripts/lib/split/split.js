// Cuts a program into a first part and the rest, where src/later.rs marks it.
//
// Both parts keep every function's number, so no instruction has to be rewritten: a function that
// belongs to the other part gets a body that calls it through the table, and wasm-opt then drops
// whatever is unused. The rest imports the first part's memory, tables and globals, and adds its
// own functions and constants to them as it is instantiated.

import { constant, fileOf, KIND, list, name, number, pushed, SECTION, sized } from "./binary.js";
import { readModule } from "./module.js";
import { neededBy, readPieces } from "./needs.js";

/** @typedef {import("./binary.js").Bytes} Bytes */
/** @typedef {import("./module.js").Module} Module */
/** @typedef {import("./needs.js").Piece} Piece */

const HERE = /hopfield_lab5later4HERE/;
/** The rest has its own copy of shared functions of up to this many bytes: they are quicker to call so. */
const COPIED = 400;
const [NO_LOCALS, UNREACHABLE, END, CALL_INDIRECT, LOCAL_GET] = [0, 0x00, 0x0b, 0x11, 0x20];

/** @param {import("./module.js").Limits} limits */
const writeLimits = ({ least, most }) => (most === undefined ? [0, number(least)] : [1, number(least), number(most)]);

/**
 * A body that hands its arguments to the function in a slot of the table.
 * @param {Module} module
 * @param {number} index
 * @param {number} slot
 */
function forwarding({ types, arities }, index, slot) {
  const gets = Array.from({ length: arities[types[index]] }, (_, at) => [LOCAL_GET, number(at)]);
  return [NO_LOCALS, gets, pushed(slot), CALL_INDIRECT, number(types[index]), 0, END];
}

/**
 * An element section, with one segment for each run of slots.
 * @param {[number, number][]} entries Slots and functions, in order.
 */
function elements(entries) {
  /** @type {{ slot: number, functions: Bytes[] }[]} */
  const runs = [];
  for (const [at, [slot, index]] of entries.entries()) {
    if (entries[at - 1]?.[0] !== slot - 1) runs.push({ slot, functions: [] });
    runs[runs.length - 1].functions.push(number(index));
  }
  return list(runs.map(({ slot, functions }) => [0, constant(slot), list(functions)]));
}

/** @param {{ address: number, bytes: Uint8Array }[]} segments */
const data = (segments) => list(segments.map(({ address, bytes }) => [0, constant(address), sized(bytes)]));

/**
 * The memory with which each part starts. The rest writes again the first part's constants that
 * lie among its own, which does no harm.
 * @param {Module} module
 * @param {Piece[]} memory
 * @param {Set<Piece>} first
 */
function divideMemory(module, memory, first) {
  const here = memory.find((piece) => HERE.test(piece.name))?.address;
  if (here === undefined) throw new Error("the wasm never asks whether its rest is here");
  const whole = Buffer.alloc(Math.max(...module.data.map(({ address, bytes }) => address + bytes.length)));
  for (const { address, bytes } of module.data) bytes.copy(whole, address);
  const early = Buffer.from(whole);
  let [from, to] = [whole.length, 0];
  for (const { address = 0, size } of memory.filter((piece) => !first.has(piece))) {
    early.fill(0, address, address + size);
    [from, to] = [Math.min(from, address), Math.max(to, address + size)];
  }
  // Constants may overlap.
  for (const { address = 0, size } of first) if (address) whole.copy(early, address, address, address + size);
  early[here] = 0;
  return [
    module.data.map(({ address, bytes }) => ({ address, bytes: early.subarray(address, address + bytes.length) })),
    [
      { address: from, bytes: whole.subarray(from, to) },
      { address: here, bytes: Uint8Array.of(1) },
    ],
  ];
}

/**
 * Which functions go into the rest, and the table with a slot for each that the other part calls.
 * @param {Module} module
 * @param {Module} linked
 * @param {ReturnType<typeof readPieces>} pieces
 * @param {Set<Piece>} first
 */
function divideFunctions(module, linked, { functions, gates }, first) {
  const namesOf = (/** @type {Piece[]} */ some) => new Set(some.map((piece) => piece.name));
  const early = namesOf([...first]);
  const late = functions.filter((piece) => !early.has(piece.name));
  // wasm-bindgen's own functions, which the linker never saw, call only what was exported or in the table.
  const entered = namesOf([...gates, ...[...linked.table.values()].map((index) => functions[index])]);
  const called = namesOf(late.flatMap((piece) => piece.needs).filter((piece) => piece.size > COPIED));
  const lateNames = namesOf(late);
  const isLate = (/** @type {number} */ index) =>
    index >= module.imports && lateNames.has(module.names.get(index) ?? "");

  const table = [...module.table].sort(([a], [b]) => a - b);
  const slots = new Map(table.map(([slot, index]) => [index, slot]));
  let size = module.tables[0].least;
  for (const index of module.types.keys()) {
    const crossed = index < module.imports || (isLate(index) ? entered : called).has(module.names.get(index) ?? "");
    if (!crossed || slots.has(index)) continue;
    slots.set(index, size);
    table.push([size++, index]);
  }
  return { isLate, table, slots, size };
}

/**
 * @param {Buffer} linkedFile The linker's output, with its relocations.
 * @param {Buffer} boundFile The same after wasm-bindgen, with the same names for its functions.
 * @returns {[Uint8Array, Uint8Array]} The first part and the rest.
 */
export function split(linkedFile, boundFile) {
  const [linked, module] = [readModule(linkedFile), readModule(boundFile)];
  const pieces = readPieces(linked);
  const first = neededBy(pieces.roots, pieces.gates);
  const { isLate, table, slots, size } = divideFunctions(module, linked, pieces, first);
  if (!module.types.some((_, index) => isLate(index))) throw new Error("the wasm has nothing to leave for later");
  const [earlyData, lateData] = divideMemory(module, pieces.memory, first);
  const own = (/** @type {number} */ index) => module.bodies[index - module.imports]?.bytes;

  const tables = module.tables.map(({ type, ...limits }, at) => [type, writeLimits(at ? limits : { least: size })]);
  /** @type {[string, number, number, Bytes][]} A name, a kind, an index and a type. */
  const shared = [["memory0", KIND.memory, 0, writeLimits({ least: 1 })]];
  for (const [at, type] of tables.entries()) shared.push([`table${at}`, KIND.table, at, type]);
  for (const [at, type] of module.globals.entries()) shared.push([`global${at}`, KIND.global, at, type]);

  const firstBody = (/** @type {number} */ index) => {
    const slot = slots.get(index);
    if (!isLate(index)) return own(index);
    return slot === undefined ? [NO_LOCALS, UNREACHABLE, END] : forwarding(module, index, slot);
  };
  /** @type {Map<number | string, Bytes>} */
  const early = new Map(module.sections);
  const exports = [...module.exports.map((it) => /** @type {const} */ ([it.name, it.kind, it.index])), ...shared];
  early.set(SECTION.table, list(tables));
  early.set(SECTION.export, list(exports.map(([text, kind, index]) => [name(text), kind, number(index)])));
  early.set(SECTION.element, elements(table.filter(([, index]) => !isLate(index))));
  early.set(SECTION.code, list(module.bodies.map((_, at) => sized(firstBody(at + module.imports)))));
  early.set(SECTION.data, data(earlyData));

  const restBody = (/** @type {number} */ index) => {
    const slot = slots.get(index);
    const kept = slot === undefined || isLate(index) || own(index)?.length <= COPIED;
    return kept ? own(index) : forwarding(module, index, slot);
  };
  /** @type {Map<number | string, Bytes>} */
  const late = new Map([...module.sections].filter(([id]) => id === SECTION.type || typeof id === "string"));
  late.set(SECTION.import, list(shared.map(([text, kind, , type]) => [name("first"), name(text), kind, type])));
  late.set(SECTION.function, list(module.types.map((type) => number(type))));
  late.set(SECTION.element, elements(table.filter(([, index]) => isLate(index))));
  late.set(SECTION.code, list(module.types.map((_, index) => sized(restBody(index)))));
  late.set(SECTION.data, data(lateData));
  return [fileOf(early), fileOf(late)];
}

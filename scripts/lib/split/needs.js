// Which functions and constants a program needs, by the relocations that the linker kept.
// The format is that of Linking.md in WebAssembly's tool conventions.

import { KIND, subsections } from "./binary.js";

/** The static of src/later.rs. A function that mentions it is a way into the rest. */
const MARK = /hopfield_lab5later4MARK/;

const SYMBOL = { function: 0, data: 1, section: 3 };
const [UNDEFINED, EXPLICIT_NAME] = [0x10, 0x40];
const [SEGMENT_NAMES, SYMBOL_TABLE] = [5, 8];
/** Kinds of relocation: those that name a type and not a symbol, and those with an addend. */
const OF_TYPE = 6;
const WITH_ADDEND = [3, 4, 5, 8, 9, 11];

/**
 * A function, or a stretch of memory.
 * @typedef {object} Piece
 * @property {string} name
 * @property {number} size In bytes.
 * @property {number} [address] Only memory has one.
 * @property {boolean} [constant] Whether it is memory that never changes.
 * @property {number} start Where it is in its section.
 * @property {Piece[]} needs
 */

/**
 * @param {import("./module.js").Module} linked
 * @param {Piece[]} functions
 * @returns {(Piece | undefined)[]}
 */
function readSymbols(linked, functions) {
  const linking = linked.open("linking");
  linking.number();
  const parts = subsections(linking);
  const segments = parts.get(SEGMENT_NAMES)?.list((reader) => [reader.name(), reader.number(), reader.number()][0]);
  const symbols = parts.get(SYMBOL_TABLE)?.list((reader) => {
    const [kind, flags] = [reader.byte(), reader.number()];
    if (kind !== SYMBOL.data) {
      const index = reader.number();
      if (kind !== SYMBOL.section && (flags & EXPLICIT_NAME || !(flags & UNDEFINED))) reader.name();
      return kind === SYMBOL.function ? functions[index] : undefined;
    }
    const name = reader.name();
    if (flags & UNDEFINED) return undefined;
    const [index, offset, size] = [reader.number(), reader.number(), reader.number()];
    const segment = linked.data[index];
    // Memory that starts as zeros is not in the file.
    if (!segment) return undefined;
    const constant = segments?.[index] === ".rodata";
    return { name, size, address: segment.address + offset, constant, start: segment.start + offset, needs: [] };
  });
  if (!symbols) throw new Error("the wasm has no relocations. Unset RUSTFLAGS, which overrides .cargo/config.toml");
  return symbols;
}

/**
 * Gives each piece what the relocations within it name.
 * @param {import("./binary.js").Reader} section
 * @param {Piece[]} pieces
 * @param {(Piece | undefined)[]} symbols
 */
function connect(section, pieces, symbols) {
  section.number();
  const relocations = section.list((reader) => {
    const [kind, offset, symbol] = [reader.byte(), reader.number(), reader.number()];
    if (WITH_ADDEND.includes(kind)) reader.number();
    return { offset, target: kind === OF_TYPE ? undefined : symbols[symbol] };
  });
  relocations.sort((a, b) => a.offset - b.offset);
  let first = 0;
  for (const piece of pieces.toSorted((a, b) => a.start - b.start)) {
    while (relocations[first]?.offset < piece.start) first++;
    for (let at = first; relocations[at]?.offset < piece.start + piece.size; at++) {
      const { target } = relocations[at];
      if (target) piece.needs.push(target);
    }
  }
}

/** @param {import("./module.js").Module} linked The linker's output, before wasm-bindgen. */
export function readPieces(linked) {
  /** @type {Piece[]} */
  const functions = linked.types.map((_, index) => {
    const body = linked.bodies[index - linked.imports];
    return { name: linked.names.get(index) ?? "", size: body?.bytes.length ?? 0, start: body?.start ?? 0, needs: [] };
  });
  const symbols = readSymbols(linked, functions);
  const memory = symbols.flatMap((piece) => (piece?.address === undefined ? [] : [piece]));
  connect(linked.open("reloc.CODE"), functions, symbols);
  connect(linked.open("reloc.DATA"), memory, symbols);
  const exported = linked.exports.filter(({ kind }) => kind === KIND.function).map(({ index }) => functions[index]);
  const gates = new Set(functions.filter(({ needs }) => needs.some(({ name }) => MARK.test(name))));
  return { functions, memory, gates, roots: [...exported, ...memory.filter(({ constant }) => !constant)] };
}

/**
 * All that `roots` need, without passing through `gates`.
 * @param {Piece[]} roots
 * @param {Set<Piece>} gates
 */
export function neededBy(roots, gates) {
  const needed = new Set(roots);
  for (const piece of needed) for (const need of piece.needs) if (!gates.has(need)) needed.add(need);
  return needed;
}

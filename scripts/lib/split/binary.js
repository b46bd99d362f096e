// Reading and writing the pieces of a WebAssembly file.

/** The numbers of the sections, in the order in which they must come. */
export const SECTION = {
  type: 1,
  import: 2,
  function: 3,
  table: 4,
  memory: 5,
  tag: 13,
  global: 6,
  export: 7,
  start: 8,
  element: 9,
  dataCount: 12,
  code: 10,
  data: 11,
};

/** What can be imported and exported. */
export const KIND = { function: 0, table: 1, memory: 2, global: 3 };

const HEADER = Buffer.from("\0asm\x01\0\0\0", "latin1");
const [I32_CONST, END] = [0x41, 0x0b];

export class Reader {
  at = 0;

  /** @param {Buffer} bytes */
  constructor(bytes) {
    this.bytes = bytes;
  }

  get done() {
    return this.at >= this.bytes.length;
  }

  byte() {
    return this.bytes[this.at++];
  }

  /** An LEB128 number, taken as unsigned. */
  number() {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = this.byte();
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }

  /** Bytes that come after their length. */
  sized() {
    const length = this.number();
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  name() {
    return this.sized().toString();
  }

  /** An expression that is one number, and not a negative one. */
  constant() {
    const [opcode, value, end] = [this.byte(), this.number(), this.byte()];
    if (opcode !== I32_CONST || end !== END) throw new Error("the wasm has an offset or a global that is no constant");
    return value;
  }

  /**
   * @template T
   * @param {(reader: Reader) => T} item
   */
  list(item) {
    return Array.from({ length: this.number() }, () => item(this));
  }
}

/**
 * The sections of a file, by number, and the custom ones by name.
 * @param {Buffer} file
 */
export function sectionsOf(file) {
  /** @type {Map<number | string, Buffer>} */
  const sections = new Map();
  for (const reader = new Reader(file.subarray(HEADER.length)); !reader.done; ) {
    const [id, body] = [reader.byte(), new Reader(reader.sized())];
    sections.set(id || body.name(), body.bytes.subarray(body.at));
  }
  return sections;
}

/**
 * The parts of the sections `name` and `linking`, by number.
 * @param {Reader} reader
 */
export function subsections(reader) {
  /** @type {Map<number, Reader>} */
  const parts = new Map();
  while (!reader.done) parts.set(reader.byte(), new Reader(reader.sized()));
  return parts;
}

/** @typedef {number | Uint8Array | Sequence} Bytes A number is one byte. */
/** @typedef {{ map: <T>(each: (part: Bytes) => T) => T[] }} Sequence An array; JSDoc can't nest those in themselves. */

/**
 * @param {Bytes} bytes
 * @returns {Uint8Array}
 */
function flat(bytes) {
  if (typeof bytes === "number") return Uint8Array.of(bytes);
  return bytes instanceof Uint8Array ? bytes : Buffer.concat(bytes.map(flat));
}

/**
 * @param {number} value
 * @param {number} [limit] What the last byte must stay below.
 * @returns {Bytes}
 */
export const number = (value, limit = 128) =>
  value < limit ? value : [(value & 127) | 128, number(value >>> 7, limit)];

/** @param {number} value */
export const pushed = (value) => [I32_CONST, number(value, 64)];

/** @param {number} value */
export const constant = (value) => [pushed(value), END];

/** @param {Bytes} bytes */
export function sized(bytes) {
  const whole = flat(bytes);
  return [number(whole.length), whole];
}

/** @param {string} text */
export const name = (text) => sized(Buffer.from(text));

/** @param {Bytes[]} items */
export const list = (items) => [number(items.length), items];

/**
 * @param {Map<number | string, Bytes>} sections Of the custom ones, only the list of features is kept.
 * @returns {Uint8Array}
 */
export function fileOf(sections) {
  const written = [...Object.values(SECTION), "target_features"].map((id) => {
    const body = sections.get(id);
    if (body === undefined) return [];
    return typeof id === "number" ? [id, sized(body)] : [0, sized([name(id), body])];
  });
  return flat([HEADER, written]);
}

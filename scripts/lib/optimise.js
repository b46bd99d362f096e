// Runs Binaryen's optimiser. As a library it starts once; `wasm-opt` from npm takes three seconds
// to start for each of the many small files.

// Binaryen warns of a kind of name in each split file, though all names are dropped. It takes hold
// of `console.error` as it loads.
const { error } = console;
console.error = (text, ...more) => /^warning: unknown name subsection/.test(text) || error(text, ...more);
const { default: binaryen } = await import("binaryen");
console.error = error;

const { SIMD128, BulkMemory, BulkMemoryOpt, Multivalue, MutableGlobals, NontrappingFPToInt, ReferenceTypes, SignExt } =
  binaryen.Features;

/** What Rust's wasm target uses, and SIMD. Split modules don't say so themselves. */
const FEATURES =
  SIMD128 | BulkMemory | BulkMemoryOpt | Multivalue | MutableGlobals | NontrappingFPToInt | ReferenceTypes | SignExt;

/**
 * @param {Uint8Array} wasm
 * @param {"size" | "speed"} goal As `wasm-opt -Oz` and `-O3`.
 */
export function optimise(wasm, goal) {
  const module = binaryen.readBinary(wasm);
  module.setFeatures(FEATURES);
  binaryen.setDebugInfo(false);
  binaryen.setOptimizeLevel(goal === "size" ? 2 : 3);
  binaryen.setShrinkLevel(goal === "size" ? 2 : 0);
  module.optimize();
  module.runPasses(["strip-target-features", "strip-producers"]);
  if (!module.validate()) throw new Error("Binaryen made an invalid module");
  const optimised = module.emitBinary();
  module.dispose();
  return optimised;
}

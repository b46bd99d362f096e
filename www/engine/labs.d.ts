// What scripts/lib/engine.js writes beside index.js.

/** For each lab: its bindings, and its wasm and data files, gzipped and in base64. */
declare const labs: Record<string, () => Promise<{ bindings: typeof import("bindings"); packed: string[] }>>;
export default labs;

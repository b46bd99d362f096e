// What wasm-bindgen's generated code, and boot.js, put in the global scope.

declare class Engine {
  receive(message: string): void;
  work(): boolean;
  report(): Uint8Array<ArrayBuffer> | undefined;
}

declare const wasm_bindgen: {
  (options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  initSync(options: { module: BufferSource }): { memory: WebAssembly.Memory };
  Engine: typeof Engine;
};

declare var hopfieldBoot: {
  startWorker(): Worker;
  reportCrash(message: string): void;
};

declare var hopfieldStore: {
  /** The entries as JSON, newest first. */
  list(): Promise<string>;
  read(key: string): Promise<string | undefined>;
  /** Resolves to the key under which the scene was stored. */
  write(work: string, entry: string, scene: string): Promise<string>;
  remove(key: string): Promise<void>;
};

// What wasm-bindgen's generated code, and the scripts in this folder, put in the global scope.

declare class Engine {
  receive(message: string): void;
  work(): boolean;
  isPrepared(): boolean;
  report(): Uint8Array<ArrayBuffer> | undefined;
  hasTrials(): boolean;
  isPaused(): boolean;
  lend(): Uint8Array<ArrayBuffer> | undefined;
  collect(helper: number, batch: Uint8Array): void;
}

declare class HelperEngine {
  accept(batch: Uint8Array): void;
  stop(): void;
  work(): boolean;
  giveBack(): Uint8Array<ArrayBuffer> | undefined;
}

declare const wasm_bindgen: {
  (options: { module_or_path: WebAssembly.Module }): Promise<WebAssembly.ModuleImports>;
  initSync(options: { module: BufferSource }): { memory: WebAssembly.Memory };
  Engine: typeof Engine;
  HelperEngine: typeof HelperEngine;
  supplySpeech(weights: Uint8Array, voices: Uint8Array): boolean;
  hear(wav: Uint8Array): Uint8Array;
};

/** Makes the page's `wasm_bindgen`. In a worker it also starts the worker's loop. */
declare function bindPage(): typeof wasm_bindgen;

declare var hopfieldBoot: {
  startWorker(): Worker;
  fetchRest(): Promise<void>;
  reportCrash(message: string): void;
  program(withSpeech: boolean): Promise<Program>;
  carriedScene(): string | undefined;
  lessonList(): string;
  lesson(name: string): Promise<string>;
};

/** The build writes it in front of the page's script. */
declare const LESSON_LIST: { name: string; title: string; summary: string; steps: string[] }[];

/** All the files that the page is made of. `parts` are those that its script fetches. */
interface Program {
  script: string;
  style: string;
  icon: string;
  parts: Record<string, BufferSource>;
}

declare var hopfieldSingleFile: {
  write(program: Program, scene: string, title: string): Promise<string>;
  part(name: string): Promise<ArrayBuffer>;
  program(script: HTMLScriptElement): Promise<Program>;
  scene(): string | undefined;
};

declare var hopfieldFrame: {
  settle(root: HTMLElement, report: (height: number) => boolean): void;
};

declare var hopfieldShare: {
  copy(field: HTMLTextAreaElement): Promise<boolean>;
  singleFile(scene: string, title: string): Promise<string>;
  preview(frame: HTMLIFrameElement, scene: string): void;
};

/** What these reject with is a message for the user. */
declare var hopfieldSound: {
  features(file: Blob, seconds: number): Promise<Uint8Array>;
  /** Resolves when `stop` is called, or the time is up. */
  record(seconds: number, started: () => void): Promise<Blob>;
  /** Resolves when the sound has ended. `rate` is that of bare samples. */
  play(sound: Blob | Float32Array<ArrayBuffer>, rate: number): Promise<void>;
  stop(): void;
};

declare var hopfieldStore: {
  /** The entries as JSON, newest first. */
  list(): Promise<string>;
  read(key: string): Promise<string | undefined>;
  /** Resolves to the key under which the scene was stored. */
  write(work: string, entry: string, scene: string): Promise<string>;
  remove(key: string): Promise<void>;
};

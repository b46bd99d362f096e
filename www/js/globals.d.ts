// What the build supplies to the scripts in this folder, and what they put in the global scope.

/** wasm-bindgen's code for the page, or for a worker. */
declare module "bindings" {
  export class Engine {
    free(): void;
    receive(message: string): void;
    work(): boolean;
    isPrepared(): boolean;
    report(): Uint8Array<ArrayBuffer> | undefined;
    hasTrials(): boolean;
    isPaused(): boolean;
    lend(): Uint8Array<ArrayBuffer> | undefined;
    collect(helper: number, batch: Uint8Array): void;
  }

  export class HelperEngine {
    accept(batch: Uint8Array): void;
    stop(): void;
    work(): boolean;
    giveBack(): Uint8Array<ArrayBuffer> | undefined;
  }

  export class Job {
    constructor(scene: string, show: string[]);
    free(): void;
    work(milliseconds: number): string | undefined;
  }

  export default function start(options: { module_or_path: WebAssembly.Module | BufferSource }): Promise<unknown>;
  export function initSync(options: { module: BufferSource }): { memory: WebAssembly.Memory };
  export function supply(files: Uint8Array[]): boolean;
  export function analyse(file: Uint8Array): Uint8Array;
}

declare module "manifest" {
  const manifest: Manifest;
  export default manifest;
}

interface SiteFile {
  address: string;
  size: number;
}

/** What the build made. Files go by their names without the hash, which are the keys of `files`. */
interface Manifest {
  files: Record<string, SiteFile>;
  /** The files of each split module. An unsplit page has none. */
  modules: Record<string, string[]>;
  /** For a small file of wasm-split's: the file that holds it, and where. */
  packed: Record<string, [file: string, start: number, end: number]>;
  /** `script` is a place in `workerScripts`. */
  labs: Record<string, { script: number; worker: string; data: string[]; examples: string[] }>;
  workerScripts: string[];
  lessonList: { name: string; title: string; summary: string; steps: string[] }[];
  icon: string;
}

/** The build wraps the page's script in this function, so that the page has its own text to export. */
declare function hopfieldPageScript(): void;

/** What a single file carries. */
interface Program {
  script: string;
  icon: string;
  parts: Record<string, BufferSource>;
}

interface WorkerProgram {
  script: string;
  wasm: Uint8Array<ArrayBuffer>;
  data: Uint8Array<ArrayBuffer>[];
}

/** In a worker. */
declare var hopfieldEngine: typeof import("bindings");

/** Promises that need a download stay pending until it succeeds. */
declare var hopfieldBoot: {
  startWorker(lab: string): Promise<Worker>;
  workerProgram(lab: string): Promise<WorkerProgram>;
  /** Calls back with true when a download that someone waits for fails, and with false on a retry. */
  watchDownloads(callback: (failing: boolean) => void): void;
  /** Fetches, while the page is idle, what the dialogs and this lab's single file need. */
  prefetch(lab: string): void;
  reportCrash(message: string): void;
  carriedScene(): string | undefined;
  lessonList(): string;
  lesson(name: string): Promise<string>;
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
  /** An entry and its scene, as JSON; neither if there is none under the key. */
  read(key: string): Promise<{ entry?: string; scene?: string }>;
  /** False, and nothing is written, if the entry's key holds a revision that is not in the JSON list `over`. */
  write(entry: string, scene: string, over: string): Promise<boolean>;
  /** Sets some of an entry's fields, given as JSON. */
  amend(key: string, fields: string): Promise<void>;
  persist(): void;
  remove(key: string): Promise<void>;
};

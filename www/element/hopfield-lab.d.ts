// Types for <hopfield-lab>, which importing hopfield-lab.js defines.

/** A scene. Its other keys depend on the lab. */
export interface Scene {
  lab: string;
  version?: number;
  seed?: number;
  title?: string;
  notes?: string;
  view?: {
    autoplay?: boolean;
    speed?: number | "auto" | "max";
    theme?: "auto" | "light" | "dark";
    step?: number;
    hide?: string[];
    lock?: string[];
  };
  [key: string]: unknown;
}

/** What `hopfield-lab run --json` prints. Its fields depend on the lab. */
export type Result = Record<string, unknown>;

/** A lesson: steps of prose beside scenes and exercises. */
export interface Lesson {
  version?: number;
  title?: string;
  summary?: string;
  steps: Record<string, unknown>[];
}

/** Sent each time that an answer is marked, and again when a lesson with marked answers opens. */
export interface Score {
  type: string;
  lesson: string;
  step: string;
  exercise: string;
  seed: number;
  answer: string;
  right: boolean;
  slip: string | null;
  attempts: number;
  /** The points earned so far, out of `max`. */
  score: number;
  max: number;
  /** It repeats an earlier answer, whose `slip` is no longer known. */
  restored?: true;
}

export interface LoadOptions {
  /** Result fields that are given only on request, such as `weights`. */
  show?: string[];
  /** Play unless the scene or the reader's wish for less motion says otherwise. */
  autoplay?: boolean;
}

/** Each message from the lab is an event of the same name, with the message as its `detail`. */
export interface HopfieldLabEventMap {
  "hopfield-lab:ready": CustomEvent<{ type: string }>;
  "hopfield-lab:loaded": CustomEvent<{ type: string }>;
  "hopfield-lab:result": CustomEvent<{ type: string; result: Result }>;
  "hopfield-lab:score": CustomEvent<Score>;
  "hopfield-lab:error": CustomEvent<{ type: string; message: string; retry?: boolean }>;
  "hopfield-lab:resize": CustomEvent<{ type: string; height: number }>;
}

/** Calling any method starts the lab, if it has not been scrolled to yet. */
export interface HopfieldLabElement extends HTMLElement {
  /** Replaces the scene, given as an object, JSON or a link. Rejects if it is refused. */
  load(scene: Scene | Lesson | string, options?: LoadOptions): Promise<void>;
  /** Runs to the end at full speed, and gives the next result. */
  run(): Promise<Result>;
  /** The open lesson's score. Until an answer has been marked, it has no fields about one. */
  score(): Promise<Pick<Score, "score" | "max"> & Partial<Score>>;
  play(): void;
  pause(): void;
  step(): void;
  reset(): void;
}

declare global {
  interface HTMLElementTagNameMap {
    "hopfield-lab": HopfieldLabElement;
  }

  interface GlobalEventHandlersEventMap extends HopfieldLabEventMap {}
}

/** In a SCORM package that has found its course site. Keys are those of a reader's records. */
declare var hopfieldScorm: {
  /** A record's JSON; none if the key is not of the package's lesson. */
  read(key: string): string | undefined;
  /** False if the key is not of the package's lesson. */
  write(key: string, json: string): boolean;
  /** Gives the key of the step on show, and the share of the points earned, once there is a score. */
  report(key: string, share: number | undefined, isFinished: boolean): void;
};

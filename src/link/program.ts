// What an upload takes, and what it tells.
import type { Uncaught } from "../common/console.js";
import { Failure } from "../common/failure.js";

/** Each character of the code is one byte. */
export interface Script {
  name: string;
  code: string;
}

export interface Program {
  /** The driver. */
  module: string;
  app: {
    code: string;
    modules: Script[];
    /** The modules that only the board can have. */
    requires: { name: string; ifMissing: string }[];
    /** Puts an error into words, with its place in the source. */
    describe: (uncaught: Uncaught) => string;
  };
}

export interface Reporter {
  progress(what: string, bytes: number, total: number): void;
  note(text: string): void;
  warn(text: string): void;
}

export function refuseMissingModules({ app }: Program, present: string[]): void {
  const missing = app.requires.find(({ name }) => !present.includes(name));
  if (missing) throw new Failure(missing.ifMissing);
}

/** Whether the app needs a module that only the board has. */
export function isRequired({ app }: Program, name: string): boolean {
  return app.requires.some((each) => each.name === name);
}

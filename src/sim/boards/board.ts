// A microcontroller that runs Espruino code in virtual time. Both runtimes are one of these.
import { EventEmitter } from "node:events";
import { createContext, Script } from "node:vm";
import type { Uncaught } from "../../common/console.js";
import type { Port } from "../../common/ports.js";
import { NS_PER_MS } from "../time.js";
import { Wires } from "../wires.js";
import { Gpio } from "./gpio.js";

export class EndlessLoop extends Error {
  constructor() {
    super("The app did not give control back, so it was stopped. Look for an endless loop.");
  }
}

/** In real time: how long the board's code may run in one go. */
const PATIENCE_MS = 4000;
const SLICE_MS = 500;

const watchdog = { context: createContext({}), script: new Script("job()") };

export abstract class Board extends EventEmitter<{ line: [text: string]; uncaught: [Uncaught] }> {
  readonly wires = new Wires();
  readonly gpio: Gpio;
  /** Pins that nothing on the board uses. */
  abstract readonly freePins: readonly number[];
  /** Code after which all that was printed has been emitted. */
  abstract readonly flushCode: string;

  constructor(port: Port) {
    super();
    this.gpio = new Gpio(this.wires, port, () => this.ns());
  }

  abstract ns(): number;
  /** Puts a file into Storage, where `require` finds it. Each character is a byte. */
  abstract store(name: string, text: string): void;
  /** Runs a stored file as the main program. */
  abstract start(name: string): void;
  /** Runs statements in the global scope. What they throw is thrown here. */
  abstract run(code: string): void;
  /** The value of an expression, by way of JSON. What it throws is thrown here. */
  abstract evaluate(expression: string): unknown;
  /** What `save()` and a power cycle leave at worst: variables and timers as they were, and every pin an input. */
  abstract resumeFromSave(): void;
  protected abstract runUntil(ns: number): void;

  /** Lets virtual time pass, running timers and events as they fall due. */
  wait(ms: number): void {
    const endNs = this.ns() + ms * NS_PER_MS;
    while (this.ns() < endNs) this.guarded(() => this.runUntil(Math.min(endNs, this.ns() + SLICE_MS * NS_PER_MS)));
  }

  protected guarded<T>(job: () => T): T {
    watchdog.context.job = job;
    try {
      return watchdog.script.runInContext(watchdog.context, { timeout: PATIENCE_MS }) as T;
    } catch (error) {
      throw (error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT" ? new EndlessLoop() : error;
    }
  }
}

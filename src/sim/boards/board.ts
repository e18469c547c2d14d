// A microcontroller that runs Espruino code in virtual time. Both runtimes are one of these.
import { EventEmitter } from "node:events";
import type { Uncaught } from "../../common/console.js";
import type { Port } from "../../common/ports.js";
import { NS_PER_MS } from "../time.js";
import { Wires } from "../wires.js";
import { Agenda } from "./agenda.js";
import { Gpio } from "./gpio.js";

/** Code that does this much work in one go is in an endless loop. It is 8 s on the fastest board. */
export const PATIENCE_UNITS = 4e8;

/** `E.reboot()` never returns. This carries it out of the running code. */
export class Rebooting extends Error {}

export class EndlessLoop extends Error {
  constructor() {
    super("The app did not give control back, so it was stopped. Look for an endless loop.");
  }
}

/** Put before the name of a built-in, such as `print`, it gives that built-in even if the app has taken its name. */
export const BUILT_IN = "__builtIn_";

/** What `E.getAnalogVRef()` and `E.getTemperature()` give. */
export const SUPPLY_VOLTS = 3.3;
export const CHIP_CELSIUS = 25;

/** The firmware has this many channels for `setWatch`. */
export const MAX_WATCHED_PINS = 16;
export const TOO_MANY_WATCHES = `The simulated board can watch only ${MAX_WATCHED_PINS} pins at once`;

export abstract class Board extends EventEmitter<{ line: [text: string]; uncaught: [Uncaught] }> {
  readonly wires = new Wires();
  readonly agenda = new Agenda(() => this.ns());
  readonly gpio: Gpio;

  constructor(port?: Port) {
    super();
    this.gpio = new Gpio(this.wires, port, this.agenda);
  }

  /** Code runs where it lies in Storage. When compaction moves it, the ESP ports fail to mend the pointers to it. */
  protected get losesMovedCode(): boolean {
    return this.gpio.port === "esp32" || this.gpio.port === "esp8266";
  }

  /** Time since the board was made. A restart does not set it back. */
  abstract ns(): number;
  /** Puts a file into Storage, where `require` finds it. Each character is a byte. */
  abstract store(name: string, text: string): void;
  /** A power cycle, which keeps only Storage. The boot code runs, then the listeners of E's `init`, then `onInit`. */
  abstract reboot(): void;
  /** Runs statements in the global scope. What they throw is thrown here. */
  abstract run(code: string): void;
  /** The value of an expression, by way of JSON. What it throws is thrown here. */
  abstract evaluate(expression: string): unknown;
  /** Boot code that defines what `program` names of the things that boards have and this runtime lacks. */
  abstract supplement(program: string): string;
  protected abstract runUntil(ns: number): void;
  protected abstract moveSystemTime(byNs: number): void;

  /** Lets virtual time pass, running timers and events as they fall due. */
  wait(ms: number): void {
    this.runUntil(this.ns() + ms * NS_PER_MS);
    this.agenda.catchUp();
  }

  /**
   * Moves the system time as SNTP does on an ESP32. Unlike `setTime`, this does not tell the timers, so intervals catch
   * up after a step forward, and every timer stalls after a step back. With `afterMs`, it can fall in the middle of a call.
   */
  stepClock(seconds: number, afterMs = 0): void {
    this.agenda.add({ ns: this.ns() + afterMs * NS_PER_MS, action: () => this.moveSystemTime(seconds * 1e9) });
    this.agenda.catchUp();
  }

  /** Says that the board will not be used again, which makes the next one quicker to create. */
  release(): void {}

  /** What `save()` and a power cycle leave at worst: variables and timers as they were, and every pin an input. */
  resumeFromSave(): void {
    this.gpio.reset();
  }
}

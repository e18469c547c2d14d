// Espruino's pin functions. The costs are in the real interpreter's units of work, measured on it.
import type { Level } from "../line.js";
import type { Wires } from "../wires.js";
import { forEachValue } from "./node-bytes.js";
import type { NodeClock } from "./node-clock.js";

const UNITS = { call: 760, digitalWritePin: 30, shiftOutValue: 8, shiftOutPin: 3, shiftOutPart: 85, clockPulse: 3 };
const PORTS = "DABCEFGH";
const PINS_PER_PORT = 64;
export const PIN_COUNT = PORTS.length * PINS_PER_PORT;
const MODES = ["input", "input_pullup", "input_pulldown", "output", "opendrain", "opendrain_pullup", "analog"];

interface PinState {
  level: Level;
  mode: string;
  /** `pinMode` has fixed the mode, so reads and writes leave it alone. */
  isFixed: boolean;
}

export function pinName(pin: number): string {
  return PORTS[Math.floor(pin / PINS_PER_PORT)] + (pin % PINS_PER_PORT);
}

export function toPin(value: unknown): number | undefined {
  if (typeof value === "number") return Number.isInteger(value) && value >= 0 && value < PIN_COUNT ? value : undefined;
  const [, port, index] = /^([A-H])(\d\d?)$/.exec(typeof value === "string" ? value : "") ?? [];
  return port && Number(index) < PINS_PER_PORT ? PORTS.indexOf(port) * PINS_PER_PORT + Number(index) : undefined;
}

function toPins(pins: unknown): number[] {
  return (Array.isArray(pins) ? [...pins] : [pins]).map((value) => {
    const pin = toPin(value);
    if (pin === undefined) throw new Error("Invalid pin");
    return pin;
  });
}

export class NodePins {
  private readonly states = new Map<number, PinState>();

  constructor(
    private readonly wires: Wires,
    private readonly clock: NodeClock,
  ) {}

  reset(): void {
    this.states.clear();
    this.wires.releaseAll(this.clock.ns);
  }

  readonly pinMode = (pin: unknown, mode?: string, isAutomatic?: boolean): void => {
    const isAuto = mode === undefined || mode === "auto";
    if (!isAuto && !MODES.includes(mode)) throw new Error(`Unknown pin mode ${JSON.stringify(mode)}`);
    this.clock.spend(UNITS.call);
    this.change(toPins(pin)[0], isAuto ? { isFixed: false } : { mode, isFixed: !isAutomatic });
  };

  readonly digitalWrite = (pins: unknown, value: unknown): void => {
    this.clock.spend(UNITS.call);
    toPins(pins)
      .reverse()
      .forEach((pin, bit) => {
        this.clock.spend(UNITS.digitalWritePin);
        this.change(pin, { level: (Array.isArray(pins) ? (Number(value) >> bit) & 1 : value) ? 1 : 0 });
        this.automatically(pin, "output");
      });
  };

  readonly digitalRead = (pins: unknown): number => {
    this.clock.spend(UNITS.call);
    return toPins(pins).reduce((value, pin) => {
      this.automatically(pin, "input");
      return value * 2 + this.wires.sample(pin, this.clock.ns);
    }, 0);
  };

  readonly shiftOut = (
    pins: unknown,
    options: { clk?: unknown; clkPol?: boolean; repeat?: number },
    data: unknown,
  ): void => {
    const lastFirst = toPins(pins).reverse();
    const clk = toPin(options.clk);
    if (lastFirst.length > 8) throw new Error("Too many pins! 8 Maximum");
    this.clock.spend(UNITS.call);
    for (const pin of [...lastFirst].reverse()) this.automatically(pin, "output");
    if (clk !== undefined) this.change(clk, { mode: "output" });
    forEachValue(
      data,
      (value) => {
        this.clock.spend(UNITS.shiftOutValue);
        for (let round = 0, bit = 0; round < (options.repeat ?? 1); round++) {
          for (const pin of lastFirst) this.write(pin, (value >> bit++) & 1, UNITS.shiftOutPin);
          if (clk === undefined) continue;
          this.write(clk, options.clkPol ? 1 : 0, UNITS.clockPulse);
          this.write(clk, options.clkPol ? 0 : 1, UNITS.clockPulse);
        }
      },
      () => this.clock.spend(UNITS.shiftOutPart),
    );
  };

  /** Pins are numbers here, so `D2.set()` is a method of numbers. */
  addPinMethods(numberPrototype: object): void {
    const methods: Record<string, (pin: number, value: never) => unknown> = {
      set: (pin) => this.digitalWrite(pin, 1),
      reset: (pin) => this.digitalWrite(pin, 0),
      write: this.digitalWrite,
      read: this.digitalRead,
      mode: this.pinMode,
    };
    for (const [name, method] of Object.entries(methods)) {
      Object.defineProperty(numberPrototype, name, {
        value(this: number, value: never) {
          return method(Number(this), value);
        },
      });
    }
  }

  private write(pin: number, level: number, units: number): void {
    this.clock.spend(units);
    if (this.states.get(pin)?.level !== level) this.change(pin, { level: level as Level });
  }

  private automatically(pin: number, mode: string): void {
    if (!this.states.get(pin)?.isFixed) this.change(pin, { mode });
  }

  private change(pin: number, changes: Partial<PinState>): void {
    const state: PinState = Object.assign(
      this.states.get(pin) ?? { level: 0 as Level, mode: "input", isFixed: false },
      changes,
    );
    const drives = state.mode === "output" || (state.mode.startsWith("opendrain") && state.level === 0);
    this.states.set(pin, state);
    this.wires.drive(pin, drives ? state.level : null, state.mode.endsWith("pullup"), this.clock.ns);
  }
}

// Espruino's pin functions. The costs are in the real interpreter's units of work, measured on it.
import { PIN_NAMES, PIN_NUMBERS } from "../../../common/pin-names.js";
import type { Level } from "../../line.js";
import { type Gpio, type Mode, MODES } from "../gpio.js";
import { forEachValue } from "./bytes.js";
import type { NodeClock } from "./clock.js";

const UNITS = { call: 760, digitalWritePin: 60, shiftOutValue: 5, shiftOutRound: 3, shiftOutPin: 3, clockPulse: 3 };

export function toPin(value: unknown): number | undefined {
  if (typeof value === "string") return PIN_NUMBERS.get(value);
  return typeof value === "number" && PIN_NAMES[value] ? value : undefined;
}

function toPins(pins: unknown): number[] {
  return (Array.isArray(pins) ? [...pins] : [pins]).map((value) => {
    const pin = toPin(value);
    if (pin === undefined) throw new Error("Invalid pin");
    return pin;
  });
}

export class NodePins {
  /** `pinMode` has fixed these pins' modes, so reads and writes leave them alone. */
  private readonly fixed = new Set<number>();

  constructor(
    readonly gpio: Gpio,
    private readonly clock: NodeClock,
  ) {}

  reset(): void {
    this.fixed.clear();
    this.gpio.reset();
  }

  readonly pinMode = (value: unknown, mode?: Mode | "auto", isAutomatic?: boolean): void => {
    const [pin] = toPins([value]);
    this.clock.spend(UNITS.call);
    this.fixed.delete(pin);
    if (mode === undefined || mode === "auto") return;
    if (!MODES.includes(mode)) throw new Error(`Unknown pin mode ${JSON.stringify(mode)}`);
    if (!isAutomatic) this.fixed.add(pin);
    this.gpio.setMode(pin, mode);
  };

  readonly getPinMode = (pin: unknown): Mode => this.gpio.mode(toPins([pin])[0]);

  readonly digitalWrite = (pins: unknown, value: unknown): void => {
    const bits = value === true ? -1 : Number(value) | 0;
    this.clock.spend(UNITS.call);
    toPins(pins)
      .reverse()
      .forEach((pin, bit) => {
        this.clock.spend(UNITS.digitalWritePin);
        this.gpio.write(pin, (Array.isArray(pins) ? (bits >> Math.min(bit, 31)) & 1 : bits) ? 1 : 0);
        this.automatically(pin, "output");
      });
  };

  readonly digitalRead = (pins: unknown): number => {
    this.clock.spend(UNITS.call);
    return toPins(pins).reduce((value, pin) => {
      this.automatically(pin, "input");
      return (value << 1) | this.gpio.read(pin);
    }, 0);
  };

  readonly shiftOut = (
    pins: unknown,
    options: { clk?: unknown; clkPol?: boolean; repeat?: number } | undefined,
    data: unknown,
  ): void => {
    const lastFirst = toPins(pins).reverse();
    const clk = toPin(options?.clk);
    const repeat = Math.max(options?.repeat ?? 1, 1);
    if (lastFirst.length > 8) throw new Error("Too many pins! 8 Maximum");
    this.clock.spend(UNITS.call);
    for (const pin of [...lastFirst].reverse()) this.automatically(pin, "output");
    if (clk !== undefined) this.gpio.setMode(clk, "output");
    forEachValue(
      data,
      (value) => {
        this.clock.spend(UNITS.shiftOutValue);
        for (let round = 0; round < repeat; round++) {
          this.clock.spend(UNITS.shiftOutRound);
          for (const pin of lastFirst) {
            this.write(pin, value & 1, UNITS.shiftOutPin);
            value >>= 1;
          }
          if (clk === undefined) continue;
          this.write(clk, options!.clkPol ? 1 : 0, UNITS.clockPulse);
          this.write(clk, options!.clkPol ? 0 : 1, UNITS.clockPulse);
        }
      },
      (units) => this.clock.spend(units),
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
      getMode: this.getPinMode,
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
    this.gpio.write(pin, level as Level);
  }

  private automatically(pin: number, mode: Mode): void {
    if (!this.fixed.has(pin)) this.gpio.setMode(pin, mode);
  }
}

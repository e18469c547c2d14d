// Espruino's pin functions. The costs are in the real interpreter's units of work, measured on it.
import { inspect } from "node:util";
import { isNumberObject } from "node:util/types";
import { NODE_MCU, PIN_NAMES, PIN_NUMBERS } from "../../../common/pin-names.js";
import type { Level } from "../../line.js";
import { NS_PER_MS } from "../../time.js";
import type { Gpio } from "../gpio.js";
import { type Mode, MODES } from "../pad.js";
import { forEachValue } from "./bytes.js";
import type { NodeClock } from "./clock.js";
import type { Realm } from "./realm.js";

const UNITS = { call: 760, digitalWritePin: 60, shiftOutValue: 5, shiftOutRound: 3, shiftOutPin: 3, clockPulse: 3 };

/** A pin's number, from a Pin, a number or a name. */
export function toPin(value: unknown): number | undefined {
  if (typeof value === "string") return PIN_NUMBERS.get(value);
  return (typeof value === "number" || isNumberObject(value)) && PIN_NAMES[Number(value)] ? Number(value) : undefined;
}

export function requirePin(value: unknown): number {
  const pin = toPin(value);
  if (pin === undefined) throw new Error("Invalid pin");
  return pin;
}

/** A port expander's module makes pins of its own: objects with `read` and `write`. */
function isVirtual(pin: unknown, method: string): pin is Record<string, (value?: number) => unknown> {
  return toPin(pin) === undefined && typeof (pin as Record<string, unknown> | undefined)?.[method] === "function";
}

function toPins(pins: unknown): number[] {
  return (Array.isArray(pins) ? [...pins] : [pins]).map(requirePin);
}

export class NodePins {
  constructor(
    readonly gpio: Gpio,
    private readonly clock: NodeClock,
  ) {}

  readonly pinMode = (value: unknown, mode?: Mode | "auto", isAutomatic?: boolean): void => {
    const pin = requirePin(value);
    this.clock.spend(UNITS.call);
    this.gpio.pad(pin).isFixed = false;
    if (mode === undefined || mode === "auto") return;
    if (!MODES.includes(mode)) throw new Error(`Unknown pin mode ${JSON.stringify(mode)}`);
    this.gpio.pad(pin).isFixed = !isAutomatic;
    this.gpio.setMode(pin, mode);
  };

  readonly getPinMode = (pin: unknown): Mode => this.gpio.pad(requirePin(pin)).mode;

  readonly digitalWrite = (pins: unknown, value: unknown): void => {
    const bits = value === true ? -1 : Number(value) | 0;
    this.clock.spend(UNITS.call);
    if (isVirtual(pins, "write")) return void pins.write(bits);
    toPins(pins)
      .reverse()
      .forEach((pin, bit) => {
        const level = Array.isArray(pins) ? (bits >> Math.min(bit, 31)) & 1 : Number(bits !== 0);
        this.write(pin, level, UNITS.digitalWritePin);
        this.gpio.setModeAutomatically(pin, "output");
      });
  };

  readonly digitalRead = (pins: unknown): number => {
    this.clock.spend(UNITS.call);
    if (isVirtual(pins, "read")) return Number(pins.read());
    return toPins(pins).reduce((value, pin) => {
      this.gpio.setModeAutomatically(pin, "input");
      return (value << 1) | this.gpio.read(pin);
    }, 0);
  };

  readonly analogRead = (pin: unknown): number => (this.clock.spend(UNITS.call), this.gpio.readAnalog(requirePin(pin)));

  readonly analogWrite = (pin: unknown, duty: unknown, options?: { freq?: unknown }): void => {
    this.clock.spend(UNITS.call);
    this.gpio.writeDuty(requirePin(pin), Number(duty), Number(options?.freq));
  };

  /** Returns at once. A pulse on a pin that has one waits its turn, and a time of 0 waits for them all. */
  readonly digitalPulse = (value: unknown, isHigh: unknown, times: unknown): void => {
    const { gpio, clock } = this;
    const pin = requirePin(value);
    const busyUntilNs = gpio.agenda.pulsesEndNs(pin);
    if (busyUntilNs === undefined) this.digitalWrite(pin, Boolean(isHigh));
    if (typeof times === "number" && !(times >= 0)) throw new Error("Pulse Time is less than 0 or not a number");
    if (typeof times !== "number" && !Array.isArray(times) && !ArrayBuffer.isView(times))
      throw new Error("Expecting Number or Array");
    if (times === 0) clock.ns = Math.max(clock.ns, gpio.agenda.pulsesEndNs() ?? 0);
    let ns = busyUntilNs ?? clock.ns;
    (typeof times === "number" ? [times] : (times as number[])).forEach((ms, index) => {
      if (ms > 0) gpio.writeAt((ns += ms * NS_PER_MS), pin, ((index + Number(!isHigh)) % 2) as Level);
    });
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
    for (const pin of [...lastFirst].reverse()) this.gpio.setModeAutomatically(pin, "output");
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

  private write(pin: number, level: number, units: number): void {
    this.clock.spend(units);
    this.gpio.write(pin, level as Level);
  }
}

/** `Pin` and the pins by name. Each is one Number object, so it counts as a number, is truthy, and prints as its name. */
export function pinGlobals(realm: Realm, pins: NodePins): { Pin: (value: unknown) => object | undefined } {
  const all = PIN_NAMES.map((_, pin) => new realm.classes.Number(pin));
  function Pin(value: unknown): object | undefined {
    return all[toPin(value) ?? -1];
  }
  const name = (pin: object): string => PIN_NAMES[Number(pin)];
  const methods: Record<string, (pin: object, ...args: never[]) => unknown> = {
    set: (pin) => pins.digitalWrite(pin, 1),
    reset: (pin) => pins.digitalWrite(pin, 0),
    write: (pin, value) => pins.digitalWrite(pin, Boolean(value)),
    read: (pin) => Boolean(pins.digitalRead(pin)),
    toggle(pin) {
      const isOn = !pins.gpio.pad(Number(pin)).latch;
      pins.digitalWrite(pin, isOn);
      return isOn;
    },
    mode: (pin, mode) => pins.pinMode(pin, mode),
    getMode: pins.getPinMode,
    pulse: pins.digitalPulse,
    analog: pins.analogRead,
    pwm: pins.analogWrite,
    toString: name,
    toJSON: name,
  };
  Pin.prototype = Object.create(realm.classes.Number.prototype) as object;
  for (const [key, method] of [...Object.entries(methods), [inspect.custom, name] as const]) {
    Object.defineProperty(Pin.prototype, key, {
      writable: true,
      value(this: object, ...args: never[]) {
        return method(this, ...args);
      },
    });
  }
  for (const pin of all) Object.setPrototypeOf(pin, Pin.prototype);
  const byName = (numbers: Iterable<[string, number]>): object =>
    Object.fromEntries([...numbers].map(([key, pin]) => [key, all[pin]]));
  return { ...byName(PIN_NUMBERS), ...{ NodeMCU: realm.object(byName(Object.entries(NODE_MCU))) }, Pin };
}

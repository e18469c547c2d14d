// Gives the emulated watch the pins of a simulated board, by replacing the firmware's hardware layer.
// In C, the watch keeps 0 to 31 for its own parts and ours follow. JavaScript sees only ours, counted from 0.
import { BUTTONS, PIN_NAMES, PIN_NUMBERS } from "../../../common/pin-names.js";
import type { Level } from "../../line.js";
import { MAX_WATCHED_PINS } from "../board.js";
import type { Gpio } from "../gpio.js";
import { MODES } from "../pad.js";
import type { Firmware, Patches } from "./firmware.js";

export interface PinHost {
  gpio: Gpio;
  firmware(): Firmware;
  sleepUntil(ns: number): void;
  onTooManyWatches(): void;
}

const FIRST_PIN = 32;
const NO_PIN = 255;
/** The one pin for which this build of `setWatch` has a button's defaults. */
const WATCH_BUTTON = 24;
const STATE_IS_ON = 16;
const LONGEST_NAME = 5;
const BUS_FUNCTIONS = Object.entries({
  i2c: ["setup", "writeTo", "readFrom", "readReg"],
  onewire: ["reset", "select", "skip", "write", "read", "search"],
  serial: ["setup", "unsetup", "print", "println", "write"],
  spi: ["setup", "send", "write"],
}).flatMap(([bus, methods]) => methods.map((method) => `jswrap_${bus}_${method}`));

export class FirmwarePins {
  /** The pin on each of the firmware's interrupt channels, which count from 1. */
  private channels: (number | undefined)[] = [];
  /** The button that stands in the place of WATCH_BUTTON while `setWatch` runs. */
  private button?: number;
  private isSingleReading = false;
  private wasNamed = false;

  constructor(private readonly host: PinHost) {
    host.gpio.on("edge", (pin) => {
      if (this.channels.includes(pin)) host.firmware().jshPushIOWatchEvent(this.channels.indexOf(pin) + 1);
    });
  }

  reset(): void {
    this.channels = [];
    this.host.gpio.reset();
  }

  patches(): Patches {
    return { ...this.names(), ...this.levels(), ...this.pulses(), ...this.watches(), ...this.buses() };
  }

  private fromC(cPin: number): number | undefined {
    const pin = (cPin & 0xff) - FIRST_PIN;
    return pin >= 0 && pin < PIN_NAMES.length ? pin : cPin === WATCH_BUTTON ? this.button : undefined;
  }

  /** Replaces a function whose first argument is a pin, for our pins only. */
  private forOurs(replacement: (pin: number, value: number, more: number) => number | boolean | void): Patches[string] {
    const { host } = this;
    return (stock) => (cPin, value, more) => {
      const pin = this.fromC(cPin);
      if (pin === undefined) return stock(cPin, value, more);
      // A replaced function still counts as one unit of work.
      host.firmware().work[0]++;
      return Number(replacement(pin, value, more) ?? 0);
    };
  }

  private names(): Patches {
    const { host } = this;
    return {
      jshIsPinValid: this.forOurs(() => true),
      jsvNewFromPin: (stock) => (cPin) => stock(this.fromC(cPin) ?? cPin),
      jshGetPinString: () => (address, pin) => {
        host.firmware().memory.write(`${PIN_NAMES[pin & 0xff]}\0`, address, "latin1");
      },
      // The firmware asks this about every global name that is no variable, so pins need no memory.
      jshGetPinFromString: () => (address) => {
        const { memory, work } = host.firmware();
        let name = "";
        while (name.length <= LONGEST_NAME && memory[address]) name += String.fromCharCode(memory[address++]);
        work[0]++;
        this.wasNamed = true;
        return PIN_NUMBERS.has(name) ? PIN_NUMBERS.get(name)! + FIRST_PIN : NO_PIN;
      },
      jshGetPinFromVar: (stock) => (variable) => {
        this.wasNamed = false;
        const pin = stock(variable);
        return this.wasNamed ? pin : pin < PIN_NAMES.length ? pin + FIRST_PIN : NO_PIN;
      },
    };
  }

  private levels(): Patches {
    const { gpio } = this.host;
    return {
      jshPinSetValue: this.forOurs((pin, level) => gpio.write(pin, (level & 1) as Level)),
      jshPinSetState: this.forOurs((pin, state) => gpio.setMode(pin, MODES[(state & 0xf) - 1] ?? "input")),
      jshPinGetState: this.forOurs((pin) => MODES.indexOf(gpio.pad(pin).mode) + 1 + gpio.pad(pin).latch * STATE_IS_ON),
      jshGetPinStateIsManual: this.forOurs((pin) => gpio.pad(pin).isFixed),
      jshSetPinStateIsManual: this.forOurs((pin, isFixed) => void (gpio.pad(pin).isFixed = Boolean(isFixed & 1))),
      jshPinGetValue: this.forOurs((pin) => (this.isSingleReading ? gpio.read(pin) : gpio.glance(pin))),
      jshPinInput: (stock) => (cPin) => {
        this.isSingleReading = true;
        const level = stock(cPin);
        this.isSingleReading = false;
        return level;
      },
      jshPinAnalog: this.forOurs((pin) => gpio.readAnalog(pin)),
      jshPinAnalogOutput: this.forOurs((pin, duty, freq) => gpio.writeDuty(pin, duty, freq)),
      jshReset: (stock) => () => (this.reset(), stock()),
    };
  }

  /** The emulator's utility timer never fires, so the agenda does its work. Its times are in µs from now. */
  private pulses(): Patches {
    const { host } = this;
    const { agenda } = host.gpio;
    return {
      jstPinOutputAtTime: () => (us, _highWord, _offset, pinsAddress, _count, level) => {
        const pin = this.fromC(host.firmware().memory[pinsAddress]);
        if (pin !== undefined && !host.gpio.isBusAtWork)
          host.gpio.writeAt(agenda.ns() + (us >>> 0) * 1000, pin, (level & 1) as Level);
        return 1;
      },
      jstGetLastPinTimerTask: () => (cPin, taskAddress) => {
        const endNs = agenda.pulsesEndNs(this.fromC(cPin) ?? -1);
        if (endNs === undefined) return 0;
        host.firmware().memory.writeInt32LE(Math.ceil((endNs - agenda.ns()) / 1000) | 0, taskAddress);
        return 1;
      },
      jstUtilTimerWaitEmpty: () => () => host.sleepUntil(agenda.pulsesEndNs() ?? 0),
    };
  }

  private watches(): Patches {
    return {
      jshPinWatch: () => (cPin, isWatched) => this.watch(this.fromC(cPin), Boolean(isWatched & 1)),
      jshGetEventFlagsForPin: () => (cPin) => this.channels.indexOf(this.fromC(cPin) ?? -1) + 1,
      jshGetWatchedPinState: () => (channel) => this.host.gpio.level(this.channels[channel - 1]!),
      jshGetPinShouldStayWatched: this.forOurs(() => false),
      jswrap_interface_setWatch: (stock) => (callback, cPin, options) => {
        const pin = this.fromC(cPin);
        if (pin === undefined || !BUTTONS.includes(PIN_NAMES[pin])) return stock(callback, cPin, options);
        this.button = pin;
        const id = stock(callback, WATCH_BUTTON, options);
        this.button = undefined;
        return id;
      },
    };
  }

  /** Gives the pin's channel, or 0. */
  private watch(pin: number | undefined, isWatched: boolean): number {
    if (pin === undefined) return 0;
    this.channels = this.channels.map((other) => (other === pin && !isWatched ? undefined : other));
    if (isWatched && !this.channels.includes(pin)) {
      const free = [...this.channels, undefined].indexOf(undefined);
      if (free < MAX_WATCHED_PINS) this.channels[free] = pin;
      else this.host.onTooManyWatches();
    }
    return this.channels.indexOf(pin) + 1;
  }

  /** Nothing is attached. The emulator's own hardware buses give whatever was on the stack. */
  private buses(): Patches {
    const { host } = this;
    const asBus: Patches[string] =
      (stock) =>
      (...args) =>
        host.gpio.asBus(() => stock(...args));
    return {
      ...Object.fromEntries(BUS_FUNCTIONS.map((name) => [name, asBus])),
      jshI2CRead: () => (_device, _address, count, to) => void host.firmware().memory.fill(0xff, to, to + count),
      jshSPISend: () => () => 0,
    };
  }
}

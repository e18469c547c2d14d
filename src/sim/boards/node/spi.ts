// Espruino's software SPI, bit by bit. The costs are in the real interpreter's units of work, measured on it.
import type { Level } from "../../line.js";
import { isNumberObject } from "node:util/types";
import { classWith } from "./buses.js";
import { toBytes } from "./bytes.js";
import type { NodeClock } from "./clock.js";
import { type NodePins, toPin } from "./pins.js";
import type { Realm } from "./realm.js";

interface Settings {
  sck?: number;
  miso?: number;
  mosi?: number;
  mode: number;
  isLsbFirst: boolean;
  bits: number;
}

/** A byte's reply is stored only after its whole run has been sent, so that work is no part of a clock phase. */
const UNITS = { call: 750, byte: 2, bit: 1, pin: 1, storedByte: 11 };
/** The firmware sends a string in runs of this many bytes. */
const RUN_BYTES = 128;
const OPTIONS = ["sck", "miso", "mosi", "baud", "mode", "order", "bits"];

function readSettings(options: Record<string, unknown> = {}): Settings {
  const unknown = Object.keys(options).find((name) => !OPTIONS.includes(name));
  if (unknown) throw new Error(`Unknown option ${JSON.stringify(unknown)}`);
  const { sck, miso, mosi, mode, order = "msb", bits = 8 } = options;
  if (order !== "msb" && order !== "lsb") throw new Error("SPI order should be 'msb' or 'lsb'");
  return {
    sck: toPin(sck),
    miso: toPin(miso),
    mosi: toPin(mosi),
    mode: Number(mode) & 3,
    isLsbFirst: order === "lsb",
    bits: Number(bits),
  };
}

/** `SPI1` and its like are of this class too. */
export function spiClass(realm: Realm, pins: NodePins, clock: NodeClock): new () => object {
  const { gpio } = pins;
  const settingsOf = new WeakMap<object, Settings>();

  function write(pin: number | undefined, level: number): void {
    if (pin === undefined) return;
    clock.spend(UNITS.pin);
    gpio.write(pin, level as Level);
  }

  function glance(pin: number | undefined): number {
    if (pin === undefined) return 0;
    clock.spend(UNITS.pin);
    return gpio.glance(pin);
  }

  /** Most of a key scan is bytes in which no line moves. Passing them in one step makes a long run quick. */
  function skipQuietBits({ sck, miso, mosi, bits }: Settings, byte: number): boolean {
    if (sck !== undefined || miso === undefined || mosi === undefined || byte !== gpio.pad(mosi).latch * 0xff)
      return false;
    const units = (bits - 1) * (UNITS.bit + 2 * UNITS.pin);
    if (gpio.steadyUntil(miso) <= clock.ns + units * clock.nsPerUnit) return false;
    clock.spend(units);
    return true;
  }

  function exchange(settings: Settings, byte: number): number {
    const { sck, miso, mosi, mode, isLsbFirst, bits } = settings;
    const idle = mode >> 1;
    let reply = 0;
    clock.spend(UNITS.byte);
    for (let step = 0; step < bits; step++) {
      const bit = isLsbFirst ? step : bits - 1 - step;
      clock.spend(UNITS.bit);
      if (mode & 1) write(sck, 1 - idle);
      write(mosi, (byte >> bit) & 1);
      write(sck, mode & 1 ? idle : 1 - idle);
      reply |= glance(miso) << bit;
      if (!(mode & 1)) write(sck, idle);
      if (step === 0 && skipQuietBits(settings, byte)) return reply ? ((1 << bits) - 1) & 0xff : 0;
    }
    return reply & 0xff;
  }

  function transfer(spi: object, data: unknown, select: unknown): number[] {
    const settings = settingsOf.get(spi) ?? readSettings();
    const bytes = toBytes(data);
    const runBytes = typeof data === "string" ? RUN_BYTES : bytes.length;
    clock.spend(UNITS.call);
    return gpio.asBus(() => {
      if (toPin(select) !== undefined) pins.digitalWrite(select, 0);
      for (let start = 0; start < bytes.length; start += runBytes) {
        const end = Math.min(start + runBytes, bytes.length);
        for (let at = start; at < end; at++) bytes[at] = exchange(settings, bytes[at]);
        clock.spend((end - start) * UNITS.storedByte);
      }
      if (toPin(select) !== undefined) pins.digitalWrite(select, 1);
      return bytes;
    });
  }

  return classWith(realm, {
    setup(this: object, options?: Record<string, unknown>): void {
      const settings = readSettings(options);
      settingsOf.set(this, settings);
      clock.spend(UNITS.call);
      // Even a mode that pinMode has fixed is overridden.
      gpio.asBus(() => {
        if (settings.sck !== undefined) gpio.setMode(settings.sck, "output");
        if (settings.miso !== undefined) gpio.setMode(settings.miso, "input");
        if (settings.mosi !== undefined) gpio.setMode(settings.mosi, "output");
      });
    },

    /** The reply is a number for a number, a string for a string, and otherwise a Uint8Array. */
    send(this: object, data: unknown, select?: unknown): unknown {
      const reply = transfer(this, data, select);
      if (typeof data === "string") return Buffer.from(reply).toString("latin1");
      return typeof data === "number" ? reply[0] : new realm.classes.Uint8Array(reply);
    },

    // For strips of LEDs, which are not there.
    send4bit(): void {},
    send8bit(): void {},

    /** A Pin at the end is the chip select. */
    write(this: object, ...data: unknown[]): void {
      const select = isNumberObject(data.at(-1)) ? data.pop() : undefined;
      transfer(this, data, select);
    },
  });
}

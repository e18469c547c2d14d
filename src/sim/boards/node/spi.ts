// Espruino's software SPI, bit by bit. The costs are in the real interpreter's units of work, measured on it.
import type { Level } from "../../line.js";
import type { Wires } from "../../wires.js";
import { toBytes } from "./bytes.js";
import type { NodeClock } from "./clock.js";
import { type NodePins, toPin } from "./pins.js";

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

/** `Bytes` is the `Uint8Array` of the context that the code runs in. */
export function spiClass(
  pins: NodePins,
  wires: Wires,
  clock: NodeClock,
  Bytes: Uint8ArrayConstructor,
): new () => object {
  const { gpio } = pins;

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
    if (sck !== undefined || miso === undefined || mosi === undefined || byte !== gpio.latch(mosi) * 0xff) return false;
    const units = (bits - 1) * (UNITS.bit + 2 * UNITS.pin);
    if (wires.line(miso).steadyUntil(clock.ns) <= clock.ns + units * clock.nsPerUnit) return false;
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

  return class SPI {
    #settings = readSettings();

    setup(options?: Record<string, unknown>): void {
      const { sck, miso, mosi } = (this.#settings = readSettings(options));
      clock.spend(UNITS.call);
      // Even a mode that pinMode has fixed is overridden.
      if (sck !== undefined) gpio.setMode(sck, "output");
      if (miso !== undefined) gpio.setMode(miso, "input");
      if (mosi !== undefined) gpio.setMode(mosi, "output");
    }

    /** The reply is a number for a number, a string for a string, and otherwise a Uint8Array. */
    send(data: unknown, select?: unknown): unknown {
      const bytes = toBytes(data);
      const runBytes = typeof data === "string" ? RUN_BYTES : bytes.length;
      clock.spend(UNITS.call);
      if (toPin(select) !== undefined) pins.digitalWrite(select, 0);
      for (let start = 0; start < bytes.length; start += runBytes) {
        const end = Math.min(start + runBytes, bytes.length);
        for (let at = start; at < end; at++) bytes[at] = exchange(this.#settings, bytes[at]);
        clock.spend((end - start) * UNITS.storedByte);
      }
      if (toPin(select) !== undefined) pins.digitalWrite(select, 1);
      if (typeof data === "string") return Buffer.from(bytes).toString("latin1");
      return typeof data === "number" ? bytes[0] : new Bytes(bytes);
    }
  };
}

// The three pins, as a list that Espruino writes in one call.
import type { Pins } from "./api.js";
import { fail } from "./check.js";

/** Places in the list. */
export const DIO = 0;
export const CLK = 1;
export const STB = 2;

export const PIN_OPTIONS: (keyof Pins)[] = ["dio", "clk", "stb"];

export function readPins(given: Partial<Pins>, defaults?: Pins): NativePin[] {
  const pins: NativePin[] = [];
  for (const role of PIN_OPTIONS) {
    const name = defaults && given[role] === undefined ? defaults[role] : given[role];
    const pin = Pin(name);
    pins.push(pin! >= 0 && !pins.includes(pin!) ? pin! : fail(role, name));
  }
  return pins;
}

// The options of `connect` that are no part of the wiring: the settings and the pins.
import type { Pins, Settings } from "../api.js";
import { checkRange, fail, toLevel } from "./check.js";

export const MAX_BRIGHTNESS = 7;
/** The times for which 0 would mean a timer that never rests. */
const NEVER_ZERO = ["pollMs", "holdMs", "repeatMs"];

export function defaultSettings(): Required<Settings> {
  return {
    slow: false,
    brightness: 3,
    // A press of 60 ms must be seen twice. This and `debounceMs` leave 25 ms for work that delays a scan.
    pollMs: 25,
    // The chip holds each sample of its keys for 10 ms, so scans this far apart never both see one blip.
    debounceMs: 10,
    holdMs: 600,
    repeatMs: 150,
    doubleMs: 300,
    // A whole number of scans, so that a refresh always comes just after one and delays none.
    refreshMs: 1000,
  };
}

export function readSettings(given: Settings): Required<Settings> {
  const settings: Record<string, unknown> = defaultSettings();
  for (const name in settings) {
    const value = given[name as keyof Settings];
    if (value === undefined) continue;
    if (name == "slow") settings[name] = !!value;
    else if (name == "brightness") settings[name] = toLevel(name, value, MAX_BRIGHTNESS);
    else settings[name] = checkRange(name, value, +NEVER_ZERO.includes(name));
  }
  return settings as Required<Settings>;
}

export function readPins(given: Partial<Pins>, roles: (keyof Pins)[]): NativePin[] {
  const pins: NativePin[] = [];
  for (const role of roles) {
    const pin = Pin(given[role]);
    pins.push(pin! >= 0 && !pins.includes(pin!) ? pin! : fail(role, given[role]));
  }
  return pins;
}

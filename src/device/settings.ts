// The options that are no part of the wiring.
import type { Settings } from "./api.js";
import { checkRange, toLevel } from "./check.js";

export const MAX_BRIGHTNESS = 7;
/** The times for which 0 would mean a timer that never rests. */
const NEVER_ZERO = ["pollMs", "holdMs", "repeatMs"];

export function defaultSettings(hasChords?: boolean): Required<Settings> {
  return {
    slow: false,
    brightness: 3,
    // A press of 60 ms must be seen twice: this and `debounceMs` leave 25 ms for work that delays a scan.
    // A chord has several events to emit, and would be late without a sooner scan.
    pollMs: hasChords ? 15 : 25,
    // The chip holds each sample of its keys for 10 ms, so scans this far apart never both see one blip.
    debounceMs: 10,
    holdMs: 600,
    repeatMs: 150,
    doubleMs: 300,
    // A whole number of scans, so that a refresh always comes just after one and delays none.
    refreshMs: 1000,
  };
}

function readSetting(name: string, value: unknown): number | boolean {
  if (name == "slow") return !!value;
  if (name == "brightness") return toLevel(name, value, MAX_BRIGHTNESS);
  return checkRange(name, value, +NEVER_ZERO.includes(name));
}

export function readSettings(given: Settings, hasChords?: boolean): Required<Settings> {
  const settings: Record<string, unknown> = defaultSettings(hasChords);
  for (const name in settings) {
    const value = given[name as keyof Settings];
    if (value !== undefined) settings[name] = readSetting(name, value);
  }
  return settings as Required<Settings>;
}

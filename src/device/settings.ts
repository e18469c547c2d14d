// The options that are no part of the wiring.
import type { Settings } from "./api.js";
import { checkRange, toLevel } from "./check.js";

export const MAX_BRIGHTNESS = 7;

/** A function, so that the list takes no memory once it has been used. */
export function settingOptions(): string[] {
  return "slow brightness pollMs debounceMs holdMs repeatMs doubleMs refreshMs".split(" ");
}

export function readSettings(given: Settings): Required<Settings> {
  const time = (name: keyof Settings, fallback: number, min: number): number =>
    given[name] === undefined ? fallback : checkRange(name, given[name], min);
  return {
    slow: !!given.slow,
    brightness: given.brightness === undefined ? 3 : toLevel("brightness", given.brightness, MAX_BRIGHTNESS),
    // A press of 60 ms must be seen twice: this and `debounceMs` leave 25 ms for work that delays a scan.
    pollMs: time("pollMs", 25, 1),
    // The chip holds each sample of its keys for 10 ms, so scans this far apart never both see one blip.
    debounceMs: time("debounceMs", 10, 0),
    holdMs: time("holdMs", 600, 1),
    repeatMs: time("repeatMs", 150, 1),
    doubleMs: time("doubleMs", 300, 0),
    // A whole number of scans, so that a refresh always comes just after one and delays none.
    refreshMs: time("refreshMs", 1000, 0),
  };
}

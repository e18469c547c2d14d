// Decides what a fitted module contains.
import type { Settings } from "../../device/api.js";
import type * as flagValues from "../../device/features.js";
import type { Tables } from "../../device/wiring.js";
import { METHODS, type Usage } from "./usage.js";

export interface Features {
  flags: Record<Exclude<keyof typeof flagValues, "FITTED" | "defaultPins" | "HAS_PINS" | "PRESETS">, boolean>;
  methods: string[];
  leftOut: string[];
}

const GESTURE_EVENTS = ["click", "double", "hold", "repeat"];
const KEY_EVENTS = ["press", "release", "lost", "found"];
const TIME_OPTIONS = ["holdMs", "repeatMs", "doubleMs", "pollMs", "debounceMs", "refreshMs"];

/** Without `usage`, all that this panel's chip can do is kept. */
export function chooseFeatures(tables: Tables, settings: Settings, usage?: Usage): Features {
  const known = usage?.anyMethod ? undefined : usage;
  const names = (...list: string[]): boolean => !known || list.some((name) => known.names.has(name));
  const listens = (...events: string[]): boolean => tables._allKeys > 0 && (names(...events) || known!.anyEvent);
  const sets = (...options: string[]): boolean =>
    names(...options) || known!.anyOption || options.some((name) => name in settings);

  const number = names("number") || known!.printsNumbers;
  const fields = number || known!.printsFields;
  const keys = listens(...GESTURE_EVENTS, ...KEY_EVENTS, "pressed");
  const flags = {
    NUMBER: number,
    FIELDS: fields,
    SCROLL: names("scroll"),
    BLINK: names("blink"),
    POWER: names("power", "close"),
    CLOSE: names("close"),
    KEYS: keys,
    GESTURES: listens(...GESTURE_EVENTS),
    BRIGHTNESS: sets("brightness"),
    SLOW: sets("slow"),
    TIMES: sets(...TIME_OPTIONS),
    RANGES: fields || keys || names("scroll", "time") || sets(...TIME_OPTIONS),
  };
  // On an LED chip `backlight` can only refuse, which is worth its bytes only to an app that calls it.
  const hasBacklight = tables._backlightChannels ? names("backlight") : Boolean(usage?.names.has("backlight"));
  // `connect` sets the brightness through the method.
  const exceptions: Partial<Record<string, boolean>> = { backlight: hasBacklight, brightness: flags.BRIGHTNESS };
  const methods = METHODS.filter((name) => exceptions[name] ?? names(name));
  const parts = { fields, keys, gestures: flags.GESTURES, slow: flags.SLOW };
  const leftOut = [
    ...METHODS.filter((name) => !methods.includes(name) && !(name === "number" && number)),
    ...Object.entries(parts)
      .filter(([, isKept]) => !isKept)
      .map(([name]) => name),
  ];
  return { flags, methods, leftOut };
}

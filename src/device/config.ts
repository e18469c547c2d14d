// What `connect` was told. All that moves a pin imports this, so every option is checked before any pin moves.
import type { Options } from "./api.js";
import { readOptions } from "./check.js";
import { PIN_OPTIONS, readPins } from "./pins.js";
import { makePlan, WIRING_OPTIONS } from "./plan.js";
import { defaultSettings, readSettings } from "./settings.js";

export const plan = makePlan(
  readOptions(options, Object.keys(WIRING_OPTIONS).concat(Object.keys(defaultSettings()), PIN_OPTIONS)),
);
export const settings = readSettings(options as Options, plan.hasChords);
export const pins = readPins(options as Options);

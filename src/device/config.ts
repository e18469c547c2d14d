// What `connect` was told. All that moves a pin imports this, so every option is checked before any pin moves.
import type { Options } from "./api.js";
import { readOptions } from "./check.js";
import { pinOptions, readPins } from "./pins.js";
import { makePlan, wiringOptions } from "./plan.js";
import { readSettings, settingOptions } from "./settings.js";

export const plan = makePlan(readOptions(options, wiringOptions().concat(settingOptions(), pinOptions())));
export const settings = readSettings(options as Options);
export const pins = readPins(options as Options);

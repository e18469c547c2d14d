// What `connect` was told. All that moves a pin imports this, so every option is checked before any pin moves.
import type { Options, Wiring } from "./api.js";
import { builtIn } from "./fitting.js";
import { checkNames, checkOptions, fail } from "./plan/check.js";
import { defaultSettings, readPins, readSettings } from "./plan/options.js";
import { type Plan, WIRING_OPTIONS } from "./plan/plan.js";
import { findChip, makePlan, PIN_ROLES, UNKNOWN_CHIP } from "./plan/three-wire-chips.js";

const given = (builtIn.defaults || options || {}) as Options & Wiring & Record<string, unknown>;
const optionNames = builtIn.otherOptions ? builtIn.otherOptions.concat(PIN_ROLES) : (PIN_ROLES as string[]);

if (!builtIn.isFitted) {
  checkOptions(options, Object.keys(WIRING_OPTIONS).concat(Object.keys(defaultSettings()), PIN_ROLES));
} else if (!builtIn.isConnectSound) {
  checkNames(options, optionNames, builtIn.defaults);
} else {
  // Another caller, as at the console, is still refused a setting that was not built in.
  for (const name in options)
    if (!optionNames.includes(name) && !(builtIn.defaults && options[name] === given[name]))
      throw Error("TM16xx: bad option " + name + " " + options[name]);
}
if (builtIn.defaults) for (const name in options) if (options[name] !== undefined) given[name] = options[name];

// An error among the arguments of a function makes Espruino keep that function for ever, so this is checked by itself.
const chip = builtIn.isFitted ? undefined : findChip(given.chip);
if (!builtIn.isFitted && !chip) fail("chip", given.chip, UNKNOWN_CHIP);

/**
 * In a fitted module, the build has worked out each of its fields.
 * @record
 */
export const plan = (!builtIn.isFitted && makePlan(given, chip!)) as Plan;

/**
 * In a fitted module, the build fills in each field that the app never varies.
 * @record
 */
export const settings = (builtIn.readsSettings && readSettings(given)) as Required<Options>;

/** In the order of `PIN_ROLES`. Espruino writes a whole list in one call. */
export const pins = builtIn.isConnectSound
  ? (PIN_ROLES.map((role) => given[role]) as NativePin[])
  : readPins(given, PIN_ROLES);

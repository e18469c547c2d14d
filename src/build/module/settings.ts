// Decides which of the options of `connect` a fitted module has built in, and which it still reads on the board.
import type { PanelDescription, PinNames } from "../../common/wiring.js";
import type { Options, Pins, Settings } from "../../device/api.js";
import { defaultSettings, readSettings } from "../../device/plan/options.js";
import { COMPUTED, PinName } from "../usage/arguments.js";
import type { Records } from "./prepare.js";
import type { Usage } from "../usage/usage.js";

type Setting = keyof Settings;

function isValid(settings: Settings): boolean {
  try {
    return Boolean(readSettings(settings));
  } catch {
    return false;
  }
}

/** Whether the options name a different pin for each role, or leave it to the board file. */
function hasSoundPins(options: Record<string, unknown>, roles: (keyof Pins)[], pins?: PinNames): boolean {
  const names = roles.map((role) =>
    role in options ? options[role] instanceof PinName && options[role].name : pins?.[role],
  );
  return new Set(names.filter(Boolean)).size === roles.length;
}

/**
 * A setting is a constant if every `connect` of the app gives it the same good value, or none.
 * `ignored` are options of the wiring that `connect` may be given again.
 */
export function fitConnect(
  panel: PanelDescription,
  roles: (keyof Pins)[],
  usage?: Partial<Usage>,
  pins?: PinNames,
  ignored: string[] = [],
): Required<Pick<Records, "settings" | "builtIn">> {
  const connects = usage?.connects;
  const defaults: Record<string, unknown> = {};
  const open: Setting[] = [];
  for (const name of Object.keys(defaultSettings()) as Setting[]) {
    const values = new Set(connects?.map((options) => (name in options ? options[name] : panel[name])));
    const [value = panel[name]] = values;
    // A bad value is left for the board to refuse, which names the app's line.
    const isConstant =
      connects && values.size <= 1 && value !== COMPUTED && typeof value !== "object" && isValid({ [name]: value });
    if (!isConstant) open.push(name);
    const known = isConstant ? value : panel[name];
    if (known !== undefined) defaults[name] = known;
  }

  const constants = Object.entries(readSettings(defaults)).filter(([name]) => !open.includes(name as Setting));
  const hasOddPins = usage?.hidesPins || Object.values(pins ?? {}).some((name) => !PinName.PATTERN.test(name));
  const arePinsSound = !hasOddPins && connects?.length && connects.every((each) => hasSoundPins(each, roles, pins));
  for (const role of roles) if (pins?.[role]) defaults[role] = arePinsSound ? new PinName(pins[role]) : pins[role];
  return {
    settings: Object.fromEntries(constants),
    builtIn: {
      otherOptions: open.length + ignored.length ? [...open, ...ignored] : undefined,
      defaults: Object.keys(defaults).length ? (defaults as Options) : undefined,
      readsSettings: open.length > 0,
      isConnectSound: Boolean(arePinsSound),
    },
  };
}

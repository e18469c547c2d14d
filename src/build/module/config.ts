// A fitted module's src/device/config.ts: the plan as its result, and each setting that is known as a constant.
import type { PanelDescription, PinNames } from "../../common/wiring.js";
import type { Settings } from "../../device/api.js";
import { PIN_OPTIONS } from "../../device/pins.js";
import type { Plan } from "../../device/plan.js";
import { defaultSettings, readSettings } from "../../device/settings.js";
import type { Edit } from "./bundle.js";
import { literal } from "./literal.js";
import { COMPUTED, PinName } from "./nodes.js";
import type { Usage } from "./usage.js";

type Setting = keyof Settings;

export interface SettingChoice {
  /** What holds unless `connect` says otherwise. */
  known: Settings;
  /** Those that are read from `connect`'s options on the board. */
  open: Setting[];
  /** Options of the wiring that `connect` is given although they are built in. */
  ignored?: string[];
  /** The build has seen that every `connect` is sound, so the board need not check as much. */
  isChecked?: boolean;
}

function isValid(settings: Settings): boolean {
  try {
    return Boolean(readSettings(settings));
  } catch {
    return false;
  }
}

/** Whether the options name three different pins, or leave them to the board file, and name nothing unknown. */
function isSound(options: Record<string, unknown>, pins?: PinNames): boolean {
  const names = PIN_OPTIONS.map((role) =>
    role in options ? options[role] instanceof PinName && options[role].name : pins?.[role],
  );
  return (
    new Set(names.filter(Boolean)).size === PIN_OPTIONS.length &&
    Object.keys(options).every((name) => name in defaultSettings() || PIN_OPTIONS.includes(name as never))
  );
}

/** A setting is fixed if every `connect` of the app gives it the same good value, or none. */
export function chooseSettings(panel: PanelDescription, usage?: Usage, pins?: PinNames): SettingChoice {
  const choice: SettingChoice = { known: {}, open: [] };
  for (const name of Object.keys(defaultSettings()) as Setting[]) {
    const values = new Set(usage?.connects?.map((options) => (name in options ? options[name] : panel[name])));
    const [value = panel[name]] = values;
    // A bad value is left for the board to refuse, which names the app's line.
    const isFixed =
      usage?.connects &&
      values.size <= 1 &&
      value !== COMPUTED &&
      typeof value !== "object" &&
      isValid({ [name]: value });
    if (!isFixed) choice.open.push(name);
    const known = isFixed ? value : panel[name];
    if (known !== undefined) Object.assign(choice.known, { [name]: known });
  }
  const hasOddPins = usage?.hidesPins || Object.values(pins ?? {}).some((name) => !PinName.PATTERN.test(name));
  const connects = hasOddPins || choice.open.length ? undefined : usage?.connects;
  return { ...choice, isChecked: Boolean(connects?.length && connects.every((options) => isSound(options, pins))) };
}

function constants(values: object, write: (value: unknown, name: string) => string = literal): string {
  return Object.entries(values)
    .map(([name, value]) => `export const ${name} = ${write(value, name)};`)
    .join("\n");
}

function checkedOptions({ known, open, ignored = [] }: SettingChoice, pins?: PinNames, hasChords?: boolean): string {
  return `import { checkNames } from "./check.js";
    import { readPins } from "./pins.js";
    import { readSettings } from "./settings.js";
    checkNames(options, ${literal([...PIN_OPTIONS, ...open, ...ignored])}, ${Object.keys(known).length ? literal(known) : undefined});
    export const read = ${open.length ? `readSettings(Object.assign(${literal(known)}, options), ${hasChords})` : undefined};
    export const pins = readPins(options || {}, ${literal(pins)});`;
}

/** Another caller, as at the console, may still choose the pins, and is refused a setting that was not built in. */
function trustedOptions({ known }: SettingChoice, pins?: PinNames): string {
  const isBuiltIn = Object.keys(known).length ? `options[name] === ${literal(known)}[name]` : false;
  const defaults = pins && PIN_OPTIONS.map((role) => `${role}: ${pins[role]}`);
  return `import { fail } from "./check.js";
    for (const name in options)
      if (!(name in {${PIN_OPTIONS.map((role) => `${role}: 1`)}} || ${isBuiltIn})) fail("option " + name, options[name]);
    ${defaults ? `const given = Object.assign({${defaults}}, options);` : ""}
    export const read = undefined;
    export const pins = [${PIN_OPTIONS.map((role) => `${defaults ? "given" : "options"}.${role}`)}];`;
}

/** The plan and the settings become files of constants, which Rollup folds into the code that reads them. */
export function fixedConfig(plan: Partial<Plan>, choice: SettingChoice, pins?: PinNames): Edit {
  const { known, open } = choice;
  const sources: Record<string, string> = {
    config: `export * as plan from "./fixed-plan.js";
      export * as settings from "./fixed-settings.js";
      export { pins } from "./fixed-options.js";`,
    "fixed-plan": `import { toBytes } from "./natives.js"; ${constants(plan)}`,
    "fixed-settings": `import { read } from "./fixed-options.js";
      ${constants(readSettings(known, plan.hasChords), (value, name) => (open.includes(name as Setting) ? `read.${name}` : literal(value)))}`,
    "fixed-options": choice.isChecked ? trustedOptions(choice, pins) : checkedOptions(choice, pins, plan.hasChords),
  };
  return (name) => sources[name];
}

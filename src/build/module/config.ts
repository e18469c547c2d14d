// A fitted module's src/device/config.ts: the plan as its result, and each setting that is known as a constant.
import type { PanelDescription, PinNames } from "../../common/wiring.js";
import type { Settings } from "../../device/api.js";
import { pinOptions } from "../../device/pins.js";
import type { Plan } from "../../device/plan.js";
import { readSettings, settingOptions } from "../../device/settings.js";
import type { Edit } from "./bundle.js";
import { literal } from "./literal.js";
import type { Usage } from "./usage.js";

type Setting = keyof Settings;

export interface SettingChoice {
  /** What holds unless `connect` says otherwise. */
  known: Settings;
  /** Those that are read from `connect`'s options on the board. */
  open: Setting[];
}

function isValid(settings: Settings): boolean {
  try {
    return Boolean(readSettings(settings));
  } catch {
    return false;
  }
}

/** A setting is fixed if every `connect` of the app gives it the same good value, or none. */
export function chooseSettings(panel: PanelDescription, usage?: Usage): SettingChoice {
  const choice: SettingChoice = { known: {}, open: [] };
  for (const name of settingOptions() as Setting[]) {
    const values = new Set(usage?.connects?.map((options) => (name in options ? options[name] : panel[name])));
    const [value = panel[name]] = values;
    // A bad value is left for the board to refuse, which names the app's line.
    const isFixed = usage?.connects && values.size <= 1 && typeof value !== "symbol" && isValid({ [name]: value });
    if (!isFixed) choice.open.push(name);
    const known = isFixed ? value : panel[name];
    if (known !== undefined) Object.assign(choice.known, { [name]: known });
  }
  return choice;
}

function constants(values: object, write: (value: unknown, name: string) => string = literal): string {
  return Object.entries(values)
    .map(([name, value]) => `export const ${name} = ${write(value, name)};`)
    .join("\n");
}

/** The plan and the settings become files of constants, which Rollup folds into the code that reads them. */
export function fixedConfig(plan: Partial<Plan>, { known, open }: SettingChoice, pins?: PinNames): Edit {
  const sources: Record<string, string> = {
    config: `export * as plan from "./fixed-plan.js";
      export * as settings from "./fixed-settings.js";
      export { pins } from "./fixed-options.js";`,
    "fixed-plan": `import { toBytes } from "./natives.js"; ${constants(plan)}`,
    "fixed-settings": `import { read } from "./fixed-options.js";
      ${constants(readSettings(known), (value, name) => (open.includes(name as Setting) ? `read.${name}` : literal(value)))}`,
    "fixed-options": `import { checkNames } from "./check.js";
      import { readPins } from "./pins.js";
      import { readSettings } from "./settings.js";
      checkNames(options, ${literal([...pinOptions(), ...open])}, ${Object.keys(known).length ? literal(known) : undefined});
      export const read = ${open.length ? `readSettings(Object.assign(${literal(known)}, options))` : undefined};
      export const pins = readPins(options || {}, ${literal(pins)});`,
  };
  return (name) => sources[name];
}

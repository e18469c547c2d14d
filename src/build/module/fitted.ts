// Builds the module for one panel and one app, from the same source as the universal one.
import { fileURLToPath } from "node:url";
import { rollup } from "rollup";
import { isTwoWire, type PanelDescription, type PinNames, pinRolesOf, planOf } from "../../common/wiring.js";
import type { Panel } from "../../device/api.js";
import { layOutDirectly } from "../../device/plan/direct.js";
import { ANY_CALL, findUses } from "../../device/plan/uses.js";
import { type Fitting, moduleInput, moduleOutput } from "./bundle.js";
import { fitConnect } from "./settings.js";
import type { Usage } from "../usage/usage.js";

export interface FittedModule {
  code: string;
  leftOut: string[];
}

const ENTRY = fileURLToPath(new URL("../../device/index.js", import.meta.url));

export async function buildModule(fitting: Fitting): Promise<string> {
  const bundle = await rollup(moduleInput(ENTRY, fitting));
  const { output } = await bundle.generate(moduleOutput("minified"));
  await bundle.close();
  return output[0].code.trim();
}

/** Without the app's calls, every feature is kept. `ignored` are options of the wiring that `connect` may be given again. */
export async function buildFitted(
  panel: PanelDescription,
  given?: Partial<Usage>,
  pins?: PinNames,
  ignored?: string[],
): Promise<FittedModule> {
  const usage = given?.keepsAll ? undefined : given;
  const known = usage?.calls;
  const calls = (method: string): (typeof ANY_CALL)[] => (known ? (known.get(method) ?? []) : [ANY_CALL]);
  const uses = findUses(calls);
  const fullPlan = planOf(uses.keys ? panel : { ...panel, keys: {} });
  const twoWire = isTwoWire(panel.chip);
  const { plan, builtIn: layout } = layOutDirectly(fullPlan, uses);
  const { settings, builtIn } = fitConnect(panel, pinRolesOf(panel.chip), usage, pins, ignored);

  const isKept: Record<string, boolean> = {};
  const keepsMethod = (name: string): boolean =>
    // With no backlights that method can only refuse, which is worth its bytes only to an app that calls it.
    (isKept[name] =
      !known && name === ("backlight" satisfies keyof Panel) ? !!plan.backlightChannels : calls(name).length > 0);
  const records = { plan, settings, uses, builtIn: { ...builtIn, ...layout, isFitted: true } };
  const code = await buildModule({ twoWire, records, keepsMethod });

  const hasNumbers = isKept.number || uses.printedNumbers;
  const parts = {
    ...isKept,
    number: hasNumbers,
    fields: hasNumbers || uses.textFormats,
    keys: plan.replySize > 0,
    gestures: plan.replySize > 0 && uses.gestures,
    slow: settings.slow !== false,
  };
  const leftOut = Object.entries(parts).flatMap(([name, isIn]) => (isIn ? [] : [name]));
  return { code, leftOut };
}

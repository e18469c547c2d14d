// Builds the module for one panel and one app, from the same source as the universal one.
import { rollup } from "rollup";
import type { PanelDescription, PinNames } from "../../common/wiring.js";
import { makePlan } from "../../device/plan.js";
import { type Edit, moduleInput, moduleOutput } from "./bundle.js";
import { chooseSettings, fixedConfig, type SettingChoice } from "./config.js";
import { chooseFeatures, emptied, type Features, keepFeatures, keepOptions } from "./features.js";
import { METHODS, type Usage } from "./usage.js";

export interface FittedModule {
  code: string;
  leftOut: string[];
}

function listLeftOut({ methods, keys, gestures }: Features, { known, open }: SettingChoice): string[] {
  const hasNumbers = Boolean(methods.number) || methods.print === "print";
  const parts = {
    ...Object.fromEntries(METHODS.map((name) => [name, name === "number" ? hasNumbers : name in methods])),
    fields: hasNumbers || methods.print === "printField",
    keys,
    gestures,
    slow: known.slow || open.includes("slow"),
  };
  return Object.entries(parts).flatMap(([name, isKept]) => (isKept ? [] : [name]));
}

/** Without `usage`, every feature is kept. `ignored` are options of the wiring that `connect` may be given again. */
export async function buildFitted(
  panel: PanelDescription,
  usage?: Usage,
  pins?: PinNames,
  ignored?: string[],
): Promise<FittedModule> {
  const features = chooseFeatures(makePlan(panel), usage);
  const settings = { ...chooseSettings(panel, usage?.anyMethod ? undefined : usage, pins), ignored };
  const plan = makePlan(features.keys ? panel : { ...panel, keys: {} });
  const fit: Edit = (name, code) => {
    if (name === "features") return keepFeatures(code, features);
    if (name === "gestures" && !features.gestures) return emptied(code, "followGestures");
    const kept = name === "time" && !features.seconds ? emptied(code, "hasSeconds") : code;
    const given = features.options[name];
    return given ? keepOptions(kept, given) : kept;
  };
  const bundle = await rollup(moduleInput("index", fit, fixedConfig(plan, settings, pins)));
  const { output } = await bundle.generate(moduleOutput("minified"));
  await bundle.close();
  return { code: output[0].code.trim(), leftOut: listLeftOut(features, settings) };
}

// Builds the module for one panel, from the same code as the universal one.
import { fileURLToPath } from "node:url";
import type { Identifier, Property } from "acorn";
import { simple } from "acorn-walk";
import MagicString from "magic-string";
import { type Plugin, rollup } from "rollup";
import type { PanelDescription, PinNames } from "../../common/wiring.js";
import type { Settings } from "../../device/api.js";
import { openOptions, type Take } from "../../device/check.js";
import { defaultPins } from "../../device/features.js";
import { type Tables, wire } from "../../device/wiring.js";
import { chooseFeatures, type Features } from "./features.js";
import { literal } from "./literal.js";
import { finishForEspruino, isDeviceFile, MODULE_OUTPUT, precomputeFont } from "./plugins.js";
import { parseModule } from "../syntax/parse.js";
import type { Usage } from "./usage.js";

export interface FittedModule {
  code: string;
  leftOut: string[];
}

const deviceFile = (name: string): string => fileURLToPath(new URL(`../../device/${name}.js`, import.meta.url));
const TABLES_ID = "\0tables";
// A list in a variable takes memory for each entry, and one that stays in the code takes none.
/** Lists that are read in one place, and seldom. They are written there. */
const INLINED = ["_iconNames", "_columnMasks", "_chordMasks"];
/** Lists that are read in several places, and seldom. A function gives them. */
const MADE_ON_DEMAND = ["_keyNames", "defaultPins"];

/** Runs the device's own wiring function. What it does not read are the settings. */
export function wirePanel(panel: PanelDescription): { tables: Tables; settings: Settings } {
  const settings: Record<string, unknown> = { ...panel };
  const tables = {} as Tables;
  const take = openOptions(panel);
  wire(tables, ((name: string, ...rest: []) => (delete settings[name], take(name, ...rest))) as Take);
  return { tables, settings };
}

function exported(values: object): string {
  return Object.entries(values)
    .map(
      ([name, value]) => `export const ${name} = ${MADE_ON_DEMAND.includes(name) ? "() =>" : ""} (${literal(value)});`,
    )
    .join("\n");
}

function tablesModule(tables: Tables): string {
  const masksFitBytes = tables._keyMasks.every((mask) => mask < 256);
  const compact = { ...tables, _keyMasks: masksFitBytes ? Uint8Array.from(tables._keyMasks) : tables._keyMasks };
  return `import { toBytes } from ${JSON.stringify(deviceFile("natives"))};\n${exported(compact)}`;
}

/** Turns each `panel._table` into a constant, so that Rollup can drop what this panel never needs. */
function foldTables(code: string, tables: Tables): string | null {
  const edited = new MagicString(code);
  simple(parseModule(code), {
    MemberExpression({ property, computed, start, end }) {
      const name = (property as Identifier).name as keyof Tables;
      if (computed || !Object.hasOwn(tables, name)) return;
      const read = MADE_ON_DEMAND.includes(name) ? `/*@__NOINLINE__*/TABLES.${name}()` : `TABLES.${name}`;
      edited.update(start, end, INLINED.includes(name) ? `(${literal(tables[name])})` : read);
    },
  });
  return edited.hasChanged() ? `import * as TABLES from ${JSON.stringify(TABLES_ID)};\n${edited.toString()}` : null;
}

function keepMethods(code: string, kept: string[]): string {
  const edited = new MagicString(code);
  simple(parseModule(code), {
    ObjectExpression(node) {
      const names = node.properties.map((property) => ((property as Property).key as Identifier).name);
      edited.update(node.start, node.end, `{ ${names.filter((name) => kept.includes(name)).join(", ")} }`);
    },
  });
  return edited.toString();
}

function fit(tables: Tables, features: Features, settings: Settings, pins?: PinNames): Plugin {
  const flags = {
    ...features.flags,
    FITTED: true,
    defaultPins: { ...defaultPins(), ...pins },
    HAS_PINS: Boolean(pins),
    PRESETS: Object.keys(settings).length ? settings : 0,
  };
  return {
    name: "fit",
    resolveId: (id) => (id === TABLES_ID ? id : null),
    load: (id) => (id === TABLES_ID ? tablesModule(tables) : null),
    transform(code, id) {
      if (isDeviceFile(id, "features")) return exported(flags);
      if (isDeviceFile(id, "methods")) return keepMethods(code, features.methods);
      // The wiring's code writes the tables, and is dropped whole.
      return id === TABLES_ID || isDeviceFile(id, "wiring[-a-z]*") ? null : foldTables(code, tables);
    },
  };
}

/** Without `usage`, every feature is kept. */
export async function buildFitted(panel: PanelDescription, usage?: Usage, pins?: PinNames): Promise<FittedModule> {
  const { tables, settings } = wirePanel(panel);
  const features = chooseFeatures(tables, settings, usage);
  const bundle = await rollup({
    input: deviceFile("connect"),
    plugins: [precomputeFont(), fit(tables, features, settings, pins)],
    treeshake: { moduleSideEffects: false },
  });
  const { output } = await bundle.generate({ ...MODULE_OUTPUT, plugins: [finishForEspruino("minified")] });
  await bundle.close();
  return { code: output[0].code, leftOut: features.leftOut };
}

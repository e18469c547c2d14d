// Builds the module for one panel, from the same code as the universal one.
import { fileURLToPath } from "node:url";
import type { Identifier, Property } from "acorn";
import { simple } from "acorn-walk";
import MagicString from "magic-string";
import { type Plugin, rollup } from "rollup";
import type { Settings, Wiring } from "../../device/api.js";
import { openOptions, type Take } from "../../device/check.js";
import { type Tables, wire } from "../../device/wiring.js";
import { intoClosure } from "./closure.js";
import { finishForEspruino, isDeviceFile, MODULE_OUTPUT, precomputeFont } from "./plugins.js";
import { literal, parseModule } from "./syntax.js";
import { chooseFeatures, type Features, type Usage } from "./usage.js";

export type PanelDescription = Wiring & Settings;
export type PinNames = Record<"stb" | "clk" | "dio", string>;

export interface FittedModule {
  code: string;
  leftOut: string[];
}

const ENTRY = fileURLToPath(new URL("../../../dist/device/connect.js", import.meta.url));
const NATIVES = ENTRY.replace(/connect\.js$/, "natives.js");
const MAX_INLINED_LIST = 12;
const TABLES_ID = "\0tables";

/** Runs the device's own wiring function. What it does not read are the settings. */
export function wirePanel(panel: PanelDescription): { tables: Tables; settings: Settings } {
  const unread: Record<string, unknown> = { ...panel };
  const take = openOptions(panel);
  const tables = wire(((name: string, ...rest: []) => (delete unread[name], take(name, ...rest))) as Take);
  return { tables, settings: unread };
}

function constants(values: object): string {
  return Object.entries(values).map(([name, value]) => `export const ${name} = ${literal(value)};`).join("\n");
}

/** Turns each `panel._table` into a constant, so that Rollup can drop what this panel never needs. */
function foldTables(code: string, tables: Tables): string {
  const edited = new MagicString(code).prepend(`import * as TABLES from ${JSON.stringify(TABLES_ID)};\n`);
  simple(parseModule(code), {
    MemberExpression({ object, property, computed }) {
      const name = (property as Identifier).name as keyof Tables;
      if (computed || !Object.hasOwn(tables, name)) return;
      const text = literal(tables[name]);
      // A short list costs no memory when it is written where it is used.
      if (text.length <= MAX_INLINED_LIST && Array.isArray(tables[name])) edited.update(object.start, property.end, text);
      else edited.update(object.start, object.end, "TABLES");
    },
  });
  return edited.toString();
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

function fit(tables: Tables, features: Features, presets: object): Plugin {
  return {
    name: "fit",
    resolveId: (id) => (id === TABLES_ID ? id : null),
    load: (id) => (id === TABLES_ID ? `import { toBytes } from ${JSON.stringify(NATIVES)};\n${constants(tables)}` : null),
    transform(code, id) {
      if (id === TABLES_ID || id === NATIVES) return null;
      if (isDeviceFile(id, "features")) return constants({ ...features.flags, FITTED: true, PRESETS: Object.keys(presets).length ? presets : 0 });
      if (isDeviceFile(id, "methods")) return keepMethods(code, features.methods);
      return foldTables(code, tables);
    },
    renderChunk: intoClosure,
  };
}

/** Without `usage`, every feature is kept. */
export async function buildFitted(panel: PanelDescription, usage?: Usage, pins?: PinNames): Promise<FittedModule> {
  const { tables, settings } = wirePanel(panel);
  const features = chooseFeatures(tables, settings, usage);
  const bundle = await rollup({
    input: ENTRY,
    plugins: [precomputeFont(), fit(tables, features, { ...settings, ...pins })],
    treeshake: { moduleSideEffects: false },
  });
  const { output } = await bundle.generate({ ...MODULE_OUTPUT, plugins: [finishForEspruino("minified")] });
  await bundle.close();
  return { code: output[0].code, leftOut: features.leftOut };
}

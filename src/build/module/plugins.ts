// The Rollup steps that the universal and the fitted build share.
import type { OutputOptions, Plugin } from "rollup";
import { type CompressOptions, minify, type MinifyOptions } from "terser";
import { createFont } from "../../device/font.js";
import { intoClosure } from "./closure.js";
import { findObstacles } from "../syntax/portability.js";
import { withAliases, withHotNamesFirst, withoutHoisting, withVarOnly } from "./rewrites.js";
import { literal } from "./literal.js";

export const MODULE_OUTPUT: OutputOptions = { format: "cjs", strict: false, esModule: false };

/** Every global that the module may use. All are in firmware 2v16. */
const MODULE_GLOBALS = [
  "exports",
  "undefined",
  "Array",
  "Error",
  "JSON",
  "Math",
  "Object",
  "Uint8Array",
  "Uint16Array",
  "atob",
  "parseInt",
  "E",
  "Pin",
  "pinMode",
  "digitalRead",
  "digitalWrite",
  "shiftOut",
  "setInterval",
  "clearInterval",
  "getTime",
];

const COMPRESS: CompressOptions = {
  passes: 4,
  pure_getters: true,
  booleans_as_integers: true,
  keep_fargs: false,
  unsafe_arrows: true,
  unsafe_methods: true,
};

async function terse(code: string, options: MinifyOptions): Promise<string> {
  return (await minify(code, { ecma: 2015, toplevel: true, mangle: false, ...options })).code!;
}

async function minified(chunk: string): Promise<string> {
  const inlined = await terse(withVarOnly(intoClosure(chunk)), {
    compress: { ...COMPRESS },
    format: { preserve_annotations: true },
  });
  // Deeper inlining would again declare variables after their use.
  const joined = await terse(withoutHoisting(inlined), { compress: { ...COMPRESS, inline: 1 } });
  return terse(withHotNamesFirst(withAliases(joined)), {
    compress: false,
    mangle: { properties: { regex: /^_[a-z]/, builtins: true } },
    format: { ascii_only: true, wrap_func_args: false },
  });
}

function readable(chunk: string): Promise<string> {
  return terse(withVarOnly(chunk), {
    compress: { defaults: false, hoist_funs: true },
    format: { ascii_only: true, beautify: true, indent_level: 2, comments: /^(?! ?@__)/ },
  });
}

export function isDeviceFile(id: string, name: string): boolean {
  return new RegExp(`[\\\\/]device[\\\\/]${name}\\.[jt]s$`).test(id);
}

export function precomputeFont(): Plugin {
  return {
    name: "precompute-font",
    transform: (_code, id) =>
      isDeviceFile(id, "font")
        ? `import { toBytes } from "./natives.js"; export const createFont = () => ${literal(createFont())};`
        : null,
  };
}

/** Writes the final text, and fails the build if Espruino could not run it. */
export function finishForEspruino(style: "minified" | "readable"): Plugin {
  return {
    name: "finish-for-espruino",
    async renderChunk(chunk) {
      const code = await (style === "minified" ? minified(chunk) : readable(chunk));
      const [first] = findObstacles(code, MODULE_GLOBALS);
      if (first)
        this.error(`Espruino cannot run ${first.what} (line ${first.line}, column ${first.column} of the output)`);
      return code;
    },
  };
}

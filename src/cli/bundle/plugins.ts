// The Rollup steps that the universal and the fitted build share.
import { simple } from "acorn-walk";
import MagicString from "magic-string";
import type { OutputOptions, Plugin } from "rollup";
import { minify, type MinifyOptions } from "terser";
import { FONT } from "../../device/font.js";
import { findObstacles } from "./portability.js";
import { literal, parseScript } from "./syntax.js";

export const MODULE_OUTPUT: OutputOptions = { format: "cjs", strict: false, esModule: false };

/** Every global that the module may use. All are in firmware 2v16. */
const MODULE_GLOBALS = [
  "exports", "undefined", "Array", "Error", "JSON", "Math", "Object", "Uint8Array", "Uint16Array", "atob", "parseInt",
  "E", "Pin", "pinMode", "digitalRead", "digitalWrite", "shiftOut", "setInterval", "clearInterval",
];

const COMPRESSED: MinifyOptions = {
  ecma: 2015,
  toplevel: true,
  compress: { passes: 4, pure_getters: true, booleans_as_integers: true, inline: +(process.env.INL??3) as 3, keep_fargs: false, unsafe_arrows: true, unsafe_methods: true },
  mangle: false,
  format: { preserve_annotations: true },
};

const MINIFIED: MinifyOptions = {
  ...COMPRESSED,
  compress: { ...(COMPRESSED.compress as object), inline: 1 },
  mangle: { properties: { regex: /^_[a-z]/, builtins: true } },
  format: { ascii_only: true, wrap_func_args: false },
};

const READABLE: MinifyOptions = {
  compress: { defaults: false, hoist_funs: true },
  mangle: false,
  format: { ascii_only: true, beautify: true, indent_level: 2, comments: /^(?! ?@__)/ },
};

export function isDeviceFile(id: string, name: string): boolean {
  return new RegExp(`[\\\\/]device[\\\\/]${name}\\.[jt]s$`).test(id);
}

export function precomputeFont(): Plugin {
  return {
    name: "precompute-font",
    transform: (_code, id) => (isDeviceFile(id, "font") ? `import { toBytes } from "./natives.js";\nexport const FONT = ${literal(FONT)};` : null),
  };
}

/** Block scopes cost Espruino time and memory. The linter's rules on src/device make this rewrite safe. */
function withVarOnly(code: string): string {
  const edited = new MagicString(code);
  simple(parseScript(code), {
    VariableDeclaration(node) {
      edited.update(node.start, node.start + node.kind.length, "var");
    },
  });
  return edited.toString();
}

/** Espruino hoists nothing, and an arrow in a variable is shorter than a declaration. */
function withoutDeclaredFunctions(code: string): string {
  const edited = new MagicString(code);
  simple(parseScript(code), {
    BlockStatement(node) {
      for (const s of node.body) if (s.type=="VariableDeclaration" && s.declarations.every(d=>!d.init) && s!=node.body[0]) { edited.remove(s.start,s.end); edited.appendLeft(node.start+1, code.slice(s.start,s.end)+";"); }
    },
    FunctionDeclaration(node) {
      edited.update(node.start, node.id!.end, `var ${node.id!.name} = function`).appendLeft(node.end, ";");
    },
  });
  return edited.toString();
}

async function minified(code: string): Promise<string> {
  const compressed = (await minify(code, structuredClone(COMPRESSED))).code!;
  return (await minify(withoutDeclaredFunctions(compressed), structuredClone(MINIFIED))).code!;
}

/** Writes the final text, and fails the build if Espruino could not run it. */
export function finishForEspruino(style: "minified" | "readable"): Plugin {
  return {
    name: "finish-for-espruino",
    async renderChunk(chunk) {
      const code = style === "minified" ? await minified(withVarOnly(chunk)) : (await minify(withVarOnly(chunk), structuredClone(READABLE))).code!;
      const [first] = findObstacles(code, MODULE_GLOBALS);
      if (first) this.error(`Espruino cannot run ${first.what} (line ${first.line}, column ${first.column} of the output)`);
      return code;
    },
  };
}

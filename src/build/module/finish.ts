// From Rollup's bundle to the text that goes onto a board.
import { type JsMinifyOptions, minifySync } from "@swc/core";
import { findChip } from "../../device/chips.js";
import { makePlan } from "../../device/plan.js";
import { findObstacles } from "../syntax/portability.js";
import { asVariables, withAliases, withHotNamesFirst, withInliningHints } from "./rewrites.js";

export type Style = "minified" | "readable";

/** Every global that the module may use. All are in firmware 2v16. */
const MODULE_GLOBALS = [
  ...["exports", "global", "undefined", "NaN", "Array", "Error", "JSON", "Math", "Object", "atob", "btoa"],
  ...["Uint8Array", "Uint16Array", "Uint32Array", "E", "Pin", "SPI", "pinMode", "digitalWrite", "shiftOut"],
  ...["setInterval", "clearInterval", "getTime"],
];

/** The properties of the driver's own records, which no app sees. */
const PRIVATE_PROPERTIES = Object.keys({
  ...findChip("AiP1722"),
  ...findChip("FD668"),
  ...makePlan({ chip: "FD668" }),
});

/**
 * Espruino's hidden link from a function to the scope that it was made in. `connect` needs nothing from there, and
 * with the link each function inside it would take three more blocks. Anywhere else, deleting it does nothing.
 */
const SCOPE_LINK = "\\xffsco";

/** The whole bundle is the body of `connect`. Letting go of the options frees their memory. */
function asConnect(chunk: string): string {
  const body = chunk.replace(/export \{ (\w+) as default \};?\s*$/, "options = undefined;\nreturn $1;");
  return `delete (exports.connect = (options) => {\n${body}\n})["${SCOPE_LINK}"];`;
}

function minify(code: string, options: JsMinifyOptions): string {
  return minifySync(code, {
    ecma: 2015,
    module: false,
    compress: false,
    mangle: false,
    format: { asciiOnly: true },
    ...options,
  }).code;
}

function minified(code: string): string {
  const compressed = minify(withInliningHints(code), {
    compress: {
      passes: 4,
      pure_getters: true,
      keep_fargs: false,
      unsafe_arrows: true,
      unsafe_methods: true,
      booleans_as_integers: true,
    },
  });
  return minify(withHotNamesFirst(withAliases(asVariables(compressed))), {
    mangle: { props: { regex: `^(${PRIVATE_PROPERTIES.join("|")})$` } as never },
  });
}

/** Fails if Espruino could not run the result. */
export function finish(chunk: string, style: Style): string {
  const whole = asVariables(asConnect(chunk));
  const code = style === "minified" ? minified(whole) : whole;
  const [first] = findObstacles(code, MODULE_GLOBALS);
  if (first)
    throw new Error(`Espruino cannot run ${first.what} (line ${first.line}, column ${first.column} of the module)`);
  return code;
}

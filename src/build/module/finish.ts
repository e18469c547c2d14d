// From Rollup's bundle to the text that goes onto a board.
import { type JsMinifyOptions, minifySync } from "@swc/core";
import { chipOf, planOf } from "../../common/wiring.js";
import { DRIVER_GLOBALS } from "../syntax/builtins.js";
import { scopesOf } from "../syntax/hoisting.js";
import { parseModule } from "../syntax/parse.js";
import { findObstacles } from "../syntax/portability.js";
import { withAliases } from "./aliases.js";
import {
  asVariables,
  lastingVariables,
  namesByHeat,
  withFlatRecords,
  withBooleansAsDigits,
  withDeclarationsFirst,
  withHotNamesFirst,
  withReturnsEnded,
} from "./rewrites.js";
import { withCallsKept, withInlined, withShortOnesInlined } from "./inlining.js";
import { namesTagged } from "./tags.js";
import { forOtherTools } from "./other-tools.js";
import { asPaste } from "./paste.js";
import { asEntry, callingSetUp, type Entry, inTwoScopes, splitBundle } from "./scopes.js";

export type Style = "minified" | "readable" | "paste";

const CONNECT: Entry = { name: "connect", parameters: ["options"], globals: DRIVER_GLOBALS };
const MODULE_GLOBALS = ["exports", "undefined"];
/** Those of a board file. */
const PIN_NAMES = /\b[A-H]\d\d?\b/g;

/** The properties of the driver's own records, which no app sees. */
const PRIVATE_PROPERTIES = Object.keys({ ...chipOf("AiP1722"), ...chipOf("TM1637"), ...planOf({ chip: "TM1637" }) });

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

/** The minifier hands out its shortest names in the order of declaration, so it is shown the most used ones first. */
function mangled(code: string): string {
  const program = parseModule(code);
  const [connect] = scopesOf(program).childScopes[0].childScopes;
  const names = connect.variables.toSorted((one, other) => other.references.length - one.references.length);
  const at = lastingVariables(program).start;
  const ordered = `${code.slice(0, at)}var ${names.map(({ name }) => name)};${code.slice(at)}`;
  const props = { regex: `^(${PRIVATE_PROPERTIES.join("|")})$` };
  const short = minify(ordered, { mangle: { props } as never }).replace(/var [^;]*;/, "");
  return minify(short, { compress: { defaults: false, join_vars: true } });
}

function minified(bundle: string, entry: Entry): string {
  const compress = { passes: 4, pure_getters: true, keep_fargs: false, unsafe_arrows: true, unsafe_methods: true };
  const flat = withFlatRecords(bundle);
  const [inline, cold, hot] = (["inline", "cold", "hot"] as const).map((tag) =>
    namesTagged(tag, flat, parseModule(flat)),
  );
  const squeeze = (code: string): string => minify(withCallsKept(code, cold), { compress });
  // Only once the constants are folded is it plain which functions are short.
  const compressed = squeeze(withShortOnesInlined(squeeze(inTwoScopes(withInlined(flat, inline), entry)), cold));
  const declared = withDeclarationsFirst(withBooleansAsDigits(asVariables(compressed)));
  const arranged = withHotNamesFirst(declared, namesByHeat(flat));
  return withReturnsEnded(mangled(callingSetUp(withAliases(arranged, PRIVATE_PROPERTIES, hot.at(-1)))));
}

function readable(bundle: string, entry: Entry): string {
  const { body, exported } = splitBundle(bundle);
  return asEntry(entry, body, exported);
}

/** Fails if Espruino could not run the result. */
export function finish(chunk: string, style: Style, entry = CONNECT): string {
  const code = forOtherTools((style === "readable" ? readable : minified)(asVariables(chunk), entry));
  const [first] = findObstacles(code, [...MODULE_GLOBALS, ...entry.globals, ...(code.match(PIN_NAMES) ?? [])]);
  if (first)
    throw new Error(`Espruino cannot run ${first.what} (line ${first.line}, column ${first.column} of the module)`);
  return style === "paste" ? asPaste(code) : code;
}

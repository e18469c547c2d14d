// Turns TypeScript into JavaScript, and checks no type.
import { createRequire } from "node:module";
import { stripVTControlCharacters } from "node:util";
import type * as Swc from "@swc/core";
import { HELPERS } from "./lower/helpers.js";
import type { Script } from "./script.js";

const OPTIONS: Swc.Options = {
  // The user's project may have settings for SWC, which are not meant for this.
  swcrc: false,
  configFile: false,
  inputSourceMap: false,
  sourceMaps: true,
  // This only leaves out spaces and comments.
  minify: true,
  jsc: {
    parser: { syntax: "typescript", decorators: true },
    target: "esnext",
    minify: { compress: false, mangle: false, format: { comments: false } },
    // A field with no value is only a type, and a field's value may use the constructor's parameter properties.
    transform: { useDefineForClassFields: false, decoratorVersion: "2023-11" as never },
  },
};

/** What SWC's helper for decorators needs and Espruino lacks: symbols, and on 2v16 defining a function's property. */
const IN_DECORATOR_HELPER = Object.entries({
  'Symbol.metadata||Symbol.for("Symbol.metadata")': '"Symbol.metadata"',
  "input[Symbol.toPrimitive]": "undefined",
  "var defineProperty=Object.defineProperty;": `var defineProperty=function${HELPERS.define};`,
});

function withPlainDecorators(script: Script): Script {
  if (!script.code.includes("function _apply_decs")) return script;
  return script.edit((text) => IN_DECORATOR_HELPER.forEach(([lacking, plain]) => text.replace(lacking, plain)));
}

export function withoutTypes(script: Script): Script {
  const { transformSync } = createRequire(import.meta.url)("@swc/core") as typeof Swc;
  let output: Swc.Output;
  try {
    output = transformSync(script.code, OPTIONS);
  } catch (error) {
    // It comes as a drawing: a mark and the cause, then [line:column] above an excerpt.
    const [cause, place = ""] = stripVTControlCharacters((error as Error).message ?? error)
      .trim()
      .split("\n");
    const line = Number(/\[(\d+):\d+\]/.exec(place)?.[1] ?? 1);
    throw script.failure({ line, column: 0 }, `SyntaxError: ${cause.replace(/^\S +|\. Expected .*/g, "")}`);
  }
  return withPlainDecorators(script.become(output.code, () => output.map));
}

// The driver as it is written: each file of src/device on its own, with only its types taken off.
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { fileURLToPath } from "node:url";
import { compileFunction } from "node:vm";
import { transformSync } from "@swc/core";
import { createInstrumenter } from "istanbul-lib-instrument";

/** Where Vitest looks for the counts. */
const COVERAGE = "__VITEST_COVERAGE__";
const sources = new Map();

function withCounters(code, path) {
  const options = { coverageVariable: COVERAGE, esModules: true, parserPlugins: ["typescript"] };
  return createInstrumenter(options).instrumentSync(code, path);
}

function sourceOf(file) {
  if (!sources.has(file)) {
    const path = fileURLToPath(new URL(`../../src/device/${file.replace(/js$/, "ts")}`, import.meta.url));
    const code = readFileSync(path, "utf8");
    const options = { jsc: { parser: { syntax: "typescript" }, target: "es2022" }, module: { type: "commonjs" } };
    sources.set(file, transformSync(process.env.TM16XX_COVERAGE ? withCounters(code, path) : code, options).code);
  }
  return sources.get(file);
}

/** The module's exports, for a board of the Node runtime. As on Espruino, each `connect` runs the files anew. */
export function unbundled({ context }, isTwoWire) {
  context[COVERAGE] = globalThis[COVERAGE] ??= {};
  const connect = (options) => {
    const loaded = new Map();
    const requireFrom = (folder) => (path) => {
      const file = posix.join(folder, isTwoWire ? path.replace("three-wire", "two-wire") : path);
      if (!loaded.has(file)) {
        const exports = {};
        const run = compileFunction(sourceOf(file), ["exports", "require", "options"], { parsingContext: context });
        run(exports, requireFrom(posix.dirname(file)), options);
        loaded.set(file, exports);
      }
      return loaded.get(file);
    };
    return requireFrom(".")("index.js").default;
  };
  return { connect };
}

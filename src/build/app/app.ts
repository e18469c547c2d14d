// Turns an app, in JavaScript or TypeScript and with imports of its own, into one script that Espruino can run.
import { realpathSync } from "node:fs";
import { relative, resolve } from "node:path";
import { LEAST_UPPER_BOUND, originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import commonjsPlugin from "@rollup/plugin-commonjs";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { type Plugin, rollup, type RollupError } from "rollup";
import type { Uncaught } from "../../common/console.js";
import { APP_FILE, MODULE_NAME } from "../../common/names.js";
import { Failure } from "../../common/failure.js";
import { readText } from "../../files/text.js";
import { lowerForEspruino, stripTypes } from "./lower.js";
import { findObstacles } from "../syntax/portability.js";

/** A module that the app asks for by name, and that only the board can have. */
export interface Requirement {
  name: string;
  /** `file:line` of its first `require`. */
  place: string;
  /** What to tell the user if the board lacks it: the place, the name, and where to put the file. */
  ifMissing: string;
}

export interface App {
  /** The main script. */
  code: string;
  /** Each goes into Storage under its name, where `require` finds it. */
  modules: { name: string; code: string }[];
  requires: Requirement[];
  /** An error's message, after the file and line where it arose. */
  describe: (uncaught: Uncaught) => string;
}

// The package's types describe its CommonJS build.
const commonjs = commonjsPlugin as unknown as typeof commonjsPlugin.default;
const ENTRY = "\0entry";

function shownPath(path: string): string {
  const short = relative(process.cwd(), path);
  return short.startsWith("..") ? path : short;
}

function sources(appPath: string, files: Set<string>): Plugin {
  return {
    name: "sources",
    resolveId: (id) => (id === ENTRY ? id : null),
    load(id) {
      // Importing the app, in place of entering it, keeps it from exporting anything.
      if (id === ENTRY) return `import ${JSON.stringify(appPath)};`;
      if (id.startsWith("\0")) return null;
      files.add(id);
      const code = id.endsWith(".json") ? `module.exports = ${readText(id)};` : readText(id);
      // The board calls the app's onInit, and its console may call anything else in it.
      return { code, moduleSideEffects: id === appPath ? "no-treeshake" : true };
    },
    transform: (code, id) => (files.has(id) ? stripTypes(code, id, shownPath(id)) : null),
  };
}

function asFailure(error: RollupError): Failure {
  if (error instanceof Failure) return error;
  const place = error.loc?.file ? `${shownPath(error.loc.file)}:${error.loc.line}: ` : "";
  return new Failure(place + error.message.split("\n")[0].replace(/^\[plugin [^\]]*\] /, ""));
}

/** `files` gains each file as it is read, so that a caller knows them even if the build fails. */
export async function bundleApp(path: string, files = new Set<string>()): Promise<App> {
  // For a plain message if it is missing.
  readText(path);
  const {
    output: [chunk],
  } = await rollup({
    input: ENTRY,
    external: [MODULE_NAME],
    treeshake: "safest",
    onwarn(warning) {
      if (warning.code === "UNRESOLVED_IMPORT" && warning.exporter?.startsWith(".")) throw new Failure(warning.message);
    },
    plugins: [
      sources(realpathSync(path), files),
      nodeResolve({ extensions: [".js", ".ts", ".mjs", ".mts", ".cjs", ".cts", ".json"], preferBuiltins: true }),
      commonjs({
        extensions: [".js", ".ts", ".cjs", ".cts", ".json"],
        strictRequires: "auto",
        transformMixedEsModules: true,
        ignoreDynamicRequires: true,
        ignoreGlobal: true,
        ignore: [MODULE_NAME],
      }),
    ],
  })
    .then((bundle) =>
      bundle.generate({
        format: "cjs",
        strict: false,
        esModule: false,
        inlineDynamicImports: true,
        sourcemap: "hidden",
        dir: process.cwd(),
        plugins: lowerForEspruino(),
        generatedCode: { symbols: false },
        freeze: false,
      }),
    )
    .catch((error: RollupError) => Promise.reject(asFailure(error)));

  const map = new TraceMap(chunk.map!.toString());
  const placeOf = (line: number, column: number): string | undefined => {
    const found = [undefined, LEAST_UPPER_BOUND]
      .map((bias) => originalPositionFor(map, { line, column, bias: bias as never }))
      .find((place) => place.source);
    return found && `${shownPath(resolve(found.source!))}:${found.line}`;
  };
  const [obstacle] = findObstacles(chunk.code);
  if (obstacle)
    throw new Failure(`${placeOf(obstacle.line, obstacle.column) ?? path}: Espruino cannot run ${obstacle.what}.`);
  return {
    code: chunk.code,
    modules: [],
    requires: chunk.imports
      .filter((name) => name !== MODULE_NAME)
      .map((name) => ({
        name,
        place: path,
        ifMissing: `${path}: The board lacks the module ${name}. Nothing is downloaded: save it beside the app and require "./${name}.js".`,
      })),
    describe({ message, places }) {
      const inApp = places
        .filter((place) => place.file === APP_FILE)
        .map((place) => placeOf(place.line, Math.max(place.column - 1, 0)));
      return `${inApp.find(Boolean) ?? path}: ${message}`;
    },
  };
}

// The Rollup set-up that every module shares: the universal ones, a fitted one and the mapper's probes.
import { relative } from "node:path";
import type { OutputOptions, Plugin, RollupOptions } from "rollup";
import { builtIn, uses } from "../../device/fitting.js";
import { finish, type Style } from "./finish.js";
import { CONSTANTS, constantsOf, prepare, type Records } from "./prepare.js";
import type { Entry } from "./scopes.js";

export interface Fitting {
  twoWire?: boolean;
  records?: Records;
  /** Without it, every method is kept. */
  keepsMethod?: (name: string) => boolean;
}

function fitting({ twoWire, records: given, keepsMethod = () => true }: Fitting): Plugin {
  const records = { plan: {}, settings: {}, uses, ...given, builtIn: { ...builtIn, ...given?.builtIn } };
  return {
    name: "fitting",
    resolveId(path, importer) {
      if (path === CONSTANTS) return path;
      const twin = twoWire ? path.replace("three-wire", "two-wire") : path;
      return twin === path ? null : this.resolve(twin, importer);
    },
    load: (id) => (id === CONSTANTS ? constantsOf(records) : null),
    transform(code, id) {
      try {
        return id === CONSTANTS ? null : prepare(code, records, keepsMethod);
      } catch (error) {
        return this.error(`${relative(".", id)}: ${(error as Error).message}`);
      }
    },
  };
}

/** `plugins` load the files, if they are TypeScript. */
export function moduleInput(input: string, fit: Fitting = {}, ...plugins: Plugin[]): RollupOptions {
  return {
    input,
    plugins: [fitting(fit), ...plugins],
    // A file that is imported only for its exports goes when they do.
    treeshake: { propertyReadSideEffects: false, unknownGlobalSideEffects: false, moduleSideEffects: false },
  };
}

export function moduleOutput(style: Style, entry?: Entry): OutputOptions {
  return { format: "es", plugins: [{ name: "finish", renderChunk: (chunk) => finish(chunk, style, entry) }] };
}

// Finds the file that a `require` or an `import` means.
import { existsSync, realpathSync, statSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, isAbsolute, join, resolve } from "node:path";
import type Resolver from "enhanced-resolve";
import { FIRMWARE_LIBRARIES } from "../syntax/builtins.js";

const EXTENSIONS = [".js", ".ts", ".mjs", ".mts", ".cjs", ".cts", ".json"];

export function isPath(specifier: string): boolean {
  return /^\.\.?(\/|$)/.test(specifier) || isAbsolute(specifier);
}

function firstFile(paths: string[]): string | undefined {
  const found = paths.find((path) => existsSync(path) && statSync(path).isFile());
  return found && realpathSync(found);
}

/** As Node and the TypeScript compiler would. */
function findAsNode(specifier: string, from: string, isImport: boolean): string | undefined {
  const { create } = createRequire(import.meta.url)("enhanced-resolve") as typeof Resolver;
  const find = create.sync({
    extensions: EXTENSIONS,
    extensionAlias: { ".js": [".js", ".ts"], ".mjs": [".mjs", ".mts"], ".cjs": [".cjs", ".cts"] },
    conditionNames: ["module", isImport ? "import" : "require"],
    mainFields: ["module", "main"],
  });
  try {
    // It would take what follows a # for a fragment.
    return (find(dirname(from), specifier) || undefined)?.replaceAll("\0#", "#");
  } catch {
    return undefined;
  }
}

export function findByPath(specifier: string, from: string): string | undefined {
  const path = resolve(dirname(from), specifier);
  return firstFile(["", ...EXTENSIONS].map((extension) => path + extension)) ?? findAsNode(specifier, from, false);
}

/** As in a project of the Web IDE's. */
export function findInModules(name: string, folder: string): string | undefined {
  const path = join(folder, name);
  return firstFile([...[".js", ".min.js", ...EXTENSIONS].map((extension) => path + extension), path]);
}

/** The firmware's `http` is meant, even if some package has brought one of that name. */
export function findPackage(name: string, from: string, isImport: boolean): string | undefined {
  return FIRMWARE_LIBRARIES.includes(name) || isBuiltin(name) ? undefined : findAsNode(name, from, isImport);
}

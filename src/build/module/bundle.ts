// The Rollup set-up that every module shares: the universal one, a fitted one and the mapper's probe.
import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { OutputOptions, Plugin, RollupOptions } from "rollup";
import { createFont } from "../../device/font.js";
import { finish, type Style } from "./finish.js";
import { literal } from "./literal.js";

/** Gives a device file's new text, or nothing to leave it as it is. */
export type Edit = (name: string, code: string) => string | undefined;

const precomputeFont: Edit = (name) =>
  name === "font"
    ? `import { toBytes } from "./natives.js"; export const createFont = () => ${literal(createFont())};`
    : undefined;

function editing(edit: Edit): Plugin {
  return { name: "edit", transform: (code, id) => edit(basename(id, ".js"), code) };
}

/** A file that does not exist starts out empty, for an edit to fill. */
const newFiles: Plugin = {
  name: "new-files",
  resolveId: (path, importer) => importer && join(dirname(importer), path),
  load: (id) => (existsSync(id) ? null : ""),
};

export function moduleInput(entry: "index" | "probe", ...edits: Edit[]): RollupOptions {
  return {
    input: fileURLToPath(new URL(`../../device/${entry}.js`, import.meta.url)),
    plugins: [newFiles, ...[precomputeFont, ...edits].map(editing)],
    // A file that is imported only for its exports goes when they do.
    treeshake: {
      propertyReadSideEffects: false,
      unknownGlobalSideEffects: false,
      moduleSideEffects: (id) => basename(id, ".js") === "features",
    },
  };
}

export function moduleOutput(style: Style): OutputOptions {
  return { format: "es", plugins: [{ name: "finish", renderChunk: (chunk) => finish(chunk, style) }] };
}

// Builds the kit for one app, with the steps that build the driver.
import { fileURLToPath } from "node:url";
import { type Plugin, rollup, type RollupOptions } from "rollup";
import { KIT_NAME } from "../../common/names.js";
import { builtIn, uses } from "../../kit/fitting.js";
import type { Source } from "../app/app.js";
import type { PanelNames } from "../app/check/panel-names.js";
import { moduleInput, moduleOutput } from "../module/bundle.js";
import type { Records } from "../module/prepare.js";
import { asEntry, type Entry, splitBundle } from "../module/scopes.js";
import { DRIVER_GLOBALS } from "../syntax/builtins.js";
import { readUsage } from "../usage/usage.js";
import { findKitUses } from "./uses.js";

export interface FittedKit {
  code: string;
  /** The same before it is minified. It is read as one of the app's modules, to fit the driver. */
  source: Source;
  warnings: string[];
}

export const ATTACH: Entry = {
  name: "attach",
  parameters: ["panel", "options"],
  globals: [...DRIVER_GLOBALS, "setTimeout", "analogWrite"],
};

const ENTRY = fileURLToPath(new URL("../../kit/index.js", import.meta.url));

interface KitFitting {
  uses?: typeof uses;
  builtIn?: typeof builtIn;
  keepsMethod?: (name: string) => boolean;
}

export function kitInput(input: string, { keepsMethod, ...known }: KitFitting, ...plugins: Plugin[]): RollupOptions {
  const options = moduleInput(input, { records: { uses, builtIn, ...known } as Records, keepsMethod }, ...plugins);
  // Actions run inside a `try`, where Rollup would otherwise keep even the code that fitting has ruled out.
  return { ...options, treeshake: { ...(options.treeshake as object), tryCatchDeoptimization: false } };
}

/** A module that the build cannot see may hand the app options of any name. */
export async function buildKit(
  sources: Source[],
  { keys: keyNames, digitCount }: PanelNames,
  keepsAll = false,
  hasUnseenCode = false,
): Promise<FittedKit> {
  const usage = readUsage(sources, KIT_NAME);
  const isFitted = !keepsAll && !usage.keepsAll;
  const mentions = (word: string): boolean =>
    hasUnseenCode || sources.some(({ code }) => new RegExp(`\\b${word}\\b`).test(code));
  const fitting = isFitted && {
    uses: findKitUses(usage, mentions, digitCount),
    keepsMethod: (name: string) => usage.calls.has(name),
  };

  const bundle = await rollup(kitInput(ENTRY, { ...fitting, builtIn: { keyNames, digitCount } }));
  const minified = await bundle.generate(moduleOutput("minified", ATTACH));
  const { body, exported } = splitBundle((await bundle.generate({ format: "es" })).output[0].code);
  await bundle.close();
  const hasPlainText = isFitted && (usage.calls.get("say") ?? []).every(([text]) => text?.isPlainText);
  const cause = !keepsAll && usage.keepsAll?.replace(/\bthe panel\b/, "the kit");
  return {
    code: minified.output[0].code.trim(),
    source: { name: KIT_NAME, code: asEntry(ATTACH, body, exported), placeOf: () => KIT_NAME, hasPlainText },
    warnings: cause ? [`${cause}, so the whole kit is kept.`] : [],
  };
}

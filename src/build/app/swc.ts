// Runs SWC on a script. It is loaded only for a file that needs it.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { stripVTControlCharacters } from "node:util";
import type * as Swc from "@swc/core";
import type { Script } from "./script.js";

const required = createRequire(import.meta.url);
const load = (): typeof Swc => required("@swc/core");

/** Shorter code cannot be nested deeply enough to overflow SWC's stack. */
const SAFE_LENGTH = 10_000;
const TRIAL =
  'require(process.argv[1]).transformSync(require("fs").readFileSync(0, "utf8"), JSON.parse(process.argv[2]))';

/** An overflow of SWC's stack would end this process with no message, so long code is tried in another first. */
export function crashesSwc({ code }: Script, jsc: Swc.JscConfig): boolean {
  if (code.length < SAFE_LENGTH) return false;
  const args = ["-e", TRIAL, required.resolve("@swc/core"), JSON.stringify({ swcrc: false, configFile: false, jsc })];
  const { status, error } = spawnSync(process.execPath, args, { input: code, stdio: ["pipe", "ignore", "ignore"] });
  // A syntax error gives the status 1.
  return !error && status !== 0 && status !== 1;
}

/** Gives the code with no spaces or comments, and its source map. */
export function runSwc(script: Script, options: Swc.Options): { code: string; map: string } {
  const swc = load();
  try {
    const { code, map } = swc.transformSync(script.code, {
      // The user's project may have settings for SWC, which are not meant for this.
      swcrc: false,
      configFile: false,
      inputSourceMap: false,
      sourceMaps: true,
      minify: true,
      ...options,
      jsc: { ...options.jsc, minify: { compress: false, mangle: false, format: { comments: false } } },
    });
    return { code, map: map! };
  } catch (error) {
    // It comes as a drawing: a mark and the cause, then [line:column] above an excerpt.
    const [cause, place = ""] = stripVTControlCharacters((error as Error).message ?? error)
      .trim()
      .split("\n");
    const line = Number(/\[(\d+):\d+\]/.exec(place)?.[1] ?? 1);
    throw script.failure({ line, column: 0 }, `SyntaxError: ${cause.replace(/^\S +|\. Expected .*/g, "")}`);
  }
}

/** Code on one line, with short local names. */
export function shortened(code: string): string {
  return load().minifySync(code, { compress: false, mangle: { toplevel: false }, module: false }).code;
}

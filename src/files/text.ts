// Files as people save them, and files written so that nothing is lost.
import { readFileSync, statSync } from "node:fs";
import iconv from "iconv-lite";
import { WrongCall } from "../common/failure.js";
import { Draft } from "./draft.js";
import { type Encoding, encodingOf } from "./encoding.js";
import { fileFailure } from "./file-failure.js";

const MAX_BYTES = 1024 * 1024;

export function readDecoded(path: string): { text: string; encoding: Encoding } {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new Error("it is not a file");
    if (stats.size > MAX_BYTES) throw new Error("it is over 1 MB");
    const bytes = readFileSync(path);
    const encoding = encodingOf(bytes);
    return { text: iconv.decode(bytes, encoding).replace(/\r\n?/g, "\n"), encoding };
  } catch (error) {
    throw fileFailure("read", path, error);
  }
}

export function readText(path: string): string {
  return readDecoded(path).text;
}

function identity(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path);
    return `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

export function refuseToOverwrite(output: string, inputs: string[]): void {
  if (identity(output) && inputs.some((input) => identity(input) === identity(output))) {
    throw new WrongCall(`${output} is one of the inputs. Choose another name for the output.`);
  }
}

/** A file is either as it was or wholly new, never half written. */
export function writeText(path: string, text: string): void {
  const draft = new Draft(path);
  try {
    draft.append(text);
    draft.keep();
  } finally {
    draft.discard();
  }
}

// Files as people save them, and files written so that nothing is lost.
import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import iconv from "iconv-lite";
import { Failure, WrongCall } from "../common/failure.js";
import { type Encoding, encodingOf } from "./encoding.js";

const MAX_BYTES = 1024 * 1024;
const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  ENOTDIR: "a part of the path is not a folder",
  EEXIST: "a part of the path is not a folder",
  EACCES: "permission denied",
  EISDIR: "it is a folder",
  ENOSPC: "the disk is full",
};

export function fileFailure(doing: string, path: string, error: unknown): Failure {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new Failure(`Cannot ${doing} ${path}: ${CAUSES[code] ?? message}.`);
}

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
  const draft = `${path}.${process.pid}.tmp`;
  try {
    // Renaming would replace a device or a pipe, such as /dev/stdout.
    if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) return writeFileSync(path, text);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, text);
    renameSync(draft, path);
  } catch (error) {
    if (identity(draft)) rmSync(draft);
    throw fileFailure("write", path, error);
  }
}

// Stores the module and the app, in an order that leaves nothing half written to run at boot.
import { stringLiteral } from "../common/byte-strings.js";
import { chunks, runningFile, storing } from "../common/console.js";
import { APP_FILE, MODULE_NAME } from "../common/names.js";
import { Failure } from "../common/failure.js";
import { byteCount } from "../cli/output.js";
import type { Link } from "./link.js";

export type Progress = (what: string, bytes: number, total: number) => void;

const STORAGE = 'require("Storage")';
const BOOT_FILE = ".bootcde";
/** Espruino runs this in place of the boot file. */
const RIVAL_BOOT_FILE = ".bootrst";
/** A file's header, and its padding. */
const BYTES_PER_FILE = 40;
const ADVICE = "Erase files that you no longer need, or use --panel for a smaller module.";

export function storedNames(link: Link): Promise<string[]> {
  return link.ask(`${STORAGE}.list()`);
}

async function refuseIfUnfit(link: Link, files: [name: string, text: string][]): Promise<void> {
  const names = await storedNames(link);
  if (names.includes(RIVAL_BOOT_FILE)) {
    throw new Failure(
      `The board's ${RIVAL_BOOT_FILE} would run in place of the app. Erase it first: ${STORAGE}.erase("${RIVAL_BOOT_FILE}")`,
    );
  }
  const { freeBytes, trashBytes } = await link.ask<{ freeBytes: number; trashBytes: number }>(`${STORAGE}.getStats()`);
  let room = freeBytes + trashBytes;
  for (const [name] of files)
    if (names.includes(name)) room += await link.ask<number>(`${STORAGE}.read(${stringLiteral(name)}).length`);
  const needed = files.reduce((sum, [, text]) => sum + text.length + BYTES_PER_FILE, 0);
  if (needed > room)
    throw new Failure(
      `The board's Storage is full: ${byteCount(needed)} are needed and ${byteCount(room)} are free. ${ADVICE}`,
    );
}

async function writeAndCompare(link: Link, name: string, text: string, onProgress: Progress): Promise<void> {
  const pieces = chunks(text);
  for (const [index, expression] of storing(name, text).entries()) {
    await link.ask(expression).catch((error: Error) => {
      throw error instanceof Failure
        ? error
        : new Failure(`Cannot write ${name} (${error.message}); the board's Storage may be full. ${ADVICE}`);
    });
    onProgress(`Writing ${name}`, pieces[index].end, text.length);
  }
  for (const { start, end, base64 } of pieces) {
    const stored = await link.ask(`btoa(${STORAGE}.read(${stringLiteral(name)},${start},${end - start})||"")`);
    if (stored !== base64) {
      await link.ask(`${STORAGE}.erase(${stringLiteral(name)})`);
      throw new Failure(
        `${name} reads back wrong from byte ${start} on. Check the cable and the speed, and run the command again.`,
      );
    }
    onProgress(`Checking ${name}`, end, text.length);
  }
}

export async function storeInFlash(link: Link, module: string, app: string, onProgress: Progress): Promise<void> {
  // The boot file is one short write. It is erased first and written last, so the board has a whole app or none.
  const files: [string, string][] = [
    [MODULE_NAME, module],
    [APP_FILE, app],
    [BOOT_FILE, runningFile(APP_FILE)],
  ];
  await refuseIfUnfit(link, files);
  // The old app may be running from the flash that is about to change.
  await link.reset();
  for (const [name] of files.toReversed()) await link.ask(`${STORAGE}.erase(${stringLiteral(name)})`);
  for (const [name, text] of files) await writeAndCompare(link, name, text, onProgress);
}

// Which files in Storage an upload wrote. The board keeps their names and checksums, so any PC can tell.
import { APP_FILE, BOOT_FILE, MODULE_NAME } from "../common/names.js";
import { checksum } from "./link.js";
import type { Script } from "./program.js";
import type { Storage, StoredFile } from "./storage.js";

export const RECORD_FILE = "TM16xx.files";
export const BOOT_SCRIPT: Script = { name: BOOT_FILE, code: `eval(require("Storage").read("${APP_FILE}"));` };

export interface FoundFile extends StoredFile {
  name: string;
  /** An upload wrote it, and nobody has changed it since. */
  isOwn: boolean;
}

export function recordOf(files: { name: string; checksum: number }[]): Script {
  const sums = Object.fromEntries(files.map((file) => [file.name, file.checksum]));
  return { name: RECORD_FILE, code: JSON.stringify(sums) };
}

/** It is empty for what is no record. One is written when the last upload's files are gone, so half of one is none. */
function parseRecord(text: string): Map<string, unknown> {
  try {
    const record = new Map(Object.entries(JSON.parse(text) as object));
    return record.has(APP_FILE) ? record : new Map();
  } catch {
    return new Map();
  }
}

/** Those of the stored files that the last upload wrote, or that the next one would. */
export async function findFiles(storage: Storage, stored: string[], next: Script[]): Promise<FoundFile[]> {
  const hasRecord = stored.includes(RECORD_FILE);
  const record = parseRecord(hasRecord ? await storage.read(RECORD_FILE) : "{}");
  const isOwn = (name: string, file: StoredFile): boolean => {
    if (name === RECORD_FILE) return file.isUnfinished || record.size > 0;
    if (name === BOOT_FILE) return file.checksum === checksum(BOOT_SCRIPT.code);
    if (hasRecord) return record.has(name) && (file.isUnfinished || file.checksum === record.get(name));
    // Version 0.1 kept no record, and wrote only these.
    return stored.includes(APP_FILE) && [MODULE_NAME, APP_FILE].includes(name);
  };
  const found: FoundFile[] = [];
  for (const name of stored) {
    if (name !== RECORD_FILE && !record.has(name) && !next.some((script) => script.name === name)) continue;
    const file = await storage.inspect(name);
    found.push({ name, ...file, isOwn: isOwn(name, file) });
  }
  return found;
}

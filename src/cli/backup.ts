// Where the copies of a board's files wait while an upload moves them.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { fileFailure } from "../files/file-failure.js";
import { writeText } from "../files/text.js";
import { checksum } from "../link/link.js";
import type { Backup } from "../link/safekeeping.js";

function trying<T>(doing: string, path: string, job: () => T): T {
  try {
    return job();
  } catch (error) {
    throw fileFailure(doing, path, error);
  }
}

function toFileName(text: string): string {
  return text.replace(/[^\w.-]/g, "_");
}

export function backupOf(serial: string, folder = join(homedir(), ".tm16xx", "backups")): Backup {
  const stem = join(folder, `board-${toFileName(serial)}`);
  const path = `${stem}.json`;
  return {
    load: () => (existsSync(path) ? trying("read", path, () => JSON.parse(readFileSync(path, "utf8"))) : undefined),
    save(copies) {
      // A board's files may hold passwords.
      trying("write", path, () => mkdirSync(folder, { recursive: true, mode: 0o700 }));
      writeText(path, JSON.stringify(copies));
    },
    remove: () => void (existsSync(path) && rmSync(path)),
    setAside({ name, bytes }) {
      const kept = `${stem}-${checksum(bytes).toString(16)}-${toFileName(name)}`;
      trying("write", kept, () => writeFileSync(kept, bytes, "latin1"));
      return kept;
    },
  };
}

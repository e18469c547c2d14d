// The board's Storage, over its console.
import { stringLiteral } from "../common/byte-strings.js";
import type { Link } from "./link.js";

export interface StoredFile {
  size: number;
  checksum: number;
  /** Its end is still blank flash, which no script's is. */
  isUnfinished: boolean;
}

export const STORAGE = 'require("Storage")';
export const ROOM_ADVICE = "Erase files that you no longer need, or use --panel for a smaller module.";
/** Long enough for Storage to compact itself. */
export const WRITE_MS = 60_000;
export const BLANK_FLASH = 0xff;

export function erasing(name: string): string {
  return `${STORAGE}.erase(${stringLiteral(name)})`;
}

export class Storage {
  constructor(private readonly link: Link) {}

  list(): Promise<string[]> {
    return this.link.ask(`${STORAGE}.list()`);
  }

  /** Erased files are trash until Storage is compacted. */
  stats(): Promise<{ freeBytes: number; trashBytes: number }> {
    return this.link.ask(`${STORAGE}.getStats()`);
  }

  async compact(): Promise<void> {
    await this.link.ask(`${STORAGE}.compact()`, WRITE_MS);
  }

  async eraseAll(): Promise<void> {
    await this.link.ask(`${STORAGE}.eraseAll()`, WRITE_MS);
  }

  async read(name: string): Promise<string> {
    return this.link.ask(`${STORAGE}.read(${stringLiteral(name)})||""`);
  }

  async inspect(name: string): Promise<StoredFile> {
    const [size, sum, last] = await this.link.ask<number[]>(
      `(t=>[t.length,E.CRC32(t),t.charCodeAt(t.length-1)])(${STORAGE}.read(${stringLiteral(name)})||"")`,
    );
    return { size, checksum: sum >>> 0, isUnfinished: last === BLANK_FLASH };
  }

  async erase(name: string): Promise<void> {
    await this.link.ask(erasing(name));
  }
}

// The board's Storage, over its console.
import { stringLiteral } from "../common/byte-strings.js";
import { chunks } from "../common/console.js";
import { Failure } from "../common/failure.js";
import { checksum, type Link } from "./link.js";

export interface StoredFile {
  size: number;
  checksum: number;
  /** Its end is still blank flash, which no script's is. */
  isUnfinished: boolean;
}

/** Espruino runs this in place of the boot file, and after `reset()` too. */
export const RESET_BOOT_FILE = ".bootrst";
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

  async write(name: string, text: string, onProgress: (bytes: number) => void = () => {}): Promise<void> {
    for (const { start, end, base64 } of chunks(text)) {
      const expression = `${STORAGE}.write(${stringLiteral(name)},atob("${base64}"),${start},${text.length})`;
      await this.link.ask(expression, WRITE_MS).catch((error: Error) => {
        if (error instanceof Failure) throw error;
        throw new Failure(`Cannot write ${name} (${error.message}); the board's Storage may be full. ${ROOM_ADVICE}`);
      });
      onProgress(end);
    }
  }

  /** A file that is wrong is erased. */
  async check(name: string, text: string): Promise<void> {
    if ((await this.inspect(name)).checksum === checksum(text)) return;
    await this.erase(name);
    throw new Failure(`${name} reads back wrong. Check the cable and the speed, and run the command again.`);
  }
}

// Espruino's Storage module, over files that outlast a restart.
import { toText } from "./bytes.js";
import type { Files } from "./files.js";
import type { Realm } from "./realm.js";

const ERASED = "\xff";
const MAX_NAME_LENGTH = 28;
/** The firmware keeps what `open` writes under the name and the number of a piece. One piece is enough here. */
const FIRST_PIECE = "\x01";

function nameOf(name: unknown): string {
  return String(name).slice(0, MAX_NAME_LENGTH);
}

/** A write at offset 0 starts a file of `size` bytes. Later ones fill in what is still erased. */
function write(files: Files, name: string, text: string, offset: number, size: number): boolean {
  if (offset < 0 || size < 0) return false;
  if (!size && !text) throw new Error("Can't create zero length file");
  const file = offset ? files.get(name) : ERASED.repeat(size || text.length);
  if (file === undefined) throw new Error("Unable to find or create file");
  if (offset + text.length > file.length) throw new Error("Too much data for file size");
  if (!file.startsWith(ERASED.repeat(text.length), offset)) throw new Error("File already written with different data");
  if (!offset && files.get(name) === text && file.length === text.length) return true;
  if (!offset) files.erase(name);
  files.set(name, file.slice(0, offset) + text + file.slice(offset + text.length));
  return true;
}

function open(files: Files, name: string, mode: unknown): object {
  if (mode !== "r" && mode !== "w" && mode !== "a") throw new Error(`Invalid mode ${JSON.stringify(mode)}`);
  const whole = (): string => files.get(name) ?? "";
  let offset = 0;
  const read = (length: number): string | undefined => {
    if (mode !== "r") throw new Error("Can't read in this mode");
    const text = whole().slice(offset, offset + length);
    offset += text.length;
    return text || undefined;
  };
  if (mode === "w") files.erase(name);
  return {
    read,
    readLine: () => read((whole().indexOf("\n", offset) + 1 || Infinity) - offset),
    getLength: () => whole().length,
    erase: () => files.erase(name),
    write(data: unknown): void {
      if (mode === "r") throw new Error("Can't write in this mode");
      if (String(data)) files.set(name, whole() + toText(String(data)));
    },
  };
}

export function storageModule(files: Files, realm: Realm): object {
  const { JSON, Uint8Array } = realm.classes;
  const read = (name: unknown, offset = 0, length = 0): string | undefined =>
    files.get(nameOf(name))?.slice(offset, length > 0 ? offset + length : undefined);
  const writeJSON = (name: unknown, value: unknown): boolean =>
    write(files, nameOf(name), toText(JSON.stringify(value) ?? "null"), 0, 0);
  return realm.object({
    read,
    writeJSON,
    getFree: () => files.stats.freeBytes,
    readJSON(name: unknown, hasNoExceptions?: boolean): unknown {
      try {
        return read(name) ? JSON.parse(read(name)!) : undefined;
      } catch (error) {
        if (!hasNoExceptions) throw error;
        return undefined;
      }
    },
    readArrayBuffer: (name: unknown) =>
      read(name) ? new Uint8Array(Buffer.from(read(name)!, "latin1")).buffer : undefined,
    write: (name: unknown, data: unknown, offset = 0, size = 0) =>
      Object.prototype.toString.call(data) === "[object Object]"
        ? writeJSON(name, data)
        : write(files, nameOf(name), toText(data), offset, size),
    erase: (name: unknown) => files.erase(nameOf(name)),
    eraseAll: () => files.eraseAll(),
    list(pattern?: RegExp | string, { sf }: { sf?: boolean } = {}): string[] {
      const names = files.names.filter((name) => sf === undefined || name.endsWith(FIRST_PIECE) === Boolean(sf));
      const shown = sf ? names.map((name) => name.slice(0, -1)) : names;
      return realm.array(shown.filter((name) => !pattern || name.match(pattern)));
    },
    open: (name: unknown, mode: unknown) => realm.object(open(files, nameOf(name) + FIRST_PIECE, mode)),
    getStats: () => realm.object(files.stats),
    compact: () => files.compact(),
  });
}

// Reads, writes and copies files of any size and content, the logs that `Storage.open` makes among them.
import { stringLiteral } from "../common/byte-strings.js";
import { chunks } from "../common/console.js";
import { Failure } from "../common/failure.js";
import { checksum, type Link } from "./link.js";
import { BLANK_FLASH, erasing, ROOM_ADVICE, STORAGE, WRITE_MS } from "./storage.js";

export interface FileName {
  name: string;
  /** A StorageFile. It lies in numbered parts, of which `list` shows only the first, and its end is blank flash. */
  isLog?: boolean;
}

export interface UserFile extends FileName {
  /** Each character is a byte. */
  bytes: string;
}

interface Slice {
  part: string;
  start: number;
  length: number;
  checksum: number;
}

/** What one statement works on. A string from Storage ends at 64 kB, and an ESP8266 restarts if it is kept busy. */
const SLICE_BYTES = 16_384;
/** What the board holds in its memory at a time, to send it and to copy it. */
const SENT_BYTES = 1536;
const COPIED_BYTES = 512;
/** The global that holds a log while it is written. */
const OPEN_LOG = "tm16xxLog";

function reading(name: string, start: number | string, length: number | string): string {
  return `${STORAGE}.read(${stringLiteral(name)},${start},${length})`;
}

/** The expression that writes one piece of a file. The pieces must come in order. */
function writing({ name, isLog, bytes }: UserFile, piece: string, offset: number | string): string {
  if (!isLog) return `${STORAGE}.write(${stringLiteral(name)},${piece},${offset},${bytes.length})`;
  return `(${offset}?${OPEN_LOG}:global.${OPEN_LOG}=${STORAGE}.open(${stringLiteral(name)},"w")).write(${piece})`;
}

/** The last part goes first, so that what a power cut leaves is still the start of the file. */
function erasingParts(slices: Slice[]): string[] {
  return [...new Set(slices.map(({ part }) => part))].reverse().map(erasing);
}

export function withoutBlankEnd(bytes: string): string {
  let end = bytes.length;
  while (bytes.charCodeAt(end - 1) === BLANK_FLASH) end--;
  return bytes.slice(0, end);
}

function matches(slices: Slice[], { bytes, isLog }: UserFile): boolean {
  const blank = String.fromCharCode(BLANK_FLASH);
  let at = 0;
  const isSame = slices.every(
    (slice) => slice.checksum === checksum(bytes.slice(at, (at += slice.length)).padEnd(slice.length, blank)),
  );
  return isSame && (isLog ? at >= bytes.length : at === bytes.length);
}

function readsBackWrong({ name }: FileName): Failure {
  return new Failure(`${name} reads back wrong. Check the cable and the speed, and run the command again.`);
}

export class UserFiles {
  constructor(private readonly link: Link) {}

  async list(): Promise<FileName[]> {
    const [plain, logs] = await this.link.ask<string[][]>(`[false,true].map(sf=>${STORAGE}.list(undefined,{sf:sf}))`);
    return [...plain.map((name) => ({ name })), ...logs.map((name) => ({ name, isLog: true }))];
  }

  /** A file that is missing has no bytes. */
  async read(which: FileName, onProgress?: (bytes: number, total: number) => void): Promise<UserFile> {
    const slices = await this.slices(which);
    const total = slices.reduce((sum, { length }) => sum + length, 0);
    let bytes = "";
    for (const { part, start, length } of slices) {
      for (let at = 0; at < length; at += SENT_BYTES) {
        const piece = await this.link.ask<string>(
          `btoa(${reading(part, start + at, Math.min(SENT_BYTES, length - at))})`,
        );
        bytes += Buffer.from(piece, "base64").toString("latin1");
        onProgress?.(bytes.length, total);
      }
    }
    const file = { ...which, bytes: which.isLog ? withoutBlankEnd(bytes) : bytes };
    if (matches(slices, file)) return file;
    throw readsBackWrong(file);
  }

  async write(file: UserFile, onProgress: (bytes: number) => void = () => {}): Promise<void> {
    const pieces = chunks(file.bytes);
    const statements = pieces.map(({ start, base64 }) => writing(file, `atob("${base64}")`, start));
    await this.replace(file, statements, (index) => onProgress(pieces[index].end));
  }

  /** The bytes do not pass through the cable. */
  async copy(from: FileName, to: UserFile): Promise<void> {
    const statements: string[] = [];
    let offset = 0;
    for (const { part, start, length } of await this.slices(from)) {
      const end = Math.min(length, to.bytes.length - offset);
      // By way of RAM, since a write can compact Storage and so move what is being read.
      const piece = `atob(btoa(${reading(part, `${start}+i`, `Math.min(${COPIED_BYTES},${end}-i)`)}))`;
      statements.push(`(()=>{for(var i=0;i<${end};i+=${COPIED_BYTES})${writing(to, piece, `${offset}+i`)}})()`);
      offset += length;
    }
    await this.replace(to, statements);
  }

  /**
   * The old file goes in the statement that starts the new one, so a pulled cable leaves a small file whole.
   * A file that reads back wrong is erased.
   */
  private async replace(file: UserFile, statements: string[], onDone?: (index: number) => void): Promise<void> {
    const erasures = erasingParts(await this.slices(file));
    // A log may have hundreds of parts, which is too many for one line.
    for (const erasure of erasures.splice(0, erasures.length - Math.min(statements.length, 1)))
      await this.link.ask(erasure);
    for (const [index, statement] of statements.entries()) {
      const expression = [...erasures.splice(0), statement].join();
      await this.link.ask(expression, WRITE_MS).catch((error: Error) => {
        if (error instanceof Failure) throw error;
        throw new Failure(
          `Cannot write ${file.name} (${error.message}); the board's Storage may be full. ${ROOM_ADVICE}`,
        );
      });
      onDone?.(index);
    }
    const written = await this.slices(file);
    if (matches(written, file)) return;
    for (const erasure of erasingParts(written)) await this.link.ask(erasure);
    throw readsBackWrong(file);
  }

  private async slices({ name, isLog }: FileName): Promise<Slice[]> {
    const slices: Slice[] = [];
    for (let number = 1; number <= (isLog ? 255 : 1); number++) {
      const part = isLog ? name + String.fromCharCode(number) : name;
      for (let start = 0; ; start += SLICE_BYTES) {
        const [length, sum] = await this.link.ask<number[]>(
          `(t=>[t.length,E.CRC32(t)])(${reading(part, start, SLICE_BYTES)}||"")`,
        );
        if (length) slices.push({ part, start, length, checksum: sum >>> 0 });
        else if (!start) return slices;
        if (length < SLICE_BYTES) break;
      }
    }
    return slices;
  }
}

// Moves the user's files so that none is lost, wherever the upload is cut off.
// While a file is moved, the board keeps a copy. That is no help if the power fails in a compaction, which can garble
// or erase any file, so the computer keeps a copy of them all.
import { BOOT_FILE } from "../common/names.js";
import type { Link } from "./link.js";
import type { Reporter } from "./program.js";
import { Storage } from "./storage.js";
import { type FileName, type UserFile, UserFiles, withoutBlankEnd } from "./user-files.js";

export interface Copies {
  files: UserFile[];
  /** A compaction has begun, and has not been seen to end. */
  isCompacting?: boolean;
}

/** Where the computer keeps its copies of one board's files. */
export interface Backup {
  load(): Copies | undefined;
  save(copies: Copies): void;
  remove(): void;
  /** Keeps one file for good, and gives its path. */
  setAside(file: UserFile): string;
}

const COPY_FILE = "TM16xx.copy";
/** Names the file that the copy is of. It is there only while the copy is whole and the file may not be. */
const LABEL_FILE = "TM16xx.moving";
/** For the label and the files' headers. */
const SPARE_BYTES = 512;
/** A log takes its room in steps of this size. */
const LOG_PART_BYTES = 4096;

function isCutShort({ bytes }: UserFile, whole: UserFile): boolean {
  // A plain file has its full size from the start.
  const hasRightSize = whole.isLog || !bytes || bytes.length === whole.bytes.length;
  return hasRightSize && whole.bytes.startsWith(withoutBlankEnd(bytes));
}

export class Safekeeping {
  private readonly files: UserFiles;
  private readonly storage: Storage;
  private saved: UserFile[] = [];

  constructor(
    private readonly link: Link,
    private readonly reporter: Reporter,
    private readonly backup?: Backup,
  ) {
    this.files = new UserFiles(link);
    this.storage = new Storage(link);
  }

  /** Puts back what an upload that broke off has left missing, half written or garbled. */
  async recover(): Promise<void> {
    const stored = await this.storage.list();
    const copies = this.backup?.load();
    if (!copies && !stored.includes(COPY_FILE) && !stored.includes(LABEL_FILE)) return;
    await this.link.reset();
    this.saved = copies?.files ?? [];
    // A boot file shows that the board has been put to use since, so its files are newer than the copies.
    if (copies?.isCompacting && !stored.includes(BOOT_FILE)) await this.eraseDamage();
    const label = await this.readLabel();
    if (label) await this.restore({ ...(await this.files.read({ name: COPY_FILE })), ...label });
    for (const file of this.saved) await this.restore(file);
    await this.dropCopy();
    this.finish();
  }

  /** Gives every file but these, and keeps them on the computer until `finish`. */
  async backUpAllBut(names: string[]): Promise<UserFile[]> {
    this.saved = await this.readAllBut(names);
    this.save();
    return this.saved;
  }

  finish(): void {
    this.saved = [];
    this.backup?.remove();
  }

  compact(): Promise<void> {
    return this.compacting(() => this.storage.compact());
  }

  /** Writes a file anew, behind all others. Gives false, with no file changed, if there is no room for its copy. */
  async moveToEnd(file: UserFile): Promise<boolean> {
    const { name, isLog, bytes } = file;
    const spareBytes = await this.roomBeyond(file);
    if (spareBytes < 0) return false;
    await this.files.copy(file, { name: COPY_FILE, bytes });
    await this.files.write({ name: LABEL_FILE, bytes: JSON.stringify({ name: btoa(name), isLog }) });
    const copyBack = (): Promise<void> => this.files.copy({ name: COPY_FILE }, file);
    // With little room, the firmware compacts by itself once the old file is erased.
    await (spareBytes < bytes.length + LOG_PART_BYTES ? this.compacting(copyBack) : copyBack());
    await this.dropCopy();
    return true;
  }

  /** The same, for a file that is to have another name. */
  async rename(file: UserFile, name: string): Promise<boolean> {
    if ((await this.roomBeyond(file)) < 0) return false;
    await this.files.copy(file, { ...file, name });
    await this.storage.erase(file.name);
    return true;
  }

  private save(isCompacting?: boolean): void {
    if (this.saved.length) this.backup?.save({ files: this.saved, isCompacting });
  }

  /** If the job fails, the backup goes on saying that a compaction has begun. */
  private async compacting(job: () => Promise<void>): Promise<void> {
    this.save(true);
    await job();
    this.save();
  }

  /** The bytes that a copy of the file would leave free, after a compaction if it needs one. */
  private async roomBeyond({ bytes }: UserFile): Promise<number> {
    const spare = async (): Promise<number> => (await this.storage.stats()).freeBytes - bytes.length - SPARE_BYTES;
    const before = await spare();
    if (before >= 0) return before;
    await this.compact();
    return spare();
  }

  private async readAllBut(names: string[]): Promise<UserFile[]> {
    const files: UserFile[] = [];
    for (const file of await this.files.list()) {
      if (!file.isLog && names.includes(file.name)) continue;
      files.push(await this.files.read(file, (...done) => this.reporter.progress(`Backing up ${file.name}`, ...done)));
    }
    return files;
  }

  /** A broken compaction can leave files doubled and free space dirty, so nothing on the board can be built on. */
  private async eraseDamage(): Promise<void> {
    for (const found of await this.readAllBut([COPY_FILE, LABEL_FILE])) {
      const copy = this.saved.find(({ name, isLog }) => name === found.name && isLog === found.isLog);
      if (!copy) this.saved.push(found);
      else if (!isCutShort(found, copy) && found.bytes !== copy.bytes) {
        this.reporter.warn(
          `${found.name} may have been damaged when the last upload broke off, so it is restored. What the board had is in ${this.backup!.setAside(found)}.`,
        );
      }
    }
    this.save(true);
    await this.storage.eraseAll();
  }

  private async readLabel(): Promise<FileName | undefined> {
    const { bytes } = await this.files.read({ name: LABEL_FILE });
    // One that was cut short ends in blank flash, and its file has not been touched.
    if (!bytes.endsWith("}")) return undefined;
    const { name, isLog } = JSON.parse(bytes) as FileName;
    return { name: atob(name), isLog };
  }

  private async dropCopy(): Promise<void> {
    await this.storage.erase(LABEL_FILE);
    await this.storage.erase(COPY_FILE);
  }

  private async restore(file: UserFile): Promise<void> {
    const found = await this.files.read({ name: file.name, isLog: file.isLog });
    if (found.bytes === file.bytes) return;
    if (isCutShort(found, file)) {
      this.reporter.note(`Restoring ${file.name}, since the last upload broke off`);
      return this.files.write(file);
    }
    const where = this.backup ? ` What it held before is in ${this.backup.setAside(file)}.` : "";
    this.reporter.warn(`${file.name} has changed since the last upload broke off, and stays as it is.${where}`);
  }
}

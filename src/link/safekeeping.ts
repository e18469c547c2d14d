// Moves the user's files so that none is lost, wherever the upload is cut off.
// While a file is moved, the board keeps a copy. That is no help if the power fails in a compaction, after which the
// firmware erases all of Storage, so the computer keeps a copy of every file too.
import type { Link } from "./link.js";
import type { Reporter } from "./program.js";
import { Storage } from "./storage.js";
import { type FileName, type UserFile, UserFiles, withoutBlankEnd } from "./user-files.js";

/** The computer's copies of one board's files. */
export interface Backup {
  load(): UserFile[];
  save(files: UserFile[]): void;
  remove(): void;
  /** Keeps one file for good, and gives its path. */
  setAside(file: UserFile): string;
}

const COPY_FILE = "TM16xx.copy";
/** Names the file that the copy is of. It is there only while the copy is whole and the file may not be. */
const LABEL_FILE = "TM16xx.moving";
/** For the label and the files' headers. */
const SPARE_BYTES = 512;

function isCutShort({ bytes }: UserFile, whole: UserFile): boolean {
  // A plain file has its full size from the start.
  const hasRightSize = whole.isLog || !bytes || bytes.length === whole.bytes.length;
  return hasRightSize && whole.bytes.startsWith(withoutBlankEnd(bytes));
}

export class Safekeeping {
  private readonly files: UserFiles;
  private readonly storage: Storage;

  constructor(
    private readonly link: Link,
    private readonly reporter: Reporter,
    private readonly backup?: Backup,
  ) {
    this.files = new UserFiles(link);
    this.storage = new Storage(link);
  }

  /** Puts back what an upload that broke off has left missing or half written. */
  async recover(): Promise<void> {
    const stored = await this.storage.list();
    const saved = this.backup?.load() ?? [];
    if (!saved.length && !stored.includes(COPY_FILE) && !stored.includes(LABEL_FILE)) return;
    await this.link.reset();
    const label = await this.readLabel();
    if (label) await this.restore({ ...(await this.files.read({ name: COPY_FILE })), ...label });
    for (const file of saved) await this.restore(file);
    await this.dropCopy();
    this.finish();
  }

  /** Gives every file but these, and keeps them on the computer until `finish`. */
  async backUpAllBut(names: string[]): Promise<UserFile[]> {
    const files: UserFile[] = [];
    for (const file of await this.files.list()) {
      if (!file.isLog && names.includes(file.name)) continue;
      files.push(await this.files.read(file, (...done) => this.reporter.progress(`Backing up ${file.name}`, ...done)));
    }
    if (files.length) this.backup?.save(files);
    return files;
  }

  finish(): void {
    this.backup?.remove();
  }

  /** Writes a file anew, behind all others. Gives false, with nothing changed, if there is no room for its copy. */
  async moveToEnd(file: UserFile): Promise<boolean> {
    if (!(await this.storage.makeRoom(file.bytes.length + SPARE_BYTES))) return false;
    const { name, isLog, bytes } = file;
    await this.files.copy(file, { name: COPY_FILE, bytes });
    await this.storage.write(LABEL_FILE, JSON.stringify({ name: btoa(name), isLog }));
    await this.files.copy({ name: COPY_FILE }, file);
    await this.dropCopy();
    return true;
  }

  /** The same, for a file that is to have another name. */
  async rename(file: UserFile, name: string): Promise<boolean> {
    if (!(await this.storage.makeRoom(file.bytes.length + SPARE_BYTES))) return false;
    await this.files.copy(file, { ...file, name });
    await this.storage.erase(file.name);
    return true;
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

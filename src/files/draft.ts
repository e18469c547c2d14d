// A long file that is written piece by piece, and takes its name only once it is whole.
import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { fileFailure } from "./text.js";

export class Draft {
  /** Renaming would replace a device or a pipe, such as /dev/stdout, so that gets a copy. */
  private readonly isDevice: boolean;
  private readonly draftPath: string;
  private descriptor?: number;

  constructor(private readonly path: string) {
    const stats = this.trying(() => fs.statSync(path, { throwIfNoEntry: false }));
    if (stats?.isDirectory()) throw fileFailure("write", path, { code: "EISDIR" });
    this.isDevice = stats?.isFile() === false;
    this.draftPath = `${this.isDevice ? join(tmpdir(), "tm16xx") : path}.${process.pid}.tmp`;
    this.trying(() => fs.mkdirSync(dirname(this.draftPath), { recursive: true }));
    this.descriptor = this.trying(() => fs.openSync(this.draftPath, "wx"));
  }

  append(text: string): void {
    this.trying(() => fs.writeFileSync(this.descriptor!, text));
  }

  overwriteStart(text: string): void {
    this.trying(() => fs.writeSync(this.descriptor!, text, 0));
  }

  async keep(): Promise<void> {
    this.close();
    if (!this.isDevice) return this.trying(() => fs.renameSync(this.draftPath, this.path));
    await pipeline(fs.createReadStream(this.draftPath), fs.createWriteStream(this.path)).catch((error) => {
      throw fileFailure("write", this.path, error);
    });
  }

  /** Removes what is left of the draft, whether it was kept or not. */
  discard(): void {
    this.close();
    fs.rmSync(this.draftPath, { force: true });
  }

  private close(): void {
    if (this.descriptor !== undefined) fs.closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private trying<T>(job: () => T): T {
    try {
      return job();
    } catch (error) {
      throw fileFailure("write", this.path, error);
    }
  }
}

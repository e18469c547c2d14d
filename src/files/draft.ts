// A file that is written piece by piece, and takes its name only once it is whole.
import { randomUUID } from "node:crypto";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileFailure } from "./file-failure.js";

const COPY_BYTES = 65_536;

export class Draft {
  /** Renaming would replace a device or a pipe, such as /dev/stdout, so that gets a copy. */
  private readonly isDevice: boolean;
  private readonly draftPath: string;
  private descriptor?: number;

  constructor(private readonly path: string) {
    const stats = this.trying(() => fs.statSync(path, { throwIfNoEntry: false }));
    if (stats?.isDirectory()) throw fileFailure("write", path, { code: "EISDIR" });
    this.isDevice = stats?.isFile() === false;
    this.draftPath = `${this.isDevice ? join(tmpdir(), "tm16xx") : path}.${randomUUID().slice(0, 8)}.tmp`;
    this.trying(() => fs.mkdirSync(dirname(this.draftPath), { recursive: true }));
    this.descriptor = this.trying(() => fs.openSync(this.draftPath, "wx+"));
  }

  append(text: string): void {
    this.trying(() => fs.writeFileSync(this.descriptor!, text));
  }

  overwriteStart(text: string): void {
    this.trying(() => fs.writeSync(this.descriptor!, text, 0));
  }

  keep(): void {
    this.trying(() => {
      if (this.isDevice) return this.copyToDevice();
      this.close();
      fs.renameSync(this.draftPath, this.path);
    });
  }

  /** Removes what is left of the draft, whether it was kept or not. */
  discard(): void {
    this.close();
    fs.rmSync(this.draftPath, { force: true });
  }

  private copyToDevice(): void {
    const piece = Buffer.alloc(COPY_BYTES);
    const device = fs.openSync(this.path, "w");
    try {
      for (let at = 0, count; (count = fs.readSync(this.descriptor!, piece, 0, COPY_BYTES, at)); at += count)
        fs.writeFileSync(device, piece.subarray(0, count));
    } finally {
      fs.closeSync(device);
    }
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

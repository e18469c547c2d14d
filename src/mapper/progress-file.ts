// The answers so far, kept on disk so that a stopped mapping can go on.
import { existsSync, rmSync } from "node:fs";
import { Failure } from "../common/failure.js";
import { readText, writeText } from "../files/text.js";

export class ProgressFile {
  /** In the order of the questions. A file is replayed, so that order must never change for a chip. */
  answers: readonly string[];

  constructor(
    readonly path: string,
    private readonly chip: string,
  ) {
    this.answers = existsSync(path) ? this.read() : [];
  }

  keep(answers: readonly string[]): void {
    this.answers = answers;
    writeText(this.path, `${JSON.stringify({ chip: this.chip, answers }, null, 2)}\n`);
  }

  remove(): void {
    rmSync(this.path, { force: true });
  }

  private read(): string[] {
    const text = readText(this.path);
    try {
      const { chip, answers } = JSON.parse(text) as { chip: string; answers: unknown[] };
      if (chip === this.chip) return answers.map(String);
    } catch {
      // It gets the same message as the file of another chip.
    }
    throw new Failure(`${this.path} is not a record of mapping a ${this.chip}. Move it away, or choose another --out.`);
  }
}

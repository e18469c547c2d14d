// Asks the questions, and keeps every answer in a file. Going back and resuming are both a replay of those answers.
import { existsSync, rmSync } from "node:fs";
import { input } from "@inquirer/prompts";
import { Failure } from "../common/failure.js";
import { readText, writeText } from "../files/text.js";
import { say } from "../cli/output.js";
import { BadAnswer } from "./answers.js";

export interface Question<T> {
  text: string;
  /** Sets the panel up. It is skipped in a replay. */
  prepare?: () => Promise<void>;
  /** Adds what the board saw to what was typed. */
  complete?: (typed: string) => Promise<string>;
  /** Throws a BadAnswer to have the question asked again. */
  parse: (answer: string) => T;
}

class GoBack extends Error {}

export async function prompt(message: string): Promise<string> {
  if (process.stdin.readableEnded) throw new Failure("The input ended");
  const ended = new AbortController();
  const abort = (): void => ended.abort();
  process.stdin.once("end", abort);
  try {
    return (await input({ message }, { signal: ended.signal })).trim();
  } catch {
    throw new Failure("Stopped");
  } finally {
    process.stdin.off("end", abort);
  }
}

export class Interview {
  private answers: string[] = [];
  private asked = 0;

  constructor(
    readonly progressFile: string,
    private readonly chip: string,
  ) {
    if (existsSync(progressFile)) this.answers = this.readProgress();
  }

  get answerCount(): number {
    return this.answers.length;
  }

  /** Runs `script` until it gets to its end without an answer being taken back. */
  async conduct<T>(script: () => Promise<T>): Promise<T> {
    for (;;) {
      this.asked = 0;
      try {
        return await script();
      } catch (error) {
        if (!(error instanceof GoBack)) throw error;
      }
    }
  }

  /** Says nothing in a replay. */
  tell(...lines: string[]): void {
    if (this.asked >= this.answers.length) lines.forEach((line) => say(line));
  }

  async ask<T>(question: Question<T>): Promise<T> {
    for (;;) {
      const answer = this.answers[this.asked] ?? (await this.askOwner(question));
      try {
        const value = question.parse(answer);
        if (this.asked++ === this.answers.length) this.keep([...this.answers, answer]);
        return value;
      } catch (error) {
        if (!(error instanceof BadAnswer)) throw error;
        this.answers.length = this.asked;
        say(error.message);
      }
    }
  }

  forget(): void {
    rmSync(this.progressFile, { force: true });
  }

  private async askOwner<T>(question: Question<T>): Promise<string> {
    await question.prepare?.();
    const typed = await prompt(`${this.asked + 1}. ${question.text}`);
    if (typed.toLowerCase() !== "back") return question.complete?.(typed) ?? typed;
    this.keep(this.answers.slice(0, -1));
    throw new GoBack();
  }

  private keep(answers: string[]): void {
    this.answers = answers;
    writeText(this.progressFile, `${JSON.stringify({ chip: this.chip, answers }, null, 2)}\n`);
  }

  private readProgress(): string[] {
    const text = readText(this.progressFile);
    try {
      const { chip, answers } = JSON.parse(text) as { chip: string; answers: unknown[] };
      if (chip === this.chip) return answers.map(String);
    } catch {
      // It gets the same message as the file of another chip.
    }
    throw new Failure(
      `${this.progressFile} is not a record of mapping a ${this.chip}. Move it away, or choose another --out.`,
    );
  }
}

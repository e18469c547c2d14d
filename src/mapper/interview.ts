// Asks the questions, and keeps every answer. Going back and resuming are both a replay of those answers.
import { BadAnswer, isYes } from "./answers.js";
import type { Needs, Owner } from "./owner.js";
import type { ProgressFile } from "./progress-file.js";

export type Step = "digits" | "lamps" | "keys" | "check";

export interface Question<T> {
  text: string;
  step: Step;
  /** How far along its step the question is, such as "line 3 of 20". */
  place?: string;
  /** Lines to show before it. */
  help?: string[];
  /** Sets the panel up. It is skipped in a replay. */
  prepare?: () => Promise<void>;
  /** Turns what was typed into the answer that is kept. It is skipped in a replay. */
  complete?: (typed: string) => Promise<string>;
  /** Throws a BadAnswer to have the question asked again. */
  parse: (answer: string) => T;
}

const NEEDS: Partial<Record<Step, Needs>> = { lamps: "look", keys: "press", check: "look" };

class GoBack extends Error {}

function isBack(typed: string): boolean {
  return typed.toLowerCase() === "back";
}

export class Interview {
  private asked = 0;

  constructor(
    private readonly owner: Owner,
    private readonly progress: ProgressFile,
    private readonly steps: Step[],
  ) {}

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
    if (this.asked >= this.progress.answers.length) lines.forEach((line) => this.owner.tell(line));
  }

  async ask<T>(question: Question<T>): Promise<T> {
    const { progress } = this;
    this.introduce(question);
    for (;;) {
      try {
        const answer = progress.answers[this.asked] ?? (await this.askOwner(question));
        const value = question.parse(answer);
        if (this.asked++ === progress.answers.length) progress.keep([...progress.answers, answer]);
        return value;
      } catch (error) {
        if (!(error instanceof BadAnswer)) throw error;
        progress.answers = progress.answers.slice(0, this.asked);
        this.owner.tell(error.message);
      }
    }
  }

  /** A question about the answer being given. It has no number and is not kept. */
  async confirm(text: string): Promise<boolean> {
    const typed = await this.owner.ask(`${text} (y/N)`);
    if (isBack(typed)) throw new BadAnswer("Then answer again.");
    return isYes(typed);
  }

  private introduce<T>({ step, place, help = [] }: Question<T>): void {
    const heading = `Step ${this.steps.indexOf(step) + 1} of ${this.steps.length}, the ${step}`;
    this.tell("", place ? `${heading}: ${place}` : heading, ...help);
  }

  private async askOwner<T>(question: Question<T>): Promise<string> {
    await question.prepare?.();
    const typed = await this.owner.ask(`${this.asked + 1}. ${question.text}`, NEEDS[question.step]);
    if (!isBack(typed)) return question.complete?.(typed) ?? typed;
    this.progress.keep(this.progress.answers.slice(0, -1));
    throw new GoBack();
  }
}

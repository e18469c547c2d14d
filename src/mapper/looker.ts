// Lights lamps and asks what is lit. It remembers the icons' names, to catch a slip in one.
import type { LampAddress } from "../sim/chips/chip.js";
import { DIGIT_DRAWING, isSegment, parseParts, type Part, wordsOf } from "./answers.js";
import type { Interview } from "./interview.js";
import type { Probe } from "./probe.js";
import { likelyMeant } from "./slips.js";

/** The icon that text drives, and so the one name whose spelling matters to the driver. */
const COLON = "colon";
const JUMBLE = "?";

export class Looker {
  private readonly names = new Set<string>();

  constructor(
    private readonly interview: Interview,
    private readonly probe: Probe,
    private readonly digitCount: number,
  ) {}

  /** Gives undefined if the owner cannot say. */
  atLine(name: string, place: string, lamps: LampAddress[]): Promise<Part[] | undefined> {
    return this.ask(`All of ${name} (${JUMBLE} if it is a jumble)`, place, lamps, (answer) =>
      answer === JUMBLE ? undefined : parseParts(answer, this.digitCount),
    );
  }

  /** `check` throws a BadAnswer for what cannot be so. */
  async atLamp(name: string, place: string, lamp: LampAddress, check: (parts: Part[]) => void): Promise<Part[]> {
    return this.ask(`${name} alone`, place, [lamp], (answer) => {
      const parts = parseParts(answer, this.digitCount);
      check(parts);
      return parts;
    });
  }

  private async ask<T extends Part[] | undefined>(
    what: string,
    place: string,
    lamps: LampAddress[],
    parse: (answer: string) => T,
  ): Promise<T> {
    const parts = await this.interview.ask({
      text: `${what}. What is lit?`,
      step: "lamps",
      place,
      help: [...DIGIT_DRAWING, ...(this.names.size ? [`  Icons so far: ${[...this.names].join(" ")}`] : [])],
      prepare: () => this.probe.light(lamps),
      complete: (typed) => this.mendSlips(typed, parse(typed) ?? []),
      parse,
    });
    for (const part of parts ?? []) if (!isSegment(part)) this.names.add(part);
    return parts;
  }

  private async mendSlips(typed: string, parts: Part[]): Promise<string> {
    let words = wordsOf(typed);
    for (const name of parts.filter((part) => !isSegment(part) && part !== COLON && !this.names.has(part))) {
      // Two names in one answer are two icons.
      const candidates = [...this.names, COLON].filter((other) => !words.includes(other));
      const meant = likelyMeant(name, candidates);
      if (meant && (await this.interview.confirm(`"${name}" is a new name. Did you mean "${meant}"?`)))
        words = words.map((word) => (word === name ? meant : word));
    }
    return words.join(" ");
  }
}

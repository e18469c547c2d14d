// Finds the lamp of each part. A part lit by one GRID line and by one SEG line is at their crossing, whichever
// of the two is the anode; only what that leaves in doubt is asked lamp by lamp.
import type { LampAddress } from "../sim/chips/chip.js";
import { allLines, type Datasheet, fitOneMode } from "../sim/chips/datasheets.js";
import { BadAnswer, DIGIT_DRAWING, isSegment, parseParts, type Part } from "./answers.js";
import type { Interview } from "./interview.js";
import type { Probe } from "./probe.js";

export type Sighting = [lamp: LampAddress, part: Part];

interface Line {
  name: string;
  lamps: LampAddress[];
  /** Undefined if the owner could not say. */
  parts?: Part[];
}

export class LampFinder {
  /** Every lamp that some mode has. A shared pin is thus tried both as a GRID and as a SEG. */
  private readonly lamps: LampAddress[];
  private readonly names = new Set<string>();

  constructor(
    private readonly interview: Interview,
    private readonly probe: Probe,
    private readonly sheet: Datasheet,
    private readonly digitCount: number,
  ) {
    const { grids, segs } = allLines(sheet);
    this.lamps = grids
      .flatMap((grid) => segs.map((seg): LampAddress => [grid, seg]))
      .filter((lamp) => fitOneMode(sheet, [lamp]));
  }

  async byLines(): Promise<Sighting[]> {
    const { grids, segs } = allLines(this.sheet);
    const isLcd = this.sheet.kind === "lcd";
    // A COM line lights a quarter of the glass, which nobody can describe.
    const gridLines = isLcd ? [] : await this.askLines("GRID", grids, 0);
    const segLines = await this.askLines("SEG", segs, 1);
    if (isLcd) return this.withinLines(segLines);

    const lines = [...gridLines, ...segLines];
    const unclear = lines.filter((line) => !line.parts).flatMap((line) => line.lamps);
    const doubted = new Set(unclear);
    const found: Sighting[] = [];
    for (const part of new Set(lines.flatMap((line) => line.parts ?? []))) {
      const [onGrids, onSegs] = [gridLines, segLines].map((side) => side.filter((line) => line.parts?.includes(part)));
      const linesLamps = [...onGrids, ...onSegs].flatMap((line) => line.lamps);
      const crossings = this.lamps.filter((lamp) =>
        [onGrids, onSegs].every((side) => side.some((line) => line.lamps.includes(lamp))),
      );
      const isCertain =
        crossings.length === 1 ||
        (!isSegment(part) && crossings.length > 0 && Math.min(onGrids.length, onSegs.length) === 1);
      if (isCertain) {
        found.push(...crossings.map((lamp): Sighting => [lamp, part]));
      } else if (crossings.length) {
        if (isSegment(part))
          this.contradiction(
            `${part} was lit by ${[...onGrids, ...onSegs].map((line) => line.name).join(" and ")}, but has one lamp.`,
          );
        for (const lamp of crossings) doubted.add(lamp);
      } else if (!linesLamps.some((lamp) => unclear.includes(lamp))) {
        this.contradiction(`${part} was lit by ${[...onGrids, ...onSegs][0].name}, but by no line that crosses it.`);
        for (const lamp of linesLamps) doubted.add(lamp);
      }
    }
    for (const [lamp, part] of found) {
      const rival = found.find(([other, otherPart]) => other === lamp && otherPart !== part);
      if (rival && !doubted.has(lamp))
        this.contradiction(`${part} and ${rival[1]} cannot both be at GRID${lamp[0]}, SEG${lamp[1]}.`);
      if (rival) doubted.add(lamp);
    }
    return this.oneByOne(
      [...doubted],
      found.filter(([lamp]) => !doubted.has(lamp)),
    );
  }

  /** Asks about every lamp, trusting no earlier answer. */
  afresh(): Promise<Sighting[]> {
    return this.oneByOne(this.lamps, []);
  }

  /** Lamp by lamp, but a line is left as soon as all that it lit has been found. */
  private async withinLines(lines: Line[]): Promise<Sighting[]> {
    let found: Sighting[] = [];
    for (const { name, lamps, parts } of lines) {
      const missing = (): Part[] | undefined =>
        parts?.filter((part) => !found.some(([lamp, other]) => other === part && lamps.includes(lamp)));
      // An icon may have several lamps on one line.
      const mayHaveMore = (): boolean => missing()?.length !== 0 || !parts!.every(isSegment);
      for (const lamp of lamps) if (mayHaveMore()) found = await this.oneByOne([lamp], found);
      if (missing()?.length)
        this.interview.tell(
          `That does not add up: ${name} lit ${missing()!.join(" ")}, but none of its lamps did. Type back to mend it, or go on without.`,
        );
    }
    return found;
  }

  private async oneByOne(lamps: LampAddress[], known: Sighting[]): Promise<Sighting[]> {
    const found = [...known];
    for (const lamp of lamps) {
      const part = await this.ask(
        `${this.sheet.kind === "lcd" ? "COM" : "GRID"}${lamp[0]}, SEG${lamp[1]} alone`,
        [lamp],
        (answer) => {
          const [seen, another] = parseParts(answer, this.digitCount);
          const earlier = found.find(([, other]) => other === seen && isSegment(seen))?.[0];
          if (another) throw new BadAnswer("One lamp is lit, so name one segment or one icon.");
          if (earlier)
            throw new BadAnswer(
              `That does not add up: ${seen} is already at ${earlier.join(", ")}. Look again, or type back.`,
            );
          return seen as Part | undefined;
        },
      );
      if (part) found.push([lamp, part]);
      if (part && !isSegment(part)) this.names.add(part);
    }
    return found;
  }

  private async askLines(kind: string, numbers: number[], side: 0 | 1): Promise<Line[]> {
    const lines: Line[] = [];
    for (const number of numbers) {
      const lamps = this.lamps.filter((lamp) => lamp[side] === number);
      const parts = await this.ask(`All of ${kind}${number} (? if it is a jumble)`, lamps, (answer) =>
        answer === "?" ? undefined : parseParts(answer, this.digitCount),
      );
      lines.push({ name: kind + number, lamps, parts });
      for (const part of parts ?? []) if (!isSegment(part)) this.names.add(part);
    }
    return lines;
  }

  private ask<T>(what: string, lamps: LampAddress[], parse: (answer: string) => T): Promise<T> {
    this.interview.tell(
      "",
      ...DIGIT_DRAWING,
      ...(this.names.size ? [`  Icons so far: ${[...this.names].join(" ")}`] : []),
    );
    return this.interview.ask({ text: `${what}. What is lit?`, prepare: () => this.probe.light(lamps), parse });
  }

  private contradiction(what: string): void {
    this.interview.tell(`That does not add up: ${what} Its lamps will be lit one by one.`);
  }
}

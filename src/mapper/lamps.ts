// Finds the lamp of each part. A part lit by one GRID line and by one SEG line is at their crossing, whichever
// of the two is the anode; only what that leaves in doubt is asked lamp by lamp.
import type { LampAddress } from "../sim/chips/chip.js";
import { allLines, type Datasheet, fitOneMode } from "../sim/chips/datasheets.js";
import { BadAnswer, isSegment, type Part } from "./answers.js";
import type { Interview } from "./interview.js";
import { Looker } from "./looker.js";
import type { Probe } from "./probe.js";

export type Sighting = [lamp: LampAddress, part: Part];

/** A line's place in a lamp's address. */
const GRID = 0;
const SEG = 1;

interface Line {
  name: string;
  side: typeof GRID | typeof SEG;
  lamps: LampAddress[];
  /** Undefined if the owner could not say. */
  parts?: Part[];
}

export class LampFinder {
  /** Every lamp that some mode has. A shared pin is thus tried both as a GRID and as a SEG. */
  private readonly lamps: LampAddress[];
  private readonly looker: Looker;

  constructor(
    private readonly interview: Interview,
    probe: Probe,
    private readonly sheet: Datasheet,
    digitCount: number,
  ) {
    this.looker = new Looker(interview, probe, digitCount);
    const { grids, segs } = allLines(sheet);
    this.lamps = grids
      .flatMap((grid) => segs.map((seg): LampAddress => [grid, seg]))
      .filter((lamp) => fitOneMode(sheet, [lamp]));
  }

  async byLines(): Promise<Sighting[]> {
    const lines = await this.askLines();
    if (this.sheet.kind === "lcd") return this.withinLines(lines);

    const [gridLines, segLines] = [GRID, SEG].map((side) => lines.filter((line) => line.side === side));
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
    const found: Sighting[] = [];
    const litLamps = lines.flatMap(({ lamps, parts }) => (parts?.length === 0 ? [] : lamps));
    for (const { name, lamps, parts } of lines) {
      const missing = (): Part[] | undefined =>
        parts?.filter((part) => !found.some(([lamp, other]) => other === part && lamps.includes(lamp)));
      // An icon may have several lamps on one line.
      const mayHaveMore = (): boolean => missing()?.length !== 0 || !parts!.every(isSegment);
      for (const lamp of lamps) if (mayHaveMore()) found.push(...(await this.askLamp(lamp, litLamps, found)));
      if (missing()?.length)
        this.interview.tell(
          `That does not add up: ${name} lit ${missing()!.join(" ")}, but none of its lamps did. Type back to mend it, or go on without.`,
        );
    }
    return found;
  }

  private async oneByOne(lamps: LampAddress[], known: Sighting[]): Promise<Sighting[]> {
    const found = [...known];
    for (const lamp of lamps) found.push(...(await this.askLamp(lamp, lamps, found)));
    return found;
  }

  private async askLamp(lamp: LampAddress, among: LampAddress[], found: Sighting[]): Promise<Sighting[]> {
    const name = `${this.sheet.kind === "lcd" ? "COM" : "GRID"}${lamp[GRID]}, SEG${lamp[SEG]}`;
    const place = `lamp ${among.indexOf(lamp) + 1} of ${among.length}`;
    const parts = await this.looker.atLamp(name, place, lamp, ([seen, another]) => {
      const earlier = found.find(([, other]) => other === seen && isSegment(seen))?.[0];
      if (another) throw new BadAnswer("One lamp is lit, so name one segment or one icon.");
      if (earlier)
        throw new BadAnswer(
          `That does not add up: ${seen} is already at ${earlier.join(", ")}. Look again, or type back.`,
        );
    });
    return parts.map((part) => [lamp, part]);
  }

  private async askLines(): Promise<Line[]> {
    const { grids, segs } = allLines(this.sheet);
    const linesOf = (kind: string, side: Line["side"], numbers: number[]): Line[] =>
      numbers.map((number) => ({
        name: kind + number,
        side,
        lamps: this.lamps.filter((lamp) => lamp[side] === number),
      }));
    // A COM line lights a quarter of the glass, which nobody can describe.
    const lines = [...linesOf("GRID", GRID, this.sheet.kind === "lcd" ? [] : grids), ...linesOf("SEG", SEG, segs)];
    for (const [index, line] of lines.entries())
      line.parts = await this.looker.atLine(line.name, `line ${index + 1} of ${lines.length}`, line.lamps);
    return lines;
  }

  private contradiction(what: string): void {
    this.interview.tell(`That does not add up: ${what} Its lamps will be lit one by one.`);
  }
}

// Where a panel's lamps and keys are, as its owner sees them. Written apart from the driver's wiring code.
import type { Digit, Wiring } from "../device/api.js";
import type { LampAddress } from "./chips/chip.js";
import { allLines, type Datasheet, fitOneMode } from "./chips/datasheets.js";
import type { KeyAddress } from "./chips/key-matrix.js";

/** The lamps a..g and dp. */
export type DigitLamps = (LampAddress | null)[];

export interface Layout {
  digits: DigitLamps[];
  icons: Map<string, LampAddress[]>;
  keys: Map<string, KeyAddress>;
  chords: Map<string, string[]>;
}

const DP = 7;

function turned([a, b, c, d, e, f, g]: DigitLamps): DigitLamps {
  return [d, e, f, a, b, c, g, null];
}

function layOutDigits(wiring: Wiring, sheet: Datasheet, iconLamps: LampAddress[]): DigitLamps[] {
  const { grids, segs } = allLines(sheet);
  const [digitLines, segmentLines] = wiring.commonAnode ? [segs, grids] : [grids, segs];
  const segments = wiring.segments ?? segmentLines;
  const lampsOf = (digit: Digit): DigitLamps =>
    Array.from({ length: DP + 1 }, (_, index) => {
      if (typeof digit !== "number") return digit[index] ?? null;
      const line = segments[index] ?? null;
      return line === null ? null : wiring.commonAnode ? [line, digit] : [digit, line];
    });
  const digits = (typeof wiring.digits === "object" ? wiring.digits : digitLines.slice(0, wiring.digits ?? 0)).map(
    lampsOf,
  );

  const needed = [...iconLamps, ...digits.flatMap((lamps) => lamps.slice(0, DP))].filter((lamp) => lamp !== null);
  for (const lamps of digits) {
    const dp = lamps[DP];
    if (dp && (iconLamps.some((lamp) => String(lamp) === String(dp)) || !fitOneMode(sheet, [...needed, dp])))
      lamps[DP] = null;
  }
  return wiring.upsideDown ? digits.map(turned).reverse() : digits;
}

export function layOut(wiring: Wiring, sheet: Datasheet): Layout {
  const icons = new Map(
    Object.entries(wiring.icons ?? {}).map(([name, lamps]) => [
      name,
      (Array.isArray(lamps[0]) ? lamps : [lamps]) as LampAddress[],
    ]),
  );
  const named = Object.entries(wiring.keys ?? {});
  return {
    digits: layOutDigits(wiring, sheet, [...icons.values()].flat()),
    icons,
    keys: new Map(named.filter(([, key]) => typeof key[0] === "number") as [string, KeyAddress][]),
    chords: new Map(named.filter(([, key]) => typeof key[0] === "string") as [string, string[]][]),
  };
}

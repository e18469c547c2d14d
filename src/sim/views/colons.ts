// Where a clock's colons stand. A wiring does not say, so they go where `time` needs them.
import { createFont } from "../../device/display/font.js";
import type { Layout } from "../layout.js";

export interface Colon {
  /** The index of the digit that follows it. */
  before: number;
  icon: string;
}

const CLOCK_DIGITS = 6;
const NUMERALS = createFont().slice("0".charCodeAt(0), "9".charCodeAt(0) + 1);

/**
 * From the right: before the last two digits, and before the two ahead of those. `colon` takes the first place, and
 * `colon2` and `colon1` the next that are free. On six digits or more, a lone `colon` takes both.
 */
export function placeColons(digitCount: number, icons: readonly string[]): Colon[] {
  const names = ["colon", "colon2", "colon1"].filter((name) => icons.includes(name));
  if (digitCount >= CLOCK_DIGITS && String(names) === "colon") names.push("colon");
  const places = [Math.max(digitCount - 2, 1), digitCount - 4].filter((before) => digitCount && before > 0);
  return places.slice(0, names.length).map((before, index) => ({ before, icon: names[index] }));
}

export function colonsOf({ digits, icons }: Layout): Colon[] {
  return placeColons(digits.length, [...icons.keys()]);
}

/** A lone `colon` may well be one colon on the glass, so its second place is lit only behind hours. */
export function litColons(colons: Colon[], masks: readonly number[], litIcons: readonly string[]): Colon[] {
  return colons.filter(
    ({ before, icon }, index) =>
      litIcons.includes(icon) && (icon !== colons[index - 1]?.icon || NUMERALS.includes(masks[before - 1])),
  );
}

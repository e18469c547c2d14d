// Keys share the SEG lines with the lamps, so two that are down on one K line join two SEG lines.
import type { Key, Wiring } from "../device/api.js";

export interface ChordWarning {
  chord: string;
  text: string;
}

/** One warning for each chord that can light wrong segments while it is held. The wiring must be a valid one. */
export function chordWarnings({ keys = {}, diodes }: Wiring): ChordWarning[] {
  if (diodes) return [];
  const kLineOf = (name: string): number => (keys[name] as Key)[0];
  return Object.entries(keys ?? {}).flatMap(([chord, entry]) => {
    if (typeof entry[0] !== "string") return [];
    const members = [...new Set(entry as string[])];
    const [first, second] =
      members
        .map((name) => members.filter((other) => kLineOf(other) === kLineOf(name)))
        .find((group) => group.length > 1) ?? [];
    if (second === undefined) return [];
    const text =
      `The chord ${JSON.stringify(chord)} has ${JSON.stringify(first)} and ${JSON.stringify(second)} on K${kLineOf(first)}, ` +
      "so holding it can light wrong segments. Put its keys on different K lines, " +
      'or give each key a diode and say "diodes": true.';
    return { chord, text };
  });
}

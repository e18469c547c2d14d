// Whether an icon's name looks like a slip of the finger for another.
import { distance } from "fastest-levenshtein";

/** Shorter names, such as "am" and "pm", are a letter apart on purpose. */
const SHORTEST_FOR_ONE_SLIP = 4;
const SHORTEST_FOR_TWO_SLIPS = 9;

/** A letter that is wrong, missing or extra is one slip, and so are two letters swapped. */
function slipsBetween(a: string, b: string): number {
  const at = a.split("").findIndex((letter, index) => letter !== b[index]);
  const isSwap = at >= 0 && a.slice(0, at) + a[at + 1] + a[at] + a.slice(at + 2) === b;
  return isSwap ? 1 : distance(a, b);
}

function allowedSlips(a: string, b: string): number {
  const length = Math.max(a.length, b.length);
  return Number(length >= SHORTEST_FOR_ONE_SLIP) + Number(length >= SHORTEST_FOR_TWO_SLIPS);
}

/** Such as "disc1" and "disc2", or "colon" and "colon2". */
function areInSeries(a: string, b: string): boolean {
  return a.replace(/\d/g, "") === b.replace(/\d/g, "");
}

/** The known name that a new one was most likely meant to be, if any. */
export function likelyMeant(name: string, known: string[]): string | undefined {
  return known
    .filter((other) => !areInSeries(name, other))
    .map((other) => ({ other, slips: slipsBetween(name.toLowerCase(), other.toLowerCase()) }))
    .filter(({ other, slips }) => slips <= allowedSlips(name, other))
    .sort((a, b) => a.slips - b.slips)[0]?.other;
}

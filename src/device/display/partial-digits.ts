// Numerals on digits that lack lamps, such as a half digit or a lone minus.
import { plan } from "../config.js";

const MINUS = 0x40;

/**
 * Whether the masks read rightly from digit `at` on. What lies before `firstNumeral` is padding: a digit that cannot
 * show it is made blank, and a sign moves to one that can. `signAt` is negative if there is no sign.
 */
export function fitToLamps(
  masks: Uint8Array,
  at: number,
  width: number,
  firstNumeral: number,
  signAt: number,
): boolean {
  const missing = (plan.missingSegments as number[]).slice(at, at + width);
  if (signAt >= 0) {
    // It starts beside the numerals or, ahead of zeros, at the edge.
    const step = signAt ? -1 : 1;
    for (; missing[signAt] & MINUS; signAt += step) masks[signAt] = 0;
    if (signAt < 0 || signAt >= firstNumeral) return false;
    masks[signAt] = MINUS;
  }
  return missing.every((lacking, index) => {
    if (masks[index] & lacking && index < firstNumeral) masks[index] = 0;
    return !(masks[index] & lacking);
  });
}

// Numerals on digits that lack lamps, such as a half digit or a lone minus.
import { plan } from "./config.js";

/**
 * Whether the masks read rightly from digit `at` on. What lies before `firstNumeral` is padding: a digit that cannot
 * show it is made blank, and a sign moves on to the next. `signAt` is negative if there is no sign.
 */
export function fitToGlass(
  masks: Uint8Array,
  at: number,
  width: number,
  firstNumeral: number,
  signAt: number,
): boolean {
  for (let index = 0; index < width; index++) {
    if (masks[index] & (plan.missingSegments as number[])[at + index]) {
      if (index == signAt) masks[++signAt] = masks[index];
      if (index >= firstNumeral || signAt == firstNumeral) return false;
      masks[index] = 0;
    }
  }
  return true;
}

// Pairs of digits with colons between.
import type { Panel, Reading, TimeFormat } from "../api.js";
import { plan } from "../config.js";
import { builtIn, uses } from "../fitting.js";
import { checkRange, fail } from "../plan/check.js";
import { checkTimeFormat } from "../plan/formats.js";
import { clearColon, writeDigits } from "./digits.js";
import { fitToLamps } from "./partial-digits.js";
import { layOut } from "./text.js";

const NO_SIGN = -1;
/** A bit for each digit that starts a pair, other than the first. */
const PAIR_STARTS = 0b10100;

export function time(first: Reading, second: Reading, third?: Reading | TimeFormat, fourth?: TimeFormat): Panel {
  const hasSeconds = uses.seconds && (typeof third == "number" || fourth);
  const given = (hasSeconds ? fourth : third) as TimeFormat | undefined;
  if (uses.uncheckedTimes && given != null) checkTimeFormat(given);
  const format = given || {};
  const width = hasSeconds ? 6 : 4;
  const last = plan.digitCount - width;
  if (last < 0) fail("digits", plan.digitCount);
  const at = uses.timeAt && format.at !== undefined ? checkRange("at", format.at, 0, last) : last;
  let text = "";
  for (const part of (hasSeconds ? [first, second, third] : [first, second]) as number[]) {
    const isInRange = part != null && part >= 0 && part <= 99;
    if (typeof part == "number" ? isInRange && part % 1 : part != null) fail("time", part);
    if (isInRange) text += (part > 9 ? "" : text || (uses.timeZeros && format.zeros) ? "0" : " ") + part;
  }

  const isValid = text.length == width;
  const hasColon = isValid && (!uses.colon || format.colon === undefined || format.colon);
  let masks = isValid && layOut(text);
  if (!masks || (plan.missingSegments && !fitToLamps(masks, at, width, first! > 9 ? 0 : 1, NO_SIGN)))
    masks = layOut("-".repeat(width));
  if (plan.hasColon) {
    if (!hasColon) clearColon();
  } else if (hasColon) {
    for (let index = 1; index < width - 1; index += 2) masks[index] |= builtIn.dot;
  }
  return writeDigits(masks, at, width, hasColon ? PAIR_STARTS % (1 << width) : 0);
}

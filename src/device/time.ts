// Pairs of digits with colons between.
import type { Panel, TimeFormat } from "./api.js";
import { checkRange, fail, readOptions } from "./check.js";
import { plan } from "./config.js";
import { writeDigits } from "./digits.js";
import { fitToGlass } from "./glass.js";
import { picture } from "./picture.js";
import { COLON_BIT } from "./plan-lamps.js";
import { DOT, layOut } from "./text.js";

const NO_SIGN = -1;
/** A bit for each digit that starts a pair, other than the first. */
const PAIR_STARTS = 0b10100;

/** A third number comes before the options. */
function hasSeconds(third: unknown, fourth: unknown): unknown {
  return typeof third == "number" || fourth;
}

export function time(first: number, second: number, third?: number | TimeFormat, fourth?: TimeFormat): Panel {
  const isLong = hasSeconds(third, fourth);
  const options: TimeFormat = readOptions(isLong ? fourth : third, ["at", "zeros", "colon"]);
  const width = isLong ? 6 : 4;
  const last = plan.digitCount - width;
  if (last < 0) fail("digits", plan.digitCount);
  const at = options.at === undefined ? last : checkRange("at", options.at, 0, last);
  const hasColon = options.colon === undefined || options.colon;
  let text = "";
  for (const part of isLong ? [first, second, third] : [first, second])
    text += (checkRange("time", part, 0, 99) > 9 ? "" : text || options.zeros ? "0" : " ") + part;

  let masks = layOut(text);
  if (plan.missingSegments && !fitToGlass(masks, at, width, first > 9 ? 0 : 1, NO_SIGN))
    masks = layOut("-".repeat(width));
  if (plan.hasColon) {
    if (!hasColon) picture[0] &= ~COLON_BIT;
  } else if (hasColon) {
    for (let index = 1; index < width - 1; index += 2) masks[index] |= DOT;
  }
  return writeDigits(masks, at, width, hasColon ? PAIR_STARTS % (1 << width) : 0);
}

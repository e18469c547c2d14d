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

function writeTime(parts: unknown[], format: unknown): Panel {
  const options: TimeFormat = readOptions(format, ["at", "zeros", "colon"]);
  const width = 2 * parts.length;
  const last = plan.digitCount - width;
  if (last < 0) fail("digits", plan.digitCount);
  const at = options.at === undefined ? last : checkRange("at", options.at, 0, last);
  const hasColon = options.colon === undefined || options.colon;
  let text = "";
  for (const part of parts)
    text += (checkRange("time", part, 0, 99) > 9 ? "" : text || options.zeros ? "0" : " ") + part;

  let masks = layOut(text);
  if (plan.missingSegments && !fitToGlass(masks, at, width, (parts[0] as number) > 9 ? 0 : 1, NO_SIGN))
    masks = layOut("-".repeat(width));
  if (plan.hasColon) {
    if (!hasColon) picture[0] &= ~COLON_BIT;
  } else if (hasColon) {
    for (let index = 1; index < width - 1; index += 2) masks[index] |= DOT;
  }
  return writeDigits(masks, at, width, hasColon ? PAIR_STARTS % (1 << width) : 0);
}

export function timeOfTwo(first: number, second: number, format?: TimeFormat): Panel {
  return writeTime([first, second], format);
}

export function time(first: number, second: number, third?: number | TimeFormat, format?: TimeFormat): Panel {
  const hasThree = typeof third == "number" || format;
  return writeTime(hasThree ? [first, second, third] : [first, second], hasThree ? format : third);
}

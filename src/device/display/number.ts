// Numbers, rounded as they are written in decimal. Espruino's own toFixed drops carries.
import type { NumberFormat, Panel, Reading } from "../api.js";
import { plan } from "../config.js";
import { builtIn, uses } from "../fitting.js";
import { fail } from "../plan/check.js";
import { checkFormat } from "../plan/formats.js";
import { fieldStart, fieldWidth, writeDigits } from "./digits.js";
import { fitToLamps } from "./partial-digits.js";
import { layOut } from "./text.js";

/** Fewer than a double has, so that 1.005 is a half and not the little less that binary makes of it. */
const SIGNIFICANT_DIGITS = 12;
/** A little above this, Espruino's Math.round is no longer exact. */
const MAX_EXACT = 4.5e15;
/** Further than this from a whole number, a value may be a half that binary cannot hold. */
const SURELY_ROUNDS = 0.49;

/** @hot */
export function number(value: Reading, given?: NumberFormat | number): Panel {
  if (value == null) value = NaN;
  if (typeof value != "number") fail("value", value);
  const format = typeof given == "number" ? { decimals: given } : given;
  let at = 0;
  let width = plan.digitCount;
  let decimals: number | undefined = undefined;
  let zeros: boolean | undefined = false;
  if (format != null) {
    if (uses.uncheckedNumbers) checkFormat(format, true);
    at = fieldStart(format);
    width = fieldWidth(format, width - at);
    // A value that nothing has checked can come from the console. Any count of decimals shows a true reading.
    if (uses.decimals) decimals = uses.uncheckedNumbers ? format.decimals : format.decimals && format.decimals & 31;
    if (uses.zeros) zeros = format.zeros;
  }

  // Most numbers fit, need no leading zero and are not near a half. Rounding then gives their text at once.
  const scaled = decimals ? value * +("1e" + decimals) : value;
  const rounded = (scaled + (scaled < 0 ? -0.5 : 0.5)) | 0;
  const text = ("" + rounded).padStart(width);
  const isRounded = rounded == scaled || (decimals !== undefined && Math.abs(scaled - rounded) < SURELY_ROUNDS);
  if (!isRounded || text[width] || zeros || plan.missingSegments || (decimals && (plan.undotted || value * value < 1)))
    return writeNumber(value, at, width, decimals, zeros);
  const masks = layOut(text);
  if (decimals) masks[width - 1 - decimals] |= builtIn.dot;
  return writeDigits(masks, at, width);
}

/**
 * Shows as many decimals as are wanted and fit, or dashes. Powers of ten are made from text, as Math.pow is not exact.
 * @cold
 */
function writeNumber(value: number, at: number, width: number, decimals?: number, zeros?: boolean): Panel {
  const size = value < 0 ? -value : value;
  const fraction = size % 1;
  const wholeDigits = ("" + (size - fraction)).length;
  const scale = fraction && wholeDigits < SIGNIFICANT_DIGITS ? SIGNIFICANT_DIGITS - (size < 1 ? 0 : wholeDigits) : 0;
  /** The size as a whole number of units, each ten to the minus `scale`. */
  const units = Math.round(size * +("1e" + scale));
  const wanted = decimals === undefined ? scale : decimals;

  // Past its significant digits, a fraction's zeros would be made up.
  for (let places = Math.min(width - wholeDigits, wanted, fraction ? scale : wanted); places >= 0; places--) {
    // Espruino cannot read "0e1".
    let rounded = units && Math.round(+(units + "e" + (places - scale)));
    for (; !decimals && places && rounded % 10 == 0; places--) rounded /= 10;
    const sign = value < 0 && rounded ? "-" : "";
    const numerals = ("" + rounded).padStart(places + 1, "0");
    const padded = uses.zeros && zeros ? numerals.padStart(width - sign.length, "0") : numerals;
    const text = (sign + padded).padStart(width);
    const lacksPoint = plan.undotted && places && (plan.undotted >> (at + width - 1 - places)) & 1;
    const masks = rounded < MAX_EXACT && !lacksPoint && !text[width] && layOut(text);
    if (masks && (!plan.missingSegments || fitToLamps(masks, at, width, width - numerals.length, text.indexOf("-")))) {
      if (places) masks[width - 1 - places] |= builtIn.dot;
      return writeDigits(masks, at, width);
    }
  }
  return writeDigits(layOut("-".repeat(width)), at, width);
}

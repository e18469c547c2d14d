// Numbers, rounded as they are written in decimal. Espruino's own toFixed drops carries.
import type { NumberFormat, Panel, TextFormat } from "./api.js";
import { checkRange, fail, readOptions } from "./check.js";
import { plan } from "./config.js";
import { writeDigits } from "./digits.js";
import { readField } from "./field.js";
import { fitToGlass } from "./glass.js";
import { DOT, layOut } from "./text.js";

const MAX_DECIMALS = 20;
/** Fewer than a double has, so that 1.005 is a half and not the little less that binary makes of it. */
const SIGNIFICANT_DIGITS = 12;
/** A little above this, Espruino's Math.round is no longer exact. */
const MAX_EXACT = 4.5e15;

/** As many decimals as are wanted and fit, or dashes. Powers of ten are made from text, as Math.pow is not exact. */
function writeNumber(value: number, format: unknown): Panel {
  const options: TextFormat = readOptions(format, ["at", "width", "align", "decimals", "zeros"]);
  const field = readField(options);
  const at = field.at;
  const width = field.width;
  const size = value < 0 ? -value : value;
  const fraction = size % 1;
  const wholeDigits = ("" + (size - fraction)).length;
  const scale = fraction && wholeDigits < SIGNIFICANT_DIGITS ? SIGNIFICANT_DIGITS - (size < 1 ? 0 : wholeDigits) : 0;
  /** The size as a whole number of units, each ten to the minus `scale`. */
  const units = Math.round(size * +("1e" + scale));
  const decimals = options.decimals;
  const wanted = decimals === undefined ? scale : checkRange("decimals", decimals, 0, MAX_DECIMALS);
  if (options.align !== undefined && options.align !== "right") fail("align", options.align);

  // Past its significant digits, a fraction's zeros would be made up.
  for (let places = Math.min(width - wholeDigits, wanted, fraction ? scale : wanted); places >= 0; places--) {
    // Espruino cannot read "0e1".
    let rounded = units && Math.round(+(units + "e" + (places - scale)));
    for (; !decimals && places && rounded % 10 == 0; places--) rounded /= 10;
    const sign = value < 0 && rounded ? "-" : "";
    const numerals = ("" + rounded).padStart(places + 1, "0");
    const text = (sign + (options.zeros ? numerals.padStart(width - sign.length, "0") : numerals)).padStart(width);
    const lacksPoint = plan.undotted && places && (plan.undotted >> (at + width - 1 - places)) & 1;
    const masks = rounded < MAX_EXACT && !lacksPoint && !text[width] && layOut(text);
    if (masks && (!plan.missingSegments || fitToGlass(masks, at, width, width - numerals.length, text.indexOf("-")))) {
      if (places) masks[width - 1 - places] |= DOT;
      return writeDigits(masks, at, width);
    }
  }
  return writeDigits(layOut("-".repeat(width)), at, width);
}

export function number(value: number | null | undefined, format?: NumberFormat | number): Panel {
  const reading = value == null ? NaN : value;
  if (typeof reading != "number") fail("value", value);
  // The common case is a whole number that fits the whole display. It is its own text.
  const text = reading == (reading | 0) && format === undefined && ("" + (reading | 0)).padStart(plan.digitCount);
  return text && !text[plan.digitCount] && !plan.missingSegments
    ? writeDigits(layOut(text), 0, plan.digitCount)
    : writeNumber(reading, typeof format == "number" ? { decimals: format } : format);
}

// Numbers, rounded as they are written in decimal. Espruino's own toFixed drops carries.
import type { NumberFormat, Panel } from "./api.js";
import { checkRange, fail } from "./check.js";
import { plan } from "./config.js";
import { writeDigits } from "./digits.js";
import { writeField } from "./field.js";
import { fitToGlass } from "./glass.js";
import { DOT, layOut } from "./text.js";

const MAX_DECIMALS = 20;
/** Fewer than a double has, so that 1.005 is a half and not the little less that binary makes of it. */
const SIGNIFICANT_DIGITS = 12;
/** Finer than any display, and far from overflowing. */
const MAX_SCALE = 30;
/** A little above this, doubles no longer hold every whole number. */
const MAX_EXACT = 9e15;

/** As many decimals as are wanted and fit, or dashes. Powers of ten are made from text, as Math.pow is not exact. */
function layOutNumber(value: number, options: NumberFormat, at: number, width: number): Uint8Array {
  const size = value < 0 ? -value : value;
  const scale = size % 1 && E.clip(SIGNIFICANT_DIGITS - 1 - Math.floor(Math.log(size) / Math.LN10), 0, MAX_SCALE);
  /** The size as a whole number of units, each ten to the minus `scale`. */
  const units = Math.round(size * +("1e" + scale));
  const wanted = options.decimals === undefined ? scale : checkRange("decimals", options.decimals, 0, MAX_DECIMALS);

  for (let places = wanted < width ? wanted : width - 1; places >= 0; places--) {
    const rounded = units && Math.round(+(units + "e" + (places - scale)));
    const lacksPoint = plan.undotted && (plan.undotted >> (at + width - 1 - places)) & 1;
    if (rounded < MAX_EXACT && (!places || (!lacksPoint && (options.decimals || rounded % 10)))) {
      const sign = value < 0 && rounded ? "-" : "";
      const numerals = ("" + rounded).padStart(places + 1, "0");
      const text = (sign + (options.zeros ? numerals.padStart(width - sign.length, "0") : numerals)).padStart(width);
      const masks = !text[width] && layOut(text);
      if (
        masks &&
        (!plan.missingSegments || fitToGlass(masks, at, width, width - numerals.length, text.indexOf("-")))
      ) {
        if (places) masks[width - 1 - places] |= DOT;
        return masks;
      }
    }
  }
  return layOut("-".repeat(width));
}

export function number(value: number | null | undefined, format?: NumberFormat | number): Panel {
  const reading = value == null ? NaN : value;
  if (typeof reading != "number") fail("value", value);
  // The common case is a whole number that fits the whole display. It is its own text.
  const text = ("" + (reading | 0)).padStart(plan.digitCount);
  return +text == reading && !text[plan.digitCount] && format === undefined && !plan.missingSegments
    ? writeDigits(layOut(text), 0, plan.digitCount)
    : writeField(typeof format == "number" ? { decimals: format } : format, (options, at, width) =>
        layOutNumber(reading, options, at, width),
      );
}

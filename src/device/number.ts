// Numbers as text. Espruino's toFixed drops carries, so the rounding is done here.

const SIGNIFICANT_DIGITS = 12;
/** No display is this wide, and beyond it a number's text may be short again: "1e+21", "NaN". */
const TOO_LARGE = 1e12;

/** Bit n of `points` tells whether the field's digit n has a decimal point. Negative `decimals` means as many as fit. */
export function formatNumber(value: number, width: number, points: number, decimals: number, zeros: boolean): string {
  let size = Math.abs(value);
  // Half a unit of the last significant digit lifts 1.005 over the half that binary leaves it under.
  size += 5 * Math.pow(10, Math.floor(Math.log(size) / Math.LN10) - SIGNIFICANT_DIGITS);
  for (let places = decimals >= 0 ? decimals : value % 1 ? width : 0; places >= 0; places--) {
    const rounded = Math.round(size * Math.pow(10, places));
    const sign = value < 0 && rounded ? "-" : "";
    const digits = ("" + rounded).padStart(places + 1, "0");
    const text = (sign + digits.padStart(zeros ? width - sign.length : 0, "0")).padStart(width);
    const whole = width - places;
    if (rounded < TOO_LARGE && !text[width]) {
      if (!places) return text;
      if ((points >> (whole - 1)) & 1 && (decimals > 0 || rounded % 10)) return text.slice(0, whole) + "." + text.slice(whole);
    }
  }
  return "-".repeat(width);
}

// Text or a number in a run of digits.
import type { NumberFormat } from "./api.js";
import { openOptions } from "./check.js";
import { NUMBER } from "./features.js";
import { showDigits } from "./picture.js";
import type { State } from "./state.js";
import { layOut } from "./text.js";

const AS_MANY_AS_FIT = -1;
const MAX_DECIMALS = 20;
const SIGNIFICANT_DIGITS = 12;
/** No display is this wide, and beyond it a number's text may be short again: "1e+21", "NaN". */
const TOO_LARGE = 1e12;

export function showInField(panel: State, value: string | number, format?: NumberFormat): State {
  const take = openOptions(format);
  const at = take("at", 0, 0, panel._digitCount - 1);
  const width = take("width", panel._digitCount - at, 1, panel._digitCount - at);
  const decimals = take("decimals", AS_MANY_AS_FIT, 0, MAX_DECIMALS);
  const zeros = take("zeros");
  let text = value as string;
  take();

  // Espruino's toFixed drops carries, so the rounding is done here.
  if (NUMBER && typeof value == "number") {
    let size = Math.abs(value);
    // Half a unit of the last significant digit lifts 1.005 over the half that binary leaves it under.
    size += 5 * Math.pow(10, Math.floor(Math.log(size) / Math.LN10) - SIGNIFICANT_DIGITS);
    text = "-".repeat(width);
    // A whole number would lose its decimals one pass at a time, so it starts with none.
    for (let places = decimals < 0 ? value % 1 && width : decimals; places >= 0; places--) {
      const rounded = Math.round(size * Math.pow(10, places));
      const sign = value < 0 && rounded ? "-" : "";
      const padded = (
        sign + ("" + rounded).padStart(places + 1, "0").padStart(zeros ? width - sign.length : 0, "0")
      ).padStart(width);
      const whole = width - places;
      const canShowPlaces =
        !places ||
        (!(panel._undottedDigits && (panel._undottedDigits >> (at + whole - 1)) & 1) && (decimals > 0 || rounded % 10));
      if (canShowPlaces && rounded < TOO_LARGE && !padded[width]) {
        text = padded.slice(0, whole) + (places ? "." : "") + padded.slice(whole);
        break;
      }
    }
  }
  return showDigits(panel, layOut(panel, text, width), at, width);
}

// Numbers and times as text. Espruino's toFixed drops carries, so the rounding is done here.
import type { NumberFormat, Panel, TimeFormat } from "./api.js";
import { check, checkWhole } from "./check.js";
import { checkOptions, FIELD_OPTIONS, fieldWidth } from "./field.js";
import type { State } from "./state.js";

const SIGNIFICANT_DIGITS = 12;
/** Keeps the logarithm finite; too small to show. */
const TINY = 1e-20;
const MAX_DECIMALS = 100;
const TIME_DIGITS = 4;

function padded(value: number | string, width: number, filler: string): string {
  return ("" + value).padStart(width, filler);
}

export function number(this: State, value: number, options?: NumberFormat): Panel {
  const format = checkOptions(options, FIELD_OPTIONS);
  const width = fieldWidth(this, format);
  const trimsZeros = format.decimals === undefined;
  check(typeof value == "number", "value", value);
  const wanted = trimsZeros ? (value % 1 ? width : 0) : checkWhole("decimals", format.decimals!, 0, MAX_DECIMALS);
  // As a whole number of 12 digits, the value is what was written, free of binary error.
  const size = Math.abs(value);
  const shift = SIGNIFICANT_DIGITS - 1 - Math.floor(Math.log(size + TINY) / Math.LN10);
  const written = Math.round(size * Math.pow(10, shift));
  const lastDigit = (format.at || 0) + width - 1;

  for (let decimals = Math.min(wanted, width - 1); decimals >= 0; decimals--) {
    const rounded = Math.round(written / Math.pow(10, shift - decimals));
    const sign = value < 0 && rounded ? "-" : "";
    const room = width - sign.length;
    const fits = decimals < room && rounded < Math.pow(10, room);
    const hasPoint = (this._dottedDigits >> (lastDigit - decimals)) & 1;
    if (fits && (!decimals || (hasPoint && (!trimsZeros || rounded % 10)))) {
      const text = padded(sign + padded(rounded, format.zeros ? room : decimals + 1, "0"), width, " ");
      return this.print(decimals ? text.slice(0, -decimals) + "." + text.slice(-decimals) : text, options);
    }
  }
  return this.print("-".repeat(width), options);
}

export function time(this: State, left: number, right: number, options?: TimeFormat): Panel {
  const format = checkOptions(options, FIELD_OPTIONS);
  const text = padded(checkWhole("time", left, 0, 99), 2, format.zeros ? "0" : " ") + ":"
    + padded(checkWhole("time", right, 0, 99), 2, "0");
  const at = format.at === undefined ? Math.max(this._digitCount - TIME_DIGITS, 0) : format.at;
  return this.print(text, { at: at, width: TIME_DIGITS });
}

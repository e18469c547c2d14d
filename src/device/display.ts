// The methods that change the picture at once.
import type { NumberFormat, TimeFormat } from "./api.js";
import { check, checkRange, openOptions } from "./check.js";
import { FIELDS, SCROLL } from "./features.js";
import { showInField } from "./field.js";
import { toBytes } from "./natives.js";
import { iconSlot, show, showDigits } from "./picture.js";
import type { State } from "./state.js";
import { DEGREE, layOut, UTF8_DEGREE } from "./text.js";
import { SCROLL_TIMER, setTimer } from "./timers.js";
import { BIT_WAVES, ZERO_BIT } from "./waves.js";

const TIME_DIGITS = 4;

// The rest is in `showInField`, because Espruino spends time even on code that it skips.
export function print(this: State, text: string | number, format?: NumberFormat): State {
  return FIELDS && (format || typeof text != "string")
    ? /*@__NOINLINE__*/ showInField(this, text, format)
    : showDigits(this, layOut(this, text as string, this._digitCount), 0, this._digitCount);
}

export function number(this: State, value: number, format?: NumberFormat): State {
  check(typeof value == "number", "value", value);
  return showInField(this, value, format);
}

export function time(this: State, left: number, right: number, format?: TimeFormat): State {
  const take = openOptions(format);
  if (this._digitCount < TIME_DIGITS) check(false, "digits", this._digitCount);
  const at = take("at", this._digitCount - TIME_DIGITS, 0, this._digitCount - TIME_DIGITS);
  const text =
    ((take("zeros") ? "0" : " ") + checkRange("time", left, 0, 99)).slice(-2) +
    ":" +
    ("0" + checkRange("time", right, 0, 99)).slice(-2);
  take();
  return showDigits(this, layOut(this, text, TIME_DIGITS), at, TIME_DIGITS);
}

export function raw(this: State, index: number, mask: number): State {
  checkRange("index", index, 0, this._digitCount - 1);
  checkRange("mask", mask, 0, 255);
  if (SCROLL) setTimer(this, SCROLL_TIMER);
  return showDigits(this, toBytes(mask), index, 1);
}

export function icon(this: State, name: string, on?: boolean): State {
  this._picture[iconSlot(this, name)] = BIT_WAVES[on || on === undefined ? 1 : 0];
  return show(this);
}

export function clear(this: State): State {
  if (SCROLL) setTimer(this, SCROLL_TIMER);
  this._picture.fill(ZERO_BIT);
  return show(this);
}

export function glyph(this: State, character: string, mask: number): State {
  const single = character == UTF8_DEGREE ? DEGREE : character;
  check(single === ("" + single)[0], "character", single);
  // The font starts out only as long as it must be.
  const font = new Uint8Array(256);
  font.set(this._font);
  font[single.charCodeAt(0)] = checkRange("mask", mask, 0, 255);
  this._font = font;
  return this;
}

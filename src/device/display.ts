// The methods that change the picture at once.
import type { NumberFormat } from "./api.js";
import { ONE_BIT, ZERO_BIT } from "./bus.js";
import { check, checkWhole } from "./check.js";
import { FIELDS, NUMBER, SCROLL } from "./features.js";
import { checkOptions, FIELD_OPTIONS, fieldWidth } from "./field.js";
import { FONT } from "./font.js";
import { checkDigit, iconSlot, show, showDigits } from "./picture.js";
import type { State } from "./state.js";
import { narrowDegrees, toMasks } from "./text.js";
import { SCROLL_TIMER, stopTimer } from "./timers.js";

/** Enough to fill the widest display with two-byte characters, each with a dot and a colon. */
const MAX_PRINTED = 64;

export function print(this: State, text: string | number, field?: NumberFormat): State {
  if (typeof text != "string") {
    if (NUMBER && typeof text == "number") return this.number(text, field) as State;
    check(false, "text", text);
  }
  let at = 0;
  let width = this._digitCount;
  if (FIELDS && field !== undefined) {
    width = fieldWidth(this, checkOptions(field, FIELD_OPTIONS));
    at = field.at || 0;
  }
  if (SCROLL && this._timers[SCROLL_TIMER]) stopTimer(this, SCROLL_TIMER);
  return showDigits(this, toMasks(this, text.substr(0, MAX_PRINTED)), at, width, text.includes(":"));
}

export function raw(this: State, index: number, mask: number): State {
  checkDigit(this, "index", index);
  checkWhole("mask", mask, 0, 255);
  if (SCROLL) stopTimer(this, SCROLL_TIMER);
  return showDigits(this, E.toUint8Array(mask), index, 1);
}

export function icon(this: State, name: string, on?: boolean): State {
  this._picture[iconSlot(this, name)] = on || on === undefined ? ONE_BIT : ZERO_BIT;
  return show(this);
}

export function clear(this: State): State {
  if (SCROLL) stopTimer(this, SCROLL_TIMER);
  this._picture.fill(ZERO_BIT);
  return show(this);
}

export function glyph(this: State, character: string, mask: number): State {
  const narrow = typeof character == "string" ? narrowDegrees(character) : "";
  check(narrow.length == 1, "character", character);
  // The shared font is short and stays as it is.
  const font = new Uint8Array(256);
  font.set(this._font || FONT);
  font[narrow.charCodeAt(0)] = checkWhole("mask", mask, 0, 255);
  this._font = font;
  return this;
}

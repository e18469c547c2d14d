// `print`: text on the whole display or in a field.
import type { Panel, TextFormat } from "../api.js";
import { plan } from "../config.js";
import { builtIn, uses } from "../fitting.js";
import { asBytes, mapInPlace } from "../natives.js";
import { fail } from "../plan/check.js";
import { checkFormat } from "../plan/formats.js";
import { allDigits, clearColon, fieldStart, fieldWidth, stopScrolls, writeDigits } from "./digits.js";
import { show } from "./frame-buffer.js";
import { number } from "./number.js";
import { colons, font, layOut } from "./text.js";

/** Enough to fill the widest display with two-byte characters, each with a dot and a colon. */
const MAX_PRINTED = 64;
const BLANK = "\0";
const CLOCK_DIGITS = 4;

/** Looking a method up takes longer than this search does. */
const digitsInclude = /*@__PURE__*/ allDigits.includes.bind(allDigits);

/** @hot */
export function print(text: string | number, format?: TextFormat | number): Panel {
  // Most text has a digit for each character. It goes through the font straight into the frame buffer.
  if (typeof text == "string" && !text[plan.digitCount] && !(uses.textFormats && format) && !stopScrolls) {
    mapInPlace(asBytes(text + plan.blanks), allDigits, font);
    if (!digitsInclude(builtIn.dot)) {
      if (plan.hasColon) clearColon();
      return show();
    }
  }
  return uses.printedNumbers && typeof text == "number"
    ? number(text, format)
    : printField(text as string, (uses.textFormats && (format as TextFormat)) || undefined);
}

/** @cold */
function printField(text: string, format: TextFormat | undefined): Panel {
  if (uses.printedNumbers && typeof text != "string") fail("text", text);
  let at = 0;
  let width = plan.digitCount;
  let shown = text.slice(0, MAX_PRINTED);
  if (format) {
    if (uses.uncheckedText) checkFormat(format);
    at = fieldStart(format);
    width = fieldWidth(format, width - at);
    if (uses.align && format.align == "right") {
      // A blank at a time, because a dot takes a digit or not by where it lands.
      shown = shown.padStart(width, BLANK);
      while (layOut(BLANK + shown, plan.undotted >> at).length <= width + plan.digitCount) shown = BLANK + shown;
    }
  } else if (text[1] == ":" && plan.hasColon && width == CLOCK_DIGITS && /^\d:\d\d$/.test(text)) {
    // The colon's lamp is in the middle, where 1:30 would read as 13:0.
    shown = BLANK + text;
  }
  return writeDigits(layOut(shown, plan.undotted && plan.undotted >> at), at, width, colons);
}

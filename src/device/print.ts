// `print`, from its plainest use to its fullest.
import type { Panel, TextFormat } from "./api.js";
import { fail, readOptions } from "./check.js";
import { plan } from "./config.js";
import { writeDigits } from "./digits.js";
import { readField } from "./field.js";
import { number } from "./number.js";
import { colons, layOut } from "./text.js";

/** Enough to fill the widest display with two-byte characters, each with a dot and a colon. */
const MAX_PRINTED = 64;
const BLANK = "\0";

/** Text on the whole display. */
export function printText(text: string): Panel {
  if (typeof text != "string") fail("text", text);
  return writeDigits(layOut(text.slice(0, MAX_PRINTED), plan.undotted), 0, plan.digitCount, colons);
}

/** Pads a blank at a time, because a dot takes a digit or not by where it lands. */
function padLeft(text: string, undotted: number, width: number): string {
  let padded = text.padStart(width, BLANK);
  while (layOut(BLANK + padded, undotted).length <= width + plan.digitCount) padded = BLANK + padded;
  return padded;
}

/** Text in a field. */
export function printField(text: string, format?: TextFormat): Panel {
  if (typeof text != "string") fail("text", text);
  const options: TextFormat = readOptions(format || undefined, ["at", "width", "align", "decimals", "zeros"]);
  const field = readField(options);
  const undotted = plan.undotted && plan.undotted >> field.at;
  let shown = text.slice(0, MAX_PRINTED);
  if (options.align === "right") shown = padLeft(shown, undotted, field.width);
  else if (options.align !== undefined && options.align !== "left") fail("align", options.align);
  return writeDigits(layOut(shown, undotted), field.at, field.width, colons);
}

/** Text or a number. */
export function print(text: string | number, format?: TextFormat | number): Panel {
  if (typeof text == "string" && !format && !text[MAX_PRINTED])
    return writeDigits(layOut(text, plan.undotted), 0, plan.digitCount, colons);
  return typeof text == "number" ? number(text, format) : printField(text, format as TextFormat);
}

// The checks on the options of the display's methods. The build runs them on the options that an app writes out, and
// if all pass, a fitted module does without them.
import type { ScrollOptions, TextFormat } from "../api.js";
import { checkOptions, checkRange, fail } from "./check.js";

const MAX_DECIMALS = 20;

/** For `number` and `print`. A number cannot be aligned left, and text has no use for `decimals`. */
export function checkFormat(format: TextFormat, isNumber?: boolean): void {
  checkOptions(format, ["decimals", "at", "width", "align", "zeros"]);
  if (isNumber && format.decimals !== undefined) checkRange("decimals", format.decimals, 0, MAX_DECIMALS);
  const align = format.align;
  if (align !== undefined && align !== "right" && (isNumber || align !== "left")) fail("align", align);
}

export function checkTimeFormat(format: unknown): void {
  checkOptions(format, ["at", "zeros", "colon"]);
}

export function checkScrollOptions(given: ScrollOptions | undefined): void {
  checkOptions(given, ["at", "width", "stepMs", "loop"]);
  if (given && given.stepMs !== undefined) checkRange("stepMs", given.stepMs, 1);
}

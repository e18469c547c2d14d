// Moves text through a field, from right to left. Fields that do not touch can scroll at once.
import type { Panel, ScrollOptions } from "./api.js";
import { checkRange, fail, readOptions } from "./check.js";
import { plan } from "./config.js";
import { onWrite, writeDigits } from "./digits.js";
import { readField } from "./field.js";
import { toBytes } from "./natives.js";
import { panel } from "./panel.js";
import { picture, show } from "./picture.js";
import { colons, layOut } from "./text.js";
import { isRunning, SCROLL_TIMERS, setTimer } from "./timers.js";

const MAX_SCROLLED = 500;
const STEP_MS = 300;
const EVERY_DIGIT = -1;

/** By its first digit, what each running scroll was asked for. The width comes first. */
const requests: (unknown[] | undefined)[] = [];

export function scroll(text: string, given?: ScrollOptions): Panel {
  const options: ScrollOptions = readOptions(given, ["at", "width", "stepMs", "loop"]);
  const field = readField(options);
  const at = field.at;
  const width = field.width;
  const stepMs = options.stepMs === undefined ? STEP_MS : checkRange("stepMs", options.stepMs, 1);
  const isOnce = !options.loop;
  const request = [width, stepMs, isOnce, text];
  if (typeof text != "string") fail("text", text);
  checkRange("length", text.length, 0, MAX_SCROLLED);
  if (isRunning(SCROLL_TIMERS + at) && "" + requests[at] == "" + request) return panel;

  // A bit for each gap between two of the field's digits. The text's dots and colons pass them all.
  const gaps = (1 << (width - 1)) - 1;
  const strip = toBytes(plan.blanks.slice(0, width), layOut(text, (plan.undotted >> at) & gaps && EVERY_DIGIT));
  let step = 1;

  // Made here, and let go with the last scroll, so that a panel with none spends no time or memory on it.
  const stop = (start: number, count: number, blanks?: boolean): void => {
    onWrite(undefined);
    requests.forEach((asked, from) => {
      if (!asked) return;
      const itsWidth = asked[0] as number;
      if (from >= start + count || start >= from + itsWidth) return onWrite(stop);
      requests[from] = undefined;
      setTimer(SCROLL_TIMERS + from);
      if (blanks) writeDigits(toBytes(plan.blanks), from, itsWidth);
    });
  };

  const advance = (): void => {
    picture.set(strip.subarray(++step, step + width), plan.firstDigit + at);
    show();
    if (step + plan.digitCount < strip.length) return;
    step = 0;
    if (isOnce) stop(at, width, true);
    panel.emit("scrolled");
  };

  writeDigits(strip.subarray(step), at, width, colons && gaps << 1);
  onWrite(stop);
  requests[at] = request;
  setTimer(SCROLL_TIMERS + at, advance, stepMs);
  return panel;
}

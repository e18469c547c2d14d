// Moves text through a field, from right to left. Fields that do not touch can scroll at once.
import type { Panel, ScrollOptions } from "../api.js";
import { plan } from "../config.js";
import { uses } from "../fitting.js";
import { toBytes } from "../natives.js";
import { checkRange, fail } from "../plan/check.js";
import { checkScrollOptions } from "../plan/formats.js";
import { isRunning, panel, SCROLL_TIMERS, setSteadyTimer, setTimer } from "../timers.js";
import { allDigits, fieldStart, fieldWidth, setScrollStopper, writeDigits } from "./digits.js";
import { show } from "./frame-buffer.js";
import { colons, layOut } from "./text.js";

const MAX_SCROLLED = 500;
const STEP_MS = 300;
const EVERY_DIGIT = -1;

/** By its first digit, what each running scroll was asked for. The width comes first. */
const requests: (unknown[] | undefined)[] = [];

export function scroll(text: string, given?: ScrollOptions): Panel {
  if (uses.uncheckedScrolls) checkScrollOptions(given);
  const format = given || {};
  const at = fieldStart(format);
  const width = fieldWidth(format, plan.digitCount - at);
  const stepMs = (uses.stepMs && format.stepMs) || STEP_MS;
  const isOnce = !(uses.loop && format.loop);
  const request = [width, stepMs, isOnce, text];
  if (typeof text != "string") fail("text", text);
  checkRange("length", text.length, 0, MAX_SCROLLED);
  if (isRunning(SCROLL_TIMERS + at) && "" + requests[at] == "" + request) return panel;

  // A bit for each gap between two of the field's digits. The text's dots and colons pass them all.
  const gaps = (1 << (width - 1)) - 1;
  const strip = toBytes(plan.blanks.slice(0, width), layOut(text, (plan.undotted >> at) & gaps && EVERY_DIGIT));
  let step = 1;

  // This is made here, and let go with the last scroll, so that a panel with none spends no time or memory on it.
  const stop = (start: number, count: number, blanks?: boolean): void => {
    setScrollStopper(undefined);
    requests.forEach((asked, from) => {
      if (!asked) return;
      const itsWidth = asked[0] as number;
      if (from >= start + count || start >= from + itsWidth) return setScrollStopper(stop);
      requests[from] = undefined;
      setTimer(SCROLL_TIMERS + from);
      if (blanks) writeDigits(toBytes(plan.blanks), from, itsWidth);
    });
  };

  const advance = (): void => {
    allDigits.set(strip.subarray(++step, step + width), at);
    show();
    if (step + plan.digitCount < strip.length) return;
    step = 0;
    if (isOnce) stop(at, width, true);
    panel.emit("scrolled");
  };

  writeDigits(strip.subarray(step), at, width, colons && gaps << 1);
  setScrollStopper(stop);
  requests[at] = request;
  setSteadyTimer(SCROLL_TIMERS + at, advance, stepMs);
  return panel;
}

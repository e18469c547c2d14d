// The methods that keep changing the picture: scroll and blink.
import type { ScrollOptions } from "./api.js";
import { check, checkMs, checkWhole } from "./check.js";
import { checkOptions } from "./field.js";
import { checkDigit, iconSlot, show, showDigits } from "./picture.js";
import { FIRST_DIGIT_SLOT, SLOTS_PER_DIGIT } from "./protocol.js";
import type { State } from "./state.js";
import { toMasks } from "./text.js";
import { BLINK_TIMER, SCROLL_TIMER, startTimer, stopTimer } from "./timers.js";

const MAX_SCROLLED = 500;
const STEP_MS = 300;
const BLINK_MS = 1000;

export function scroll(this: State, text: string, options?: ScrollOptions): State {
  const given = checkOptions(options, ["stepMs", "loop"]);
  const loops = given.loop;
  const stepMs = given.stepMs === undefined ? STEP_MS : checkMs("stepMs", given.stepMs, 1);
  check(typeof text == "string", "text", text);
  checkWhole("text length", text.length, 0, MAX_SCROLLED);
  const strip = E.toUint8Array(new Uint8Array(this._digitCount), toMasks(this, text));
  let step = 0;

  const advance = (panel: State): State => {
    const isLast = ++step >= strip.length - panel._digitCount;
    const masks = strip.subarray(step);
    if (isLast) {
      step = 0;
      if (!loops) stopTimer(panel, SCROLL_TIMER);
      panel.emit("scrolled");
    }
    return showDigits(panel, masks, 0, panel._digitCount, !isLast && text.includes(":"));
  };
  startTimer(this, SCROLL_TIMER, stepMs, advance);
  return advance(this);
}

export function blink(this: State, list: readonly (number | string)[], periodMs?: number): State {
  const halfMs = (periodMs === undefined ? BLINK_MS : checkMs("periodMs", periodMs, 1)) / 2;
  check(Array.isArray(list), "list", list);
  const runs = list.map((item) => {
    const isIcon = typeof item == "string";
    const first = isIcon ? iconSlot(this, item) : FIRST_DIGIT_SLOT + checkDigit(this, "index", item) * SLOTS_PER_DIGIT;
    return [first, first + (isIcon ? 1 : SLOTS_PER_DIGIT)];
  });
  startTimer(this, BLINK_TIMER, halfMs, (panel) => {
    panel._hiddenRuns = panel._hiddenRuns ? 0 : runs;
    show(panel);
  });
  if (!runs.length) stopTimer(this, BLINK_TIMER);
  this._hiddenRuns = 0;
  return show(this);
}

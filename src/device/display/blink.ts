// Hides some lamps for half of each period, whatever they show.
import type { Panel } from "../api.js";
import { plan } from "../config.js";
import { builtIn } from "../fitting.js";
import { checkRange, fail } from "../plan/check.js";
import { BLINK_TIMER, isRunning, panel, setSteadyTimer, setTimer } from "../timers.js";
import { iconSlot } from "./digits.js";
import { blinkFilter, frameBuffer, setBlinkFilter } from "./frame-buffer.js";

const PERIOD_MS = 1000;

/** What the timer was last started for. */
let blinking: string | undefined;

export function blink(list: readonly (number | string)[], periodMs?: number): Panel {
  if (!list || !list.map) fail("list", list);
  const hidden = new Uint8Array(frameBuffer.length);
  for (const item of list) {
    if (typeof item == "number") {
      hidden[plan.firstDigit + checkRange("index", item, 0, plan.digitCount - 1) * builtIn.digitStride] = 0xff;
    } else {
      const slot = iconSlot(item);
      hidden[slot >> 3] |= 1 << (slot % 8);
    }
  }
  const halfMs = (periodMs === undefined ? PERIOD_MS : checkRange("periodMs", periodMs, 1)) / 2;
  const request = hidden + " " + halfMs;
  if (request == blinking && isRunning(BLINK_TIMER)) return panel;

  const hide = (lamps: Uint8Array): Uint8Array => lamps.map((byte, index) => byte & ~hidden[index]);
  blinking = request;
  if (list.length) setSteadyTimer(BLINK_TIMER, () => setBlinkFilter(!blinkFilter && hide), halfMs);
  else setTimer(BLINK_TIMER);
  return setBlinkFilter();
}

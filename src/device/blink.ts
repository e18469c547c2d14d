// Hides some lamps for half of each period, whatever they show.
import type { Panel } from "./api.js";
import { checkRange, fail } from "./check.js";
import { plan } from "./config.js";
import { iconSlot } from "./lamps.js";
import { panel } from "./panel.js";
import { setVeil, veil } from "./picture.js";
import { BLINK_TIMER, isRunning, setTimer } from "./timers.js";

const PERIOD_MS = 1000;

/** What the timer was last started for. */
let blinking: string | undefined;

export function blink(list: readonly (number | string)[], periodMs?: number): Panel {
  if (!list || !list.map) fail("list", list);
  const hidden = new Uint8Array(plan.firstDigit + plan.digitCount);
  for (const item of list) {
    if (typeof item == "number") {
      hidden[plan.firstDigit + checkRange("index", item, 0, plan.digitCount - 1)] = 0xff;
    } else {
      const slot = iconSlot(item);
      hidden[slot >> 3] |= 1 << (slot % 8);
    }
  }
  const halfMs = (periodMs === undefined ? PERIOD_MS : checkRange("periodMs", periodMs, 1)) / 2;
  const request = hidden + " " + halfMs;
  if (request == blinking && isRunning(BLINK_TIMER)) return panel;

  const hide = (picture: Uint8Array): Uint8Array => picture.map((byte, index) => byte & ~hidden[index]);
  blinking = request;
  setTimer(BLINK_TIMER, list.length && ((): Panel => setVeil(!veil && hide)), halfMs);
  return setVeil();
}

// Starting the panel's own work, and resting from it.
import type { Panel } from "./api.js";
import { checkRange } from "./check.js";
import { plan, settings } from "./config.js";
import { power, relight, resend } from "./control.js";
import { stopScrolls } from "./digits.js";
import { poll, releaseKeys } from "./keys.js";
import { panel } from "./panel.js";
import { setVeil, veil } from "./picture.js";
import { BLINK_TIMER, isRunning, REFRESH_TIMER, SCAN_TIMER, setTimer, stopTimers } from "./timers.js";

export function startTimers(): void {
  // First, so that a refresh that falls due with a scan does not delay it.
  if (plan.replySize) setTimer(SCAN_TIMER, poll, settings.pollMs);
  setTimer(REFRESH_TIMER, settings.refreshMs && resend, settings.refreshMs);
}

export function sleep(pollMs?: number): Panel {
  if (pollMs !== undefined) checkRange("pollMs", pollMs, 1);
  stopTimers();
  power(false);
  // A piece of a scrolled text could read as something else.
  if (stopScrolls) stopScrolls(0, plan.digitCount, true);
  if (veil) setVeil();
  if (!plan.replySize) return panel;
  if (pollMs) setTimer(SCAN_TIMER, poll, pollMs);
  else releaseKeys();
  return panel;
}

export function close(): Panel {
  return sleep();
}

export function wake(): Panel {
  // A bare clearInterval() may have stopped a blink in its dark half.
  if (veil && !isRunning(BLINK_TIMER)) setVeil();
  relight();
  startTimers();
  return panel;
}

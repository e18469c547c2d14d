// The panel's periodic work, which is the key scan and the refresh, and its sleep.
import type { Panel } from "./api.js";
import { plan, settings } from "./config.js";
import { power, resend, switchOn } from "./display/control.js";
import { stopScrolls } from "./display/digits.js";
import { blinkFilter, setBlinkFilter } from "./display/frame-buffer.js";
import { firstScan, releaseKeys, scan } from "./keys/scan.js";
import { now } from "./natives.js";
import { checkRange } from "./plan/check.js";
import {
  BLINK_TIMER,
  isOutOfStep,
  isRunning,
  panel,
  REFRESH_TIMER,
  SCAN_TIMER,
  setSteadyTimer,
  setTimer,
  timers,
} from "./timers.js";

/** A refresh that comes this often can keep the scan in step, which spares every scan a look at the clock. */
const MAX_GUARDING_REFRESH_MS = 1000;

let refreshedAt: number;
/** The time between scans, while the panel sleeps with a wake key. */
let sleepPollMs: number | undefined;

/** With keys, both timers run on for as long as they are in step, so that a refresh always comes just after a scan. */
function keepAlive(): void {
  if (!plan.replySize || isOutOfStep(now() - refreshedAt, settings.refreshMs)) startTimers();
  else refreshedAt = now();
  resend();
}

export function startTimers(): void {
  if (plan.replySize) {
    const isGuarded = settings.refreshMs && settings.refreshMs <= MAX_GUARDING_REFRESH_MS;
    (isGuarded ? setTimer : setSteadyTimer)(SCAN_TIMER, scan, settings.pollMs);
    refreshedAt = now();
  }
  setTimer(REFRESH_TIMER, settings.refreshMs && keepAlive, settings.refreshMs);
}

export function sleep(pollMs?: number): Panel {
  if (pollMs !== undefined) checkRange("pollMs", pollMs, 1);
  const wasScanning = isRunning(SCAN_TIMER);
  const keepsScan = wasScanning && pollMs && pollMs == sleepPollMs;
  for (const slot in timers) if (+slot && !(keepsScan && +slot >= SCAN_TIMER)) setTimer(+slot);
  power(false);
  // A piece of a scrolled text could read as something else.
  if (stopScrolls) stopScrolls(0, plan.digitCount, true);
  if (blinkFilter) setBlinkFilter();
  if (!plan.replySize || keepsScan) return panel;
  sleepPollMs = pollMs;
  if (pollMs) {
    if (!wasScanning) firstScan();
    setSteadyTimer(SCAN_TIMER, scan, pollMs);
  } else {
    releaseKeys();
  }
  return panel;
}

export function close(): Panel {
  return sleep();
}

export function wake(): Panel {
  const wasScanning = isRunning(SCAN_TIMER);
  // A bare clearInterval() may have stopped a blink in its dark half.
  if (blinkFilter && !isRunning(BLINK_TIMER)) setBlinkFilter();
  switchOn();
  if (plan.replySize && !wasScanning) firstScan();
  if (sleepPollMs || !wasScanning) startTimers();
  sleepPollMs = undefined;
  return panel;
}

// Puts the panel to sleep when it has been left alone.
import type { StandbyOptions } from "./api.js";
import { checkKey, checkNumber, checkOptions } from "./check.js";
import { replaceTimer, type Timer } from "./timers.js";

/** A press of 100 ms is seen by one such scan and confirmed by another, on a slow board too. */
const SLEEP_POLL_MS = 50;

export let isAsleep = false;
export let wakeKey: string | undefined;
let idleMs = 0;
/** How many things keep the panel awake: a key that is down, a message, each edit and each running countdown. */
let busyCount = 0;
let standbyTimer: Timer;

/** Wakes the panel, and starts the time to standby anew. `change` is added to the count of what keeps it awake. */
export function stayAwake(change: number): void {
  const fallAsleep = (): void => {
    isAsleep = true;
    panel.sleep(SLEEP_POLL_MS);
  };
  if (isAsleep) panel.wake();
  isAsleep = false;
  busyCount += change;
  standbyTimer = replaceTimer(standbyTimer, idleMs > 0 && !busyCount && fallAsleep, idleMs);
}

export function standby(settings: StandbyOptions): void {
  checkOptions(settings, "afterMs wake");
  if (settings.wake !== undefined) checkKey(settings.wake);
  idleMs = checkNumber("afterMs", settings.afterMs, 0);
  wakeKey = settings.wake;
  stayAwake(0);
}

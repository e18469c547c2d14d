// A change counts once a scan a debounce time later still sees it. That scan has a timer of its own, so the idle scan
// can be seldom, and a burst of late scans proves nothing.
import { settings } from "./config.js";
import { now } from "./natives.js";
import { DEBOUNCE_TIMER, isRunning, setTimer } from "./timers.js";

/** The bits that have differed in every scan since the timer started. */
export let changing = 0;
let isDue = false;

/** Takes the bits in which a scan differs from what is settled, and gives those that have lasted. */
export function debounce(differing: number, scannedAt: number, scanAgain: () => unknown): number {
  const confirm = (): void => {
    isDue = true;
    scanAgain();
  };
  // With no timer, as after `sleep` or a bare clearInterval(), nothing is under way.
  changing &= changing && isRunning(DEBOUNCE_TIMER) ? differing : 0;
  const lasting = isDue ? changing : 0;
  isDue = false;
  if (changing == lasting) {
    changing = differing ^ lasting;
    // From the start of one scan to the start of the next, so that a long scan adds no delay.
    setTimer(DEBOUNCE_TIMER, changing && confirm, settings.debounceMs - (now() - scannedAt) * 1000);
  }
  return lasting;
}

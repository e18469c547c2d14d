// A change counts once two scans that are `debounceMs` or more apart have seen it, and all between them have too. Any
// scan may be the second.
import { settings } from "../config.js";

/** If a scan seems this much overdue, then the clock was set, and the time since the one before is unknown. */
const MAX_OVERDUE_MS = 10_000;
const ALL_BITS = -1;

/** The bits that differed in the latest scan and do not count yet, and the time of that scan. */
export let pending = 0;
let pendingAtMs = 0;
/** Those of them that were seen first, and when. */
let oldest = 0;
let oldestAtMs = 0;

/** Whether a change is under way that cannot count yet. */
export function isTooSoon(atMs: number): unknown {
  return pending && atMs >= oldestAtMs && atMs < oldestAtMs + settings.debounceMs;
}

/** Notes a scan that has not been decoded, in which any bit may differ. */
export function suspectAll(atMs: number): void {
  pending = oldest = ALL_BITS;
  pendingAtMs = oldestAtMs = atMs;
}

/**
 * Takes the bits in which a scan differs from the debounced reading, and those in which it differs from the scan
 * before. Gives the differences that have lasted.
 */
export function debounce(differing: number, flipped: number, atMs: number): number {
  const gapMs = atMs - pendingAtMs;
  if (gapMs < 0 || gapMs > settings.debounceMs + MAX_OVERDUE_MS) pending = oldest = 0;
  const lasting =
    differing &
    ~flipped &
    (gapMs >= settings.debounceMs ? pending : atMs - oldestAtMs >= settings.debounceMs ? oldest : 0);
  pending = differing ^ lasting;
  pendingAtMs = atMs;
  oldest &= pending & ~flipped;
  if (!oldest) {
    oldest = pending;
    oldestAtMs = atMs;
  }
  return lasting;
}

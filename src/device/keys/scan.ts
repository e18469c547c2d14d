// The key loop: read the chip, filter ghosts, debounce, and emit the edges of keys and chords.
import { decodeKeys, KEY_SCAN_MS, MAY_MISS_SET_UP, readKeys, samples } from "../bus/three-wire/index.js";
import { shortestRun } from "../bus/speed.js";
import { plan, settings } from "../config.js";
import { resend } from "../display/control.js";
import { uses } from "../fitting.js";
import { checksum, now } from "../natives.js";
import { hasRectangle, LOST } from "../plan/keys.js";
import { DEBOUNCE_TIMER, HOLD_TIMERS, isInCharge, panel, setOneShot, setTimer } from "../timers.js";
import { debounce, isTooSoon, pending, suspectAll } from "./debounce.js";
import { endOtherDouble, followGestures } from "./gestures.js";

/** No board goes round an empty loop more often, so this ends a wait on a clock that stands still. */
const MAX_LOOPS_PER_MS = 1000;
/** Of the time that a scan was measured to take, this much is sure to pass in any other. */
const SURE_SHARE = 0.9;

/** The checksum of the latest scan's samples. A copy of them would now and then start the garbage collector. */
let latest: number | undefined;
/** The same, if that scan left nothing to do. */
let idle: number | undefined;
/** The latest scan's reading. */
let reading = 0;
/** The debounced reading. */
let settled = 0;
/** The keys that were down before scanning started. Nobody was seen to press them, so they give no events. */
let stuck = 0;
let isFirstScan = false;
/** From the end of a scan that saw a change to the start of the one that confirms it. */
let confirmMs = 0;

/**
 * Nearly every scan finds what the one before it found, and ends here.
 * @hot
 */
export function scan(): unknown {
  readKeys();
  // With a block or a variable here, each scan takes an ESP32 a tenth longer.
  return checksum(samples) != idle && (idle ? notice() : follow());
}

/** A scan's time is noted at its end, so the time that it takes counts toward the wait for the next. */
export function timeScans(): void {
  confirmMs =
    settings.debounceMs -
    Math.max(
      shortestRun(() => readKeys()),
      0,
    ) *
      1000 *
      SURE_SHARE;
}

/**
 * Starts the wait for the next scan before all else, or a short press could be over by then.
 * @cold
 */
function notice(): void {
  suspectAll(now() * 1000);
  setOneShot(DEBOUNCE_TIMER, scan, confirmMs);
  latest = checksum(samples);
  reading = decodeKeys();
  idle = undefined;
}

/** @cold */
function follow(): void {
  const atMs = now() * 1000;
  const earlier = latest;
  const earlierReading = reading;
  latest = checksum(samples);
  // Scans that catch up after a block come in quick succession, and must not hold up the one that counts.
  if (latest == earlier && isTooSoon(atMs)) return;
  if (latest != earlier) reading = decodeKeys();
  if (isFirstScan && reading != LOST) {
    isFirstScan = false;
    stuck |= reading & ~settled;
    settled |= stuck;
  }
  let differing = reading ^ settled;
  // A chip that is lost, or not yet found again, says nothing of its keys. A scan with ghosts starts no press.
  if ((reading | settled) & LOST) differing &= LOST;
  else if (plan.mayGhost && reading & (reading - 1) && hasRectangle(reading)) differing &= settled;
  const lasting = debounce(differing, earlier ? reading ^ earlierReading : ~0, atMs);
  // A scan that confirms a change comes from the timer, or at its time, and then there is none to stop.
  if (pending || !lasting) setTimer(DEBOUNCE_TIMER);
  if (!pending) idle = latest;
  // After the first scan there is no hurry, and the app has yet to add its listeners.
  else if (earlier) setOneShot(DEBOUNCE_TIMER, scan, confirmMs);
  if (lasting) settle(lasting == LOST ? reading & LOST : settled ^ lasting);
}

/** Takes a new debounced reading, and emits what follows from it. */
function settle(next: number): void {
  const before = settled & ~stuck;
  const changed = before ^ (next & ~stuck);
  settled = next;
  stuck &= next;
  if (changed & LOST) panel.emit(next & LOST ? "lost" : "found");
  // One key alone is found at once. A walk through thirty would delay its event by 5 ms.
  (!plan.hasChords && plan.keyMasks.includes(changed) ? [changed] : plan.keyMasks).forEach((mask) => {
    const isDown = !(mask & ~(before ^ changed));
    // A chord that was not whole before, and is not now, has no edge.
    if (!(mask & changed) || (plan.hasChords && !isDown && mask & ~before)) return;
    const key = plan.keyMasks.indexOf(mask);
    panel.emit(isDown ? "press" : "release", plan.keyNames[key]);
    if (!uses.gestures) return;
    if (next & LOST) setTimer(HOLD_TIMERS + key);
    // A press's listeners run only once this has returned, so its gestures are set up after them.
    if (isDown) setOneShot(HOLD_TIMERS + key, () => followGestures(key, scan), 0);
    else followGestures(key);
    if (isDown && uses.double) endOtherDouble(mask);
  });
  if (before & ~next & LOST) {
    // It may have lost power, and some chips scan their keys only once they are set up.
    if (MAY_MISS_SET_UP) {
      resend();
      firstScan();
    }
    resend();
    firstScan();
  }
}

/** Waits until the chip has looked at its keys, and notes those that are down already. */
export function firstScan(): void {
  if (!isInCharge()) return;
  const until = now() + KEY_SCAN_MS / 1000;
  for (let loops = KEY_SCAN_MS * MAX_LOOPS_PER_MS; loops && now() < until;) loops--;
  isFirstScan = true;
  idle = latest = undefined;
  scan();
}

export function releaseKeys(): void {
  settle(settled & LOST);
}

export function pressed(): string[] {
  return plan.keyNames.filter((_name, key) => !(plan.keyMasks[key] & ~settled));
}

// The key loop: scan, filter ghosts, debounce, and emit the edges of keys and chords.
import { plan } from "./config.js";
import { changing, debounce } from "./debounce.js";
import { followGestures } from "./gestures.js";
import { hasRectangle } from "./ghosts.js";
import { panel } from "./panel.js";
import { LOST } from "./reading.js";
import { reading, scan, scannedAt } from "./scan.js";

/** The debounced reading. */
let settled = 0;

/** Flips these bits of the debounced reading, and emits what follows. */
function settle(changed: number): void {
  const announce = (key: number): void => {
    const mask = plan.keyMasks[key];
    const isDown = !(mask & ~settled);
    // A chord that was not whole before and is not now has no edge.
    if (plan.hasChords && !isDown && mask & ~(settled ^ changed)) return;
    panel.emit(isDown ? "press" : "release", plan.keyNames[key]);
    followGestures(key, isDown, settled & LOST, poll);
  };
  settled ^= changed;
  if (changed & LOST) panel.emit(settled & LOST ? "lost" : "found");
  // One key alone is found at once. A walk through thirty would delay its event by 5 ms.
  const onlyKey = plan.hasChords ? -1 : plan.keyMasks.indexOf(changed);
  if (onlyKey >= 0) announce(onlyKey);
  else plan.keyMasks.forEach((mask, key) => mask & changed && announce(key));
}

function follow(): void {
  const trusted = plan.mayGhost && reading & (reading - 1) && hasRectangle(reading) ? reading & settled : reading;
  const lasting = debounce(trusted ^ settled, scannedAt, poll);
  if (lasting) settle(lasting);
}

export function poll(): void {
  if (scan() != settled || changing) follow();
}

export function releaseKeys(): void {
  settle(settled & ~LOST);
}

export function pressed(): string[] {
  return plan.keyNames.filter((_name, key) => !(plan.keyMasks[key] & ~settled));
}

// The default times. A scan's period is what is left of the 60 ms in which a press is reported, after
// the chip's latch, the debounce and the work on the way. Each divides the refresh's period, so that a
// refresh comes just after a scan and delays no press.
import type { KeyTables } from "./wiring-keys.js";

export interface TimeTables {
  /** The debounce time must then include a scan. */
  _hasManyKeys: boolean;
  _pollMs: number;
  _refreshMs: number;
}

const FEW_KEYS = 6;
const MOST_KEYS_OF_A_1668 = 20;
const LAST_EARLY_BIT = 23;

const POLL_MS = 27.027;
const REFRESH_MS = 1000;
const TRIMMED_REFRESH_MS = 999.972;
/** A long scan comes a little less often, to spare the CPU. */
const LONG_SCAN_POLL_MS = 27.777;
const MOST_KEYS_POLL_MS = 25;
/** A chord has several events to work out at once. */
const CHORD_POLL_MS = 21.276;
/** With one or two keys, a plain press may need a read of the whole reply. */
const WHOLE_REPLY_POLL_MS = 20;

export function chooseTimes(panel: KeyTables, bitCount: number, lastBit: number): void {
  panel._hasManyKeys = bitCount > FEW_KEYS;
  panel._pollMs = POLL_MS;
  panel._refreshMs = REFRESH_MS;
  if (panel._replySize && bitCount <= 2) {
    panel._pollMs = WHOLE_REPLY_POLL_MS;
  } else if (panel._chordMasks) {
    panel._pollMs = CHORD_POLL_MS;
    panel._refreshMs = TRIMMED_REFRESH_MS;
  } else if (bitCount > MOST_KEYS_OF_A_1668) {
    panel._pollMs = MOST_KEYS_POLL_MS;
  } else if (panel._hasManyKeys || lastBit > LAST_EARLY_BIT) {
    panel._pollMs = LONG_SCAN_POLL_MS;
    panel._refreshMs = TRIMMED_REFRESH_MS;
  }
}

// Text to segment masks. The font is applied natively; only dots and colons cost script time.
import { check } from "./check.js";
import { SCROLL } from "./features.js";
import { mapInPlace, toBytes } from "./natives.js";
import type { State } from "./state.js";
import { SCROLL_TIMER, setTimer } from "./timers.js";
import { BIT_WAVES, ZERO_BIT } from "./waves.js";

const DOT = 0x80;
export const DEGREE = "\xb0";
/** Some uploaders send `°` as these two bytes. */
export const UTF8_DEGREE = "\xc2\xb0";
/** Enough to fill the widest display with two-byte characters, each with a dot and a colon. */
const MAX_PRINTED = 64;

/**
 * Starts a write of `width` digits: ends any scroll and sets the colon. Gives a mask for each digit
 * that the text takes, then a display's width of blanks.
 */
export function layOut(panel: State, source: string, width: number, maxLength?: number): Uint8Array {
  if (typeof source != "string") check(false, "text", source);
  const text = source
    .slice(0, (SCROLL && maxLength) || MAX_PRINTED)
    .split(UTF8_DEGREE)
    .join(DEGREE);
  let masks = toBytes(text, panel._blanks);
  let dropped = 0;
  let at = 0;
  if (SCROLL && panel._timers[SCROLL_TIMER]) setTimer(panel, SCROLL_TIMER);
  if (panel._colonSlot && width == panel._digitCount) panel._picture[panel._colonSlot] = ZERO_BIT;
  mapInPlace(masks, masks, panel._font);
  while ((at = masks.indexOf(DOT, at)) >= 0) {
    const isColon = panel._colonSlot && text[at + dropped] == ":";
    if (isColon || (at && masks[at - 1] < DOT)) {
      if (isColon) panel._picture[panel._colonSlot] = BIT_WAVES[1];
      else masks[at - 1] |= DOT;
      masks.set(masks.subarray(at + 1), at);
      // Only a scroll cares where the masks end.
      if (SCROLL) masks = masks.subarray(0, -1);
      dropped++;
    } else {
      at++;
    }
  }
  return masks;
}

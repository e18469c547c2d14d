// A write to a field of digits, and what it means for the colon and for scrolls.
import type { Panel } from "./api.js";
import { plan } from "./config.js";
import { mapInPlace } from "./natives.js";
import { picture, show } from "./picture.js";
import { COLON_BIT } from "./plan-lamps.js";

/** Stops the scrolls that touch a field. With `blanks`, their own fields are left blank. */
type ScrollStopper = (at: number, width: number, blanks?: boolean) => void;

const allDigits = picture.subarray(plan.firstDigit);
/** Set while something scrolls. */
export let stopScrolls: ScrollStopper | undefined;
/** Where text last put the colon: a bit for each digit that had it on its left. */
let colonPlaces = 0;

export function onWrite(stopper: ScrollStopper | undefined): void {
  stopScrolls = stopper;
}

/** `colons` has a bit for each of the masks that has a colon on its left. */
export function writeDigits(masks: Uint8Array, at: number, width: number, colons?: number): Panel {
  if (stopScrolls) stopScrolls(at, width);
  if (plan.hasColon) {
    if (colons) {
      colonPlaces = colons << at;
      picture[0] |= COLON_BIT;
    } else if (width == plan.digitCount || (colonPlaces >> at) & ((1 << width) - 2)) {
      colonPlaces = 0;
      picture[0] &= ~COLON_BIT;
    }
  }
  mapInPlace(masks, width == plan.digitCount ? allDigits : allDigits.subarray(at, at + width));
  return show();
}

// Writes to the frame buffer: a field of digits, with what that means for the colon and for scrolls, and the icons.
import type { Field, Panel } from "../api.js";
import { plan } from "../config.js";
import { builtIn, uses } from "../fitting.js";
import { mapInPlace, toBytes } from "../natives.js";
import { checkRange, fail } from "../plan/check.js";
import { frameBuffer, show } from "./frame-buffer.js";

/** Stops the scrolls that touch a field. With `blanks`, their own fields are left blank. */
type ScrollStopper = (at: number, width: number, blanks?: boolean) => void;

const COLON_BYTE = builtIn.colonSlot >> 3;
const COLON_BIT = 1 << (builtIn.colonSlot % 8);

export const allDigits = new (builtIn.digitStride > 1 ? Uint16Array : Uint8Array)(
  frameBuffer.buffer,
  plan.firstDigit,
  plan.digitCount,
);
/** This is set while something scrolls. */
export let stopScrolls: ScrollStopper | undefined;
/** Where text last put the colon: a bit for each digit that had it on its left. */
let colonPlaces = 0;

/** @inline */
export function setScrollStopper(stopper: ScrollStopper | undefined): void {
  stopScrolls = stopper;
}

/** @inline */
export function fieldStart(field: Field): number {
  return uses.at && field.at !== undefined ? checkRange("at", field.at, 0, plan.digitCount - 1) : 0;
}

/** @inline */
export function fieldWidth(field: Field, room: number): number {
  return uses.width && field.width !== undefined ? checkRange("width", field.width, 1, room) : room;
}

/** @inline */
export function clearColon(): void {
  colonPlaces = 0;
  frameBuffer[COLON_BYTE] &= ~COLON_BIT;
}

/** `colons` has a bit for each of the masks that has a colon on its left. */
export function writeDigits(masks: Uint8Array, at: number, width: number, colons?: number): Panel {
  if (stopScrolls) stopScrolls(at, width);
  if (plan.hasColon) {
    if (colons) {
      colonPlaces = colons << at;
      frameBuffer[COLON_BYTE] |= COLON_BIT;
    } else if (width == plan.digitCount || (colonPlaces >> at) & ((1 << width) - 2)) {
      clearColon();
    }
  }
  mapInPlace(masks, width == plan.digitCount ? allDigits : allDigits.subarray(at, at + width));
  return show();
}

export function raw(index: number, mask: number): Panel {
  checkRange("index", index, 0, plan.digitCount - 1);
  checkRange("mask", mask, 0, 255);
  return writeDigits(toBytes(mask), index, 1);
}

export function clear(): Panel {
  return writeDigits(frameBuffer.fill(0), 0, plan.digitCount);
}

/** @inline */
export function iconSlot(name: string): number {
  const index = plan.iconNames.indexOf(name);
  return index < 0 ? fail("icon", name) : builtIn.iconSlots ? builtIn.iconSlots[index] : index + 1;
}

export function icon(name: string, on?: boolean): Panel {
  const slot = iconSlot(name);
  if (on || on === undefined) frameBuffer[slot >> 3] |= 1 << (slot % 8);
  else frameBuffer[slot >> 3] &= ~(1 << (slot % 8));
  return show();
}

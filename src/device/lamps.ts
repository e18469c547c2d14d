// Lamps by name or by mask, with no font between.
import type { Panel } from "./api.js";
import { checkRange, fail } from "./check.js";
import { plan } from "./config.js";
import { writeDigits } from "./digits.js";
import { toBytes } from "./natives.js";
import { picture, show } from "./picture.js";

export function iconSlot(name: string): number {
  return plan.iconNames.indexOf(name) + 1 || fail("icon", name);
}

export function icon(name: string, on?: boolean): Panel {
  const slot = iconSlot(name);
  if (on || on === undefined) picture[slot >> 3] |= 1 << (slot % 8);
  else picture[slot >> 3] &= ~(1 << (slot % 8));
  return show();
}

export function raw(index: number, mask: number): Panel {
  checkRange("index", index, 0, plan.digitCount - 1);
  return writeDigits(toBytes(checkRange("mask", mask, 0, 255)), index, 1);
}

export function clear(): Panel {
  picture.fill(0);
  return writeDigits(toBytes(plan.blanks), 0, plan.digitCount);
}

// The child lock.
import { checkKey, fail } from "./check.js";
import { message, setMessage, update } from "./display.js";
import { LOCKED_TEXT } from "./texts.js";

/** While locked, the keys that still work. */
let freeKeys: readonly string[] | false = false;

/** @inline */
export function isLocked(name: string): boolean {
  return freeKeys && !freeKeys.includes(name);
}

export function lock(on: boolean, except?: readonly string[]): void {
  const names = except !== undefined ? except : [];
  if (on != !!on) fail("on", on);
  if (!Array.isArray(names)) fail("except", except);
  for (const name of names) checkKey(name);
  freeKeys = !!on && names;
  // The keys of an unlocking chord have just shown it.
  if (!freeKeys && message == LOCKED_TEXT) update(() => setMessage());
}

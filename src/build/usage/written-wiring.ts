// The wiring of an app that has no panel file, where its text says all of it.
import { isDeepStrictEqual } from "node:util";
import { checkWiring } from "../../common/wiring.js";
import type { Wiring } from "../../device/api.js";
import { WIRING_OPTIONS } from "../../device/plan/plan.js";
import { COMPUTED } from "./arguments.js";
import type { Usage } from "./usage.js";

/** The wiring among one `connect`'s options, if it is all written out and good. The board refuses a bad one. */
export function wiringIn(options: Record<string, unknown> = {}): Wiring | undefined {
  const entries = Object.entries(options).filter(([name]) => Object.hasOwn(WIRING_OPTIONS, name));
  const wiring = Object.fromEntries(entries) as unknown as Wiring;
  try {
    checkWiring(wiring);
  } catch {
    return undefined;
  }
  return entries.some(([, value]) => value === COMPUTED) ? undefined : wiring;
}

/** The wiring that every `connect` writes out, if there is one. */
export function writtenWiring({ connects = [], keepsAll }: Usage): Wiring | undefined {
  const [first, ...others] = connects.map(wiringIn);
  return !keepsAll && others.every((other) => isDeepStrictEqual(other, first)) ? first : undefined;
}

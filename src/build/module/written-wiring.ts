// The wiring of an app that has no panel file, where its text says all of it.
import { isDeepStrictEqual } from "node:util";
import { checkWiring } from "../../common/wiring.js";
import type { Wiring } from "../../device/api.js";
import { WIRING_OPTIONS } from "../../device/plan.js";
import { COMPUTED } from "./nodes.js";
import type { Usage } from "./usage.js";

/** The good wiring that every `connect` writes out, if there is one. A bad one is left for the board to refuse. */
export function writtenWiring({ connects = [], anyMethod }: Usage): Wiring | undefined {
  const [first, ...others] = connects.map((options) =>
    Object.fromEntries(Object.entries(options).filter(([name]) => Object.hasOwn(WIRING_OPTIONS, name))),
  );
  if (!first || anyMethod || Object.values(first).includes(COMPUTED)) return undefined;
  try {
    checkWiring(first as unknown as Wiring);
  } catch {
    return undefined;
  }
  return others.every((other) => isDeepStrictEqual(other, first)) ? (first as unknown as Wiring) : undefined;
}

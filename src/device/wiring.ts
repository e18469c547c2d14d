// Turns a panel's options into tables. Pure: the universal build calls it on the
// board and the fitted build calls it on the PC, so the two cannot disagree.
import { check, type Take } from "./check.js";
import { findChip } from "./chips.js";
import { type KeyTables, wireKeys } from "./wiring-keys.js";
import { type LampTables, wireLamps } from "./wiring-lamps.js";

export type Tables = LampTables & KeyTables;

export function wire(panel: Tables, takeAny: Take): void {
  type Linked = { __proto__?: unknown };
  /** Refuses a value of another kind than its default, and so a table with the name `__proto__`, which its keys would hide. */
  const take = (<T>(name: string, fallback?: T, min?: number, max?: number): T => {
    const value = takeAny(name, fallback, min, max);
    if (fallback) check(value && (value as Linked).__proto__ == (fallback as Linked).__proto__, name, value);
    // What is left, with a default and no range, is a flag.
    else check(max || fallback === undefined || value == !!value, name, value);
    return value;
  }) as Take;
  const chip = findChip(take("chip"));
  take("name");
  take("source");
  wireLamps(panel, take, chip);
  wireKeys(panel, take, chip);
}

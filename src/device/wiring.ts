// Turns a panel's options into tables. Pure: the universal build calls it on the
// board and the fitted build calls it on the PC, so the two cannot disagree.
import type { Take } from "./check.js";
import { findChip } from "./chips.js";
import { type KeyTables, wireKeys } from "./wiring-keys.js";
import { type LampTables, wireLamps } from "./wiring-lamps.js";

export type Tables = LampTables & KeyTables;

export function wire(take: Take): Tables {
  const chip = findChip(take("chip"));
  take("name");
  take("source");
  return Object.assign(wireLamps(take, chip), wireKeys(take, chip));
}

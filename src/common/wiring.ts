// The driver is the judge of what a valid panel is, on the PC too.
import type { Pins, Settings, Wiring } from "../device/api.js";
import { checkOptions, fail } from "../device/plan/check.js";
import type { Chip } from "../device/plan/chip.js";
import { defaultSettings, readSettings } from "../device/plan/options.js";
import { makePlan, type Plan, WIRING_OPTIONS } from "../device/plan/plan.js";
import * as threeWire from "../device/plan/three-wire-chips.js";

export type PanelDescription = Wiring & Settings;
/** A two-wire chip has no `stb`. */
export type PinNames = { stb?: string; clk: string; dio: string };

/** The driver's record of a chip. */
export function chipOf(name: unknown): Chip {
  return threeWire.findChip(name) ?? fail("chip", name, "unknown");
}

export function pinRolesOf(_chip: unknown): (keyof Pins)[] {
  return threeWire.PIN_ROLES;
}

/** Throws what `connect` would throw. */
export function planOf(wiring: Wiring): Plan {
  return makePlan(wiring, chipOf(wiring.chip));
}

export function checkWiring(wiring: Wiring): void {
  planOf(wiring);
}

/** The same for a whole panel file, which may have settings too. */
export function checkPanel(panel: PanelDescription): void {
  checkOptions(panel, Object.keys({ ...WIRING_OPTIONS, ...defaultSettings() }));
  planOf(panel);
  readSettings(panel);
}

// The driver is the judge of what a valid panel is, on the PC too.
import type { Pins, Settings, Wiring } from "../device/api.js";
import { checkOptions, fail } from "../device/plan/check.js";
import type { Chip } from "../device/plan/chip.js";
import { defaultSettings, readSettings } from "../device/plan/options.js";
import { type Plan, WIRING_OPTIONS } from "../device/plan/plan.js";
import * as threeWire from "../device/plan/three-wire-chips.js";
import * as twoWire from "../device/plan/two-wire-chips.js";

export type PanelDescription = Wiring & Settings;
/** A two-wire chip has no `stb`. */
export type PinNames = { stb?: string; clk: string; dio: string };

function familyOf(chip: unknown): Pick<typeof threeWire, "findChip" | "makePlan" | "PIN_ROLES"> {
  return twoWire.findChip(chip) ? twoWire : threeWire;
}

export function isChip(name: unknown): boolean {
  return Boolean(familyOf(name).findChip(name));
}

export function isTwoWire(chip: unknown): boolean {
  return familyOf(chip) === twoWire;
}

/** The driver's record of a chip, on either bus. */
export function chipOf(name: unknown): Chip {
  return familyOf(name).findChip(name) ?? fail("chip", name, "unknown");
}

export function pinRolesOf(chip: unknown): (keyof Pins)[] {
  return familyOf(chip).PIN_ROLES;
}

/** Throws what `connect` would throw. */
export function planOf(wiring: Wiring): Plan {
  return familyOf(wiring.chip).makePlan(wiring, chipOf(wiring.chip));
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

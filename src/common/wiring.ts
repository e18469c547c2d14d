// The driver is the judge of what a valid panel is, on the PC too.
import type { Settings, Wiring } from "../device/api.js";
import { readOptions } from "../device/check.js";
import { makePlan, WIRING_OPTIONS } from "../device/plan.js";
import { defaultSettings, readSettings } from "../device/settings.js";

export type PanelDescription = Wiring & Settings;
/** A two-wire chip has no `stb`. */
export type PinNames = { stb?: string; clk: string; dio: string };

/** Throws what `connect` would throw. */
export function checkWiring(wiring: Wiring): void {
  makePlan(wiring);
}

/** The same for a whole panel file, which may have settings too. */
export function checkPanel(panel: PanelDescription): void {
  readOptions(panel, Object.keys({ ...WIRING_OPTIONS, ...defaultSettings() }));
  makePlan(panel);
  readSettings(panel);
}

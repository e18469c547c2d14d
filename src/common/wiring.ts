// The driver is the judge of what a valid panel is, on the PC too.
import type { Settings, Wiring } from "../device/api.js";
import { readOptions } from "../device/check.js";
import { makePlan, WIRING_OPTIONS } from "../device/plan.js";
import { defaultSettings, readSettings } from "../device/settings.js";

export type PanelDescription = Wiring & Settings;
export type PinNames = Record<"stb" | "clk" | "dio", string>;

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

// The driver is the judge of what a valid wiring is, on the PC too.
import type { Settings, Wiring } from "../device/api.js";
import { openOptions } from "../device/check.js";
import { type Tables, wire } from "../device/wiring.js";

export type PanelDescription = Wiring & Settings;
export type PinNames = Record<"stb" | "clk" | "dio", string>;

/** Throws what `connect` would throw. */
export function checkWiring(wiring: Wiring): void {
  wire({} as Tables, openOptions(wiring));
}

// The package's entry on the PC: the simulator, for testing an app.
import { loadSimulation } from "./sim/load.js";
import type { Simulation } from "./sim/simulation.js";
import type { Profile } from "./sim/time.js";
import type { View, VirtualPanel } from "./sim/virtual-panel.js";

export type * from "./device/api.js";
export type { Profile, View, VirtualPanel };

export interface SimulateOptions {
  /** A shipped panel's name, or a panel file. Without it, the app's `connect` describes the panel. */
  panel?: string;
  /** A shipped board's name, or a board file. */
  board?: string;
  /** Uses the real interpreter. */
  espruino?: boolean;
  /** How fast the board is. The default is "typical". */
  profile?: Profile;
  /** Stand-ins: for a module's name, such as a sensor's, the file to use in its place. */
  modules?: Record<string, string>;
}

const PRESS_MS = 100;
/** Long enough for the driver to have reported a key's edge. */
const SETTLE_MS = 100;

/** An app that is running against a simulated panel. Time passes only in `wait` and `press`. */
export class Appliance {
  constructor(private readonly simulation: Simulation) {}

  /** The first panel that the app connected, with its keys and faults. */
  get panel(): VirtualPanel {
    if (!this.panels.length) throw new Error("The app has not called connect yet.");
    return this.panels[0];
  }

  get panels(): readonly VirtualPanel[] {
    return this.simulation.panels;
  }

  get view(): View {
    return this.panel.view();
  }

  /** The lines that the app has printed. */
  get console(): readonly string[] {
    return this.simulation.log;
  }

  /** Throws if the app has thrown, or has breached the chip's protocol. */
  wait(ms: number): this {
    if (!(Number.isFinite(ms) && ms >= 0)) throw new Error(`Cannot wait for ${ms} ms.`);
    this.simulation.wait(ms);
    const problem = this.simulation.problem();
    if (problem) throw new Error(problem);
    return this;
  }

  /** Holds a key or a chord, lets go, and waits until the app has heard of it. */
  press(name: string, forMs = PRESS_MS): this {
    const panel = this.panels.find((each) => each.keyNames.includes(name)) ?? this.panel;
    panel.press(name);
    this.wait(forMs);
    panel.release(name);
    return this.wait(SETTLE_MS);
  }

  /** Applies 0 to 1 to an input, named by its pin or label. A watch hears of it once time passes. */
  set(pin: string | number, value: number | boolean): this {
    this.simulation.pins.set(pin, value);
    return this;
  }

  /** What the app drives on a pin: 0, 1, a PWM duty, or null for nothing. */
  pin(pin: string | number): number | null {
    return this.simulation.pins.driven(pin);
  }

  /** Restarts the board. Storage is kept, and so are the inputs. */
  reboot(): this {
    this.simulation.reboot();
    return this.wait(0);
  }

  /** The value of an expression among the app's globals, by way of JSON. */
  evaluate(expression: string): unknown {
    return this.simulation.board.evaluate(expression);
  }
}

/** Builds an app and its module as `tm16xx run` does, and starts it. */
export async function simulate(
  app: string,
  { panel, board, espruino, profile, modules }: SimulateOptions = {},
): Promise<Appliance> {
  const simulation = await loadSimulation({ app, panel, board, espruino, profile, modules });
  for (const warning of simulation.warnings) console.warn(`tm16xx: ${warning}`);
  simulation.start();
  return new Appliance(simulation).wait(0);
}

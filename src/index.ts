// The package's entry on the PC: the simulator, for testing an app.
import { loadSimulation } from "./sim/load.js";
import { Mirror } from "./sim/mirror.js";
import type { Simulation } from "./sim/simulation.js";
import type { Profile } from "./sim/time.js";
import type { View, VirtualPanel } from "./sim/virtual-panel.js";

export type * from "./device/api.js";
export type * from "./kit/api.js";
export type { Profile, View, VirtualPanel };

export interface SimulateOptions {
  /** A shipped panel's name, or a panel file. Without it, the app's `connect` describes the panel. */
  panel?: string;
  /** A shipped board's name, or a board file. */
  board?: string;
  /** Keeps every feature in the fitted module, as `evaluate` may need. */
  all?: boolean;
  /** Uses the real interpreter. */
  espruino?: boolean;
  /** How fast the board is. The default is "typical". */
  profile?: Profile;
  /** Mocks: for a module's name, such as a sensor's, the file to use in its place. */
  modules?: Record<string, string>;
}

/** What a pin drives from `ms` on, counted from the app's first start. */
export interface Drive {
  ms: number;
  /** 0, 1, a PWM duty, or null once the pin lets go. */
  value: number | null;
  /** The PWM frequency in Hz, if the app gave one. */
  freq?: number;
}

const PRESS_MS = 100;
/** Long enough for the driver to have reported a key's edge. */
const SETTLE_MS = 100;

/** An app that is running against a simulated panel. Time passes only in `wait` and `press`. */
export class Appliance {
  private readonly drives = new Map<string, Drive[]>();
  private mirror?: Mirror;

  constructor(private readonly simulation: Simulation) {
    simulation.pins.on("change", ({ name, kind, value, freq }, ms) => {
      const drives = this.drives.get(name) ?? [];
      const driven = kind === "output" ? value : null;
      if (driven === null && (drives.at(-1)?.value ?? null) === null) return;
      drives.push({ ms, value: driven, ...(freq && { freq }) });
      this.drives.set(name, drives);
    });
  }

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

  /** Whether the first panel's digits and colon show what `print(text)` would. `view.text` cannot tell S from 5. */
  shows(text: string | number): boolean {
    const { panel } = this;
    const glyphs = this.simulation.glyphs.of(panel);
    if (this.mirror?.panel !== panel || this.mirror.glyphs !== glyphs) this.mirror = new Mirror(panel, glyphs);
    return this.mirror.matches(text);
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
    return this.wait(SETTLE_MS + panel.keyLagMs);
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

  /** Each change of what the app drives on a pin, oldest first. */
  history(pin: string | number): Drive[] {
    return structuredClone(this.drives.get(this.simulation.pins.find(pin).name) ?? []);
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
  { panel, board, all, espruino, profile, modules }: SimulateOptions = {},
): Promise<Appliance> {
  const simulation = await loadSimulation({ app, panel, board, all, espruino, profile, modules });
  for (const warning of simulation.warnings) console.warn(`tm16xx: ${warning}`);
  const appliance = new Appliance(simulation);
  simulation.start();
  return appliance.wait(0);
}

// A simulation that keeps pace with the clock on the wall, for a person to work.
import { EventEmitter } from "node:events";
import type { Simulation } from "./simulation.js";
import type { VirtualPanel } from "./virtual-panel.js";

export type Fault = "brownOut" | "scramble" | "cable";

export interface LiveKey {
  /** Its place among the keys and chords of all panels. */
  index: number;
  panel: VirtualPanel;
  name: string;
  /** Its key on the keyboard, while there are letters left. */
  letter?: string;
  /** The person holds it. */
  isHeld: boolean;
  /** Its contacts are closed. */
  isDown: boolean;
}

const TICK_MS = 20;
/** A computer that cannot keep up slows the run down, and does not fall behind. */
const MAX_STEP_MS = 100;
/** A click of a mouse is quicker than any finger, so each press and each gap is stretched to this. */
const MIN_CONTACT_MS = 70;
/** q is for quitting. */
const LETTERS = [..."abcdefghijklmnoprstuvwxyz"];

export class LiveRun extends EventEmitter<{ tick: []; replaced: [] }> {
  /** Why the app could not be started anew, if it could not. */
  notice?: string;
  private timer?: NodeJS.Timeout;
  private held = new Set<number>();
  private settledAtMs = new Map<number, number>();

  constructor(public simulation: Simulation) {
    super();
  }

  get isPlugged(): boolean {
    return this.simulation.panels.every((panel) => panel.isPlugged);
  }

  start(): void {
    this.simulation.start();
    let lastMs = performance.now();
    this.timer = setInterval(() => {
      const nowMs = performance.now();
      this.simulation.wait(Math.min(nowMs - lastMs, MAX_STEP_MS));
      lastMs = nowMs;
      this.emit("tick");
    }, TICK_MS);
  }

  stop(): void {
    clearInterval(this.timer);
  }

  replace(simulation: Simulation): void {
    this.stop();
    Object.assign(this, { simulation, notice: undefined, held: new Set(), settledAtMs: new Map() });
    this.emit("replaced");
    this.start();
  }

  /** Each key gets the first letter of its name that is still free. */
  keys(): LiveKey[] {
    const free = new Set(LETTERS);
    return this.simulation.panels
      .flatMap((panel) => panel.keyNames.map((name) => ({ panel, name, isDown: panel.isDown(name) })))
      .map((key, index) => ({
        ...key,
        index,
        isHeld: this.held.has(index),
        letter: [...key.name.toLowerCase(), ...LETTERS].find((letter) => free.delete(letter)),
      }));
  }

  press(index: number): void {
    if (!this.held.has(index)) this.move(index, "press");
    this.held.add(index);
  }

  release(index: number): void {
    if (this.held.delete(index)) this.move(index, "release");
  }

  cause(fault: Fault): void {
    const action = fault !== "cable" ? fault : this.isPlugged ? "unplug" : "plugIn";
    for (const panel of this.simulation.panels) panel[action]();
  }

  private move(index: number, action: "press" | "release"): void {
    const key = this.keys()[index] as LiveKey | undefined;
    const nowMs = this.simulation.ms();
    const afterMs = Math.max(0, (this.settledAtMs.get(index) ?? 0) - nowMs);
    key?.panel[action](key.name, { afterMs });
    this.settledAtMs.set(index, nowMs + afterMs + MIN_CONTACT_MS);
  }
}

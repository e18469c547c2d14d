// A simulation that keeps pace with the clock on the wall, for a person to work.
import { EventEmitter } from "node:events";
import { LivePins } from "./live-pins.js";
import type { Simulation } from "./simulation.js";
import type { ShownPin } from "./views/pins.js";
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

/** An input has a letter too, while there are any left. */
export type LivePin = ShownPin & { letter?: string };

const TICK_MS = 20;
/** Waking costs more than simulating, so a run in which nothing has changed for a while wakes less often. */
const IDLE = { afterMs: 1500, tickMs: 150 };
/** A computer that cannot keep up slows the run down, and does not fall behind. */
const MAX_STEP_MS = 200;
/** A click of a mouse is quicker than any finger, so each press and each gap is stretched to this. */
const MIN_CONTACT_MS = 70;
/** Enough for the 30 keys of the largest chip. In the terminal q quits, and 1 to 4 are taken. */
const LETTERS = [..."abcdefghijklmnoprstuvwxyz567890"];

/** The first letter of the name that is still free, or else any. */
function takeLetter(name: string, free: Set<string>): string | undefined {
  return [...name.toLowerCase().replace(/\d/g, ""), ...LETTERS].find((letter) => free.delete(letter));
}

export class LiveRun extends EventEmitter<{ change: []; replaced: [] }> {
  /** Why the app could not be started anew, if it could not. */
  notice?: string;
  private timer?: NodeJS.Timeout;
  private held = new Set<number>();
  private settledAtMs = new Map<number, number>();
  private livePins: LivePins;
  private lineCount = 0;
  private lastLook = "";
  /** By the clock on the wall. */
  private simulatedUpToMs = 0;
  private stirredAtMs = 0;

  constructor(public simulation: Simulation) {
    super();
    this.livePins = new LivePins(simulation);
  }

  get isPlugged(): boolean {
    return this.simulation.panels.every((panel) => panel.isPlugged);
  }

  start(): void {
    this.simulation.on("line", () => this.lineCount++).start();
    this.lastLook = "";
    this.simulatedUpToMs = performance.now();
    this.tickIn(0);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  /** As after an upload, Storage and the inputs stay as they were. */
  replace(simulation: Simulation): void {
    simulation.inherit(this.simulation);
    this.livePins = new LivePins(simulation);
    Object.assign(this, { simulation, notice: undefined, held: new Set(), settledAtMs: new Map() });
    this.emit("replaced");
    this.start();
  }

  keys(): LiveKey[] {
    const free = new Set(LETTERS);
    return this.simulation.panels
      .flatMap((panel) => panel.keyNames.map((name) => ({ panel, name, isDown: panel.isDown(name) })))
      .map((key, index) => ({
        ...key,
        index,
        isHeld: this.held.has(index),
        letter: takeLetter(key.name, free),
      }));
  }

  pins(): LivePin[] {
    const taken = this.keys().map(({ letter }) => letter);
    const free = new Set(LETTERS.filter((letter) => !taken.includes(letter)));
    return this.livePins
      .list()
      .map((pin) => (pin.kind === "output" ? pin : { ...pin, letter: takeLetter(pin.name, free) }));
  }

  set(pin: string, value: number): void {
    this.stir();
    this.simulation.pins.set(pin, value);
  }

  reboot(): void {
    this.stir();
    this.simulation.reboot();
  }

  press(index: number): void {
    if (!this.held.has(index)) this.move(index, "press");
    this.held.add(index);
  }

  release(index: number): void {
    if (this.held.delete(index)) this.move(index, "release");
  }

  cause(fault: Fault): void {
    this.stir();
    const action = fault !== "cable" ? fault : this.isPlugged ? "unplug" : "plugIn";
    for (const panel of this.simulation.panels) panel[action]();
    // The next refresh may mend it before the next tick.
    this.lookForChange();
  }

  private move(index: number, action: "press" | "release"): void {
    this.stir();
    const key = this.keys()[index] as LiveKey | undefined;
    const nowMs = this.simulation.ms();
    const afterMs = Math.max(0, (this.settledAtMs.get(index) ?? 0) - nowMs);
    key?.panel[action](key.name, { afterMs });
    this.settledAtMs.set(index, nowMs + afterMs + MIN_CONTACT_MS + (key?.panel.keyLagMs ?? 0));
  }

  /** The person is about to do something, which happens now and not at the last tick. */
  private stir(): void {
    if (!this.timer) return;
    this.catchUp();
    if (performance.now() - this.stirredAtMs >= IDLE.afterMs) this.tickIn(TICK_MS);
    this.stirredAtMs = performance.now();
  }

  private catchUp(): void {
    const nowMs = performance.now();
    this.simulation.wait(Math.min(nowMs - this.simulatedUpToMs, MAX_STEP_MS));
    this.simulatedUpToMs = nowMs;
  }

  private lookForChange(): void {
    const { panels, errors, board } = this.simulation;
    const counts = [this.lineCount, errors.length, board.wires.breaches.length];
    const look = JSON.stringify([
      panels.map((panel) => panel.view()),
      this.livePins.list(),
      this.isPlugged,
      this.notice,
      counts,
    ]);
    if (look === this.lastLook) return;
    this.lastLook = look;
    this.stirredAtMs = performance.now();
    this.emit("change");
  }

  private tickIn(ms: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.catchUp();
      this.lookForChange();
      if (this.timer) this.tickIn(performance.now() - this.stirredAtMs < IDLE.afterMs ? TICK_MS : IDLE.tickMs);
    }, ms);
  }
}

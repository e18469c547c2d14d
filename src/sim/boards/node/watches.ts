// Espruino's `setWatch`, with its edges and debounce.
import { BUTTONS, PIN_NAMES } from "../../../common/pin-names.js";
import { MAX_WATCHED_PINS, TOO_MANY_WATCHES } from "../board.js";
import type { NodeClock } from "./clock.js";
import { type NodePins, requirePin } from "./pins.js";

export interface WatchEvent {
  state: boolean;
  lastTime?: number;
  time: number;
  pin: number;
}

interface Options {
  repeat?: unknown;
  edge?: unknown;
  debounce?: unknown;
}

interface Watch {
  id: number;
  pin: number;
  callback: (event: WatchEvent) => void;
  repeats: boolean;
  /** 1 for rising, -1 for falling and 0 for both. */
  edge: number;
  debounceMs: number;
  state: boolean;
  lastTime?: number;
  /** The debounce timer, while the pin settles. */
  timer?: number;
}

const EDGES = new Map([
  ["rising", 1],
  ["falling", -1],
  ["both", 0],
]);
const BUTTON_DEFAULTS = { edge: 1, debounce: 25 };

export class Watches {
  private watches: Watch[] = [];

  constructor(
    private readonly pins: NodePins,
    private readonly clock: NodeClock,
  ) {}

  set(callback: Watch["callback"], value: unknown, given: Options | boolean | undefined): number {
    const pin = requirePin(value);
    const defaults = BUTTONS.includes(PIN_NAMES[pin]) ? BUTTON_DEFAULTS : { edge: 0, debounce: 0 };
    const options = given && typeof given === "object" ? given : { repeat: given };
    const { repeat, edge = defaults.edge, debounce = defaults.debounce } = options;
    const direction = typeof edge === "string" ? EDGES.get(edge) : Math.sign(Number(edge));
    if (direction === undefined || Number.isNaN(direction))
      throw new TypeError("'edge' in setWatch should be 1, -1, 0, 'rising', 'falling' or 'both'");
    if (new Set([pin, ...this.watches.map((watch) => watch.pin)]).size > MAX_WATCHED_PINS)
      throw new Error(TOO_MANY_WATCHES);
    const id = (this.watches.at(-1)?.id ?? 0) + 1;
    const state = Boolean(this.pins.digitalRead(pin));
    this.watches.push({
      id,
      pin,
      callback,
      repeats: Boolean(repeat),
      edge: direction,
      debounceMs: Number(debounce),
      state,
    });
    return id;
  }

  clear(...ids: unknown[]): void {
    if (ids.length && ids[0] === undefined)
      throw new Error("clearWatch(undefined) not allowed. Use clearWatch() instead");
    if (ids.length && !this.watches.some(({ id }) => id === ids[0])) throw new Error(`Unknown Watch ${String(ids[0])}`);
    this.watches = this.watches.filter(({ id }) => ids.length && id !== ids[0]);
  }

  /** The edge is timed now, and handled once the running code has returned. */
  onEdge(pin: number, state: boolean, ns: number): void {
    const time = this.clock.timeAt(ns);
    for (const watch of this.watches.filter((each) => each.pin === pin))
      this.clock.queue(() => this.watches.includes(watch) && this.debounce(watch, state, time, ns));
  }

  private debounce(watch: Watch, state: boolean, time: number, ns: number): void {
    if (!(watch.debounceMs > 0)) return this.report(watch, state, time);
    if (watch.timer !== undefined) this.clock.clearTimer(watch.timer);
    watch.timer = this.clock.addDebounceTimer(ns, watch.debounceMs, () => {
      watch.timer = undefined;
      if (state !== watch.state) this.report(watch, state, time);
    });
  }

  private report(watch: Watch, state: boolean, time: number): void {
    const { lastTime, pin } = watch;
    Object.assign(watch, { state, lastTime: time });
    if (watch.edge === (state ? -1 : 1)) return;
    try {
      watch.callback({ state, lastTime, time, pin });
    } finally {
      if (!watch.repeats) this.watches = this.watches.filter((other) => other !== watch);
    }
  }
}

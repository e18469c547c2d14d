// The kit as its users see it.
import type { Panel, Wiring } from "../device/api.js";

export interface KitOptions {
  /** Shows the app's state. The kit calls it in a batch, after each action, tick and timeout. */
  draw?: () => void;
  /** The buzzer's pin. */
  buzzer?: unknown;
  /** For a passive buzzer, its pitch in Hz. */
  tone?: number;
  /** The `keys` that `connect` was given. A kit that the build has not fitted needs them to check key names. */
  keys?: Wiring["keys"];
}

export interface KeyActions {
  /** At the release, unless the key was held or has repeated. With `double`, it waits to see if a second follows. */
  click?: () => void;
  double?: () => void;
  hold?: () => void;
  /** This key's own time for `hold`. By default it is the panel's. */
  holdMs?: number;
  /** At the press, with a `count` of 1. It then repeats ever more quickly. */
  step?: (count: number) => void;
}

export interface EditOptions {
  /** Where to start. A value outside the range starts at its nearer end. */
  value: number;
  min: number;
  max: number;
  /** 1 by default. */
  step?: number;
  /** Goes on from one end of the range to the other. */
  wrap?: boolean;
  up: string;
  down?: string;
  ok?: string;
  /** Draws the value. By default that is `panel.number(value)`. */
  show?: (value: number) => void;
  /** The edit ends after this long with no key; 5000 by default. */
  timeoutMs?: number;
}

export interface Edit {
  /** Ends the edit as its `ok` key would. It does nothing if the edit has ended. */
  finish(): void;
}

export interface Countdown {
  /** Whole seconds, rounded up. */
  readonly left: number;
  readonly running: boolean;
  pause(): void;
  resume(): void;
  /** `seconds` may be negative. */
  add(seconds: number): void;
  /** Ends it for good, with no call of `done`. */
  stop(): void;
}

export interface StandbyOptions {
  /** 0 turns standby off. */
  afterMs: number;
  /** The key or chord that wakes the panel. By default any key does. */
  wake?: string;
}

export interface Kit {
  /** Calls `draw`. Call it once to start, and when something other than the kit has changed the app's state. */
  redraw(): void;
  /** Says what a key or chord does. A function is short for `{ click }`. */
  key(name: string, actions: KeyActions | (() => void)): void;
  /** Shows a message on the digits for `ms`, 1000 by default. One that is too long scrolls first. */
  say(text: string, ms?: number): void;
  /** Lets the user change a number. `done` is called once. */
  edit(options: EditOptions, done: (value: number) => void): Edit;
  countdown(seconds: number, done?: () => void): Countdown;
  /** While locked, a key that is not in `except` only shows "Loc". */
  lock(on: boolean, except?: readonly string[]): void;
  /** Puts the panel to sleep whenever it has been left alone for a time. */
  standby(options: StandbyOptions): void;
  /** Sounds the buzzer for `onMs`, rests for `offMs`, and so on. With no times, it gives a key's beep. */
  beep(...ms: number[]): void;
}

export interface KitModule {
  attach(panel: Panel, options?: KitOptions): Kit;
}

// The module as its users see it.

/** `[GRID, SEG]`, or `[COM, SEG]` on the LCD chip, numbered as on the datasheet's pinout. */
export type Lamp = readonly [number, number];
/** `[K, KS]`, or `[DIG, KI]` on the TM1650. */
export type Key = readonly [number, number];
/** A digit's line, or its own lamps a..g and dp, with `null` for one that is not wired. */
export type Digit = number | readonly (Lamp | null)[];

/** How a panel is wired. A fitted module takes these from its panel file instead. */
export interface Wiring {
  /** The name on the chip, such as AiP1668 or TM1638, in any letter case. */
  chip: string;
  /** A count, or a list from left to right. */
  digits?: number | readonly Digit[];
  /** The lines of a..g and, if wired, dp. */
  segments?: readonly (number | null)[];
  /** Digits are SEG lines and segments are GRID lines. */
  commonAnode?: boolean;
  /** The panel is mounted turned by 180°. */
  upsideDown?: boolean;
  /** The icon named `colon` is driven by the text. */
  icons?: Readonly<Record<string, Lamp | readonly Lamp[]>>;
  /** A list of key names is a chord. */
  keys?: Readonly<Record<string, Key | readonly string[]>>;
  /** The keys have diodes, so no ghost filter is needed. */
  diodes?: boolean;
  /** LCD only: 2 for 1/2 bias, 3 for 1/3. */
  bias?: 2 | 3;
  /** LCD only: 1 gives channel 3, 2 adds channel 2, 3 adds channel 0. */
  backlights?: 0 | 1 | 2 | 3;
  /** For people; ignored. */
  name?: string;
  /** For people; ignored. */
  source?: string;
}

/** Options that both the universal and a fitted module take. */
export interface Settings {
  /** 0 to 7; 3 by default. */
  brightness?: number;
  /** Clocks at under 100 kHz, for level shifters, long cables and noise. */
  slow?: boolean;
  holdMs?: number;
  repeatMs?: number;
  doubleMs?: number;
  pollMs?: number;
  debounceMs?: number;
  /** 0 turns the periodic refresh off. */
  refreshMs?: number;
}

export interface Pins {
  /** A two-wire chip has none. */
  stb: unknown;
  clk: unknown;
  dio: unknown;
}

export type Options = Partial<Wiring> & Partial<Pins> & Settings;

/** A run of digits, counted from 0 at the left. */
export interface Field {
  at?: number;
  width?: number;
}

export interface NumberFormat extends Field {
  decimals?: number;
  /** Pads with zeros after the sign. */
  zeros?: boolean;
}

export interface TextFormat extends NumberFormat {
  /** For text; a number is always at the right. */
  align?: "left" | "right";
}

export interface TimeFormat {
  at?: number;
  zeros?: boolean;
  /** `false` shows the same digits with no colon or dot, for a clock that ticks. */
  colon?: boolean;
}

export interface ScrollOptions extends Field {
  stepMs?: number;
  loop?: boolean;
}

/** A missing value shows as dashes. */
export type Reading = number | null | undefined;

export type KeyEvent = "press" | "release" | "click" | "double" | "hold" | "repeat";
export type PanelEvent = "lost" | "found" | "scrolled";

export interface Panel {
  /** Text, left-aligned by default. A number is passed to `number`. */
  print(text: string | number, format?: TextFormat): Panel;
  /** A right-aligned number, or dashes where it does not fit. A number for `format` is its `decimals`. */
  number(value: Reading, format?: NumberFormat | number): Panel;
  /** Two numbers of 0 to 99 around a colon, or dashes if one is out of that range. */
  time(left: Reading, right: Reading, format?: TimeFormat): Panel;
  /** Three numbers of 0 to 99, in six digits. */
  time(left: Reading, middle: Reading, right: Reading, format?: TimeFormat): Panel;
  /** Moves up to 500 characters through a field, without blocking. Asked for again, it carries on. */
  scroll(text: string, options?: ScrollOptions): Panel;
  /** Blinks digit indexes and icon names; `[]` stops. Asked for again, it carries on. */
  blink(list: readonly (number | string)[], periodMs?: number): Panel;
  icon(name: string, on?: boolean): Panel;
  /** Sets one digit: bit 0 is a, bit 6 is g, bit 7 is dp. */
  raw(index: number, mask: number): Panel;
  /** Sets one entry of this panel's font. */
  glyph(character: string, mask: number): Panel;
  /** Turns digits and icons off. */
  clear(): Panel;
  /** Runs `draw`, and sends the picture once, at its end. */
  batch(draw: () => void): Panel;
  /** 0 (dimmest) to 7. */
  brightness(level: number): Panel;
  /** Dark or lit. The picture is kept and the keys keep working. */
  power(on: boolean): Panel;
  /** LCD only: 0 to 63. */
  backlight(channel: number, level: number): Panel;
  /** Resends everything now. */
  refresh(): Panel;
  /** Darkens the panel, ends its effects and leaves no timer, except one that scans the keys every `pollMs`. */
  sleep(pollMs?: number): Panel;
  /** Lights the panel, and starts the scan and the refresh anew. */
  wake(): Panel;
  /** Stops every timer and darkens the panel. */
  close(): Panel;
  /** The keys and chords that are down. */
  pressed(): string[];
  on(event: KeyEvent, listener: (name: string) => void): void;
  on(event: PanelEvent, listener: () => void): void;
  removeListener(event: KeyEvent | PanelEvent, listener: (name: string) => void): void;
  removeAllListeners(event?: KeyEvent | PanelEvent): void;
}

export interface Module {
  connect(options?: Options): Panel;
}

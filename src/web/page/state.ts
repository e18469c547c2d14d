// What the page is told, and what it may ask for.

export interface PagePin {
  /** The board's name for it. */
  pin: string;
  /** Its label, or else the board's name. */
  name: string;
  kind: "output" | "switch" | "slider";
  /** From 0 to 1, or null for an output that is no longer driven. */
  value: number | null;
}

export interface PageState {
  /** One SVG for each panel. */
  panels: string[];
  /** For `/state?split`, the keys of each panel that has any. `panels` then has only the displays. */
  keypads: string[];
  /** What the displays show, for a screen reader. */
  spoken: string;
  pins: PagePin[];
  isPlugged: boolean;
  console: string[];
  /** The app's errors, then breaches of the chip's protocol. */
  problems: string[];
  traffic: { seconds: string; bytes: string; meaning: string }[];
}

export type PageRequest =
  | { action: "press" | "release"; key: number }
  | { action: "set"; pin: string; value: number }
  | { action: "brownOut" | "scramble" | "cable" | "reboot" };

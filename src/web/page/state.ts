// What the page is told, and what it may ask for.

export interface PageState {
  /** One SVG for each panel. */
  panels: string[];
  /** What the displays show, for a screen reader. */
  spoken: string;
  isPlugged: boolean;
  console: string[];
  /** The app's errors, then breaches of the chip's protocol. */
  problems: string[];
  traffic: { seconds: string; bytes: string; meaning: string }[];
}

export type PageRequest = { action: "press" | "release"; key: number } | { action: "brownOut" | "scramble" | "cable" };

// The app's own pins, as every view shows them.
import type { AppPin } from "../app-pins.js";

export interface ShownPin {
  /** The board's name for it. */
  pin: string;
  /** Its label, or else the board's name. */
  name: string;
  kind: "output" | "switch" | "slider";
  /** From 0 to 1, or null for an output that is no longer driven. */
  value: number | null;
}

const KINDS = { output: "output", input: "switch", analog: "slider" } as const;

export function showPin({ name, label, kind, value }: AppPin): ShownPin {
  return { pin: name, name: label ?? name, kind: KINDS[kind], value };
}

/** An output's name, with its duty if it is neither on nor off. An input's name, with its value. */
export function captionOf({ name, kind, value }: ShownPin): string {
  if (kind !== "output") return `${name} = ${Number(value?.toFixed(3))}`;
  return value && value < 1 ? `${name} ${Math.round(value * 100)}%` : name;
}

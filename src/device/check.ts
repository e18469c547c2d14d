// Checks on options and arguments. Pure, so that the PC can run them too.
import { FITTED, RANGES } from "./features.js";

export interface Take {
  /** Gives an option's value, or its default. With `min`, it is checked as by `checkRange`. */
  <T>(name: string, fallback?: T, min?: number, max?: number): T;
  /** Refuses the options that were not taken. */
  (): void;
}

const MAX_MS = 1e9;

export function check(ok: unknown, name: string, value: unknown, problem?: string): asserts ok {
  if (!ok) {
    // Lists and stated problems come from the wiring's checks, and a fitted module has none of those.
    const shown = FITTED
      ? value
      : (value && typeof value != "number" ? JSON.stringify(value) : value) + (problem ? ": " + problem : "");
    throw Error("TM16xx: bad " + name + " " + shown);
  }
}

/** A whole number up to `max`. Without `max`, a time in milliseconds, which may have a fraction. */
export function checkRange(name: string, value: number, min: number, max?: number): number {
  check(value === +value && value >= min && (max! >= 0 ? value <= max! && !(value % 1) : value < MAX_MS), name, value);
  return value;
}

export function openOptions(given?: object): Take {
  const unread = Object.assign({}, given) as Record<string, unknown>;
  return ((name: string, fallback?: unknown, min?: number, max?: number): unknown => {
    const value = unread[name];
    delete unread[name];
    if (!name) for (const unknown in unread) check(false, "option " + unknown, unread[unknown]);
    return value === undefined ? fallback : RANGES && min! >= 0 ? checkRange(name, value as number, min!, max) : value;
  }) as Take;
}

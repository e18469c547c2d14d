// Checks on options and arguments. Each throws before anything has changed.
import { builtIn } from "./fitting.js";

/** As a time, about 11 days. It keeps out Infinity, which a timer would refuse. */
export const LIMIT = 1e9;

export const given = options || {};

export function fail(name: string, value: unknown): never {
  // Given to JSON, the app's functions would be lost to the build's analysis, and the panel with them.
  throw Error("TM16xx-kit: bad " + name + " " + (typeof value == "string" ? '"' + value + '"' : value));
}

/** With a `fallback`, the value may be left out. */
export function checkNumber(name: string, value: unknown, min: number, fallback?: number): number {
  if (value === undefined && fallback) return fallback;
  return value === +value! && value >= min && value < LIMIT ? +value : fail(name, value);
}

export function checkFunction(name: string, value: unknown): void {
  if (typeof value != "function") fail(name, value);
}

/** The `names` have spaces between them. An option that was left out of a fitted kit is refused too. */
export function checkOptions(entries: object, names: string): void {
  if (!entries || typeof entries != "object") fail("options", entries);
  for (const name in entries) if (!names.split(" ").includes(name)) fail("option", name);
}

export function checkKey(name: unknown): void {
  const isKnown = builtIn.keyNames
    ? builtIn.keyNames.includes(name as string)
    : typeof name == "string" && (!given.keys || Array.isArray(given.keys[name]));
  if (!isKnown) fail("key", name);
}

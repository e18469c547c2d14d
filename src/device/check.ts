// Checks on options and arguments.

/** About 11 days. It keeps out Infinity, which a timer would refuse only after other things had changed. */
const MAX_MS = 1e9;

export const isArray = Array.isArray;

export function fail(name: string, value: unknown, problem?: string): never {
  // JSON would turn NaN and undefined into null.
  const shown = typeof value == "number" || value == null ? value : JSON.stringify(value);
  throw Error("TM16xx: bad " + name + " " + shown + (problem ? ": " + problem : ""));
}

/** A whole number up to `max`. Without `max`, a time in milliseconds, which may have a fraction. */
export function checkRange(name: string, value: unknown, min: number, max?: number): number {
  const isGood =
    value === +value! && value >= min && (max === undefined ? value < MAX_MS : value <= max && !(value % 1));
  return isGood ? value : fail(name, value);
}

/** Any number will do: it is rounded, and clamped to 0..max. */
export function toLevel(name: string, value: unknown, max: number): number {
  return value === +(value as number) ? Math.round(value < 0 ? 0 : value > max ? max : value) : fail(name, value);
}

/** Refuses any option that is neither among the `names` nor the same as in `fixed`. */
export function checkNames(given: unknown, names: string[], fixed?: Record<string, unknown>): void {
  for (const name in given as object) {
    const value = (given as Record<string, unknown>)[name];
    // What an instance inherits is no option. That is asked last, as it takes longest.
    if (!names.includes(name) && value !== (fixed && fixed[name]) && Object.keys(given!).includes(name))
      fail("option " + name, value);
  }
}

/** Options that may be left out. */
export function readOptions<T extends object>(given: unknown, names: string[]): T {
  if (given == null) return {} as T;
  if (typeof given != "object" || isArray(given)) fail("options", given);
  checkNames(given, names);
  return given as T;
}

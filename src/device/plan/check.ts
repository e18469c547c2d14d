// Checks on options and arguments.

/** About 11 days. It keeps out Infinity, which a timer would refuse only after other things had changed. */
const MAX_MS = 1e9;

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

/**
 * Any number will do: it is rounded, and clamped to 0..max.
 * @inline
 */
export function toLevel(name: string, value: unknown, max: number): number {
  return value === +(value as number) ? Math.round(value < 0 ? 0 : value > max ? max : value) : fail(name, value);
}

/** Refuses any option that is neither among the `names` nor the same as in `fixed`. */
export function checkNames(given: unknown, names: string[], fixed?: object): void {
  for (const name in given as object) {
    const value = (given as Record<string, unknown>)[name];
    // What an instance inherits is no option. That is asked last, as it takes longest.
    if (!names.includes(name) && value !== (fixed && fixed[name as never]) && Object.keys(given!).includes(name))
      fail("option " + name, value);
  }
}

/** Options must be an object with only these names, or be left out. */
export function checkOptions(given: unknown, names: string[]): void {
  if (given != null && (typeof given != "object" || Array.isArray(given))) fail("options", given);
  checkNames(given, names);
}

// Checks on options and arguments. Pure, so that the PC can run them too.

/** Removes an option from those still unread and returns it, or its default. */
export type Take = <T>(name: string, fallback?: T) => T;

const MAX_MS = 1e9;

export function check(ok: unknown, name: string, value: unknown, problem?: string): asserts ok {
  if (!ok) {
    const shown = typeof value == "object" ? JSON.stringify(value) : value;
    throw Error("TM16xx: " + name + " " + shown + " is " + (problem || "not valid"));
  }
}

export function checkWhole(name: string, value: number, min: number, max: number): number {
  check(value === (value | 0) && value >= min && value <= max, name, value, "not in " + min + ".." + max);
  return value;
}

export function checkMs(name: string, value: number, min: number): number {
  check(value === +value && value >= min && value <= MAX_MS, name, value);
  return value;
}

export function checkNumber(name: string, value: number): number {
  check(value === +value, name, value);
  return value;
}

/** Also refuses a table with the name `__proto__`, which would not be listed among its keys. */
export function checkTable<T>(name: string, value: T): T {
  type Linked = { __proto__?: unknown };
  check(value && (value as Linked).__proto__ == ({} as Linked).__proto__, name, value);
  return value;
}

export function takeFlag(take: Take, name: string): boolean {
  const value = take(name, false);
  check(value == !!value, name, value);
  return value;
}

/** Lets `read` take the options that it knows, then refuses any that are left. */
export function readOptions<T>(unread: Record<string, unknown>, read: (take: Take) => T): T {
  const result = read(<V>(name: string, fallback?: V): V => {
    const value = unread[name];
    delete unread[name];
    return (value === undefined ? fallback : value) as V;
  });
  for (const name in unread) check(false, name, unread[name], "not an option here");
  return result;
}

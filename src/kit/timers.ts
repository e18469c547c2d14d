// The kit's timers. Espruino makes up for each tick that an interval has missed, so all but a countdown's are timeouts.

/** The interpreter's own object for a timer. After a bare clearInterval(), a timer's id may belong to someone else. */
export type Timer = unknown;

const running = global["\xff"].timers;

/** Stops `timer` if it runs. Given an action, it starts another timer and returns that. */
export function replaceTimer(timer: Timer, action?: (() => void) | false, ms?: number, repeats?: boolean): Timer {
  const id = running.indexOf(timer);
  if (id >= 0) clearInterval(id);
  return action ? running[repeats ? setInterval(action, ms!) : setTimeout(action, ms!)] : undefined;
}

/**
 * The clock may have been set since, so this is to be trusted only if it is short.
 * @cold
 */
export function msSince(time: number): number {
  return Math.abs(getTime() - time) * 1000;
}

// On Espruino every object can emit events, and `emit` only queues the listeners.
import type { NodeClock } from "./clock.js";

type Listener = (...args: unknown[]) => void;

const all = new WeakMap<object, Map<string, Listener[]>>();

function of(target: object): Map<string, Listener[]> {
  return all.get(target) ?? all.set(target, new Map()).get(target)!;
}

export function listenersOf(target: object | undefined, event: string): Listener[] {
  return all.get(target!)?.get(event) ?? [];
}

export function addEventMethods(objectPrototype: object, clock: NodeClock): void {
  const methods = {
    on(this: object, event: string, listener: Listener): void {
      of(this).set(event, [...(of(this).get(event) ?? []), listener]);
    },
    prependListener(this: object, event: string, listener: Listener): void {
      of(this).set(event, [listener, ...(of(this).get(event) ?? [])]);
    },
    removeListener(this: object, event: string, listener: Listener): void {
      of(this).set(
        event,
        (of(this).get(event) ?? []).filter((other) => other !== listener),
      );
    },
    removeAllListeners(this: object, event?: string): void {
      if (event === undefined) of(this).clear();
      else of(this).delete(event);
    },
    emit(this: object, event: string, ...args: unknown[]): void {
      for (const listener of of(this).get(event) ?? []) clock.queue(() => listener.apply(this, args));
    },
  };
  for (const [name, value] of Object.entries(methods))
    Object.defineProperty(objectPrototype, name, { value, writable: true, configurable: true });
}

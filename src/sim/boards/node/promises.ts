// Promises whose jobs run, and whose rejections are heard of, in the board's time and not in Node's.
import { Script } from "node:vm";
import { CALLBACK_UNITS } from "./clock.js";
import { ON_PASS } from "./loops.js";
import type { Realm } from "./realm.js";

/** Running a script is what makes Node run a context's promise jobs. */
const RUN_JOBS = new Script("");

/**
 * Each handler is wrapped, as one of the simulator's, such as `print`, would run on Node's own queue. It also counts as
 * a loop's pass, as promises can start each other for ever.
 */
const OWN_PROMISE = `(function (handled, rejected) {
  const own = (handler) => (typeof handler === "function" ? (value) => (${ON_PASS}(${CALLBACK_UNITS}), handler(value)) : handler);
  let isWatcher = false;
  return class Promise extends globalThis.Promise {
    constructor(start) {
      super(start);
      if (isWatcher) return;
      isWatcher = true;
      super.then(undefined, (reason) => rejected.set(this, reason));
      isWatcher = false;
    }
    then(onKept, onBroken) {
      handled.add(this);
      return super.then(own(onKept), own(onBroken));
    }
  };
})`;

/** Gives a function that runs the jobs that are due, and throws the first rejection that nothing handles. */
export function addPromise(realm: Realm): () => void {
  const handled = new WeakSet<object>();
  const rejected = new Map<object, unknown>();
  realm.define({ Promise: realm.run<(...state: object[]) => unknown>(OWN_PROMISE)(handled, rejected) });
  return () => {
    RUN_JOBS.runInContext(realm.context);
    const unhandled = [...rejected].find(([promise]) => !handled.has(promise));
    rejected.clear();
    if (unhandled) throw unhandled[1];
  };
}

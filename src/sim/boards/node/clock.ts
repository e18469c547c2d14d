// Espruino's timers and event queue, in virtual time.
import { NS_PER_MS } from "../../time.js";
import type { Agenda } from "../agenda.js";

type Job = () => void;

interface Timer {
  job: Job;
  dueNs: number;
  periodNs?: number;
  /** A bare `clearInterval()` leaves it. */
  isForWatch?: boolean;
}

/** What the real interpreter spends on starting a callback. */
export const CALLBACK_UNITS = 2500;
const MIN_PERIOD_MS = 0.1;

function toNs(ms: number): number {
  return Math.max(Number(ms) || 0, MIN_PERIOD_MS) * NS_PER_MS;
}

export class NodeClock {
  ns = 0;
  /** In the order of their ids. */
  private readonly timers = new Map<number, Timer>();
  private readonly events: Job[] = [];
  /** The app's view of the timers, `global["\xff"].timers`: an object for each, under its id. */
  private shown: object[] = [];
  private haveTimersChanged = false;
  private isHalted = false;
  /** The time at which `getTime()` was, or would have been, 0. */
  private epochNs = 0;
  /** How far the system time has been stepped since the last pass over the timers. */
  private steppedNs = 0;

  constructor(
    readonly nsPerUnit: number,
    private readonly agenda: Agenda,
    private readonly runJob: (job: Job) => void,
  ) {}

  /** Nothing more runs until `reset`. */
  halt(): void {
    this.isHalted = true;
  }

  reset(): void {
    this.timers.clear();
    this.events.length = 0;
    this.isHalted = false;
  }

  showTimersIn(array: object[]): object[] {
    return (this.shown = array);
  }

  /** In seconds, to the microsecond. */
  timeAt(ns: number): number {
    return Math.floor((ns - this.epochNs) / 1000) / 1e6;
  }

  setTime(seconds: number): void {
    this.epochNs = this.ns - seconds * 1e9;
  }

  /** The next pass over the timers takes the step for time that has passed. */
  step(byNs: number): void {
    this.epochNs -= byNs;
    this.steppedNs += byNs;
  }

  spend(units: number): void {
    this.ns += units * this.nsPerUnit;
  }

  addTimer(job: Job, ms: number, repeats: boolean): number {
    return this.add({ job, dueNs: this.dueNs(this.ns, ms), periodNs: repeats ? toNs(ms) : undefined });
  }

  addDebounceTimer(edgeNs: number, ms: number, job: Job): number {
    return this.add({ job, dueNs: this.dueNs(edgeNs, ms), isForWatch: true });
  }

  changeInterval(id: number, ms: number): void {
    const timer = this.timers.get(id);
    if (!timer) throw new Error("Unknown Interval");
    Object.assign(timer, { dueNs: this.dueNs(this.ns, ms), periodNs: toNs(ms) });
    this.haveTimersChanged = true;
  }

  clearTimer(id: number): void {
    this.remove(id);
    this.haveTimersChanged = true;
  }

  clearTimers(): void {
    for (const [id, { isForWatch }] of this.timers) if (!isForWatch) this.clearTimer(id);
  }

  queue(job: Job): void {
    this.events.push(job);
  }

  runEvents(): void {
    for (const job of this.events.splice(0)) this.run(job);
  }

  runUntil(endNs: number): void {
    while (this.ns < endNs && !this.isHalted) {
      this.agenda.catchUp();
      this.runTimers();
      this.runEvents();
      if (this.events.length || this.steppedNs || this.isHalted) continue;
      let nextNs = Math.min(endNs, this.agenda.nextNs);
      for (const { dueNs } of this.timers.values()) nextNs = Math.min(nextNs, dueNs);
      this.ns = Math.max(this.ns, nextNs);
    }
  }

  /** Runs every due timer once, oldest first, so a late interval catches up in a burst. A change starts the pass anew. */
  private runTimers(): void {
    const passNs = this.ns;
    for (const timer of this.timers.values()) timer.dueNs -= this.steppedNs;
    this.steppedNs = 0;
    do {
      this.haveTimersChanged = false;
      for (const [id, timer] of this.timers) {
        const { dueNs } = timer;
        if (dueNs > passNs) continue;
        // A timeout keeps its id until its callback has returned.
        this.run(timer.job);
        if (timer.periodNs) timer.dueNs = dueNs + timer.periodNs;
        else if (this.timers.get(id) === timer) this.remove(id);
        if (this.haveTimersChanged) break;
      }
    } while (this.haveTimersChanged);
  }

  private dueNs(fromNs: number, ms: number): number {
    return fromNs + this.steppedNs + toNs(ms);
  }

  /** An id is one more than the highest in use, so that of a timer that is gone may be given out again. */
  private add(timer: Timer): number {
    const id = this.shown.length || 1;
    this.timers.set(id, timer);
    this.shown[id] = {};
    this.haveTimersChanged = true;
    return id;
  }

  private remove(id: number): void {
    if (!this.timers.delete(id)) return;
    Reflect.deleteProperty(this.shown, id);
    this.shown.length = Math.max(-1, ...this.timers.keys()) + 1;
  }

  private run(job: Job): void {
    if (this.isHalted) return;
    this.spend(CALLBACK_UNITS);
    this.runJob(job);
  }
}

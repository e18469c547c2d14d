// Espruino's timers and event queue, in virtual time.
import { NS_PER_MS } from "../time.js";

type Job = () => void;

interface Timer {
  job: Job;
  dueNs: number;
  periodNs?: number;
}

/** What the real interpreter spends on starting a callback. */
const CALLBACK_UNITS = 2500;
const MIN_PERIOD_MS = 0.1;

export class NodeClock {
  ns = 0;
  readonly timers = new Map<number, Timer>();
  private readonly events: Job[] = [];

  constructor(
    private readonly nsPerUnit: number,
    private readonly runJob: (job: Job) => void,
  ) {}

  spend(units: number): void {
    this.ns += units * this.nsPerUnit;
  }

  /** As on Espruino, the id of a timer that is gone may be given out again. */
  addTimer(job: Job, ms: number, repeats: boolean): number {
    const id = Math.max(0, ...this.timers.keys()) + 1;
    const waitNs = Math.max(ms || 0, MIN_PERIOD_MS) * NS_PER_MS;
    this.timers.set(id, { job, dueNs: this.ns + waitNs, periodNs: repeats ? waitNs : undefined });
    return id;
  }

  queue(job: Job): void {
    this.events.push(job);
  }

  runEvents(): void {
    for (const job of this.events.splice(0)) this.run(job);
  }

  /** Each pass runs every due timer once, oldest first, so a late interval catches up in a burst. */
  runUntil(endNs: number): void {
    while (this.ns < endNs) {
      const passNs = this.ns;
      for (const [id, timer] of [...this.timers]) {
        if (timer.dueNs > passNs || this.timers.get(id) !== timer) continue;
        if (timer.periodNs) timer.dueNs += timer.periodNs;
        else this.timers.delete(id);
        this.run(timer.job);
      }
      this.runEvents();
      if (!this.events.length)
        this.ns = Math.max(this.ns, Math.min(endNs, ...[...this.timers.values()].map((timer) => timer.dueNs)));
    }
  }

  private run(job: Job): void {
    this.spend(CALLBACK_UNITS);
    this.runJob(job);
  }
}

// One wire. Driven, it changes at once; let go, it takes time to rise through a pull-up.

export type Level = 0 | 1;

export interface Edge {
  ns: number;
  level: Level;
}

export class Line {
  /** What the microcontroller does: drives a level, or lets go. */
  driven: Level | null = null;
  hasPullUp = false;
  /** Kept only while a trace is wanted. */
  edges?: Edge[];
  private last: Edge = { ns: -Infinity, level: 1 };
  private beforeLast = this.last;
  private risesAtNs?: number;

  /** The last edge up to `ns`. */
  at(ns: number): Edge {
    if (this.risesAtNs !== undefined && this.risesAtNs <= ns) this.force(1, this.risesAtNs);
    // A chip's answer to a clock edge is entered ahead of its time.
    return this.last.ns <= ns ? this.last : this.beforeLast;
  }

  /** When the level next changes with no more being done to the line. */
  steadyUntil(ns: number): number {
    return this.last.ns > ns ? this.last.ns : (this.risesAtNs ?? Infinity);
  }

  force(level: Level, ns: number): void {
    this.risesAtNs = undefined;
    if (level === this.last.level) return;
    this.beforeLast = this.last;
    this.last = { ns: Math.max(ns, this.last.ns), level };
    this.edges?.push(this.last);
  }

  riseBy(ns: number): void {
    if (this.last.level === 0) this.risesAtNs ??= ns;
  }
}

// What is due to happen to the pins: the edges of a pulse, and inputs that were set ahead of time.

interface Entry {
  ns: number;
  /** The pin, if this is a pulse of the board's own, which a restart cancels. */
  pulsed?: number;
  action(): void;
}

export class Agenda {
  /** Soonest first. */
  private entries: Entry[] = [];
  private replayedNs?: number;

  constructor(private readonly boardNs: () => number) {}

  get nextNs(): number {
    return this.entries[0]?.ns ?? Infinity;
  }

  /** The board's time, or while an entry is being carried out, the time that it was due. */
  ns(): number {
    return this.replayedNs ?? this.boardNs();
  }

  add(entry: Entry): void {
    this.entries.splice(this.entries.findLastIndex(({ ns }) => ns <= entry.ns) + 1, 0, entry);
  }

  /** When the pulses on a pin, or on every pin, will be over. */
  pulsesEndNs(pin?: number): number | undefined {
    this.catchUp();
    return this.entries.findLast(({ pulsed }) => pulsed !== undefined && pulsed === (pin ?? pulsed))?.ns;
  }

  cancelPulses(): void {
    this.entries = this.entries.filter(({ pulsed }) => pulsed === undefined);
  }

  /** On a board these are interrupts, which do not wait for running code. Here they are made up before a pin is used. */
  catchUp(): void {
    while (this.entries.length && this.replayedNs === undefined && this.nextNs <= this.boardNs()) {
      const entry = this.entries.shift()!;
      this.replayedNs = entry.ns;
      try {
        entry.action();
      } finally {
        this.replayedNs = undefined;
      }
    }
  }
}

// The three wires as a value change dump, which PulseView and sigrok read.
import type { Board } from "../boards/board.js";
import type { Level } from "../line.js";
import type { PinNumbers } from "../wires.js";

/** Fine enough for the narrowest phase, and coarse enough that a reader's samples stay few. */
const TICK_NS = 100;
const LEAD_IN_TICKS = 100;

export class Trace {
  private readonly signals: { name: string; pin: number; initial: Level }[] = [];
  private startNs?: number;

  constructor(private readonly board: Board) {}

  /** Starts to record a panel's lines. A second panel's own lines are STB2 and so on. */
  add(pins: PinNumbers): void {
    this.startNs ??= this.board.ns();
    for (const role of ["stb", "clk", "dio"] as const) {
      if (this.signals.some(({ pin }) => pin === pins[role])) continue;
      const line = this.board.wires.line(pins[role]);
      const count = this.signals.filter(({ name }) => name.startsWith(role.toUpperCase())).length;
      this.signals.push({
        name: role.toUpperCase() + (count ? count + 1 : ""),
        pin: pins[role],
        initial: line.at(this.board.ns()).level,
      });
      line.edges = [];
    }
  }

  toVcd(): string {
    const tickOf = (ns: number): number => Math.round((ns - this.startNs!) / TICK_NS) + LEAD_IN_TICKS;
    const codeOf = (index: number): string => String.fromCharCode("a".charCodeAt(0) + index);
    const changes = this.signals
      .flatMap(({ pin, initial }, index) => [
        { tick: 0, text: `${initial}${codeOf(index)}` },
        ...this.board.wires
          .line(pin)
          .edges!.map(({ ns, level }) => ({ tick: tickOf(ns), text: `${level}${codeOf(index)}` })),
      ])
      .sort((a, b) => a.tick - b.tick);
    return [
      `$timescale ${TICK_NS} ns $end`,
      "$scope module tm16xx $end",
      ...this.signals.map(({ name }, index) => `$var wire 1 ${codeOf(index)} ${name} $end`),
      "$upscope $end",
      "$enddefinitions $end",
      ...changes.map(({ tick, text }, index) => (tick === changes[index - 1]?.tick ? text : `#${tick}\n${text}`)),
      `#${tickOf(this.board.ns()) + LEAD_IN_TICKS}`,
      "",
    ].join("\n");
  }
}

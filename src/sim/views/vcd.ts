// The panels' wires as a value change dump, which PulseView and sigrok read.
import type { Draft } from "../../files/draft.js";
import type { Board } from "../boards/board.js";
import type { Level, Line } from "../line.js";
import type { PinNumbers } from "../wires.js";

interface Signal {
  name: string;
  code: string;
  line: Line;
  initial: Level;
}

/** Fine enough for the narrowest phase, and coarse enough that a reader's samples stay few. */
const TICK_NS = 100;
const LEAD_IN_TICKS = 100;
/** A panel may be connected at any time, so the header is written last, over blanks. This holds 60 signals. */
const HEADER_BYTES = 2048;
const CODES = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ!%&*+-/:";

export class Trace {
  private readonly signals: Signal[] = [];
  private startNs?: number;
  private lastTick = 0;

  constructor(
    private readonly board: Board,
    private readonly file: Draft,
  ) {
    file.append("\n".padStart(HEADER_BYTES));
  }

  /** Starts to record a panel's lines. A second panel's own lines are STB2, DIO2 and so on. */
  add(pins: PinNumbers): void {
    this.startNs ??= this.board.ns();
    for (const role of ["stb", "clk", "dio"] as const) {
      const pin = pins[role];
      if (pin === undefined) continue;
      const line = this.board.wires.line(pin);
      if (this.signals.some((signal) => signal.line === line)) continue;
      const count = this.signals.filter(({ name }) => name.startsWith(role.toUpperCase())).length;
      this.signals.push({
        name: role.toUpperCase() + (count ? count + 1 : ""),
        code: CODES[this.signals.length],
        line,
        initial: line.at(this.board.ns()).level,
      });
      line.edges = [];
    }
  }

  /** Moves the edges so far from memory into the file. */
  flush(): void {
    this.board.wires.catchUp(this.board.ns());
    const changes = this.signals.flatMap(({ line, code }) => {
      // A rise through a pull-up becomes an edge only when the line is looked at.
      line.at(this.board.ns());
      return line.edges!.splice(0).map(({ ns, level }) => ({ tick: this.tickOf(ns), text: `${level}${code}\n` }));
    });
    let dump = "";
    for (const { tick, text } of changes.sort((a, b) => a.tick - b.tick)) {
      dump += tick > this.lastTick ? `#${tick}\n${text}` : text;
      this.lastTick = Math.max(tick, this.lastTick);
    }
    this.file.append(dump);
  }

  finish(): void {
    this.flush();
    this.file.append(`#${this.tickOf(this.board.ns()) + LEAD_IN_TICKS}\n`);
    this.file.overwriteStart(
      [
        `$timescale ${TICK_NS} ns $end`,
        "$scope module tm16xx $end",
        ...this.signals.map(({ name, code }) => `$var wire 1 ${code} ${name} $end`),
        "$upscope $end",
        "$enddefinitions $end",
        "#0",
        ...this.signals.map(({ initial, code }) => `${initial}${code}`),
        "",
      ].join("\n"),
    );
    this.file.keep();
  }

  private tickOf(ns: number): number {
    return Math.round((ns - this.startNs!) / TICK_NS) + LEAD_IN_TICKS;
  }
}

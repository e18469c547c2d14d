// The lines to the two-wire chips. A line that is let go rises as its capacitance and pull-ups allow, and that rise
// may be a clock or a stop. So the chips are told of edges that come when the board is doing nothing.
import type { ReportBreach } from "./breach.js";
import type { TwoWirePort } from "./chips/two-wire-port.js";
import type { Level, Line } from "./line.js";

/** What a panel has on each of its two lines, apart from its chip. */
export interface Load {
  capacitancePf: number;
  /** Infinity for none. */
  pullUpOhms: number;
}

interface Tap {
  port: TwoWirePort;
  load: Load;
  clk: number;
  dio: number;
  /** The levels as the chip last saw them. */
  seenClk: Level;
  seenDio: Level;
  /** It follows the port's `wantsLow`, after the chip's output delay. */
  pullsLow: boolean;
}

/** The ESP32's, which is the weakest of the ports. */
const BOARD_PULL_UP_OHMS = 45_000;
/** A pin and its wire, with no panel. */
const BARE_PF = 15;
/** In time constants, up to the 0.7 VDD that reads as high. */
const RISE_PER_RC = -Math.log(1 - 0.7);
const NS_PER_OHM_PF = 1e-3;

export class TwoWireLines {
  /** Asks for a call of `catchUp` at that time, so that a stop is noticed although no pin is used after it. */
  wakeAt?: (ns: number) => void;
  private taps: Tap[] = [];
  /** Soonest first. */
  private readonly due: { ns: number; action: () => void }[] = [];

  constructor(
    private readonly line: (pin: number) => Line,
    private readonly report: ReportBreach,
  ) {}

  get nextNs(): number {
    return this.due[0]?.ns ?? Infinity;
  }

  plug(port: TwoWirePort, { clk, dio }: { clk: number; dio: number }, load: Load, ns: number): void {
    this.catchUp(ns);
    const [seenClk, seenDio] = [clk, dio].map((pin) => this.line(pin).at(ns).level);
    this.taps.push({ port, load, clk, dio, seenClk, seenDio, pullsLow: false });
    for (const pin of [clk, dio]) this.settle(pin, ns);
  }

  unplug(port: TwoWirePort, ns: number): void {
    this.catchUp(ns);
    const tap = this.taps.find((each) => each.port === port);
    this.taps = this.taps.filter((each) => each !== tap);
    if (tap) this.settle(tap.dio, ns);
  }

  /** The chip has had a power cut, in which it let go of DIO. */
  reset(port: TwoWirePort, ns: number): void {
    this.catchUp(ns);
    port.reset(ns);
    for (const tap of this.taps) this.followOutput(tap, ns);
  }

  catchUp(ns: number): void {
    while (this.nextNs <= ns) this.due.shift()!.action();
  }

  /** Gives the line the level that the board and the chips now make. */
  settle(pin: number, ns: number): void {
    const line = this.line(pin);
    const isPulled = this.taps.some((tap) => tap.dio === pin && tap.pullsLow);
    line.at(ns);
    if (line.driven === 1 && this.taps.some((tap) => tap.dio === pin && (tap.pullsLow || isInLateAck(tap)))) {
      const what = this.taps.some((tap) => tap.dio === pin && tap.port.isReplying) ? "sends" : "acknowledges";
      this.report("dio-fight", `the board drives DIO high while the chip ${what}`);
    }
    if (line.driven !== null || isPulled) line.force(line.driven ?? 0, ns);
    else this.letRise(pin, ns);
    this.tellChips(ns);
  }

  tellChips(ns: number): void {
    for (const tap of this.taps) {
      const [clk, dio] = [tap.clk, tap.dio].map((pin) => this.line(pin).at(ns).level);
      if (dio !== tap.seenDio && tap.seenClk) tap.port.condition(dio === 1, ns);
      tap.seenDio = dio;
      if (clk !== tap.seenClk) this.tellClock(tap, clk, ns);
    }
  }

  /** The board reads DIO. If it relies on this one reading, the level must have settled. */
  checkRead(pin: number, isRelied: boolean, ns: number): void {
    const line = this.line(pin);
    for (const tap of this.taps.filter(({ dio, port }) => dio === pin && (port.isAcking || port.isReplying))) {
      if (line.driven !== null) continue;
      if (!line.hasPullUp) this.report("dio-floating", "with no pull-up on the board, a missing chip cannot be told");
      if (isRelied && !isInLateAck(tap) && (tap.pullsLow !== tap.port.wantsLow || line.steadyUntil(ns) < Infinity))
        this.report("read-too-early", "DIO was read before it had the level that the chip sends");
    }
  }

  private tellClock(tap: Tap, level: Level, ns: number): void {
    const { port } = tap;
    const { wantsLow } = port;
    const dio = this.line(tap.dio);
    tap.seenClk = level;
    if (level) {
      if (port.isReplying && dio.driven !== null) this.report("dio-fight", "the board drives DIO while the chip sends");
      const risesAtNs = dio.steadyUntil(ns);
      port.clockRose(ns, tap.seenDio, ns - (risesAtNs < Infinity ? risesAtNs : dio.at(ns).ns));
    } else {
      port.clockFell(ns);
    }
    if (port.wantsLow === wantsLow) return;
    const { pullDelayNs, releaseDelayNs } = port.chip.datasheet;
    const outputNs = ns + (port.wantsLow ? pullDelayNs : releaseDelayNs);
    this.later(outputNs, () => this.followOutput(tap, outputNs));
  }

  private followOutput(tap: Tap, ns: number): void {
    if (tap.pullsLow === tap.port.wantsLow) return;
    tap.pullsLow = tap.port.wantsLow;
    this.settle(tap.dio, ns);
  }

  private letRise(pin: number, ns: number): void {
    const line = this.line(pin);
    const taps = this.taps.filter(({ clk, dio }) => pin === clk || pin === dio);
    let siemens = line.hasPullUp ? 1 / BOARD_PULL_UP_OHMS : 0;
    let picofarads = taps.length ? 0 : BARE_PF;
    for (const { load, port } of taps) {
      siemens += 1 / load.pullUpOhms + 1 / port.chip.datasheet.pullUpOhms;
      picofarads += load.capacitancePf;
    }
    if (!siemens || line.at(ns).level) return;
    line.riseBy(ns + (RISE_PER_RC * picofarads * NS_PER_OHM_PF) / siemens);
    const risenNs = line.steadyUntil(ns);
    this.later(risenNs, () => this.tellChips(risenNs));
    if (taps.some(({ dio, seenClk }) => pin === dio && seenClk)) this.wakeAt?.(risenNs);
  }

  private later(ns: number, action: () => void): void {
    this.due.splice(this.due.findLastIndex((entry) => entry.ns <= ns) + 1, 0, { ns, action });
  }
}

/** Some datasheets end the ACK at the ninth rise in their text and at its fall in their figure. Either may be true. */
function isInLateAck({ port }: Tap): boolean {
  return port.isAcking && !port.wantsLow;
}

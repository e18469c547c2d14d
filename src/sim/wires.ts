// The lines between a board's pins and the chips.
import type { Breach, ReportBreach } from "./breach.js";
import { OUTPUT_DELAY_NS, type SerialPort } from "./chips/serial-port.js";
import { type Level, Line } from "./line.js";
import { NS_PER_MS } from "./time.js";
import { TwoWireLines } from "./two-wire-lines.js";

export interface PinNumbers {
  /** A two-wire chip has none. */
  stb?: number;
  clk: number;
  dio: number;
}

/** As measured on an AiP1668 air purifier. */
const RISE_NS = 13_000;
/** A wrong driver breaches on every bit, so only the first are kept. */
const MAX_BREACHES = 100;

export class Wires {
  readonly breaches: Breach[] = [];
  /** How long the released DIO of a three-wire chip takes to read high. */
  riseNs = RISE_NS;
  /** Called once, just before the board next changes a line. */
  beforeNextChange?: () => void;
  /** For each pin that a cable goes to: how many signals that cable has. */
  private readonly wired: (2 | 3)[] = [];
  private readonly lines: Line[] = [];
  private readonly ports = new Map<SerialPort, PinNumbers>();
  private portsByDio: SerialPort[][] = [];
  private ns = 0;

  readonly report: ReportBreach = (name, detail) => {
    if (this.breaches.length < MAX_BREACHES) this.breaches.push({ name, detail, ms: this.ns / NS_PER_MS });
  };

  readonly twoWire = new TwoWireLines((pin) => this.line(pin), this.report);

  line(pin: number): Line {
    return (this.lines[pin] ??= new Line());
  }

  /** Whether a panel's cable goes to the pin, plugged in or not. */
  has(pin: number): boolean {
    return this.wired[pin] !== undefined;
  }

  connect(pins: PinNumbers): void {
    for (const pin of [pins.stb, pins.clk, pins.dio])
      if (pin !== undefined) this.wired[pin] = pins.stb === undefined ? 2 : 3;
  }

  /** Lets the chips notice what the lines have done by themselves. */
  catchUp(ns: number): void {
    this.ns = ns;
    this.twoWire.catchUp(ns);
  }

  /** When the pin's level may next change, if the board does nothing. */
  steadyUntil(pin: number, ns: number): number {
    return Math.min(this.line(pin).steadyUntil(ns), this.twoWire.nextNs);
  }

  plug(port: SerialPort, pins: PinNumbers): void {
    this.ports.set(port, pins);
    this.portsByDio = [];
  }

  unplug(port: SerialPort): void {
    this.ports.delete(port);
    this.portsByDio = [];
  }

  /** The board has set a pin's level or mode. */
  drive(pin: number, driven: Level | null, hasPullUp: boolean, ns: number): void {
    const line = this.line(pin);
    if (driven === line.driven && hasPullUp === line.hasPullUp) return;
    const { beforeNextChange } = this;
    this.beforeNextChange = undefined;
    beforeNextChange?.();
    this.catchUp(ns);
    const before = line.at(ns).level;
    line.driven = driven;
    line.hasPullUp = hasPullUp;
    if (this.wired[pin] === 2) this.twoWire.settle(pin, ns);
    else this.settle(pin, ns);
    // Chips of both kinds may share a clock.
    this.twoWire.tellChips(ns);
    if (line.at(ns).level !== before) this.tellChips(pin, before === 0, ns);
  }

  /** The board reads a pin, and relies on what it gets. */
  sample(pin: number, ns: number): Level {
    this.catchUp(ns);
    for (const port of this.portsOn(pin)) {
      const waitedNs = ns - port.fallNs;
      if (port.isSending && waitedNs < OUTPUT_DELAY_NS + this.riseNs) {
        this.report(
          "read-too-early",
          `DIO was read ${Math.round(waitedNs)} ns after CLK fell, and takes ${OUTPUT_DELAY_NS + this.riseNs} ns`,
        );
      }
    }
    return this.read(pin, true, ns);
  }

  /** A sampler reads all the time and keeps only some bits, so an early one is no breach: it gets the old level. */
  glance(pin: number, ns: number): Level {
    this.catchUp(ns);
    return this.read(pin, false, ns);
  }

  private read(pin: number, isRelied: boolean, ns: number): Level {
    const line = this.line(pin);
    if (this.wired[pin] === 2) this.twoWire.checkRead(pin, isRelied, ns);
    if (!line.hasPullUp && this.portsOn(pin).some((port) => port.isSending))
      this.report("dio-floating", "with no pull-up on the board, a missing chip cannot be told");
    return line.at(ns).level;
  }

  private portsOn(dio: number): SerialPort[] {
    return (this.portsByDio[dio] ??= [...this.ports].filter(([, pins]) => pins.dio === dio).map(([port]) => port));
  }

  private settle(pin: number, ns: number): void {
    const line = this.line(pin);
    const ports = this.portsOn(pin);
    line.at(ns);
    if (line.driven !== null && ports.some((port) => port.isSending))
      this.report("dio-fight", "the board drives DIO while the chip sends");
    if (line.driven !== null) line.force(line.driven, ns);
    else if (ports.some((port) => port.pullsLow)) line.force(0, ns);
    else if (line.hasPullUp || ports.some((port) => port.chip.datasheet.kind === "led")) line.riseBy(ns + this.riseNs);
  }

  private tellChips(pin: number, rose: boolean, ns: number): void {
    for (const [port, pins] of this.ports) {
      if (pin === pins.dio) {
        port.dataChanged(ns);
      } else if (pin === pins.stb) {
        const isBusy = [...this.ports].some(
          ([other, { stb, clk }]) => other.isSelected && clk === pins.clk && stb !== pin,
        );
        if (!rose && isBusy) this.report("two-strobes", "two chips on one clock are selected together");
        port.strobe(rose, ns);
        this.settle(pins.dio, ns);
      } else if (pin === pins.clk && rose) {
        const { level, ns: changedNs } = this.line(pins.dio).at(ns);
        port.clockRose(ns, level, ns - changedNs);
      } else if (pin === pins.clk) {
        port.clockFell(ns);
        if (port.isSending) this.settle(pins.dio, ns + OUTPUT_DELAY_NS);
      }
    }
  }
}

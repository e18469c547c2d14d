// A chip's three pins: edges in, bytes out, and every timing limit checked on the way.
import type { BreachName, ReportBreach } from "../breach.js";
import { NS_PER_MS } from "../time.js";
import type { Chip } from "./chip.js";

/** All that passed while STB was low, or between a start and a stop. */
export interface Frame {
  ms: number;
  /** The command, then its data or the reply as far as it was clocked. */
  bytes: number[];
  meaning: string;
}

const MIN_PERIOD_NS = 1000;
const SETUP_AND_HOLD_NS = 100;
const STROBE_NS = 1000;
/** Some datasheets ask for half of this, but the chips are sold under one another's names. */
const READ_WAIT_NS = 2000;
export const OUTPUT_DELAY_NS = 300;

export class SerialPort {
  isSelected = false;
  /** The output is open drain: the chip pulls DIO low, or lets go. */
  pullsLow = false;
  fallNs = -Infinity;
  private riseNs = -Infinity;
  private strobeNs = -Infinity;
  private bytes: number[] = [];
  private bitCount = 0;
  private shifted = 0;
  private reply?: number[];

  constructor(
    readonly chip: Chip,
    private readonly report: ReportBreach,
    private readonly onFrame: (frame: Frame) => void,
  ) {}

  /** From the first fall after a read command until STB rises. */
  get isSending(): boolean {
    return this.reply !== undefined && (this.bitCount > 8 || this.fallNs > this.riseNs);
  }

  strobe(isHigh: boolean, ns: number): void {
    if (isHigh === !this.isSelected) return;
    this.isSelected = !isHigh;
    if (isHigh) {
      this.require("strobe-too-early", "from the last clock to STB's rise", ns - this.riseNs, STROBE_NS);
      if (this.bitCount % 8) this.report("partial-byte", `STB rose after ${this.bitCount % 8} bits of a byte`);
      if (this.bytes.length)
        this.onFrame({ ms: this.strobeNs / NS_PER_MS, bytes: this.bytes, meaning: this.chip.describe(this.bytes[0]) });
    } else {
      this.require("strobe-too-short", "STB high", ns - this.strobeNs, STROBE_NS);
    }
    this.strobeNs = ns;
    this.bytes = [];
    this.bitCount = 0;
    this.reply = undefined;
    this.pullsLow = false;
  }

  clockFell(ns: number): void {
    if (!this.isSelected) return;
    this.require("clock-too-fast", "CLK high", ns - this.riseNs, this.chip.datasheet.minPhaseNs);
    this.fallNs = ns;
    if (!this.reply) return;
    const index = this.bitCount - 8;
    if (index === 0)
      this.require("read-wait", "from the read command to the first key bit", ns - this.riseNs, READ_WAIT_NS);
    if (index === this.reply.length * 8)
      this.report("read-past-end", `the chip has only ${this.reply.length} key bytes`);
    this.pullsLow = index < this.reply.length * 8 && !(this.reply[index >> 3] & (1 << (index % 8)));
  }

  /** `steadyNs` is how long DIO has had its level. */
  clockRose(ns: number, dio: number, steadyNs: number): void {
    if (!this.isSelected) return;
    this.require("clock-too-fast", "CLK low", ns - this.fallNs, this.chip.datasheet.minPhaseNs);
    this.require("clock-too-fast", "a clock period", ns - this.riseNs, MIN_PERIOD_NS);
    if (!this.reply) this.require("data-setup", "DIO steady before CLK's rise", steadyNs, SETUP_AND_HOLD_NS);
    this.riseNs = ns;
    this.shifted = (this.shifted >> 1) | ((this.reply ? Number(!this.pullsLow) : dio) << 7);
    if (++this.bitCount % 8 === 0) this.takeByte(this.shifted, ns);
  }

  dataChanged(ns: number): void {
    if (this.isSelected && !this.reply)
      this.require("data-hold", "DIO steady after CLK's rise", ns - this.riseNs, SETUP_AND_HOLD_NS);
  }

  private takeByte(byte: number, ns: number): void {
    const count = this.bytes.push(byte) - 1;
    if (count === 0) this.reply = this.chip.takeCommand(byte, ns);
    else if (!this.reply) this.chip.takeData(byte, count, ns);
  }

  private require(name: BreachName, what: string, tookNs: number, needsNs: number): void {
    if (tookNs < needsNs) this.report(name, `${what}: ${Math.round(tookNs)} ns, and ${needsNs} ns are needed`);
  }
}

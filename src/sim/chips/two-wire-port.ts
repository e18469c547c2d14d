// A chip's two pins: edges in, bytes and ACKs out, and every timing limit checked on the way.
import type { BreachName, ReportBreach } from "../breach.js";
import { NS_PER_MS } from "../time.js";
import type { Frame } from "./serial-port.js";
import type { Tm1637Chip } from "./tm1637-chip.js";
import type { Tm1650Chip } from "./tm1650-chip.js";

/** Before and after a start or a stop. It is also the hold time, as DIO cannot move while CLK is high without being one. */
const CONDITION_NS = 100;

export class TwoWirePort {
  /** The chip means to pull DIO low, from the latest edge of CLK on. */
  wantsLow = false;
  private deafUntilNs = -Infinity;
  private riseNs = -Infinity;
  private fallNs = -Infinity;
  private conditionNs = -Infinity;
  private isInFrame = false;
  private bytes: number[] = [];
  /** The clocks that have risen in this byte. The ninth is the ACK's. */
  private clocks = 0;
  private shifted = 0;
  private shortestPeriodNs = Infinity;
  private reply?: number;
  /** What the chip does with DIO in the present clock. */
  private turn: "listens" | "acks" | "replies" | "rests" = "listens";

  constructor(
    readonly chip: Tm1637Chip | Tm1650Chip,
    private readonly report: ReportBreach,
    private readonly onFrame: (frame: Frame) => void,
  ) {}

  get isAcking(): boolean {
    return this.turn === "acks";
  }

  get isReplying(): boolean {
    return this.turn === "replies";
  }

  /** The chip has lost its power, and got it back at `ns`. */
  reset(ns: number): void {
    this.deafUntilNs = ns + this.chip.datasheet.resetMs * NS_PER_MS;
    this.forgetFrame();
  }

  /** DIO has moved while CLK is high: down for a start, and up for a stop. */
  condition(isStop: boolean, ns: number): void {
    // A chip that ends its ACK as CLK rises has let DIO rise itself.
    if (ns < this.deafUntilNs || this.isAcking) return;
    this.require("data-hold", "DIO steady after CLK's rise", ns - this.riseNs, CONDITION_NS);
    if (!isStop) this.require("data-setup", "DIO high before a start", ns - this.conditionNs, CONDITION_NS);
    if (this.isInFrame) this.endFrame(isStop);
    this.forgetFrame();
    this.isInFrame = !isStop;
    this.conditionNs = ns;
  }

  clockFell(ns: number): void {
    this.fallNs = ns;
    if (!this.isInFrame) return;
    const { minPhaseNs, readWaitNs, ackEnds } = this.chip.datasheet;
    this.require("clock-too-fast", "CLK high", ns - this.riseNs, minPhaseNs);
    this.require("data-hold", "from the start to CLK's fall", ns - this.conditionNs, CONDITION_NS);
    if (this.clocks === 8 && ackEnds !== "none") return this.acknowledge(ns);
    if (this.clocks >= 8) this.clocks = 0;
    const isReply = this.reply !== undefined && this.bytes.length === 1;
    if (isReply && !this.clocks)
      this.require("read-wait", "from the read command to the first key bit", ns - this.riseNs, readWaitNs);
    if (this.reply !== undefined && !isReply && this.clocks === 1)
      this.report("read-past-end", "the chip has only one key byte");
    this.turn = isReply ? "replies" : "listens";
    this.wantsLow = isReply && !(this.reply! & this.bitMask());
  }

  /** `steadyNs` is how long DIO has had its level. It is negative if DIO has been let go and has yet to rise. */
  clockRose(ns: number, dio: number, steadyNs: number): void {
    const periodNs = ns - this.riseNs;
    this.riseNs = ns;
    if (!this.isInFrame) return;
    const { minPhaseNs, minPeriodNs, minReadPeriodNs, setupNs, ackEnds } = this.chip.datasheet;
    this.require("clock-too-fast", "CLK low", ns - this.fallNs, minPhaseNs);
    this.require("clock-too-fast", "a clock period", periodNs, minPeriodNs);
    this.shortestPeriodNs = Math.min(this.shortestPeriodNs, periodNs);
    if (this.reply !== undefined) {
      this.require("clock-too-fast", "a clock period in a key read", this.shortestPeriodNs, minReadPeriodNs);
      this.shortestPeriodNs = Infinity;
    }
    if (this.turn === "listens") {
      if (steadyNs < 0) this.report("data-setup", `CLK rose ${Math.round(-steadyNs)} ns before DIO had risen`);
      else this.require("data-setup", "DIO steady before CLK's rise", steadyNs, setupNs);
    } else if (this.isReplying && steadyNs < 0) {
      this.report("clock-too-fast", `CLK rose ${Math.round(-steadyNs)} ns before a key bit had risen`);
    }
    if (!this.clocks) this.shifted = 0;
    if (this.clocks < 8 && dio) this.shifted |= this.bitMask();
    if (++this.clocks === 8 && ackEnds === "none") this.takeByte(ns);
    if (this.isAcking && ackEnds === "rise") this.wantsLow = false;
  }

  private bitMask(): number {
    return this.chip.datasheet.family === "TM1650" ? 0x80 >> this.clocks : 1 << this.clocks;
  }

  /** The TM1637 acknowledges its own reply too, and the TM1650 does not. */
  private acknowledge(ns: number): void {
    this.wantsLow = !(this.isReplying && this.chip.datasheet.family === "TM1650");
    this.turn = this.wantsLow ? "acks" : "rests";
    this.takeByte(ns);
  }

  private takeByte(ns: number): void {
    const count = this.bytes.push(this.shifted) - 1;
    if (count === 0) this.reply = this.chip.takeCommand(this.shifted, ns)?.[0];
    else if (this.reply === undefined) this.chip.takeData(this.shifted, count, ns);
  }

  private endFrame(isStop: boolean): void {
    const { bytes, chip } = this;
    const end = isStop ? "the stop" : "a new start";
    // A stop has a clock of its own, which looks like the first of a byte.
    const isWhole = this.clocks <= 1 || this.clocks === (chip.datasheet.ackEnds === "none" ? 8 : 9);
    if (!isWhole) this.report("partial-byte", `${end} came after ${this.clocks} clocks of a byte`);
    else if (bytes.length === 1 && chip.datasheet.family === "TM1650")
      this.report("partial-byte", `${end} came after the first byte, and the ${chip.datasheet.name} takes two`);
    if (bytes.length)
      this.onFrame({ ms: this.conditionNs / NS_PER_MS, bytes, meaning: chip.describe(bytes[0], bytes[1]) });
  }

  private forgetFrame(): void {
    this.isInFrame = this.wantsLow = false;
    this.bytes = [];
    this.clocks = 0;
    this.shortestPeriodNs = Infinity;
    this.reply = undefined;
    this.turn = "listens";
  }

  private require(name: BreachName, what: string, tookNs: number, needsNs: number): void {
    if (tookNs < needsNs) this.report(name, `${what}: ${Math.round(tookNs)} ns, and ${needsNs} ns are needed`);
  }
}

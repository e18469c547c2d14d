// A two-wire panel whose pins are moved an edge at a time, with no board and no driver.
import { hex } from "../../dist/sim/chips/chip.js";
import { VirtualPanel } from "../../dist/sim/virtual-panel.js";
import { Wires } from "../../dist/sim/wires.js";

export const CLK = 19;
export const DIO = 21;
const HIGHEST_BIT_FIRST = ["TM1650", "FD650", "AiP650", "FD6551"];

export class TwoWireBench {
  wires = new Wires();
  now = 0;
  /** DIO is set `setupNs` before the end of CLK's low phase. */
  lowNs = 5000;
  highNs = 5000;
  setupNs = 4000;
  /** Whether DIO's high level is driven, in place of being left to the pull-up. */
  isPushPull = false;
  hasPullUp = true;
  frames = [];
  /** Whether each byte that was written had an ACK. */
  acks = [];

  constructor(wiring) {
    this.panel = new VirtualPanel({ wires: this.wires, ns: () => this.now }, wiring, { clk: CLK, dio: DIO });
    this.panel.on("frame", ({ bytes }) => this.frames.push(hex(bytes)));
    this.chip = this.panel.chip;
    this.bits = HIGHEST_BIT_FIRST.includes(wiring.chip) ? [7, 6, 5, 4, 3, 2, 1, 0] : [0, 1, 2, 3, 4, 5, 6, 7];
    this.hasAck = wiring.chip !== "TM1640";
    this.clk(1).dio(null);
  }

  pass(ns) {
    this.wires.catchUp((this.now += ns));
    return this;
  }

  wait(ms) {
    return this.pass(ms * 1e6);
  }

  clk(level) {
    this.wires.drive(CLK, level, false, this.now);
    return this;
  }

  /** `null` lets go. */
  dio(level) {
    this.wires.drive(DIO, level === 1 && !this.isPushPull ? null : level, this.hasPullUp, this.now);
    return this;
  }

  /** One clock, from its fall to the end of its high phase. Gives DIO as it was just before the rise. */
  clock(level) {
    this.clk(0).pass(this.lowNs - this.setupNs);
    this.dio(level).pass(this.setupNs);
    const seen = this.wires.glance(DIO, this.now);
    this.clk(1).pass(this.highNs);
    return seen;
  }

  start() {
    return this.dio(0).pass(this.highNs);
  }

  stop() {
    this.clock(0);
    return this.dio(1).pass(this.lowNs).dio(null);
  }

  write(byte) {
    for (const bit of this.bits) this.clock((byte >> bit) & 1);
    if (this.hasAck) this.acks.push(this.clock(null) === 0);
    return this;
  }

  /** Such as "40 | C0 06". */
  send(frames) {
    for (const frame of frames.split("|")) {
      this.start();
      for (const byte of frame.trim().split(" ")) this.write(parseInt(byte, 16));
      this.stop();
    }
    return this;
  }

  readByte() {
    const byte = this.bits.reduce((sum, bit) => sum | (this.clock(null) << bit), 0);
    this.acks.push(this.clock(null) === 0);
    return byte;
  }

  read(command = this.bits[0] ? 0x4f : 0x42) {
    const byte = this.start().write(command).readByte();
    this.stop();
    return byte;
  }

  faults() {
    return [...new Set(this.wires.breaches.map(({ name }) => name))];
  }
}

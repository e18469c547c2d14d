// The TM1650, FD650, AiP650 and FD6551: a command names a register, and the next byte goes into it.
import type { ReportBreach } from "../breach.js";
import type { Random } from "../random.js";
import { NS_PER_MS } from "../time.js";
import { Chip, KEY_SCAN, type LampAddress } from "./chip.js";
import type { TwoWireDatasheet } from "./two-wire-datasheets.js";

const SET_CONTROL = 0x48;
/** The two bits between are ignored. */
const READ_KEYS = [0x49, 0x4b, 0x4d, 0x4f];
/** The grids' commands are two apart, and end here. */
const LAST_GRID = 0x6e;

const ON = 0x01;
const STANDBY = 0x04;
const SEVEN_SEGMENTS = 0x08;

const KEY_DOWN = 0x40;
const NO_KEY_YET = 0x2e;
/** KI1 and KI2 on one DIG line are the only keys that can be read together. They have this code, plus the line. */
const KEY_PAIR = 0x7c;

export class Tm1650Chip extends Chip {
  /** The time between key scans. The datasheet gives 20 to 80. */
  scanMs = 40;
  private command = 0;
  private scannedNs = 0;
  /** What the latest scan found, and what two in a row have agreed on. */
  private sighted?: number;
  private keyCode = NO_KEY_YET;
  /** It has a control byte of its own, with the brightness where the others have standby and seven segments. */
  private readonly isFd6551: boolean;

  constructor(
    override readonly datasheet: TwoWireDatasheet,
    random: Random,
    report: ReportBreach,
  ) {
    super(datasheet, random, report);
    this.isFd6551 = datasheet.name === "FD6551";
  }

  override get level(): number {
    return this.levelOf(this.control);
  }

  isLit([grid, seg]: LampAddress): boolean {
    const isDriven = this.datasheet.segs.includes(seg) && !(seg === 8 && this.control & SEVEN_SEGMENTS);
    return this.isOn && isDriven && (this.ram[grid - 1] & (1 << (seg - 1))) !== 0;
  }

  describe(command: number, data = 0): string {
    if (this.isRead(command)) return KEY_SCAN;
    if (command === SET_CONTROL)
      return `display ${this.turnsOn(data) ? "on" : "off"}, brightness ${this.levelOf(data)}`;
    const address = this.addressOf(command);
    return address === undefined ? "unknown command" : `RAM of grid ${address + 1}`;
  }

  override powerUp(ns: number): void {
    super.powerUp(ns);
    this.setControl(0, ns);
    this.sighted = undefined;
    this.keyCode = NO_KEY_YET;
  }

  override scramble(ns: number): void {
    super.scramble(ns);
    this.setControl(this.random(256) & this.controlBits(), ns);
  }

  takeCommand(command: number, ns: number): number[] | undefined {
    this.command = command;
    this.scanUntil(ns);
    if (this.isRead(command)) return [this.keyCode];
    const address = this.addressOf(command);
    if (address !== undefined) this.address = address;
    else if (command !== SET_CONTROL) this.forbid(command);
    return undefined;
  }

  takeData(byte: number, count: number, ns: number): void {
    if (this.command === SET_CONTROL) {
      if (count > 1) return this.report("stray-data", "more than one byte came after 48");
      if (byte & ~this.controlBits()) this.forbid(SET_CONTROL, byte);
      this.setControl(byte, ns);
      this.requireClearedIfOn();
    } else if (this.addressOf(this.command) !== undefined) {
      this.limitFrame(count);
      if (count > this.datasheet.maxFrameBytes!) return;
      this.requireRoom();
      this.store(byte);
      this.address++;
    }
  }

  private isRead(command: number): boolean {
    return READ_KEYS.includes(command) && this.datasheet.keyCodes.length > 0;
  }

  private addressOf(command: number): number | undefined {
    const address = this.ram.length - 1 - (LAST_GRID - command) / 2;
    return address in this.ram ? address : undefined;
  }

  private controlBits(): number {
    return this.isFd6551 ? 0x0f : 0x7d;
  }

  private levelOf(control: number): number {
    return this.isFd6551 ? 7 - ((control >> 1) & 7) : ((control >> 4) + 7) % 8;
  }

  private turnsOn(control: number): boolean {
    return (control & ON) !== 0 && (this.isFd6551 || !(control & STANDBY));
  }

  private setControl(control: number, ns: number): void {
    this.scanUntil(ns);
    this.control = control;
    this.isOn = this.turnsOn(control);
  }

  /** The scan runs only while the display is on. Otherwise the last code stays, whatever the keys do. */
  private scanUntil(ns: number): void {
    if (!this.isOn) this.scannedNs = ns;
    for (const scanNs = this.scanMs * NS_PER_MS; this.scannedNs + scanNs <= ns;) {
      const sighted = this.scan((this.scannedNs += scanNs));
      if (sighted === this.sighted) this.keyCode = sighted ?? this.keyCode & ~KEY_DOWN;
      this.sighted = sighted;
    }
  }

  /** A pair comes first, then the key that was down already, and then the lowest code. */
  private scan(ns: number): number | undefined {
    const { grids, keyCodes } = this.datasheet;
    const paired = grids.findIndex((dig) => this.keys.isClosed([dig, 1], ns) && this.keys.isClosed([dig, 2], ns));
    if (paired >= 0) return KEY_PAIR + paired;
    const down = keyCodes.filter(({ key }) => this.keys.isClosed(key, ns)).map(({ code }) => code);
    return down.find((code) => code === this.sighted) ?? down[0];
  }
}

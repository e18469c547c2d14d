import type { ReportBreach } from "../breach.js";
import type { Random } from "../random.js";
import { NS_PER_MS } from "../time.js";
import type { LampAddress } from "./chip.js";
import { CommandChip, describeLedCommand, LEDS_ON, READ_KEYS } from "./command-chip.js";
import { keyPlaces, type LedDatasheet } from "./datasheets.js";

const LATCH_NS = 10 * NS_PER_MS;

export class LedChip extends CommandChip {
  /** Whether the reply's "don't care" bits are random. If not, they are 0. */
  isNoisy = true;
  private poweredNs = 0;
  private scanStoppedNs?: number;

  constructor(
    override readonly datasheet: LedDatasheet,
    random: Random,
    report: ReportBreach,
  ) {
    super(datasheet, random, report);
  }

  isLit([grid, seg]: LampAddress): boolean {
    const lines = this.datasheet.modes[this.mode];
    if (!this.isOn || !lines?.grids.includes(grid) || !lines.segs.includes(seg)) return false;
    const bit = this.datasheet.movedSegBits?.[seg] ?? seg - 1;
    return (this.ram[2 * (grid - 1) + (bit >> 3)] & (1 << (bit % 8))) !== 0;
  }

  describe(command: number): string {
    if (command >= 0x40) return describeLedCommand(command);
    const lines = this.datasheet.modes[command];
    return lines ? `mode: ${lines.grids.length} grids, ${lines.segs.length} segments` : "unknown mode";
  }

  override powerUp(ns: number): void {
    super.powerUp(ns);
    this.mode = this.datasheet.powerUpMode;
    this.control = 0x80;
    this.poweredNs = ns;
    this.scanStoppedNs = undefined;
  }

  override scramble(ns: number): void {
    const modes = Object.keys(this.datasheet.modes).map(Number);
    super.scramble(ns);
    this.takeControl(0x80 + this.random(16));
    this.enterMode(modes[this.random(modes.length)], ns);
  }

  override takeCommand(command: number, ns: number): number[] | undefined {
    super.takeCommand(command, ns);
    return command === READ_KEYS && this.allowsAccess(command) ? this.reply(ns) : undefined;
  }

  protected override store(byte: number): void {
    const { ramAddresses, ignoresPastRam } = this.datasheet;
    if (!ignoresPastRam) this.requireRoom();
    if (ramAddresses?.includes(this.address) !== false) super.store(byte);
  }

  protected setMode(command: number, ns: number): void {
    if (this.datasheet.hasModeCommand && this.datasheet.modes[command]) this.enterMode(command, ns);
    else this.forbid(command);
  }

  protected setControl(command: number): void {
    this.takeControl(command);
    if (this.isOn && !this.datasheet.modes[this.mode])
      this.report("forbidden-command", `the ${this.datasheet.name} must be given a mode before it is turned on`);
  }

  protected allowsAccess(command: number): boolean {
    const { hasFixedAddress, keyBytes } = this.datasheet;
    return command === 0x40 || (command === 0x44 && hasFixedAddress) || (command === READ_KEYS && keyBytes > 0);
  }

  protected override usedAddresses(): number[] {
    return this.datasheet.ramAddresses ?? super.usedAddresses();
  }

  private takeControl(command: number): void {
    this.control = command;
    this.isOn = (command & LEDS_ON) !== 0;
    if (this.isOn) this.scanStoppedNs = undefined;
  }

  private enterMode(mode: number, ns: number): void {
    if (mode === this.mode) return;
    this.mode = mode;
    this.isOn = false;
    if (this.datasheet.modeChangeStopsScan) this.scanStoppedNs ??= ns;
  }

  private reply(ns: number): number[] {
    const { keyBytes, zeroBits } = this.datasheet;
    const scannedNs = this.scanStoppedNs ?? ns;
    const down = this.keys.sense(scannedNs - ((scannedNs - this.poweredNs) % LATCH_NS));
    const bytes = Array.from({ length: keyBytes }, () => (this.isNoisy ? this.random(256) & ~zeroBits : 0));
    for (const { key, bit } of keyPlaces(this.datasheet)) {
      const mask = 1 << (bit % 8);
      const isDown = down.some(([k, ks]) => k === key[0] && ks === key[1]);
      bytes[bit >> 3] = isDown ? bytes[bit >> 3] | mask : bytes[bit >> 3] & ~mask;
    }
    return bytes;
  }
}

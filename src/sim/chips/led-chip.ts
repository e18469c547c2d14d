import type { ReportBreach } from "../breach.js";
import type { Random } from "../random.js";
import { NS_PER_MS } from "../time.js";
import { Chip, FIXED_ADDRESS, hex, type LampAddress } from "./chip.js";
import { keyPlaces, type LedDatasheet } from "./datasheets.js";
import { KeyMatrix } from "./key-matrix.js";

export const READ_KEYS = 0x42;
const ON = 0x08;
const LATCH_NS = 10 * NS_PER_MS;

export class LedChip extends Chip {
  readonly keys = new KeyMatrix();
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
    const lines = this.datasheet.modes[command];
    if (command < 0x40)
      return lines ? `mode: ${lines.grids.length} grids, ${lines.segs.length} segments` : "unknown mode";
    if (command === READ_KEYS) return "read keys";
    if (command < 0x80) return `write RAM, ${command & FIXED_ADDRESS ? "one address" : "counting up"}`;
    if (command < 0xc0) return `display ${command & ON ? "on" : "off"}, brightness ${command & 7}`;
    return `RAM from address ${command & 0x0f}`;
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

  override takeData(byte: number, count: number): void {
    if (this.access !== READ_KEYS) super.takeData(byte, count);
    else if (count === 1) this.report("write-while-reading", "data came after 42 with no 40 between");
  }

  protected override store(byte: number): void {
    const { name, ramBytes, ignoresPastRam } = this.datasheet;
    if (this.address >= ramBytes && !ignoresPastRam)
      this.report("frame-too-long", `data came for address ${hex([this.address])}, which the ${name} lacks`);
    super.store(byte);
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

  protected usedAddresses(): number[] {
    return [...this.ram.keys()];
  }

  private takeControl(command: number): void {
    this.control = command;
    this.isOn = (command & ON) !== 0;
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

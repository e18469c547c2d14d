// The TM1637, TM1651 and TM1640: an LED chip's commands, with no mode and a byte of RAM for each grid.
import type { ReportBreach } from "../breach.js";
import type { Random } from "../random.js";
import { NS_PER_MS } from "../time.js";
import type { LampAddress } from "./chip.js";
import { CommandChip, describeLedCommand, LEDS_ON, READ_KEYS } from "./command-chip.js";
import type { TwoWireDatasheet } from "./two-wire-datasheets.js";

const NO_KEY = 0xff;
/** The keys are latched at the end of a display cycle. Its length is not given, so this is the TM1668's. */
const LATCH_NS = 10 * NS_PER_MS;

export class Tm1637Chip extends CommandChip {
  /** Whether a read straight after a read finds no key, as some chips are said to do. */
  forgetsKeyOnceRead = true;
  private poweredNs = 0;

  constructor(
    override readonly datasheet: TwoWireDatasheet,
    random: Random,
    report: ReportBreach,
  ) {
    super(datasheet, random, report);
  }

  isLit([grid, seg]: LampAddress): boolean {
    return this.isOn && this.datasheet.segs.includes(seg) && (this.ram[grid - 1] & (1 << (seg - 1))) !== 0;
  }

  describe(command: number): string {
    return command < 0x40 ? "unknown command" : describeLedCommand(command);
  }

  override powerUp(ns: number): void {
    super.powerUp(ns);
    this.setControl(0x80);
    this.command = 0;
    this.poweredNs = ns;
  }

  override scramble(ns: number): void {
    super.scramble(ns);
    this.setControl(0x80 + this.random(16));
  }

  override takeCommand(command: number, ns: number): number[] | undefined {
    const isRepeat = command === this.command;
    super.takeCommand(command, ns);
    if (command !== READ_KEYS || !this.allowsAccess(command)) return undefined;
    return [isRepeat && this.forgetsKeyOnceRead ? NO_KEY : this.latchedCode(ns)];
  }

  protected override store(byte: number): void {
    this.requireRoom();
    super.store(byte);
  }

  protected setMode(command: number): void {
    this.forbid(command);
  }

  protected setControl(command: number): void {
    this.control = command;
    this.isOn = (command & LEDS_ON) !== 0;
  }

  protected allowsAccess(command: number): boolean {
    return command === 0x40 || command === 0x44 || (command === READ_KEYS && this.datasheet.keyCodes.length > 0);
  }

  /** The datasheet does not say which of several keys is given. Here it is the first in the scan. */
  private latchedCode(ns: number): number {
    const latchedNs = ns - ((ns - this.poweredNs) % LATCH_NS);
    return this.datasheet.keyCodes.find(({ key }) => this.keys.isClosed(key, latchedNs))?.code ?? NO_KEY;
  }
}

// What every chip has: RAM that is random at power-up, and a display that is on or off.
import type { ReportBreach } from "../breach.js";
import type { Random } from "../random.js";
import type { Datasheet } from "./datasheets.js";
import { KeyMatrix } from "./key-matrix.js";

export type LampAddress = readonly [grid: number, seg: number];

/** The meaning of a frame that is a key scan, on every chip. */
export const KEY_SCAN = "read keys";

export function hex(bytes: Iterable<number>): string {
  return Array.from(bytes, (byte) => byte.toString(16).toUpperCase().padStart(2, "0")).join(" ");
}

export abstract class Chip {
  readonly ram: Uint8Array;
  /** The panel's contacts. A chip that scans no keys ignores them. */
  readonly keys = new KeyMatrix();
  mode = 0;
  /** The last display control byte. */
  control = 0;
  isOn = false;
  protected address = 0;
  /** The addresses that still hold what they powered up with. */
  private unwritten = new Set<number>();

  constructor(
    readonly datasheet: Datasheet,
    protected readonly random: Random,
    protected readonly report: ReportBreach,
  ) {
    this.ram = new Uint8Array(datasheet.ramBytes);
  }

  /** Brightness, or the LCD's drive voltage. */
  get level(): number {
    return this.control & 7;
  }

  abstract isLit(lamp: LampAddress): boolean;
  /** Puts a frame into words, as the chip in its present state understands it. */
  abstract describe(command: number, data?: number): string;
  /** Takes the first byte of a frame. If it asks for the keys, gives the reply. */
  abstract takeCommand(command: number, ns: number): number[] | undefined;
  /** Takes the `count`th byte after the command. */
  abstract takeData(byte: number, count: number, ns: number): void;

  powerUp(_ns: number): void {
    this.randomiseRam();
    this.unwritten = new Set(this.usedAddresses());
    this.isOn = false;
  }

  /** What a relay's spark can do: every register takes some value that it could hold. */
  scramble(_ns: number): void {
    this.randomiseRam();
  }

  protected usedAddresses(): number[] {
    return [...this.ram.keys()];
  }

  protected store(byte: number): void {
    this.ram[this.address] = byte;
    this.unwritten.delete(this.address);
  }

  protected requireClearedIfOn(): void {
    if (this.isOn && this.unwritten.size)
      this.report("on-before-clear", `addresses ${hex(this.unwritten)} still hold random data`);
  }

  protected requireRoom(): void {
    const { name, ramBytes } = this.datasheet;
    if (this.address >= ramBytes)
      this.report("frame-too-long", `data came for address ${hex([this.address])}, which the ${name} lacks`);
  }

  protected limitFrame(count: number): void {
    const { name, maxFrameBytes = Infinity } = this.datasheet;
    if (count === maxFrameBytes + 1)
      this.report("frame-too-long", `the ${name} takes at most ${maxFrameBytes} data bytes in a frame`);
  }

  protected forbid(...command: number[]): void {
    this.report("forbidden-command", `the ${this.datasheet.name} has no command ${hex(command)}`);
  }

  private randomiseRam(): void {
    for (const address of this.usedAddresses()) this.ram[address] = this.random(256);
  }
}

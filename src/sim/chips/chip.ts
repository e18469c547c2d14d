// What the LED and LCD chips have in common: RAM behind an address pointer, and four kinds of command.
import type { ReportBreach } from "../breach.js";
import type { Random } from "../random.js";
import type { Datasheet } from "./datasheets.js";

export type LampAddress = readonly [grid: number, seg: number];

export const FIXED_ADDRESS = 0x04;

export function hex(bytes: Iterable<number>): string {
  return Array.from(bytes, (byte) => byte.toString(16).toUpperCase().padStart(2, "0")).join(" ");
}

export abstract class Chip {
  readonly ram: Uint8Array;
  mode = 0;
  /** The last display control command. */
  control = 0;
  isOn = false;
  /** The last data command. */
  protected access = 0x40;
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
  abstract describe(command: number): string;
  protected abstract setMode(command: number, ns: number): void;
  protected abstract setControl(command: number, ns: number): void;
  protected abstract allowsAccess(command: number): boolean;
  protected abstract usedAddresses(): number[];

  powerUp(_ns: number): void {
    this.randomise(this.ram);
    this.unwritten = new Set(this.usedAddresses());
    this.access = 0x40;
    this.isOn = false;
  }

  /** What a relay's spark can do: every register takes some value that it could hold. */
  scramble(_ns: number): void {
    const accesses = [0x40, 0x41, 0x42, 0x44, 0x45].filter((command) => this.allowsAccess(command));
    this.randomise(this.ram);
    this.access = accesses[this.random(accesses.length)];
  }

  /** Takes the first byte of a frame. If it asks for the keys, gives the reply. */
  takeCommand(command: number, ns: number): number[] | undefined {
    if (command < 0x40) {
      this.setMode(command, ns);
    } else if (command < 0x80) {
      if (this.allowsAccess(command)) this.access = command;
      else this.forbid(command);
    } else if (command < 0xc0) {
      this.setControl(command, ns);
      if (this.isOn && this.unwritten.size)
        this.report("on-before-clear", `addresses ${hex(this.unwritten)} still hold random data`);
    } else {
      this.address = command & 0x0f;
    }
    return undefined;
  }

  /** Takes the `count`th byte after an address command. */
  takeData(byte: number, count: number): void {
    const { name, maxFrameBytes = Infinity } = this.datasheet;
    if (count === maxFrameBytes + 1)
      this.report("frame-too-long", `the ${name} takes at most ${maxFrameBytes} data bytes in a frame`);
    this.store(byte);
    if (!(this.access & FIXED_ADDRESS)) this.address++;
  }

  protected store(byte: number): void {
    this.ram[this.address] = byte;
    this.unwritten.delete(this.address);
  }

  protected forbid(command: number): void {
    this.report("forbidden-command", `the ${this.datasheet.name} has no command ${hex([command])}`);
  }

  protected randomise(registers: Uint8Array, limit = 256): void {
    registers.forEach((_, index) => (registers[index] = this.random(limit)));
  }
}

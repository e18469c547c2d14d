// The commands of all but the TM1650 family. The top two bits choose among mode, data, control and address.
import { Chip, KEY_SCAN } from "./chip.js";

export const READ_KEYS = 0x42;
export const FIXED_ADDRESS = 0x04;
/** In an LED chip's control command. */
export const LEDS_ON = 0x08;

/** An LED chip's commands other than its modes. */
export function describeLedCommand(command: number): string {
  if (command === READ_KEYS) return KEY_SCAN;
  if (command < 0x80) return `write RAM, ${command & FIXED_ADDRESS ? "one address" : "counting up"}`;
  if (command < 0xc0) return `display ${command & LEDS_ON ? "on" : "off"}, brightness ${command & 7}`;
  return `RAM from address ${command & 0x0f}`;
}

export abstract class CommandChip extends Chip {
  /** The last data command. */
  protected access = 0x40;
  /** The first byte of the latest frame. */
  protected command = 0;

  protected abstract setMode(command: number, ns: number): void;
  protected abstract setControl(command: number): void;
  protected abstract allowsAccess(command: number): boolean;

  override powerUp(ns: number): void {
    super.powerUp(ns);
    this.access = 0x40;
  }

  override scramble(ns: number): void {
    const accesses = [0x40, 0x41, 0x42, 0x44, 0x45].filter((command) => this.allowsAccess(command));
    super.scramble(ns);
    this.access = accesses[this.random(accesses.length)];
  }

  takeCommand(command: number, ns: number): number[] | undefined {
    this.command = command;
    if (command < 0x40) {
      this.setMode(command, ns);
    } else if (command < 0x80) {
      if (this.allowsAccess(command)) this.access = command;
      else this.forbid(command);
    } else if (command < 0xc0) {
      this.setControl(command);
      this.requireClearedIfOn();
    } else {
      this.address = command & 0x0f;
    }
    return undefined;
  }

  takeData(byte: number, count: number): void {
    if (this.command < 0xc0) {
      if (count === 1) this.report("stray-data", "data came after a command that is no address");
    } else if (this.access === READ_KEYS) {
      if (count === 1) this.report("write-while-reading", "data came after 42 with no 40 between");
    } else {
      this.limitFrame(count);
      this.store(byte);
      if (!(this.access & FIXED_ADDRESS)) this.address++;
    }
  }
}

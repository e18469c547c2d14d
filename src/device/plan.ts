// Checks a wiring, and works out the tables that drive it. It moves no pin, so it runs on a PC too.
import type { Wiring } from "./api.js";
import { checkRange, fail } from "./check.js";
import { type Chip, findChip } from "./chips.js";
import { type KeyPlan, planKeys } from "./plan-keys.js";
import { type LampPlan, planLamps } from "./plan-lamps.js";
import { ADDRESS, CONTROL } from "./protocol.js";

interface CommandPlan {
  addressCommand: number;
  ramSize: number;
  /** The control command for a dark display at the lowest brightness. */
  controlCommand: number;
  onBit: number;
  /** `false` on a panel that has none. */
  backlightChannels: number[] | false;
}

export type Plan = CommandPlan & LampPlan & KeyPlan;

/** A function, so that the list takes no memory once it has been used. */
export function wiringOptions(): string[] {
  return "name source chip digits segments commonAnode upsideDown icons keys diodes bias backlights".split(" ");
}

function checkKinds(wiring: Wiring, chip: Chip): void {
  const check = (name: keyof Wiring, isRight: (value: unknown) => unknown, label?: string): void => {
    if (wiring[name] !== undefined && !isRight(wiring[name])) fail((label || "") + name, wiring[name]);
  };
  const isFlag = (value: unknown): boolean => value == !!value;
  // This also refuses a table with the name `__proto__`, which its keys would hide.
  const isTable = (value: unknown): unknown => value && (value as { __proto__: unknown }).__proto__ == Object.prototype;

  check("commonAnode", isFlag);
  check("upsideDown", isFlag);
  check("diodes", isFlag);
  check("icons", isTable);
  check("keys", isTable);
  check("segments", (value) => Array.isArray(value));
  check("bias", () => chip.halfBiasBit, "option ");
  check("bias", (value) => value === 2 || value === 3);
  check("backlights", () => chip.backlightOrder, "option ");
  check("backlights", (value) => checkRange("backlights", value, 0, chip.backlightOrder!.length) >= 0);
}

export function makePlan(wiring: Wiring): Plan {
  const chip = findChip(wiring.chip);
  checkKinds(wiring, chip);
  const commands: CommandPlan = {
    addressCommand: ADDRESS + chip.firstAddress,
    ramSize: chip.ramSize,
    controlCommand: CONTROL + (wiring.bias == 2 ? chip.halfBiasBit! : 0),
    onBit: chip.onBit,
    backlightChannels: !!wiring.backlights && chip.backlightOrder!.slice(0, wiring.backlights),
  };
  return Object.assign(planLamps(wiring, chip), commands, planKeys(wiring, chip));
}

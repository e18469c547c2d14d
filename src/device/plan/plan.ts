// Checks a wiring, and works out the tables that drive it. It moves no pin, so it runs on a PC too.
import type { Wiring } from "../api.js";
import { checkRange, fail } from "./check.js";
import { type Chip, CONTROL, type TwoWireTraits } from "./chip.js";
import type { KeyPlan } from "./keys.js";
import { type LampPlan, planLamps } from "./lamps.js";

interface CommandPlan {
  addressCommand: number;
  ramSize: number;
  /** The control command for a dark display at the lowest brightness. */
  controlCommand: number;
  onBit: number;
  /** `false` on a panel that has none. */
  backlightChannels: number[] | false;
}

/** Only the two-wire bus reads the traits, and only its plans have them. */
export type Plan = CommandPlan & LampPlan & KeyPlan & TwoWireTraits;

const isFlag = (value: unknown): boolean => value == !!value;
// This also refuses a table with the name `__proto__`, which its keys would hide.
const isTable = (value: unknown): unknown => value && (value as { __proto__: unknown }).__proto__ == Object.prototype;
const isAny = (): boolean => true;

/** Each option of a wiring, with a first check on its value. The rest is checked where it is used. */
export const WIRING_OPTIONS: Record<keyof Wiring, (value: unknown, chip: Chip) => unknown> = {
  name: isAny,
  source: isAny,
  chip: isAny,
  digits: isAny,
  segments: Array.isArray,
  commonAnode: isFlag,
  upsideDown: isFlag,
  icons: isTable,
  keys: isTable,
  diodes: isFlag,
  bias: (value, chip) => chip.halfBiasBit && (value === 2 || value === 3),
  backlights: (value, chip) =>
    chip.backlightOrder && checkRange("backlights", value, 0, chip.backlightOrder.length) >= 0,
};

/** Each family of chips adds the keys' half in its own way. */
export function planDisplay(wiring: Wiring, chip: Chip): CommandPlan & LampPlan {
  for (const name of Object.keys(WIRING_OPTIONS) as (keyof Wiring)[])
    if (wiring[name] !== undefined && !WIRING_OPTIONS[name](wiring[name], chip)) fail(name, wiring[name]);
  const commands: CommandPlan = {
    addressCommand: chip.addressCommand,
    ramSize: chip.ramSize,
    controlCommand: CONTROL + (wiring.bias == 2 ? chip.halfBiasBit! : 0),
    onBit: chip.onBit,
    backlightChannels: !!wiring.backlights && chip.backlightOrder!.slice(0, wiring.backlights),
  };
  return Object.assign(planLamps(wiring, chip), commands);
}

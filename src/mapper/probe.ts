// The PC's end of the probe. The driver's own wiring code says which bytes light which lamps.
import type { Wiring } from "../device/api.js";
import { createFont } from "../device/display/font.js";

import { WRITE_RAM } from "../device/plan/chip.js";
import type { Plan } from "../device/plan/plan.js";
import type { LampAddress } from "../sim/chips/chip.js";
import { type Datasheet, findDatasheet, keyPlaces } from "../sim/chips/datasheets.js";
import type { KeyAddress } from "../sim/chips/key-matrix.js";
import { type PinNames, planOf } from "../common/wiring.js";
import { Failure } from "../common/failure.js";
import { readPackageFile } from "../files/shipped.js";
import type { Link } from "../link/link.js";

const LEVEL = 3;
const NO_ACK = -1;
const SILENT = "The chip does not answer. Check its power and the DIO wire";

/** All of RAM, and then "on" at the middle brightness. */
function twoWireFrames(plan: Plan, ram: Uint8Array): number[][] {
  const control = plan.controlBytes[LEVEL] | plan.onBit;
  return [
    ...(plan.writeCommand ? [[plan.writeCommand]] : []),
    ...(plan.addressStep
      ? Array.from(ram, (byte, grid) => [plan.addressCommand + grid * plan.addressStep, byte])
      : [[plan.addressCommand, ...ram]]),
    plan.controlPrefix ? [plan.controlPrefix, control] : [control],
  ];
}

export class Probe {
  private constructor(
    private readonly link: Link,
    private readonly chip: string,
    private readonly sheet: Datasheet,
  ) {}

  static async install(link: Link, chip: string, pins: PinNames): Promise<Probe> {
    for (const pin of Object.values(pins)) {
      if (await link.ask(`Pin("${pin}")===undefined`)) throw new Failure(`The board has no pin ${pin}. Check --board.`);
    }
    const sheet = findDatasheet(chip)!;
    const plan = planOf({ chip });
    const bus = sheet.kind === "two-wire" && { msbFirst: plan.isMsbFirst, acked: plan.hasAck };
    await link.reset();
    await link.addModule("probe", readPackageFile(bus ? "dist/probe-2wire.min.js" : "dist/probe.min.js"));
    await link.ask(`void(global.probe=require("probe").connect(${JSON.stringify({ ...pins, ...bus })}))`);
    return new Probe(link, chip, sheet);
  }

  light(lamps: LampAddress[]): Promise<void> {
    return this.show({ chip: this.chip, icons: lamps.length ? { lit: lamps } : {} }, "");
  }

  /** Shows a character on each digit, with its point, and every icon. */
  async show(wiring: Wiring, text: string): Promise<void> {
    const plan = planOf(wiring);
    const font = createFont();
    const ram = new Uint8Array(plan.ramSize);
    plan.slotOfBit.forEach((slot, bit) => {
      const digit = (slot >> 3) - plan.firstDigit;
      const mask = font[text.charCodeAt(digit)] | font[".".charCodeAt(0)];
      if (digit < 0 ? slot : (mask >> (slot % 8)) & 1) ram[bit >> 3] |= 1 << (bit % 8);
    });
    const frames =
      this.sheet.kind === "two-wire"
        ? twoWireFrames(plan, ram)
        : [[plan.modeCommand], [WRITE_RAM], [plan.addressCommand, ...ram], [plan.controlCommand | plan.onBit | LEVEL]];
    await this.link.ask(`probe.send(${JSON.stringify(frames)})`);
  }

  /** The three-wire probe is told the reply's length, and the two-wire one the command that asks for a key. */
  async watchKeys(): Promise<void> {
    const { sheet } = this;
    if (sheet.kind === "led") await this.link.ask(`probe.watchKeys(${sheet.keyBytes})`);
    if (sheet.kind === "two-wire") await this.link.ask(`probe.watchKeys(${planOf({ chip: this.chip }).readCommand})`);
  }

  /** The keys that were down at any time since `watchKeys`. */
  async seenKeys(): Promise<KeyAddress[]> {
    const { sheet } = this;
    if (sheet.kind === "lcd") return [];
    if (sheet.kind === "two-wire") {
      const codes = await this.link.ask<number[]>("probe.seenKeys()");
      if (codes.includes(NO_ACK)) throw new Failure(SILENT);
      return sheet.keyCodes.filter(({ code }) => codes.includes(code)).map(({ key }) => key);
    }
    const bits = await this.link.ask<string>("probe.seenKeys()");
    const keys = keyPlaces(sheet);
    const seen = keys.filter(({ bit }) => bits[bit] === "1").map(({ key }) => key);
    if (seen.length === keys.length) throw new Failure(SILENT);
    return seen;
  }
}

// The PC's end of the probe. The driver's own wiring code says which bytes light which lamps.
import type { Wiring } from "../device/api.js";
import { createFont } from "../device/display/font.js";

import { WRITE_RAM } from "../device/plan/chip.js";
import type { LampAddress } from "../sim/chips/chip.js";
import { keyPlaces, type LedDatasheet } from "../sim/chips/datasheets.js";
import type { KeyAddress } from "../sim/chips/key-matrix.js";
import { type PinNames, planOf } from "../common/wiring.js";
import { Failure } from "../common/failure.js";
import { readPackageFile } from "../files/shipped.js";
import type { Link } from "../link/link.js";

const LEVEL = 3;

export class Probe {
  private constructor(
    private readonly link: Link,
    private readonly chip: string,
  ) {}

  static async install(link: Link, chip: string, pins: PinNames): Promise<Probe> {
    for (const pin of Object.values(pins)) {
      if (await link.ask(`Pin("${pin}")===undefined`)) throw new Failure(`The board has no pin ${pin}. Check --board.`);
    }
    await link.reset();
    await link.addModule("probe", readPackageFile("dist/probe.min.js"));
    await link.ask(`void(global.probe=require("probe").connect(${JSON.stringify(pins)}))`);
    return new Probe(link, chip);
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
    const frames = [
      [plan.modeCommand],
      [WRITE_RAM],
      [plan.addressCommand, ...ram],
      [plan.controlCommand | plan.onBit | LEVEL],
    ];
    await this.link.ask(`probe.send(${JSON.stringify(frames)})`);
  }

  async watchKeys(sheet: LedDatasheet): Promise<void> {
    await this.link.ask(`probe.watchKeys(${sheet.keyBytes})`);
  }

  /** The keys that were down at any time since `watchKeys`. */
  async seenKeys(sheet: LedDatasheet): Promise<KeyAddress[]> {
    const bits = await this.link.ask<string>("probe.seenKeys()");
    const keys = keyPlaces(sheet);
    const seen = keys.filter(({ bit }) => bits[bit] === "1").map(({ key }) => key);
    if (seen.length === keys.length) throw new Failure("The chip does not answer. Check its power and the DIO wire");
    return seen;
  }
}

// A front panel on the simulated bus: a chip model with lamps to look at, keys to press and faults to suffer.
import { EventEmitter } from "node:events";
import type { Wiring } from "../device/api.js";
import type { Board } from "./boards/board.js";
import { findDatasheet, properChipName } from "./chips/datasheets.js";
import type { KeyAddress } from "./chips/key-matrix.js";
import { LcdChip } from "./chips/lcd-chip.js";
import { LedChip } from "./chips/led-chip.js";
import { type Frame, SerialPort } from "./chips/serial-port.js";
import { type Layout, layOut } from "./layout.js";
import { type Random, seededRandom } from "./random.js";
import { NS_PER_MS } from "./time.js";
import { masksToText } from "./views/text.js";
import type { PinNumbers } from "./wires.js";

/** What a person in front of the panel sees. */
export interface View {
  /** The digits read back as text, with `?` for a shape that is no character. */
  text: string;
  /** From the left: bit 0 is a, bit 6 is g, bit 7 is dp. */
  digits: number[];
  /** The icons that are lit. */
  icons: string[];
  on: boolean;
  brightness: number;
  /** LCD only: the level of each channel. */
  backlights: Record<number, number>;
  /** The keys that are held. */
  keys: string[];
}

export interface Touch {
  /** From now. */
  afterMs?: number;
  /** How long the contact chatters before it settles. */
  bounceMs?: number;
}

const LONGEST_BOUNCE_NS = 3 * NS_PER_MS;

export class VirtualPanel extends EventEmitter<{ frame: [Frame] }> {
  readonly chip: LedChip | LcdChip;
  readonly layout: Layout;
  isPlugged = false;
  /** Whether the view has an icon of several lamps as lit when only some are, as they are in a mapping. */
  showsPartLitIcons = false;
  private readonly port: SerialPort;
  private readonly random: Random;

  constructor(
    private readonly board: Board,
    readonly wiring: Wiring,
    readonly pins: PinNumbers,
    seed = 1,
  ) {
    super();
    const sheet = findDatasheet(wiring.chip);
    if (!sheet) throw new Error(`There is no model of a chip named ${JSON.stringify(wiring.chip)}`);
    const { report } = board.wires;
    this.random = seededRandom(seed);
    this.chip =
      sheet.kind === "lcd" ? new LcdChip(sheet, this.random, report) : new LedChip(sheet, this.random, report);
    if (this.chip instanceof LedChip) this.chip.keys.hasDiodes = Boolean(wiring.diodes);
    this.layout = layOut(wiring, sheet);
    this.port = new SerialPort(this.chip, report, (frame) => this.emit("frame", frame));
    this.plugIn();
  }

  get title(): string {
    const { name, chip } = this.wiring;
    return [name, properChipName(chip)].filter(Boolean).join(" · ");
  }

  get keyNames(): string[] {
    return [...this.layout.keys.keys(), ...this.layout.chords.keys()];
  }

  view(): View {
    const { chip, layout } = this;
    const digits = layout.digits.map((lamps) =>
      lamps.reduce((mask, lamp, bit) => (lamp && chip.isLit(lamp) ? mask | (1 << bit) : mask), 0),
    );
    const icons = [...layout.icons]
      .filter(([, lamps]) => lamps[this.showsPartLitIcons ? "some" : "every"]((lamp) => chip.isLit(lamp)))
      .map(([name]) => name);
    return {
      text: masksToText(digits, icons.includes("colon")),
      digits,
      icons,
      on: chip.isOn,
      brightness: chip.level,
      backlights: chip instanceof LcdChip ? chip.backlights : {},
      keys: this.keyNames.filter((name) => this.isDown(name)),
    };
  }

  isDown(name: string): boolean {
    return this.contactsOf(name).every((key) => (this.chip as LedChip).keys.isClosed(key, this.board.ns()));
  }

  /** A chord's name presses all its keys. */
  press(name: string, touch?: Touch): void {
    this.move(name, true, touch);
  }

  release(name: string, touch?: Touch): void {
    this.move(name, false, touch);
  }

  /** The chip loses power for a moment, and the board does not. */
  brownOut(): void {
    this.chip.powerUp(this.board.ns());
  }

  /** Interference changes the chip's RAM and registers. */
  scramble(): void {
    if (this.isPlugged) this.chip.scramble(this.board.ns());
  }

  unplug(): void {
    this.board.wires.unplug(this.port);
    this.isPlugged = false;
    this.brownOut();
  }

  plugIn(): void {
    if (this.isPlugged) return;
    this.board.wires.plug(this.port, this.pins);
    this.isPlugged = true;
    this.brownOut();
  }

  private contactsOf(name: string): KeyAddress[] {
    const { keys, chords } = this.layout;
    if (!keys.has(name) && !chords.has(name)) throw new Error(`The panel has no key ${JSON.stringify(name)}`);
    return (chords.get(name) ?? [name]).map((member) => keys.get(member)!);
  }

  private move(name: string, isClosed: boolean, { afterMs = 0, bounceMs = 0 }: Touch = {}): void {
    const startNs = this.board.ns() + afterMs * NS_PER_MS;
    const settledNs = startNs + bounceMs * NS_PER_MS;
    for (const key of this.contactsOf(name)) {
      const { keys } = this.chip as LedChip;
      for (let ns = startNs, now = isClosed; ns < settledNs; ns += 1 + this.random(LONGEST_BOUNCE_NS), now = !now)
        keys.set(key, now, ns);
      keys.set(key, isClosed, settledNs);
    }
  }
}

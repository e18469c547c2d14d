// A front panel on the simulated bus: a chip model with lamps to look at, keys to press and faults to suffer.
import { EventEmitter } from "node:events";
import type { Wiring } from "../device/api.js";
import type { Board } from "./boards/board.js";
import { findDatasheet, properChipName } from "./chips/datasheets.js";
import type { KeyAddress } from "./chips/key-matrix.js";
import { LcdChip } from "./chips/lcd-chip.js";
import { LedChip } from "./chips/led-chip.js";
import { type Frame, SerialPort } from "./chips/serial-port.js";
import { Tm1637Chip } from "./chips/tm1637-chip.js";
import { Tm1650Chip } from "./chips/tm1650-chip.js";
import { TwoWirePort } from "./chips/two-wire-port.js";
import { type Layout, layOut } from "./layout.js";
import { type Random, seededRandom } from "./random.js";
import { NS_PER_MS } from "./time.js";
import type { Load } from "./two-wire-lines.js";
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
  readonly chip: LedChip | LcdChip | Tm1637Chip | Tm1650Chip;
  readonly layout: Layout;
  isPlugged = false;
  /** Whether the view has an icon of several lamps as lit when only some are, as they are in a mapping. */
  showsPartLitIcons = false;
  private readonly port: SerialPort | TwoWirePort;
  /** As in the datasheets' circuits. */
  private readonly load: Load = { capacitancePf: 100, pullUpOhms: 10_000 };
  private readonly random: Random;

  constructor(
    private readonly board: Pick<Board, "wires" | "ns">,
    readonly wiring: Wiring,
    readonly pins: PinNumbers,
    seed = 1,
  ) {
    super();
    const sheet = findDatasheet(wiring.chip);
    if (!sheet) throw new Error(`There is no model of a chip named ${JSON.stringify(wiring.chip)}`);
    if ((sheet.kind === "two-wire") !== (pins.stb === undefined))
      throw new Error(`The ${sheet.name} ${pins.stb === undefined ? "needs an" : "has no"} stb pin`);
    const { report } = board.wires;
    const onFrame = (frame: Frame): void => void this.emit("frame", frame);
    this.random = seededRandom(seed);
    if (sheet.kind === "two-wire") {
      this.chip = new (sheet.family === "TM1637" ? Tm1637Chip : Tm1650Chip)(sheet, this.random, report);
      this.port = new TwoWirePort(this.chip, report, onFrame);
    } else {
      this.chip =
        sheet.kind === "lcd" ? new LcdChip(sheet, this.random, report) : new LedChip(sheet, this.random, report);
      this.port = new SerialPort(this.chip, report, onFrame);
    }
    this.chip.keys.hasDiodes = Boolean(wiring.diodes);
    this.layout = layOut(wiring, sheet);
    board.wires.connect(pins);
    // It has had power for as long as the board, so its reset is over.
    this.attach();
    this.chip.powerUp(board.ns());
  }

  /** On each line of a two-wire panel. Modules have from 100 pF, which is the default, to 10,000. */
  get capacitancePf(): number {
    return this.load.capacitancePf;
  }

  set capacitancePf(value: number) {
    this.setLoad("capacitancePf", value, Number.isFinite(value));
  }

  /** On each line of a two-wire panel, beside the chip's own: 10 kΩ by default, and Infinity for none. */
  get pullUpOhms(): number {
    return this.load.pullUpOhms;
  }

  set pullUpOhms(value: number) {
    this.setLoad("pullUpOhms", value, typeof value === "number");
  }

  /** How long the chip itself may take to notice a press or a release, where that is more than a few ms. */
  get keyLagMs(): number {
    return this.chip instanceof Tm1650Chip ? 2 * this.chip.scanMs : 0;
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
    this.board.wires.catchUp(this.board.ns());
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
    return this.contactsOf(name).every((key) => this.chip.keys.isClosed(key, this.board.ns()));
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
    if (this.port instanceof TwoWirePort) this.board.wires.twoWire.reset(this.port, this.board.ns());
    this.chip.powerUp(this.board.ns());
  }

  /** Interference changes the chip's RAM and registers. */
  scramble(): void {
    if (this.isPlugged) this.chip.scramble(this.board.ns());
  }

  unplug(): void {
    if (this.port instanceof TwoWirePort) this.board.wires.twoWire.unplug(this.port, this.board.ns());
    else this.board.wires.unplug(this.port);
    this.isPlugged = false;
    this.brownOut();
  }

  plugIn(): void {
    if (this.isPlugged) return;
    this.attach();
    this.brownOut();
  }

  private attach(): void {
    const { board, port, pins } = this;
    if (port instanceof TwoWirePort) board.wires.twoWire.plug(port, pins, this.load, board.ns());
    else board.wires.plug(port, pins);
    this.isPlugged = true;
  }

  private setLoad(name: keyof Load, value: number, isNumber: boolean): void {
    if (!(this.port instanceof TwoWirePort)) throw new Error(`Only a two-wire panel has ${name}.`);
    if (!(isNumber && value > 0)) throw new Error(`Bad ${name} ${String(value)}. It is a number above 0.`);
    this.load[name] = value;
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
      const { keys } = this.chip;
      for (let ns = startNs, now = isClosed; ns < settledNs; ns += 1 + this.random(LONGEST_BOUNCE_NS), now = !now)
        keys.set(key, now, ns);
      keys.set(key, isClosed, settledNs);
    }
  }
}

import type { ReportBreach } from "../breach.js";
import type { Random } from "../random.js";
import { Chip, FIXED_ADDRESS, type LampAddress } from "./chip.js";
import type { LcdDatasheet } from "./datasheets.js";

const SELECTS_PWM = 0x01;
const ON = 0x10;
const HALF_BIAS = 0x08;
const PWM_LEVELS = 64;

export class LcdChip extends Chip {
  private readonly pwm = new Uint8Array(4);
  private isModeChosen = false;

  constructor(
    override readonly datasheet: LcdDatasheet,
    random: Random,
    report: ReportBreach,
  ) {
    super(datasheet, random, report);
  }

  /** The level of each PWM output that the mode gives, by channel. */
  get backlights(): Record<number, number> {
    return Object.fromEntries(
      this.datasheet.pwmOutputs.slice(0, this.mode).map(({ channel }) => [channel, this.pwm[channel]]),
    );
  }

  isLit([com, seg]: LampAddress): boolean {
    const isPwmPin = this.datasheet.pwmOutputs.slice(0, this.mode).some((output) => output.seg === seg);
    const byte = this.ram[Math.floor(seg / 2)];
    return this.isOn && this.datasheet.segs.includes(seg) && !isPwmPin && (byte & (1 << (com + 4 * (seg % 2)))) !== 0;
  }

  describe(command: number): string {
    const target = (access: number): string => (access & SELECTS_PWM ? "PWM" : "RAM");
    if (command < 0x40) return `mode: ${command >> 4} PWM outputs`;
    if (command < 0x80) return `write ${target(command)}, ${command & FIXED_ADDRESS ? "one address" : "counting up"}`;
    if (command < 0xc0)
      return `display ${command & ON ? "on" : "off"}, 1/${command & HALF_BIAS ? 2 : 3} bias, voltage ${command & 7}`;
    return `${target(this.access)} from address ${command & 0x0f}`;
  }

  override powerUp(ns: number): void {
    super.powerUp(ns);
    this.randomise(this.pwm, PWM_LEVELS);
    this.mode = 0;
    this.control = 0x87;
    this.isModeChosen = false;
  }

  override scramble(ns: number): void {
    super.scramble(ns);
    this.randomise(this.pwm, PWM_LEVELS);
    this.setControl(0x80 + this.random(32));
    this.mode = this.random(4);
    this.isModeChosen = false;
  }

  protected override store(byte: number): void {
    if (this.access & SELECTS_PWM) this.pwm[this.address] = byte % PWM_LEVELS;
    else super.store(byte);
  }

  protected setMode(command: number): void {
    if (command & 0x0f) return this.forbid(command);
    if (this.isModeChosen && command >> 4 !== this.mode)
      this.report("mode-changed", "the number of PWM outputs changed in use");
    this.mode = command >> 4;
    this.isModeChosen = true;
  }

  protected setControl(command: number): void {
    this.control = command;
    this.isOn = (command & ON) !== 0;
  }

  protected allowsAccess(command: number): boolean {
    return [0x40, 0x41, 0x44, 0x45].includes(command);
  }

  protected usedAddresses(): number[] {
    return this.datasheet.segs.map((seg) => Math.floor(seg / 2));
  }
}

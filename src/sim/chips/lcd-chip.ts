import type { ReportBreach } from "../breach.js";
import type { Random } from "../random.js";
import type { LampAddress } from "./chip.js";
import { CommandChip, FIXED_ADDRESS } from "./command-chip.js";
import type { LcdDatasheet } from "./datasheets.js";

const SELECTS_PWM = 0x01;
const ON = 0x10;
const HALF_BIAS = 0x08;
const PWM_LEVELS = 64;
/** A PWM register's address has no bit 3. */
const PWM_ADDRESS_MASK = 0x07;

export class LcdChip extends CommandChip {
  /** The level in each PWM register, by its address, which is its channel. */
  private readonly pwm = new Map<number, number>();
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
      this.datasheet.pwmOutputs.slice(0, this.mode).map(({ channel }) => [channel, this.pwm.get(channel)!]),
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
    for (const { channel } of this.datasheet.pwmOutputs) this.pwm.set(channel, 0);
    this.mode = 0;
    this.control = 0x87;
    this.isModeChosen = false;
  }

  override scramble(ns: number): void {
    super.scramble(ns);
    for (const channel of this.pwm.keys()) this.pwm.set(channel, this.random(PWM_LEVELS));
    this.setControl(0x80 + this.random(32));
    this.mode = this.random(4);
    this.isModeChosen = false;
  }

  protected override store(byte: number): void {
    const channel = this.address & PWM_ADDRESS_MASK;
    if (!(this.access & SELECTS_PWM)) super.store(byte);
    else if (this.pwm.has(channel)) this.pwm.set(channel, byte % PWM_LEVELS);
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

  protected override usedAddresses(): number[] {
    return [...new Set(this.datasheet.segs.map((seg) => Math.floor(seg / 2)))];
  }
}

// One pin's electronics, as `jshPinSetState` and `jshPinSetValue` of the board's port treat them.
import { DEFAULT_PORT, type PinLimits, type Port, whyNoOutput, whyNoPullUp } from "../../common/ports.js";
import type { Level } from "../line.js";

/** In the order of the firmware's `JshPinState`, which counts from 1. */
export const MODES = [
  "output",
  "opendrain",
  "opendrain_pullup",
  "input",
  "input_pullup",
  "input_pulldown",
  "analog",
  "af_output",
  "af_opendrain",
] as const;
export type Mode = (typeof MODES)[number];

/** Push-pull drives both levels, and open drain only the low one. */
type Driver = "push-pull" | "open-drain" | "off";

const DRIVERS: Partial<Record<Mode, Driver>> = {
  output: "push-pull",
  af_output: "push-pull",
  opendrain: "open-drain",
  opendrain_pullup: "open-drain",
  af_opendrain: "open-drain",
};

export class Pad {
  mode: Mode = "input";
  /** `pinMode` has fixed the mode, so reads and writes leave it alone. */
  isFixed = false;
  latch: Level = 0;
  /** While PWM runs. */
  duty?: number;
  /** The PWM frequency in Hz that the app asked for. It counts only while `duty` is set. */
  freq?: number;
  driver: Driver = "off";
  hasPullUp = false;
  private readonly port: Port;
  private readonly canDrive: boolean;
  private readonly hasAllModes: boolean;

  constructor(limits: PinLimits, name: string) {
    this.port = limits.port ?? DEFAULT_PORT;
    this.canDrive = !whyNoOutput(limits, name);
    this.hasAllModes = !whyNoPullUp(limits, name);
  }

  /** A level, a PWM duty, or null if the pin lets go. */
  get driven(): number | null {
    const value = this.duty ?? this.latch;
    return this.canDrive && (this.driver === "push-pull" || (this.driver === "open-drain" && value < 1)) ? value : null;
  }

  setMode(mode: Mode): void {
    if (!this.hasAllModes && mode !== "input" && mode !== "output") return;
    if (this.port === "esp8266" && mode === "input_pulldown") return;
    const driver = DRIVERS[mode] ?? "off";
    // The RP2040 makes open drain by switching direction over a low latch, which an input mode then keeps.
    if (this.port === "rp2040" && this.driver === "open-drain" && driver === "off") this.latch = 0;
    this.mode = mode;
    this.driver = driver;
    this.hasPullUp = mode.endsWith("pullup");
    this.duty = undefined;
  }

  /** Tells whether anything has changed on the outside. */
  write(level: Level): boolean {
    // Each write on the ESP32 goes through gpio_matrix_out, which enables the output until the mode is next set.
    if (this.port === "esp32" && this.driver === "off") this.driver = "push-pull";
    else if (this.latch === level && this.duty === undefined) return false;
    this.latch = level;
    this.duty = undefined;
    return this.driver !== "off";
  }
}

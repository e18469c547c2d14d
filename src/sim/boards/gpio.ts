// A board's pins, as `jshPinSetState` and `jshPinSetValue` of its port treat them. Both runtimes stand on this.
import { PIN_NAMES } from "../../common/pin-names.js";
import { type Port, whyNoOutput, whyNoPullUp } from "../../common/ports.js";
import type { Level } from "../line.js";
import type { Wires } from "../wires.js";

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

interface Pad {
  mode: Mode;
  latch: Level;
  /** Push-pull drives both levels, and open drain only the low one. */
  driver: "push-pull" | "open-drain" | "off";
  hasPullUp: boolean;
}

function driverIn(mode: Mode): Pad["driver"] {
  return mode.includes("opendrain") ? "open-drain" : mode.endsWith("output") ? "push-pull" : "off";
}

export class Gpio {
  private pads: Pad[] = [];
  private readonly canDrive: boolean[];
  private readonly hasAllModes: boolean[];

  constructor(
    private readonly wires: Wires,
    private readonly port: Port,
    private readonly ns: () => number,
  ) {
    this.canDrive = PIN_NAMES.map((name) => !whyNoOutput(port, name));
    this.hasAllModes = PIN_NAMES.map((name) => !whyNoPullUp(port, name));
  }

  /** Every pin becomes an input. */
  reset(): void {
    this.pads = [];
    this.wires.releaseAll(this.ns());
  }

  mode(pin: number): Mode {
    return this.pad(pin).mode;
  }

  latch(pin: number): Level {
    return this.pad(pin).latch;
  }

  setMode(pin: number, mode: Mode): void {
    if (!this.hasAllModes[pin] && mode !== "input" && mode !== "output") return;
    if (this.port === "esp8266" && mode === "input_pulldown") return;
    const pad = this.pad(pin);
    const driver = driverIn(mode);
    // The RP2040 makes open drain by switching direction over a low latch, which an input mode then keeps.
    if (this.port === "rp2040" && pad.driver === "open-drain" && driver === "off") pad.latch = 0;
    pad.mode = mode;
    pad.driver = driver;
    pad.hasPullUp = mode.endsWith("pullup");
    this.apply(pin, pad);
  }

  write(pin: number, level: Level): void {
    const pad = this.pad(pin);
    // Each write on the ESP32 goes through gpio_matrix_out, which enables the output until the mode is next set.
    if (this.port === "esp32" && pad.driver === "off") pad.driver = "push-pull";
    else if (pad.latch === level) return;
    pad.latch = level;
    this.apply(pin, pad);
  }

  /** One reading, which the code means to rely on. */
  read(pin: number): Level {
    return this.wires.sample(pin, this.ns());
  }

  /** One of a stream of samples, as software SPI takes them. */
  glance(pin: number): Level {
    return this.wires.glance(pin, this.ns());
  }

  private pad(pin: number): Pad {
    return (this.pads[pin] ??= { mode: "input", latch: 0, driver: "off", hasPullUp: false });
  }

  private apply(pin: number, { driver, latch, hasPullUp }: Pad): void {
    const drives = this.canDrive[pin] && (driver === "push-pull" || (driver === "open-drain" && !latch));
    this.wires.drive(pin, drives ? latch : null, hasPullUp, this.ns());
  }
}

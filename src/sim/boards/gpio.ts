// A board's pins, between its code and what is outside: a panel's wires, or a switch, a sensor or a relay.
// Both runtimes stand on this.
import { EventEmitter } from "node:events";
import { PIN_NAMES } from "../../common/pin-names.js";
import type { PinLimits, Port } from "../../common/ports.js";
import type { Level } from "../line.js";
import type { Wires } from "../wires.js";
import type { Agenda } from "./agenda.js";
import { type Mode, Pad } from "./pad.js";

/** What was done with a pin. `outside` is anything that the code did not do. */
export type Use = "output" | "input" | "analog" | "outside";

interface Events {
  /** A pin that is no panel's or bus's has been used, and may have changed. */
  use: [pin: number, use: Use];
  /** The level of a pin that is no panel's has changed. */
  edge: [pin: number, level: Level];
}

export class Gpio extends EventEmitter<Events> implements PinLimits {
  /** From the board file. Set it before any pin is used. */
  inputsOnly?: readonly string[];
  /** What is applied to each pin from outside, from 0 to 1. It outlasts a restart. */
  readonly inputs = new Map<number, number>();
  /** I2C, SPI, OneWire or Serial is at work. */
  isBusAtWork = false;
  private pads: Pad[] = [];
  private readonly lastLevels = new Uint8Array(PIN_NAMES.length);

  constructor(
    private readonly wires: Wires,
    readonly port: Port | undefined,
    readonly agenda: Agenda,
  ) {
    super();
    wires.twoWire.wakeAt = (ns) => agenda.add({ ns, action: () => wires.catchUp(ns) });
  }

  /** Every pin becomes an input. */
  reset(): void {
    this.agenda.catchUp();
    this.agenda.cancelPulses();
    const used = Object.keys(this.pads).map(Number);
    this.pads = [];
    for (const pin of used) this.apply(pin, "outside");
  }

  pad(pin: number): Pad {
    this.agenda.catchUp();
    return (this.pads[pin] ??= new Pad(this, PIN_NAMES[pin]));
  }

  setMode(pin: number, mode: Mode): void {
    this.pad(pin).setMode(mode);
    this.apply(pin);
  }

  /** Unless `pinMode` has fixed the mode. */
  setModeAutomatically(pin: number, mode: Mode): void {
    if (!this.pad(pin).isFixed) this.setMode(pin, mode);
  }

  write(pin: number, level: Level): void {
    if (this.pad(pin).write(level)) this.apply(pin);
  }

  writeAt(ns: number, pin: number, level: Level): void {
    this.agenda.add({ ns, pulsed: pin, action: () => this.write(pin, level) });
  }

  writeDuty(pin: number, duty: number, freq = 0): void {
    const pad = this.pad(pin);
    if (!pad.isFixed) pad.setMode("af_output");
    // Finer than any timer, and coarse enough to hide that Espruino reads 0.75 as 0.7500000000000001.
    pad.duty = Number(Math.min(Math.max(duty || 0, 0), 1).toFixed(6));
    pad.freq = freq > 0 ? freq : undefined;
    this.apply(pin);
  }

  /** One reading, which the code means to rely on. */
  read(pin: number): Level {
    return this.wires.has(pin) ? this.wires.sample(pin, this.agenda.ns()) : this.level(pin);
  }

  /** One of a stream of samples, as software SPI takes them. */
  glance(pin: number): Level {
    return this.wires.has(pin) ? this.wires.glance(pin, this.agenda.ns()) : this.level(pin);
  }

  /** When the pin's level next changes, if the code does nothing. */
  steadyUntil(pin: number): number {
    return this.wires.has(pin) ? this.wires.steadyUntil(pin, this.agenda.ns()) : this.agenda.nextNs;
  }

  readAnalog(pin: number): number {
    const pad = this.pad(pin);
    if (!pad.isFixed) pad.setMode("analog");
    this.apply(pin, "analog");
    return this.voltage(pin);
  }

  setInput(pin: number, value: number): void {
    this.agenda.catchUp();
    this.inputs.set(pin, value);
    this.apply(pin, "outside");
  }

  /** From 0 to 1. A pin that nothing drives follows its pull, and is low without one. */
  voltage(pin: number): number {
    const { driven, hasPullUp } = this.pad(pin);
    return driven ?? this.inputs.get(pin) ?? Number(hasPullUp);
  }

  level(pin: number): Level {
    return this.voltage(pin) >= 0.5 ? 1 : 0;
  }

  asBus<T>(job: () => T): T {
    const { isBusAtWork } = this;
    this.isBusAtWork = true;
    try {
      return job();
    } finally {
      this.isBusAtWork = isBusAtWork;
    }
  }

  private apply(pin: number, use?: Use): void {
    const { driven, hasPullUp, driver, mode } = this.pad(pin);
    this.wires.drive(pin, driven === null ? null : driven >= 0.5 ? 1 : 0, hasPullUp, this.agenda.ns());
    if (this.wires.has(pin)) return;
    const level = this.level(pin);
    if (level !== this.lastLevels[pin]) this.emit("edge", pin, (this.lastLevels[pin] = level));
    if (!this.isBusAtWork)
      this.emit("use", pin, use ?? (driver !== "off" ? "output" : mode === "analog" ? "analog" : "input"));
  }
}

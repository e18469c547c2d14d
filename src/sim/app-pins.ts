// The app's own pins, seen from outside: inputs to set, and outputs to look at.
import { EventEmitter } from "node:events";
import { WrongCall } from "../common/failure.js";
import { PIN_NAMES, properPinName, PIN_NUMBERS } from "../common/pin-names.js";
import { suggest } from "../common/suggest.js";
import type { Board } from "./boards/board.js";
import type { Use } from "./boards/gpio.js";
import { NS_PER_MS } from "./time.js";

export interface AppPin {
  name: string;
  label?: string;
  /** An `input` is read as 0 or 1, and an `analog` one with `analogRead`. */
  kind: "output" | "input" | "analog";
  /** An output's is 0, 1, a PWM duty, or null while it drives nothing. An input's is what the app reads. */
  value: number | null;
  /** The PWM frequency in Hz, if the app gave one. */
  freq?: number;
}

export interface PinFacts {
  /** From a label to a pin's name. */
  labels: Readonly<Record<string, string>>;
  /** Why the board has no pin of that name for the app, if it has none. */
  whyMissing(name: string): string | undefined;
  /** The simulation's time for a time of the board's. */
  toMs(ns: number): number;
}

export class AppPins extends EventEmitter<{ change: [pin: AppPin, ms: number] }> {
  /** In order of first use. */
  private readonly used = new Map<number, AppPin>();
  /** Until the app starts, times cannot be counted from its start. */
  private waiting?: (() => void)[] = [];

  constructor(
    private readonly board: Board,
    private readonly facts: PinFacts,
  ) {
    super();
    board.gpio.on("use", (pin, use) => this.update(pin, use));
  }

  /** The pins that the app has used or that were set, less the panels'. */
  list(): AppPin[] {
    return [...this.used].filter(([pin]) => !this.board.wires.has(pin)).map(([, appPin]) => appPin);
  }

  /** Takes a label, a name or a number, and throws if it is no pin that the app can have. */
  find(given: string | number): Pick<AppPin, "name" | "label"> {
    return this.namesOf(this.numberOf(given));
  }

  set(given: string | number, value: number | boolean, afterMs = 0): void {
    const { agenda, gpio } = this.board;
    const pin = this.numberOf(given);
    const level = typeof value === "boolean" ? Number(value) : value;
    if (typeof level !== "number" || !(level >= 0 && level <= 1)) {
      const shown = typeof value === "string" ? JSON.stringify(value) : String(value);
      throw new WrongCall(`Bad value ${shown} for ${JSON.stringify(given)}. An input is a number from 0 to 1.`);
    }
    const action = (): void => gpio.setInput(pin, level);
    const schedule = (): void => agenda.add({ ns: agenda.ns() + afterMs * NS_PER_MS, action });
    if (!(afterMs > 0)) action();
    else if (this.waiting) this.waiting.push(schedule);
    else schedule();
  }

  /** The app starts now. */
  start(): void {
    for (const schedule of this.waiting ?? []) schedule();
    this.waiting = undefined;
  }

  /** 0, 1, a PWM duty, or null if the app drives nothing there. */
  driven(given: string | number): number | null {
    return this.board.gpio.pad(this.numberOf(given)).driven;
  }

  private numberOf(given: string | number): number {
    const { labels, whyMissing } = this.facts;
    const quoted = JSON.stringify(given);
    const name = Object.hasOwn(labels, given) ? labels[given] : properPinName(given);
    if (name === undefined) {
      const known = [...Object.keys(labels), ...this.list().map((pin) => pin.name)];
      const advice = known.length ? suggest(String(given), known) : 'A pin\'s name is like "D26" or "B3".';
      throw new WrongCall(`There is no pin or label ${quoted}. ${advice}`);
    }
    const pin = PIN_NUMBERS.get(name)!;
    const problem = this.board.wires.has(pin) ? "it is wired to the panel" : !this.used.has(pin) && whyMissing(name);
    if (problem) throw new WrongCall(`Bad pin ${quoted}: ${problem}.`);
    return pin;
  }

  private namesOf(pin: number): Pick<AppPin, "name" | "label"> {
    const name = PIN_NAMES[pin];
    const [label] = Object.entries(this.facts.labels).find(([, labelled]) => labelled === name) ?? [];
    return label === undefined ? { name } : { name, label };
  }

  private update(pin: number, use: Use): void {
    const { gpio, agenda } = this.board;
    const last = this.used.get(pin);
    const input = gpio.inputs.get(pin);
    if (use === "outside" && !last && input === undefined) return;
    const kind = use !== "outside" ? use : (last?.kind ?? (Number.isInteger(input) ? "input" : "analog"));
    const value = kind === "output" ? gpio.pad(pin).driven : kind === "analog" ? gpio.voltage(pin) : gpio.level(pin);
    const { duty, freq: askedHz } = gpio.pad(pin);
    const freq = kind === "output" && duty !== undefined ? askedHz : undefined;
    if (last?.kind === kind && last.value === value && last.freq === freq) return;
    const next = { ...this.namesOf(pin), kind, value, freq };
    this.used.set(pin, next);
    this.emit("change", next, this.facts.toMs(agenda.ns()));
  }
}

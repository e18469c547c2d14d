// The other runtime: the real Espruino interpreter, talked to over its console.
import { stringLiteral } from "../../common/byte-strings.js";
import {
  attempt,
  parseUncaught,
  quietly,
  runningFile,
  storing,
  UNCAUGHT,
  unwrap,
  withoutPrompt,
} from "../../common/console.js";
import { DEFAULT_PORT, type Port } from "../../common/ports.js";
import type { Level } from "../line.js";
import { NS_PER_MS, type Profile, PROFILES } from "../time.js";
import { Board } from "./board.js";
import { type Firmware, loadFirmware } from "./emulator.js";
import { MODES } from "./gpio.js";

const USB = 21;
const FLASH_BYTES = 4096 * 1024;
/** The emulated watch's buttons, which read high when they are not pressed. */
const BUTTONS = [11, 16, 22, 23, 24];
/** Reading this pin hands over the console's output. */
const FLUSH_PIN = 1;
const STATE_IS_ON = 16;
const ANSWER = "<answer>";
const BUSY = -1;
/** The firmware's input buffer is small. */
const TYPED_AT_ONCE = 32;
const START_OF_TIME_MS = 1e6;

function printAttempt(expression: string): string {
  return `print("${ANSWER}"+JSON.stringify(${attempt(expression)}))`;
}

export class EspruinoBoard extends Board {
  readonly freePins = [25, 26, 27, 28, 29, 30, 31];
  readonly flushCode = `digitalRead(D${FLUSH_PIN});`;
  /** Gets every byte that the console sends. */
  onOutput?: (bytes: string) => void;
  private readonly flash = new Uint8Array(FLASH_BYTES).fill(0xff);
  private readonly workDone = new Float64Array(1);
  private readonly levels = new Uint8Array(256);
  private firmware!: Firmware;
  private sleptNs = 0;
  private partialLine = "";
  private trace?: string[];
  private answer?: string;

  private constructor(
    private readonly nsPerUnit: number,
    port: Port,
  ) {
    super(port);
  }

  static async create(profile: Profile = "typical", port: Port = DEFAULT_PORT): Promise<EspruinoBoard> {
    const board = new EspruinoBoard(PROFILES[profile], port);
    await board.reboot();
    return board;
  }

  /** Units of work since the board was made. */
  get work(): number {
    return this.workDone[0];
  }

  ns(): number {
    return this.sleptNs + this.work * this.nsPerUnit;
  }

  /** A power cycle: only the flash is kept. */
  async reboot(): Promise<void> {
    const { levels, gpio, freePins } = this;
    this.resetPins();
    this.firmware = await loadFirmware({
      work: this.workDone,
      flash: this.flash,
      nowMs: () => START_OF_TIME_MS + this.ns() / NS_PER_MS,
      setPinLevel: (pin, level) => (freePins.includes(pin) ? gpio.write(pin, level as Level) : (levels[pin] = level)),
      setPinState: (pin, state) => freePins.includes(pin) && gpio.setMode(pin, MODES[state - 1] ?? "input"),
      getPinState: (pin) =>
        freePins.includes(pin) ? MODES.indexOf(gpio.mode(pin)) + 1 + gpio.latch(pin) * STATE_IS_ON : 0,
      getPinLevel: (pin, isSampler) => {
        if (pin === FLUSH_PIN) this.drain();
        return !freePins.includes(pin) ? levels[pin] : isSampler ? gpio.glance(pin) : gpio.read(pin);
      },
      outputIsFull: () => this.drain(),
    });
    this.guarded(() => this.firmware("jsInit"));
    this.wait(50);
  }

  /** Sends bytes to the console. */
  type(bytes: string): void {
    // Output from a line that is not echoed follows the prompt with nothing to wipe it.
    this.partialLine = "";
    for (let at = 0; at < bytes.length; at += TYPED_AT_ONCE) {
      for (const character of bytes.slice(at, at + TYPED_AT_ONCE))
        this.firmware("jshPushIOCharEvent", USB, character.charCodeAt(0));
      this.guarded(() => {
        for (let pass = 0; pass < 8 && this.idle() === BUSY; pass++);
      });
    }
  }

  store(name: string, text: string): void {
    for (const expression of storing(name, text)) this.evaluate(expression);
  }

  start(name: string): void {
    this.type(quietly(runningFile(name)));
  }

  run(code: string): void {
    // Not inside a function, which would keep the code's variables to itself.
    this.ask(
      `try{eval(${stringLiteral(code)});print("${ANSWER}{}")}catch(e){${printAttempt("function(){throw e}()")}}`,
    );
  }

  evaluate(expression: string): unknown {
    return this.ask(printAttempt(expression));
  }

  /** The emulated firmware is built without `save()`, so its memory is simply kept. */
  resumeFromSave(): void {
    this.resetPins();
  }

  protected runUntil(ns: number): void {
    while (this.ns() < ns) {
      const sleepMs = this.idle();
      // Any other negative value means that no timer is set.
      if (sleepMs !== BUSY)
        this.sleptNs += Math.max(
          0,
          Math.min(sleepMs < 0 ? Infinity : Math.max(sleepMs, 0.5) * NS_PER_MS, ns - this.ns()),
        );
    }
  }

  private ask(statement: string): unknown {
    this.answer = undefined;
    this.type(quietly(statement));
    if (this.answer === undefined) throw new Error(`The interpreter gave no answer to ${statement}`);
    return unwrap(this.answer);
  }

  private resetPins(): void {
    this.levels.forEach((_, pin) => (this.levels[pin] = Number(BUTTONS.includes(pin))));
    this.gpio.reset();
  }

  private idle(): number {
    const sleepMs = this.firmware("jsIdle");
    this.drain();
    this.endTrace();
    return sleepMs;
  }

  private drain(): void {
    let bytes = "";
    for (let device; (device = this.firmware("jshGetDeviceToTransmit"));)
      bytes += String.fromCharCode(this.firmware("jshGetCharToTransmit", device));
    if (!bytes) return;
    this.onOutput?.(bytes);
    const lines = (this.partialLine + bytes).split("\n");
    this.partialLine = lines.pop()!;
    for (const line of lines) this.takeLine(withoutPrompt(line));
  }

  private takeLine(line: string): void {
    if (line.startsWith(ANSWER)) {
      this.answer = line.slice(ANSWER.length);
    } else if (UNCAUGHT.test(line)) {
      this.endTrace();
      this.trace = [line];
    } else if (this.trace) {
      this.trace.push(line);
    } else {
      this.emit("line", line);
    }
  }

  private endTrace(): void {
    const { trace } = this;
    this.trace = undefined;
    if (trace) this.emit("uncaught", parseUncaught(trace));
  }
}

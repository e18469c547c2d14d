// The other runtime: the real Espruino interpreter, talked to over its console.
import { stringLiteral } from "../../common/byte-strings.js";
import { attempt, quietly, storing, unwrap } from "../../common/console.js";
import { NODE_MCU, PIN_NAMES } from "../../common/pin-names.js";
import { DEFAULT_PORT, type Port } from "../../common/ports.js";
import { NS_PER_MS, type Profile, PROFILES } from "../time.js";
import { Board, BUILT_IN, EndlessLoop, TOO_MANY_WATCHES } from "./board.js";
import { ANSWER, ConsoleReader } from "./espruino/console.js";
import { type Firmware, loadFirmware, type Patches } from "./espruino/firmware.js";
import { FirmwarePins } from "./espruino/pins.js";

const USB = 21;
const NEW_LINE = 10;
const BUSY = -1;
/** The firmware's input buffer is small. */
const TYPED_AT_ONCE = 32;
/** Code that does this much in one go is in an endless loop. It is 8 s on the fastest board. */
const PATIENCE_UNITS = 4e8;

/** What boards have and the watch lacks. With nothing attached, one bus is as good as another. */
const SUPPLEMENTS: [name: RegExp, value: string][] = [
  [/\bNodeMCU\b/g, `{${Object.entries(NODE_MCU).map(([name, pin]) => `${name}:${PIN_NAMES[pin]}`)}}`],
  [/\bI2C[23]\b/g, "I2C1"],
  [/\bSPI[23]\b/g, "SPI1"],
  [/\bSerial[2-6]\b/g, "Serial1"],
  [/\b(setDeepSleep|save)\b/g, "function(){}"],
];

function printAttempt(expression: string): string {
  return `${BUILT_IN}print("${ANSWER}"+${BUILT_IN}JSON.stringify(${attempt(expression)}))`;
}

export class EspruinoBoard extends Board {
  /** Gets every byte that the console sends. */
  onOutput?: (bytes: string) => void;
  private readonly workDone = new Float64Array(1);
  private readonly console = new ConsoleReader(this);
  private readonly pins = new FirmwarePins({
    gpio: this.gpio,
    work: this.workDone,
    firmware: () => this.firmware,
    sleepUntil: (ns) => this.sleepUntil(ns),
    onTooManyWatches: () => this.emit("uncaught", { message: TOO_MANY_WATCHES, places: [] }),
  });
  private firmware!: Firmware;
  private sleptNs = 0;
  /** Time stands still while the watch draws its logo, which no other board has to do. */
  private heldNs?: number;
  /** The board's time at which `getTime()` was, or would have been, 0. */
  private epochNs = 0;
  private workLimit = Infinity;
  private isLooping = false;
  private wantsReboot = false;

  private constructor(
    private readonly nsPerUnit: number,
    port: Port,
  ) {
    super(port);
  }

  static async create(profile: Profile = "typical", port: Port = DEFAULT_PORT): Promise<EspruinoBoard> {
    const board = new EspruinoBoard(PROFILES[profile], port);
    board.firmware = await loadFirmware({
      work: board.workDone,
      patches: { ...board.pins.patches(), ...board.patches() },
      nowMs: () => (board.agenda.ns() - board.epochNs) / NS_PER_MS,
      outputIsFull: () => board.drain(),
    });
    board.reboot();
    board.wait(50);
    return board;
  }

  /** Units of work since the board was made. */
  get work(): number {
    return this.workDone[0];
  }

  ns(): number {
    return this.heldNs ?? this.sleptNs + this.work * this.nsPerUnit;
  }

  reboot(): void {
    this.wantsReboot = false;
    this.pins.reset();
    this.console.dropPrompt();
    this.firmware.wipe();
    this.heldNs = this.epochNs = this.ns();
    this.guarded(this.firmware.jsInit);
    this.guarded(this.firmware.jsIdle);
  }

  /** Sends bytes to the console. */
  type(bytes: string): void {
    this.console.dropPrompt();
    for (let at = 0; at < bytes.length; at += TYPED_AT_ONCE) {
      for (const character of bytes.slice(at, at + TYPED_AT_ONCE))
        this.firmware.jshPushIOCharEvent(USB, character.charCodeAt(0));
      for (let pass = 0; pass < 8 && this.idle() === BUSY; pass++);
    }
  }

  store(name: string, text: string): void {
    for (const expression of storing(name, text)) this.evaluate(expression);
  }

  run(code: string): void {
    // Not inside a function, which would keep the code's variables to itself.
    const job = `${BUILT_IN}eval(${stringLiteral(code)});${BUILT_IN}print("${ANSWER}{}")`;
    this.ask(`try{${job}}catch(e){${printAttempt("function(){throw e}()")}}`);
  }

  evaluate(expression: string): unknown {
    return this.ask(printAttempt(expression));
  }

  supplement(program: string): string {
    return SUPPLEMENTS.flatMap(([pattern, value]) =>
      [...new Set(program.match(pattern))].map((name) => `var ${name}=${value};`),
    ).join("");
  }

  protected runUntil(ns: number): void {
    while (this.ns() < ns) {
      const sleepMs = this.idle();
      // Any other negative value means that no timer is set.
      const wakeNs = sleepMs < 0 ? Infinity : this.ns() + Math.max(sleepMs, 0.5) * NS_PER_MS;
      if (sleepMs !== BUSY) this.sleepUntil(Math.min(wakeNs, ns, this.agenda.nextNs));
    }
  }

  private patches(): Patches {
    const stayOnUsb = () => (): void => {};
    return {
      jsfLoadBootCodeFromFlash: (stock) => (isReset) => {
        this.sleptNs = this.ns() - this.work * this.nsPerUnit;
        this.heldNs = undefined;
        // A board holds its output back for a second, until it knows where its console is.
        this.firmware.jsiSetConsoleDevice(USB, 0);
        return stock(isReset);
      },
      // Every pass of a loop comes through here. This stops it as Ctrl-C would.
      jspeBlockOrStatement: (stock) => () => {
        if (this.workDone[0] > this.workLimit) {
          this.isLooping = true;
          this.firmware.jspSetInterrupted(1);
        }
        return stock();
      },
      jshTransmit: (stock) => (device, byte) => {
        stock(device, byte);
        if (byte === NEW_LINE) this.drain();
      },
      jswFindBuiltInFunction: (stock) => (parent, name) => {
        const { memory } = this.firmware;
        const isMarked = !parent && memory.toString("latin1", name, name + BUILT_IN.length) === BUILT_IN;
        return stock(parent, isMarked ? name + BUILT_IN.length : name);
      },
      jshSetSystemTime: () => (lowUs, highUs) => {
        this.epochNs = this.ns() - (highUs * 2 ** 32 + (lowUs >>> 0)) * 1000;
      },
      jshReboot: () => () => void (this.wantsReboot = true),
      jswrap_serial_setConsole: stayOnUsb,
      jswrap_espruino_setConsole: stayOnUsb,
    };
  }

  private sleepUntil(ns: number): void {
    // At least a nanosecond, as less could be lost in rounding.
    if (ns > this.ns()) this.sleptNs += Math.max(ns - this.ns(), 1);
  }

  private ask(statement: string): unknown {
    this.console.answer = undefined;
    this.type(quietly(statement));
    if (this.console.answer === undefined) throw new Error(`The interpreter gave no answer to ${statement}`);
    return unwrap(this.console.answer);
  }

  private idle(): number {
    if (this.wantsReboot) this.reboot();
    this.agenda.catchUp();
    const sleepMs = this.guarded(this.firmware.jsIdle);
    return this.wantsReboot ? BUSY : sleepMs;
  }

  private guarded(job: () => number): number {
    this.workLimit = this.work + PATIENCE_UNITS;
    const result = job();
    this.drain();
    this.console.endTrace();
    if (!this.isLooping) return result;
    // The next pass clears the interruption, and complains of it.
    this.firmware.jsIdle();
    this.drain();
    this.isLooping = false;
    throw new EndlessLoop();
  }

  private drain(): void {
    const { jshGetDeviceToTransmit, jshGetCharToTransmit } = this.firmware;
    let bytes = "";
    for (let device; (device = jshGetDeviceToTransmit());) {
      const byte = jshGetCharToTransmit(device);
      if (device === USB) bytes += String.fromCharCode(byte);
    }
    if (!bytes || this.isLooping) return;
    this.onOutput?.(bytes);
    this.console.take(bytes);
  }
}

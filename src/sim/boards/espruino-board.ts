// The other runtime: the real Espruino interpreter, talked to over its console.
import { stringLiteral } from "../../common/byte-strings.js";
import { attempt, quietly, unwrap } from "../../common/console.js";
import { Failure } from "../../common/failure.js";
import { NODE_MCU, PIN_NAMES } from "../../common/pin-names.js";
import type { Port } from "../../common/ports.js";
import { NS_PER_MS, type Profile, PROFILES } from "../time.js";
import {
  Board,
  BUILT_IN,
  CHIP_CELSIUS,
  EndlessLoop,
  PATIENCE_UNITS,
  Rebooting,
  SUPPLY_VOLTS,
  TOO_MANY_WATCHES,
} from "./board.js";
import { ANSWER, ConsoleReader } from "./espruino/console.js";
import { type Firmware, loadFirmware, type Patches } from "./espruino/firmware.js";
import { FirmwarePins } from "./espruino/pins.js";

const USB = 21;
const NEW_LINE = 10;
const BUSY = -1;
/** The firmware's input buffer is small. */
const TYPED_AT_ONCE = 32;
/** A whole file may not fit in its memory. */
const STORED_AT_ONCE = 512;
/** The emulator has no limit of its own, and hangs on an endless recursion. This is more than a board has. */
const STACK_BYTES = 128 * 1024;

/** What boards have and the watch lacks. With nothing attached, one bus is as good as another. */
const SUPPLEMENTS: [name: RegExp, value: string][] = [
  [/\bNodeMCU\b/g, `{${Object.entries(NODE_MCU).map(([name, pin]) => `${name}:${PIN_NAMES[pin]}`)}}`],
  [/\bI2C[23]\b/g, "I2C1"],
  [/\bSPI[23]\b/g, "SPI1"],
  [/\bSerial[2-6]\b/g, "new Serial()"],
  [/\b(setDeepSleep|save)\b/g, "function(){}"],
];

function printAttempt(expression: string): string {
  return `${BUILT_IN}print("${ANSWER}"+${BUILT_IN}JSON.stringify(${attempt(expression)}))`;
}

export class EspruinoBoard extends Board {
  /** Gets every byte that the console sends. */
  onOutput?: (bytes: string) => void;
  private readonly console = new ConsoleReader(this);
  private readonly pins = new FirmwarePins({
    gpio: this.gpio,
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
    port?: Port,
  ) {
    super(port);
  }

  static async create(profile: Profile = "typical", port?: Port): Promise<EspruinoBoard> {
    const board = new EspruinoBoard(PROFILES[profile], port);
    board.firmware = await loadFirmware({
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
    return this.firmware.work[0];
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
    if (!this.wantsReboot) this.guarded(this.firmware.jsIdle);
  }

  override release(): void {
    this.firmware?.release();
    this.firmware = undefined!;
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
    const { newString, jswrap_storage_write: write, jsvUnLock } = this.firmware;
    for (let at = 0; at < text.length; at += STORED_AT_ONCE) {
      const strings = [name, text.slice(at, at + STORED_AT_ONCE)].map(newString);
      const isWritten = write(strings[0], strings[1], at, text.length) & 1;
      for (const string of strings) jsvUnLock(string);
      if (!isWritten) throw new Failure(`The simulated board's Storage has no room for ${name}.`);
    }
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

  protected moveSystemTime(byNs: number): void {
    this.epochNs -= byNs;
  }

  private patches(): Patches {
    const nothing = () => (): void => {};
    const drain = () => (): void => this.drain();
    return {
      jsfLoadBootCodeFromFlash: (stock) => (isReset) => {
        this.sleptNs = this.ns() - this.work * this.nsPerUnit;
        this.heldNs = undefined;
        // A board holds its output back for a second, until it knows where its console is.
        this.firmware.jsiSetConsoleDevice(USB, 0);
        return stock(isReset);
      },
      // Every pass of a loop comes through the first, and every call through the second.
      jspeBlockOrStatement: (stock) => () => (this.stopIfEndless(), stock()),
      jsuGetFreeStack: (stock) => () => {
        this.stopIfEndless();
        return this.firmware.stackBytesInUse() > STACK_BYTES ? 0 : stock();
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
      jsvUpdateMemoryAddress: (stock) => (from, length, to) => (this.losesMovedCode ? 0 : stock(from, length, to)),
      jshSetSystemTime: () => (lowUs, highUs) => {
        this.epochNs = this.ns() - (highUs * 2 ** 32 + (lowUs >>> 0)) * 1000;
      },
      // The emulator's own only calls `reset()`.
      jswrap_espruino_reboot: () => () => {
        this.firmware.jsiSoftKill();
        // What asked for this will get no answer.
        this.console.answer ??= "{}";
        throw new Rebooting();
      },
      // These would wait for an interrupt.
      jshTransmitFlush: drain,
      jshTransmitFlushDevice: drain,
      jshReadVRef: () => () => SUPPLY_VOLTS,
      jshReadTemperature: () => () => CHIP_CELSIUS,
      jswrap_interface_setBusyIndicator: nothing,
      jswrap_interface_setSleepIndicator: nothing,
      jswrap_serial_setConsole: nothing,
      jswrap_espruino_setConsole: nothing,
    };
  }

  /** As Ctrl-C would. */
  private stopIfEndless(): void {
    if (this.work <= this.workLimit) return;
    this.isLooping = true;
    this.firmware.jspSetInterrupted(1);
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
    return this.guarded(this.firmware.jsIdle);
  }

  private guarded(job: () => number): number {
    this.workLimit = this.work + PATIENCE_UNITS;
    let result = BUSY;
    try {
      result = job();
    } catch (error) {
      if (!(error instanceof Rebooting)) throw error;
      this.wantsReboot = true;
    }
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

// A conversation with a board's console, in which every way of going wrong ends in one clear line.
import { EventEmitter } from "node:events";
import { crc32 } from "node:zlib";
import { fromByteString, stringLiteral } from "../common/byte-strings.js";
import { attempt, chunks, quietly, unwrap } from "../common/console.js";
import { Failure } from "../common/failure.js";
import type { Transport } from "../common/transport.js";
import { Channel, NoAnswer } from "./channel.js";

export class Locked extends Failure {}

export class OutOfMemory extends Failure {
  constructor() {
    super("The board ran out of memory. An app takes less with --panel, and without --ram.");
  }
}

/** Lack of memory is no exception. 2v16 may say only that it was interrupted, as it does for a Ctrl-C. */
export const OUT_OF_MEMORY = /^(OUT OF MEMORY|Execution Interrupted|New interpreter error: .*\bMEMORY\b)/;

const OLDEST_FIRMWARE = { name: "2v16", number: 2016 };
const ERASE_LINE = "\x1b[2H";
const CTRL_C = "\x03";
const PASSWORD_PROMPT = "password>";
const ANSWER_MARK = "<tm16xx";
const ANSWER = new RegExp(`${ANSWER_MARK} (\\d+) ?(.*)`);
const GREETING_MS = 1500;
const ANSWER_MS = 6000;
/** A board drops its input line when it restarts or is interrupted, and may set its port up anew. */
const RECOVERY_MS = 250;
/** The built-in names that are used while a program runs, and that it may have taken for itself. */
const BUILT_INS = /\b(print|JSON|require|process|E|Pin|reset|eval|atob|getSerial|Modules)\b/g;
/** The global that holds text on its way into RAM. */
export const RAM_TEXT = "tm16xxText";

/** Puts the program's globals aside while a statement runs, so that it finds the built-in ones. */
function withBuiltIns(statement: string): string {
  const names = JSON.stringify([...new Set(statement.match(BUILT_INS))]);
  return `(function($g,$n){var $o=$n.map(k=>[$g[k],delete $g[k]]);try{${statement}}finally{$n.forEach((k,i)=>$g[k]=$o[i][0])}})(this,${names})`;
}

/** What `E.CRC32` gives on the board. */
export function checksum(bytes: string): number {
  return crc32(Buffer.from(bytes, "latin1"));
}

export class Link extends EventEmitter<{ line: [string] }> {
  /** The modules that are built into the firmware. */
  modules: string[] = [];
  /** Such as "ESP32" or "PUCKJS". */
  board = "";
  private questionCount = 0;
  private answer?: string;
  private mayHaveProgram = true;
  private isOutOfMemory = false;

  private constructor(
    private readonly name: string,
    private readonly channel: Channel,
  ) {
    super();
    channel.on("line", (line) => {
      const [, number, json] = ANSWER.exec(line) ?? [];
      this.isOutOfMemory ||= OUT_OF_MEMORY.test(line);
      if (number === undefined) this.emit("line", fromByteString(line));
      else if (Number(number) === this.questionCount) this.answer = json;
    });
  }

  static async open(transport: Transport): Promise<Link> {
    for (const baud of transport.bauds ?? [undefined]) {
      const link = new Link(transport.name, await Channel.open(transport, baud));
      try {
        await link.greet();
        return link;
      } catch (error) {
        await link.close();
        if (!(error instanceof NoAnswer)) throw error;
      }
    }
    throw new Failure(
      `No Espruino answers on ${transport.name}. Check that the board has Espruino's firmware${transport.bauds ? ", and the speed (--baud)" : ""}.`,
    );
  }

  /** The value of an expression on the board. What it throws is thrown here. */
  async ask<T>(expression: string, patienceMs = ANSWER_MS): Promise<T> {
    const json = await this.insist((mark) => `print(${mark},JSON.stringify(${attempt(expression)}))`, patienceMs);
    try {
      return unwrap(json) as T;
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      throw new NoAnswer(`The answer from ${this.name} is garbled. Check the cable, and run the command again.`);
    }
  }

  /** Stops whatever the board is running. Flash is not touched. */
  async reset(): Promise<void> {
    await this.insist((mark) => `print(${mark});reset()`, ANSWER_MS);
    this.mayHaveProgram = false;
    await this.recover();
    await this.catchUp(ANSWER_MS);
  }

  /** Runs a statement that starts a program, and waits until the console is free again. */
  async start(statement: string, patienceMs: number): Promise<void> {
    await this.exchange((mark) => `print(${mark});${statement}`, patienceMs);
    this.mayHaveProgram = true;
    await this.wait(RECOVERY_MS);
    await this.catchUp(patienceMs);
  }

  /** Lets the board run. Rejects if the connection is lost meanwhile. */
  async wait(ms: number): Promise<void> {
    await this.channel.until(() => false, ms);
  }

  /** The same, until the signal. */
  async waitFor(signal: AbortSignal): Promise<void> {
    signal.addEventListener("abort", () => this.channel.wake(), { once: true });
    await this.channel.until(() => signal.aborted);
  }

  /** Puts text into the global RAM_TEXT. */
  async sendToRam(text: string, onProgress: (bytes: number) => void = () => {}): Promise<void> {
    await this.ask(`global.${RAM_TEXT}=""`);
    for (const { end, base64 } of chunks(text)) {
      const length = await this.ask(`(${RAM_TEXT}+=atob("${base64}")).length`);
      if (length !== end) throw new OutOfMemory();
      onProgress(end);
    }
    if ((await this.ask<number>(`E.CRC32(${RAM_TEXT})`)) >>> 0 !== checksum(text))
      throw new Failure("What was sent reads back wrong. Check the cable and the speed, and run the command again.");
  }

  /** Runs a module in RAM, where `require` then finds it. */
  async addModule(name: string, code: string, onProgress?: (bytes: number) => void): Promise<void> {
    await this.sendToRam(code, onProgress);
    await this.ask(`Modules.addCached(${stringLiteral(name)},${RAM_TEXT})`);
  }

  close(): Promise<void> {
    return this.channel.close();
  }

  /** Sends a statement that prints the mark, and gives what follows the mark. */
  private async exchange(marking: (mark: string) => string, patienceMs: number): Promise<string> {
    const { channel } = this;
    // In two parts, so that an echo of the question cannot pass for its answer.
    const statement = marking(`"${ANSWER_MARK}",${++this.questionCount}`);
    const isLocked = (): boolean => channel.partialLine === PASSWORD_PROMPT;
    this.answer = undefined;
    // A line that broke off earlier may still be waiting for its end.
    await channel.send(ERASE_LINE + quietly(this.mayHaveProgram ? withBuiltIns(statement) : statement));
    const isOver = (): boolean => this.answer !== undefined || this.isOutOfMemory || isLocked();
    for (let heard = ""; !(await channel.until(isOver, patienceMs));) {
      const isArriving = channel.partialLine.includes(ANSWER_MARK) && channel.partialLine !== heard;
      heard = channel.partialLine;
      if (!isArriving && !(await channel.waitIfPaused())) throw channel.noAnswer();
    }
    if (this.isOutOfMemory) throw new OutOfMemory();
    if (this.answer !== undefined) return this.answer;
    throw new Locked(
      `The console on ${this.name} is locked with a password. Log in from a terminal, enter E.setPassword(), and run the command again.`,
    );
  }

  /** The same, but a program that has left no memory for the statement is stopped, by a line short enough to fit. */
  private async insist(marking: (mark: string) => string, patienceMs: number): Promise<string> {
    try {
      return await this.exchange(marking, patienceMs);
    } catch (error) {
      if (!(error instanceof OutOfMemory && this.mayHaveProgram)) throw error;
      await this.channel.send(ERASE_LINE + quietly("reset()"));
      await this.recover();
      return this.exchange(marking, patienceMs);
    }
  }

  /** What the board says meanwhile is about the program that has been stopped. */
  private async recover(): Promise<void> {
    await this.wait(RECOVERY_MS);
    this.isOutOfMemory = false;
  }

  private async catchUp(patienceMs: number): Promise<void> {
    await this.exchange((mark) => `print(${mark})`, patienceMs);
  }

  /** A board may restart as its port opens, or be in a loop. A first Ctrl-C may only lead into the debugger. */
  private async askPersistently<T>(expression: string, triesLeft = 3): Promise<T> {
    try {
      return await this.ask<T>(expression, GREETING_MS);
    } catch (error) {
      if (!(error instanceof NoAnswer) || triesLeft === 1) throw error;
      await this.channel.send(CTRL_C);
      await this.recover();
      return this.askPersistently(expression, triesLeft - 1);
    }
  }

  private async greet(): Promise<void> {
    const [version, modules, board] = await this.askPersistently<unknown[]>(
      "[process.version,process.env.MODULES,process.env.BOARD]",
    );
    const [major, minor] = String(version)
      .split("v")
      .map((part) => parseInt(part));
    if (!(major * 1000 + minor >= OLDEST_FIRMWARE.number)) {
      throw new Failure(
        `The board has Espruino ${version}, which is too old. Update its firmware to ${OLDEST_FIRMWARE.name} or later.`,
      );
    }
    this.modules = String(modules ?? "").split(",");
    this.board = String(board);
  }
}

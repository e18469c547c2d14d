// A conversation with a board's console, in which every way of going wrong ends in one clear line.
import { EventEmitter } from "node:events";
import type { Duplex } from "node:stream";
import { fromByteString } from "../common/byte-strings.js";
import { attempt, chunks, quietly, unwrap, withoutPrompt } from "../common/console.js";
import { Failure, WrongCall } from "../common/failure.js";
import { type Client, loadClient, transportFor } from "./client.js";

const OLDEST_FIRMWARE = { name: "2v16", number: 2016 };
/** The ESP boards' speed, then that of all others. */
const USUAL_BAUDS = [115200, 9600];
const OPEN_MS = 5000;
const GREETING_S = 1.5;
/** Long enough for Storage to compact itself. */
const ANSWER_S = 6;
/** The global that holds text on its way into RAM. */
export const RAM_TEXT = "tm16xxText";

class NoAnswer extends Failure {}

function explainOpening(port: string, { code, message }: NodeJS.ErrnoException): Failure {
  if (/permission denied|access (is )?denied/i.test(message))
    return new Failure(
      `No permission to open ${port}. On Linux, add yourself to the dialout group and log in again; on Windows, close the program that has it.`,
    );
  if (/cannot lock|busy|temporarily unavailable/i.test(message))
    return new Failure(`${port} is busy. Close the Web IDE or serial monitor that has it open.`);
  if (/no such file|not found/i.test(message))
    return new Failure(`There is no port ${port}. Plug the board in, and see "tm16xx list".`);
  return new Failure(
    `Cannot open ${port} (${code ?? message.replace(/^Error: /, "")}). Check the name, and that the board is on and can be reached.`,
  );
}

export class Link extends EventEmitter<{ line: [string] }> {
  /** Rejects when the port fails or closes. */
  readonly broken: Promise<never>;
  /** The modules that are built into the firmware. */
  modules: string[] = [];
  private readonly client: Client;
  private stream?: Duplex & { isOpen?: boolean; close?: () => void };
  private isOpen = false;

  private constructor(private readonly port: string) {
    super();
    let fail!: (failure: Failure) => void;
    const lost = (): void =>
      fail(new Failure(`Lost the connection to ${port}. Check the cable, and run the command again.`));
    this.broken = new Promise((_resolve, reject) => (fail = reject));
    this.broken.catch(() => {});
    this.client = loadClient((stream) => {
      this.stream = stream
        .on("close", lost)
        .on("end", lost)
        .on("error", (error) => (this.isOpen ? lost() : fail(explainOpening(port, error))));
    });
    this.client.Core.Serial.connection.on("line", (line) => this.emit("line", fromByteString(withoutPrompt(line))));
  }

  /** Without a speed, a serial port is tried at each usual one. */
  static async open(port: string, baud?: number): Promise<Link> {
    const isSocket = port.startsWith("tcp://");
    const [, number = 23] = /^tcp:\/\/[^:/]*(?::(\d+))?$/.exec(port) ?? [0, 0];
    if (isSocket && !(Number(number) > 0 && Number(number) < 65536))
      throw new WrongCall(`Bad port ${port}. Write tcp://host:port.`);
    const bauds = isSocket ? [0] : baud ? [baud] : USUAL_BAUDS;
    for (let index = 0; ; index++) {
      const link = new Link(port);
      try {
        await link.connect(isSocket, bauds[index]);
        await link.greet();
        return link;
      } catch (error) {
        await link.close();
        if (!(error instanceof NoAnswer)) throw error;
        if (index === bauds.length - 1)
          throw new Failure(
            `No Espruino answers on ${port}. Check that the board has Espruino's firmware${isSocket ? "" : ", and the speed (--baud)"}.`,
          );
      }
    }
  }

  /** The value of an expression on the board. What it throws is thrown here. */
  async ask<T>(expression: string, patienceS = ANSWER_S): Promise<T> {
    const answer = new Promise<string | undefined>((resolve) =>
      this.client.Core.Utils.executeExpression(attempt(expression), resolve, { minTimeout: patienceS }),
    );
    const json = await Promise.race([this.broken, answer]);
    if (json === undefined)
      throw new NoAnswer(`The board on ${this.port} stopped answering. Check the cable, and run the command again.`);
    return unwrap(json) as T;
  }

  /** Sends a statement, and does not wait for it. */
  tell(code: string): void {
    this.client.Core.Serial.write(quietly(code), false);
  }

  /** Stops whatever the board is running. Flash is not touched. */
  async reset(): Promise<void> {
    this.tell("reset();");
    await this.ask("0");
  }

  /** Puts text into the global RAM_TEXT. */
  async sendToRam(text: string, onProgress: (bytes: number) => void = () => {}): Promise<void> {
    await this.ask(`global.${RAM_TEXT}=""`);
    for (const { end, base64 } of chunks(text)) {
      const length = await this.ask(`(${RAM_TEXT}+=atob("${base64}")).length`);
      if (length !== end)
        throw new Failure("The board ran out of memory. Upload to flash, or use --panel for a smaller module.");
      onProgress(end);
    }
  }

  /** Puts a module into RAM, where `require` finds it. */
  async addModule(name: string, code: string, onProgress?: (bytes: number) => void): Promise<void> {
    await this.sendToRam(code, onProgress);
    await this.ask(`Modules.addCached("${name}",${RAM_TEXT})`);
  }

  async close(): Promise<void> {
    const { stream } = this;
    if (stream?.isOpen) await new Promise((closed) => stream.once("close", closed).close!());
    else if (!stream?.close) stream?.destroy();
  }

  private async connect(isSocket: boolean, baud: number): Promise<void> {
    const { Config, Core } = this.client;
    const transport = transportFor(this.client, isSocket ? "Node Socket" : "Node Serial");
    if (!transport) throw new Failure("The serialport package is missing. Install again without --omit=optional.");
    // The package opens only ports that it has listed, and it lists no pseudo-terminal or link.
    Core.Serial.devices.splice(0, Infinity, { ...transport, getPorts: (give) => give([{ path: this.port }]) });
    // Each write is answered before the next is sent, so the package's pauses are not needed.
    Object.assign(Config, { BAUD_RATE: baud, STORAGE_UPLOAD_METHOD: 1 });
    const opened = new Promise((resolve, reject) => {
      Core.Serial.open(this.port, resolve, () => {});
      setTimeout(reject, OPEN_MS, new Failure(`Cannot open ${this.port} (no reply). Check the address.`)).unref();
    });
    // A port that closes before it is open also ends the package's wait, so the error must win.
    await Promise.race([this.broken, opened]);
    this.isOpen = true;
  }

  private async greet(): Promise<void> {
    const question = "[process.version,process.env.MODULES]";
    // A board that restarts when its port opens, or holds a half-sent line, misses the first try.
    const [version, modules = ""] = await this.ask<string[]>(question, GREETING_S).catch((error: Error) => {
      if (error instanceof Failure && !(error instanceof NoAnswer)) throw error;
      this.client.Core.Serial.write("\x03", false);
      return this.ask<string[]>(question, GREETING_S);
    });
    const [major, minor] = String(version)
      .split("v")
      .map((part) => parseInt(part));
    if (!(major * 1000 + minor >= OLDEST_FIRMWARE.number)) {
      throw new Failure(
        `The board has Espruino ${version}, which is too old. Update its firmware to ${OLDEST_FIRMWARE.name} or later.`,
      );
    }
    this.modules = String(modules).split(",");
  }
}

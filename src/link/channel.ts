// The bytes of a console: lines coming in, and text going out no faster than the board takes it.
import { EventEmitter } from "node:events";
import { withoutPrompt } from "../common/console.js";
import { Failure } from "../common/failure.js";
import type { Connection, Transport } from "../common/transport.js";

export class NoAnswer extends Failure {}

const XON = "\x11";
const XOFF = "\x13";
/** The smallest input buffer has 64 bytes to spare when it sends XOFF. */
const PIECE_BYTES = 32;
/** After this, an XOFF is taken for noise, or its XON for lost. */
const LONGEST_PAUSE_MS = 20_000;
const STALL_MS = 6000;
const LONGEST_LINE = 100_000;

export class Channel extends EventEmitter<{ line: [string] }> {
  /** What has come since the last line ended, such as a prompt. */
  partialLine = "";
  private connection!: Connection;
  private isPaused = false;
  private isLost = false;
  /** Each is called when anything happens. */
  private readonly waiters = new Set<() => void>();

  private constructor(private readonly name: string) {
    super();
  }

  static async open(transport: Transport, baud?: number): Promise<Channel> {
    const channel = new Channel(transport.name);
    channel.connection = await transport.open(
      { data: (bytes) => channel.receive(bytes), lost: () => channel.lose() },
      baud,
    );
    return channel;
  }

  /** Gives false if the time ran out first, and rejects if the connection is lost. */
  until(isDone: () => boolean, ms?: number): Promise<boolean> {
    return new Promise((resolve, reject) => {
      const stop = (): void => (clearTimeout(timer), void this.waiters.delete(check));
      const timer = ms === undefined ? undefined : setTimeout(() => (stop(), resolve(false)), ms);
      const check = (): void => {
        if (isDone()) resolve(true);
        else if (!this.isLost) return;
        else reject(new Failure(`Lost the connection to ${this.name}. Check the cable, and run the command again.`));
        stop();
      };
      this.waiters.add(check);
      check();
    });
  }

  /** Has every `until` look again. */
  wake(): void {
    for (const check of this.waiters) check();
  }

  /** Waits out an XOFF, and tells whether there was one. */
  async waitIfPaused(): Promise<boolean> {
    if (!this.isPaused) return false;
    await this.until(() => !this.isPaused, LONGEST_PAUSE_MS);
    this.isPaused = false;
    return true;
  }

  async send(bytes: string): Promise<void> {
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      await this.waitIfPaused();
      let isSent = false;
      const sent = (): void => ((isSent = true), this.wake());
      if (!this.isLost) this.connection.write(bytes.slice(at, at + PIECE_BYTES)).then(sent, () => this.lose());
      if (!(await this.until(() => isSent, STALL_MS))) throw this.noAnswer();
    }
  }

  noAnswer(): NoAnswer {
    return new NoAnswer(`The board on ${this.name} stopped answering. Check the cable, and run the command again.`);
  }

  close(): Promise<void> {
    this.lose();
    return this.connection.close();
  }

  private lose(): void {
    this.isLost = true;
    this.wake();
  }

  private receive(bytes: string): void {
    const [on, off] = [bytes.lastIndexOf(XON), bytes.lastIndexOf(XOFF)];
    if (on !== off) this.isPaused = off > on;
    const lines = (this.partialLine + bytes.replaceAll(XON, "").replaceAll(XOFF, "")).split("\n");
    this.partialLine = lines.pop()!.slice(-LONGEST_LINE);
    for (const line of lines) this.emit("line", withoutPrompt(line));
    this.wake();
  }
}

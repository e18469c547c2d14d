// As much of Espruino's console as a link uses, on the Node runtime: lines that are not echoed, restarts, and errors.
import { EventEmitter } from "node:events";
import type { Uncaught } from "../../common/console.js";
import { APP_FILE, BOOT_FILE } from "../../common/names.js";
import { EndlessLoop } from "../boards/board.js";
import { type NodeBoard, toUncaught } from "../boards/node-board.js";

export type Globals = Record<string, unknown>;

const PROCESS = { version: "2v29", env: { MODULES: "Storage" } };
/** All before these on a line is dropped: Ctrl-C, and the codes that erase the line and switch its echo off. */
// eslint-disable-next-line no-control-regex
const LINE_START = /\x03|\x1b\[2H|\x10/;
/** Node cannot put a program's globals aside as Espruino can, so the console keeps the built-in ones for itself. */
const BUILT_INS = ["print", "JSON", "E", "Pin", "Modules", "atob", "require", "global"];

export class SimulatedConsole extends EventEmitter<{ output: [bytes: string]; restart: [Globals] }> {
  private input = "";
  private scope: Globals = {};
  /** As on a board, `reset()` and `load()` act once their line has run. */
  private afterLine?: () => void;
  private isStuck = false;

  constructor(private readonly board: NodeBoard) {
    super();
    board.on("line", (line) => this.print(line)).on("uncaught", (uncaught) => this.printUncaught(uncaught));
  }

  type(bytes: string): void {
    const lines = (this.input + bytes).split("\n").map((line) => line.split(LINE_START).at(-1)!);
    this.input = lines.pop()!;
    for (const line of lines) {
      this.run(line);
      const { afterLine } = this;
      this.afterLine = undefined;
      afterLine?.();
    }
  }

  /** Lets time pass. After an endless loop it stands still until the next restart. */
  wait(ms: number): void {
    if (!this.isStuck) this.catching(() => this.board.wait(ms));
  }

  reset(): void {
    this.board.resumeFromSave();
    this.board.run("clearInterval()");
    this.isStuck = false;
    const globals = this.script<Globals>("globalThis");
    globals.Modules = { addCached: (name: string, text: string) => this.board.store(name, text) };
    this.emit("restart", globals);
    this.scope = {
      ...Object.fromEntries(BUILT_INS.map((name) => [name, globals[name]])),
      process: PROCESS,
      reset: () => void (this.afterLine = () => this.reset()),
      load: () => void (this.afterLine = () => this.boot()),
      // The app is all that a link gives to eval, and the name lets an error be traced to its line.
      eval: (code: string) => this.script(code, APP_FILE),
    };
  }

  /** As at power-up. */
  boot(): void {
    this.reset();
    this.run(`eval(require("Storage").read("${BOOT_FILE}"))`);
  }

  private script<T>(code: string, _filename?: string): T {
    return this.board["inside"]<T>(code);
  }

  private run(line: string): void {
    this.catching(() =>
      this.script<(scope: Globals) => void>(`(function($){with($){${line}\n}})`).call({}, this.scope),
    );
  }

  private catching(job: () => void): void {
    try {
      job();
    } catch (error) {
      this.isStuck ||= error instanceof EndlessLoop;
      this.printUncaught(toUncaught(error));
    }
  }

  private print(line: string): void {
    this.emit("output", `${line}\r\n`);
  }

  private printUncaught({ message, places }: Uncaught): void {
    this.print(`Uncaught ${message}`);
    for (const { file, line, column } of places) this.print(`    at ${file}:${line}:${column}`);
  }
}

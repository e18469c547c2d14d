// As much of Espruino's console as a link uses, on the Node runtime: lines that are not echoed, restarts, and errors.
import { EventEmitter } from "node:events";
import type { Uncaught } from "../../common/console.js";
import { APP_FILE } from "../../common/names.js";
import type { Port } from "../../common/ports.js";
import { EndlessLoop } from "../boards/board.js";
import { NodeBoard, toUncaught } from "../boards/node-board.js";

export type Globals = Record<string, unknown>;

/** All before these on a line is dropped: Ctrl-C, and the codes that erase the line and switch its echo off. */
// eslint-disable-next-line no-control-regex
const LINE_START = /\x03|\x1b\[2H|\x10/;
/** Node cannot put a program's globals aside as Espruino can, so the console keeps the built-in ones for itself. */
const BUILT_INS = ["print", "JSON", "E", "Pin", "Modules", "atob", "require", "global", "process", "eval", "getSerial"];
/** Node's trace goes on through the simulator's own files. */
const STORED_FILE = /^[\w.+-]+$/;

/** It tells of each restart, the app's own too, before any code runs. */
class WatchedBoard extends NodeBoard {
  onWipe?: () => void;

  override wipe(): void {
    super.wipe();
    this.onWipe?.();
  }
}

export class SimulatedConsole extends EventEmitter<{ output: [bytes: string]; restart: [Globals] }> {
  readonly board: NodeBoard;
  private input = "";
  private scope: Globals = {};
  /** As on a board, `reset()` and `load()` act once their line has run. */
  private afterLine?: () => void;
  private isStuck = false;

  constructor(port?: Port) {
    super();
    this.board = Object.assign(new WatchedBoard("typical", port), { onWipe: () => this.prepare(this.board.context) });
    this.board.on("line", (line) => this.print(line)).on("uncaught", (uncaught) => this.printUncaught(uncaught));
  }

  type(bytes: string): void {
    const lines = (this.input + bytes).split("\n").map((line) => line.split(LINE_START).at(-1)!);
    this.input = lines.pop()!;
    for (const line of lines) {
      this.catching(() => this.run(line));
      const { afterLine } = this;
      this.afterLine = undefined;
      afterLine?.();
    }
  }

  /** Lets time pass. After an endless loop it stands still until the next restart. */
  wait(ms: number): void {
    if (!this.isStuck) this.catching(() => this.board.wait(ms));
  }

  /** As at power-up. */
  boot(): void {
    this.catching(() => this.board.reboot());
  }

  private prepare(globals: Globals): void {
    const builtInEval = globals.eval;
    // The first text to be evaluated is the app. As a script of that name, it has lines and a check for endless loops.
    globals.eval = (code: string): unknown => {
      globals.eval = builtInEval;
      return this.board.script(code, APP_FILE);
    };
    this.isStuck = false;
    this.emit("restart", globals);
    this.scope = {
      ...Object.fromEntries(BUILT_INS.map((name) => [name, globals[name]])),
      reset: () => void (this.afterLine = () => this.board.wipe()),
      load: () => void (this.afterLine = () => this.boot()),
    };
  }

  private run(line: string): void {
    this.board.script<(scope: Globals) => void>(`(function($){with($){${line}\n}})`).call({}, this.scope);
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
    for (const { file, line, column } of places)
      if (STORED_FILE.test(file)) this.print(`    at ${file}:${line}:${column}`);
  }
}

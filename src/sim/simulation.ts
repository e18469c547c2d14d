// An app and the module on a board, with its panels and its own pins.
import { EventEmitter } from "node:events";
import { fromByteString, stringLiteral } from "../common/byte-strings.js";
import type { Uncaught } from "../common/console.js";
import { APP_FILE, BOOT_FILE, MODULE_NAME } from "../common/names.js";
import { PIN_NAMES } from "../common/pin-names.js";
import { type PinLimits, type Port, whyAbsent, whyUnfit } from "../common/ports.js";
import type { PinNames } from "../common/wiring.js";
import type { Wiring } from "../device/api.js";
import { AppPins } from "./app-pins.js";
import { type Board, BUILT_IN, EndlessLoop } from "./boards/board.js";
import { describeBreach } from "./breach-help.js";
import { connectHook, Connections } from "./connections.js";
import { GLYPH_HOOK, Glyphs } from "./glyphs.js";
import { explainLack } from "./lacks.js";
import { NS_PER_MS } from "./time.js";
import type { VirtualPanel } from "./virtual-panel.js";
import type { PinNumbers } from "./wires.js";

export interface Program {
  module: string;
  app: string;
  /** What the app requires, each to be stored under its name. */
  modules?: readonly { name: string; code: string }[];
  /** Puts an error into words, with its place in the app's source. */
  describe: (uncaught: Uncaught) => string;
  /** The panel that a fitted module was built for. */
  wiring?: Wiring;
  /** The pins to assume where the app names none. */
  pins?: PinNames;
  /** These two are the board file's. */
  port?: Port;
  labels?: Record<string, string>;
  warnings?: string[];
}

/** The firmware runs this before the boot code, which is the app. */
const HOOK_FILE = ".boot0";
const STARTING = "<start>";
const MAX_LOG_LINES = 10_000;
/** An error ends a wait within this time. */
const STEP_MS = 100;
/** A whole file may not fit in the board's memory. */
const READ_BYTES = 1024;

/** A board file's pins are checked as it is read, but the app may name others. */
function whyMiswired(limits: PinLimits, pins: PinNumbers): string | undefined {
  for (const [role, pin] of Object.entries(pins)) {
    const cause = whyUnfit(limits, role, PIN_NAMES[pin]);
    if (cause) return `Bad ${role} ${PIN_NAMES[pin]}: ${cause}.`;
  }
  return undefined;
}

export class Simulation extends EventEmitter<{ panel: [VirtualPanel]; line: [string] }> {
  readonly pins: AppPins;
  /** The latest lines of the app's console. */
  readonly log: string[] = [];
  /** What the app threw. The first error stops the run. */
  readonly errors: string[] = [];
  /** What the build found doubtful. */
  readonly warnings: string[];
  readonly glyphs = new Glyphs();
  /** The app and its modules. */
  private readonly source: string;
  private readonly connections: Connections;
  private readonly files: Map<string, string>;
  private readonly inherited = new Map<string, string>();
  private startNs?: number;

  constructor(
    readonly board: Board,
    private readonly program: Program,
  ) {
    super();
    const { app, modules = [], port, labels = {}, warnings = [] } = program;
    const source = [app, ...modules.map(({ code }) => code)].join("\n");
    this.source = source;
    this.warnings = warnings;
    // The hook costs memory, so an app that cannot need it goes without.
    const hooks = (source.includes("glyph") ? GLYPH_HOOK : "") + connectHook(program.pins);
    this.files = new Map([
      [MODULE_NAME, program.module],
      ...modules.map(({ name, code }) => [name, code] as const),
      [HOOK_FILE, `echo(0);${board.supplement(source)}${hooks}print("${STARTING}")`],
      [BOOT_FILE, app],
    ]);
    this.connections = new Connections(board, program.wiring, (panel) => {
      const unfit = whyMiswired(board.gpio, panel.pins);
      if (unfit) this.fail({ message: unfit, places: [] });
      this.emit("panel", panel);
    });
    this.pins = new AppPins(board, {
      labels,
      whyMissing: (name) => {
        if (Object.values(program.pins ?? {}).includes(name)) return "it is wired to the panel";
        return port && !source.includes(name) ? whyAbsent(port, name) : undefined;
      },
      toMs: (ns) => Math.max(ns - (this.startNs ?? ns), 0) / NS_PER_MS,
    });
    board.on("uncaught", (uncaught) => this.fail(uncaught)).on("line", (line) => this.takeLine(line));
  }

  get panels(): VirtualPanel[] {
    return this.connections.panels;
  }

  /** The keys and chords of the panels so far. A panel file's are known before the app starts. */
  get keyNames(): string[] {
    const { wiring } = this.program;
    return wiring ? Object.keys(wiring.keys ?? {}) : this.panels.flatMap((panel) => panel.keyNames);
  }

  /** Without a panel file, an app that spells the name, or has a `connect` still to run, may yet add such a key. */
  mayGainKey(name: string): boolean {
    if (this.program.wiring) return false;
    const words = this.source.split(/\W+/);
    const connectCount = words.filter((word) => word === "connect").length;
    return /\W/.test(name) || words.includes(name) || !this.panels.length || connectCount > this.panels.length;
  }

  /** Virtual time since the app first started. */
  ms(): number {
    return this.startNs === undefined ? 0 : (this.board.ns() - this.startNs) / NS_PER_MS;
  }

  /** Before `start`: takes over what an earlier run's app has stored, and its inputs. */
  inherit(earlier: Simulation): void {
    for (const [pin, value] of earlier.board.gpio.inputs) this.board.gpio.setInput(pin, value);
    // Reading it out takes time, in which the earlier app runs on unheard.
    earlier.board.removeAllListeners().gpio.removeAllListeners("use");
    const storage = `${BUILT_IN}require("Storage")`;
    const ask = <T>(call: string): T => earlier.board.evaluate(`${storage}.${call}`) as T;
    for (const name of ask<string[]>("list()").filter((each) => !earlier.files.has(each) && !this.files.has(each))) {
      const read = (at: number): string => ask(`read(${stringLiteral(name)},${at},${READ_BYTES})`);
      let text = "";
      for (let piece; (piece = read(text.length));) text += piece;
      this.inherited.set(name, text);
    }
  }

  start(): void {
    // Storage takes no empty file.
    for (const [name, text] of this.files) this.board.store(name, text || "\n");
    // As after an upload, these lie behind the program, so that compacting Storage never moves running code.
    for (const [name, text] of this.inherited) this.board.store(name, text);
    this.reboot();
  }

  /** Storage and the inputs are kept, and so are the panels, which have power of their own. */
  reboot(): void {
    this.errors.length = this.board.wires.breaches.length = 0;
    this.catchingEndlessLoop(() => this.board.reboot());
  }

  wait(ms: number): void {
    const endNs = this.board.ns() + ms * NS_PER_MS;
    const leftMs = (): number => (endNs - this.board.ns()) / NS_PER_MS;
    this.catchingEndlessLoop(() => {
      while (leftMs() > 1e-6 && !this.errors.length) this.board.wait(Math.min(leftMs(), STEP_MS));
    });
  }

  /** The first thing that went wrong, in the app or on the wires. */
  problem(): string | undefined {
    const [breach] = this.board.wires.breaches;
    return this.errors[0] ?? (breach && describeBreach(breach));
  }

  private takeLine(line: string): void {
    if (line === STARTING) {
      this.startNs ??= this.board.ns();
      this.pins.start();
    } else if (!this.connections.takeLine(line) && !this.glyphs.takeLine(line)) {
      if (this.log.push(fromByteString(line)) > MAX_LOG_LINES * 2) this.log.splice(0, MAX_LOG_LINES);
      this.emit("line", this.log.at(-1)!);
    }
  }

  private fail({ message, places }: Uncaught): void {
    const inApp = places.map((place) => (place.file === BOOT_FILE ? { ...place, file: APP_FILE } : place));
    this.errors.push(fromByteString(this.program.describe({ message: explainLack(message), places: inApp })));
  }

  private catchingEndlessLoop(job: () => void): void {
    try {
      job();
    } catch (error) {
      if (!(error instanceof EndlessLoop)) throw error;
      this.fail({ message: error.message, places: [] });
    }
  }
}

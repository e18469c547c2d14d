// An app and the module on a board, with a virtual panel wired up for each `connect` that the app makes.
import { EventEmitter } from "node:events";
import type { Wiring } from "../device/api.js";
import { type Board, EndlessLoop } from "./boards/board.js";
import { fromByteString, stringLiteral } from "../common/byte-strings.js";
import { CALL_ON_INIT, type Uncaught } from "../common/console.js";
import { APP_FILE, MODULE_NAME } from "../common/names.js";
import { checkWiring } from "../common/wiring.js";
import { NS_PER_MS } from "./time.js";
import { VirtualPanel } from "./virtual-panel.js";
import type { PinNumbers } from "./wires.js";

export interface Program {
  module: string;
  app: string;
  /** Puts an error into words, with its place in the app's source. */
  describe: (uncaught: Uncaught) => string;
  /** The panel that a fitted module was built for. */
  wiring?: Wiring;
  /** The pins to assume where the app names none. */
  pins?: Record<keyof PinNumbers, string>;
}

const CONNECTING = "<connect>";
const MAX_LOG_LINES = 10_000;
/** An error ends a wait within this time. */
const STEP_MS = 100;

/**
 * Wraps `connect`, so that it tells us the wiring before any pin moves. It also swaps the app's pins
 * for free ones, as the emulated board lacks most. What is no pin goes through for the module to refuse.
 */
function connectHook(board: Board, program: Program): string {
  const pinNames = new Set(program.app.match(/\b[A-H]\d\d?\b/g));
  return `(function (module, free, assumed, pinNames) {
    var connect = module.connect, used = [];
    pinNames.forEach(function (name) { if (global[name] === undefined) global[name] = name; });
    module.connect = function (given) {
      var options = Object.assign({}, assumed, given);
      ["stb", "clk", "dio"].forEach(function (role) {
        var pin = options[role], name = "" + (Pin(pin) === undefined ? pin : Pin(pin));
        if (Pin(pin) === undefined && !/^[A-H][0-9]+$/.test(name)) return;
        if (used.indexOf(name) < 0) used.push(name);
        if (used.length > free.length) throw Error("The simulated board has only " + free.length + " pins for panels");
        options[role] = free[used.indexOf(name)];
      });
      print("${CONNECTING}" + JSON.stringify(options));
      ${board.flushCode}
      return connect(options);
    };
  })(require("${MODULE_NAME}"), ${JSON.stringify(board.freePins)}, ${JSON.stringify(program.pins ?? {})}, [${[...pinNames].map(stringLiteral)}])`;
}

function isValid(wiring: Wiring): boolean {
  try {
    checkWiring(wiring);
    return true;
  } catch {
    return false;
  }
}

export class Simulation extends EventEmitter<{ panel: [VirtualPanel]; line: [string] }> {
  readonly panels: VirtualPanel[] = [];
  /** The latest lines of the app's console. */
  readonly log: string[] = [];
  /** What the app threw. The first error stops the run. */
  readonly errors: string[] = [];
  private startNs = 0;

  constructor(
    readonly board: Board,
    private readonly program: Program,
  ) {
    super();
    board.on("uncaught", (uncaught) => this.errors.push(fromByteString(program.describe(uncaught))));
    board.on("line", (line) => {
      if (line.startsWith(CONNECTING))
        return this.wireUp(JSON.parse(line.slice(CONNECTING.length)) as Wiring & PinNumbers);
      if (this.log.push(fromByteString(line)) > MAX_LOG_LINES * 2) this.log.splice(0, MAX_LOG_LINES);
      this.emit("line", this.log.at(-1)!);
    });
  }

  /** Virtual time since the app started. */
  ms(): number {
    return (this.board.ns() - this.startNs) / NS_PER_MS;
  }

  start(): void {
    const { board, program } = this;
    board.store(MODULE_NAME, program.module);
    board.store(APP_FILE, program.app);
    board.run(connectHook(board, program).replace(/\s+/g, " "));
    this.startNs = board.ns();
    this.catchingEndlessLoop(() => {
      board.start(APP_FILE);
      board.run(CALL_ON_INIT);
    });
  }

  wait(ms: number): void {
    const endMs = this.ms() + ms;
    this.catchingEndlessLoop(() => {
      while (endMs - this.ms() > 1e-6 && !this.errors.length) this.board.wait(Math.min(endMs - this.ms(), STEP_MS));
    });
  }

  /** The first thing that went wrong, in the app or on the wires. */
  problem(): string | undefined {
    const [breach] = this.board.wires.breaches;
    return this.errors[0] ?? (breach && `Breach of the chip's protocol, ${breach.name}: ${breach.detail}.`);
  }

  private catchingEndlessLoop(job: () => void): void {
    try {
      job();
    } catch (error) {
      if (!(error instanceof EndlessLoop)) throw error;
      this.errors.push(this.program.describe({ message: error.message, places: [] }));
    }
  }

  private wireUp({ stb, clk, dio, ...options }: Wiring & PinNumbers): void {
    const wiring = this.program.wiring ?? (JSON.parse(fromByteString(JSON.stringify(options))) as Wiring);
    // The module itself will say what is wrong.
    const hasPins = new Set([stb, clk, dio].filter((pin) => this.board.freePins.includes(pin))).size === 3;
    if (!hasPins || !isValid(wiring) || this.panels.some((panel) => panel.pins.stb === stb)) return;
    const panel = new VirtualPanel(this.board, wiring, { stb, clk, dio }, this.panels.length + 1);
    this.panels.push(panel);
    this.emit("panel", panel);
  }
}

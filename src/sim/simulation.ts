// An app and the module on a board, with a virtual panel wired up for each `connect` that the app makes.
import { EventEmitter } from "node:events";
import type { Wiring } from "../device/api.js";
import { openOptions } from "../device/check.js";
import { type Tables, wire } from "../device/wiring.js";
import type { Board } from "./boards/board.js";
import { fromByteString, stringLiteral } from "./byte-strings.js";
import { VirtualPanel } from "./virtual-panel.js";
import type { PinNumbers } from "./wires.js";

export interface Program {
  module: string;
  app: string;
  /** The panel that a fitted module was built for. */
  wiring?: Wiring;
  /** The pins to assume where the app names none. */
  pins?: Record<keyof PinNumbers, string>;
}

export const MODULE_NAME = "TM16xx";
export const APP_FILE = "app.js";
const CONNECTING = "<connect>";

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
    wire({} as Tables, openOptions(wiring));
    return true;
  } catch {
    return false;
  }
}

export class Simulation extends EventEmitter<{ panel: [VirtualPanel]; line: [string] }> {
  readonly panels: VirtualPanel[] = [];

  constructor(readonly board: Board, private readonly program: Program) {
    super();
    board.on("line", (line) => {
      if (line.startsWith(CONNECTING)) this.wireUp(JSON.parse(line.slice(CONNECTING.length)) as Wiring & PinNumbers);
      else this.emit("line", fromByteString(line));
    });
  }

  start(): void {
    const { board, program } = this;
    board.store(MODULE_NAME, program.module);
    board.store("hook.js", connectHook(board, program));
    board.store(APP_FILE, program.app);
    board.start("hook.js");
    board.start(APP_FILE);
  }

  private wireUp({ stb, clk, dio, ...options }: Wiring & PinNumbers): void {
    const wiring = this.program.wiring ?? (JSON.parse(fromByteString(JSON.stringify(options))) as Wiring);
    // The module itself will say what is wrong.
    if (!isValid(wiring) || this.panels.some((panel) => panel.pins.stb === stb)) return;
    const panel = new VirtualPanel(this.board, wiring, { stb, clk, dio }, this.panels.length + 1);
    this.panels.push(panel);
    this.emit("panel", panel);
  }
}

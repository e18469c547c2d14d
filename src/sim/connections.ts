// Wires up a virtual panel for each `connect` that the app makes.
import { isDeepStrictEqual } from "node:util";
import { fromByteString } from "../common/byte-strings.js";
import { MODULE_NAME } from "../common/names.js";
import { PIN_NUMBERS, SPARE_PINS } from "../common/pin-names.js";
import { checkWiring, type PinNames } from "../common/wiring.js";
import type { Wiring } from "../device/api.js";
import { type Board, BUILT_IN } from "./boards/board.js";
import { VirtualPanel } from "./virtual-panel.js";
import type { PinNumbers } from "./wires.js";

const CONNECTING = "<connect>";
const DONE = "<connected>";
/** The options that describe the panel itself, and not how it is driven. */
const HARDWARE = ["chip", "digits", "segments", "commonAnode", "upsideDown", "icons", "keys", "diodes"] as const;

/**
 * Boot code that wraps `connect`, so that it tells us the wiring before any pin moves.
 * `assumed` are the pins for a call that names none. What is no pin goes through for the module to refuse.
 */
export function connectHook(assumed?: PinNames): string {
  const pins = Object.entries(assumed ?? {}).map(
    ([role, name]) => `${role}: Pin(${PIN_NUMBERS.get(name) ?? PIN_NUMBERS.get(SPARE_PINS[role as keyof PinNames])})`,
  );
  return `(function (module, assumed) {
    var connect = module.connect;
    module.connect = function (given) {
      var options = ${BUILT_IN}Object.assign({}, assumed, given);
      ["stb", "clk", "dio"].forEach(function (role) { options[role] = 0 + ${BUILT_IN}Pin(options[role]); });
      ${BUILT_IN}print("${CONNECTING}" + ${BUILT_IN}JSON.stringify(options));
      options = assumed ? ${BUILT_IN}Object.assign({}, assumed, given) : given;
      try { return connect.call(module, options); } finally { ${BUILT_IN}print("${DONE}"); }
    };
  })(require("${MODULE_NAME}"), ${assumed && `{${pins}}`});`.replace(/\s+/g, " ");
}

/** Espruino escapes the bytes of a name, so they can be read as UTF-8 only once that is undone. */
function parseOptions(json: string): Wiring & PinNumbers {
  return JSON.parse(fromByteString(JSON.stringify(JSON.parse(json)))) as Wiring & PinNumbers;
}

function isValid(wiring: Wiring): boolean {
  try {
    checkWiring(wiring);
    return true;
  } catch {
    return false;
  }
}

function isSame(panel: VirtualPanel, wiring: Wiring, pins: PinNumbers): boolean {
  const isAlike = (option: keyof Wiring): boolean => isDeepStrictEqual(panel.wiring[option], wiring[option]);
  return isDeepStrictEqual(panel.pins, pins) && HARDWARE.every(isAlike);
}

export class Connections {
  readonly panels: VirtualPanel[] = [];

  /** `fitted` is the panel that the module was built for, if it was. */
  constructor(
    private readonly board: Board,
    private readonly fitted: Wiring | undefined,
    private readonly onPanel: (panel: VirtualPanel) => void,
  ) {}

  /** Tells whether a line of the console was the hook's. */
  takeLine(line: string): boolean {
    if (line === DONE) this.board.wires.beforeNextChange = undefined;
    else if (line.startsWith(CONNECTING)) this.prepare(parseOptions(line.slice(CONNECTING.length)));
    else return false;
    return true;
  }

  private prepare({ stb, clk, dio, ...options }: Wiring & PinNumbers): void {
    const wiring = this.fitted ?? options;
    const pins = { stb, clk, dio };
    // The module itself will say what is wrong.
    if (new Set([stb, clk, dio].filter(Number.isInteger)).size < 3 || !isValid(wiring)) return;
    const index = this.panels.findIndex((panel) => panel.pins.stb === stb);
    if (index < 0) return this.wireUp(this.panels.length, wiring, pins);
    // A call that is refused moves no pin, and leaves the old panel in its place.
    if (!isSame(this.panels[index], wiring, pins))
      this.board.wires.beforeNextChange = () => this.wireUp(index, wiring, pins);
  }

  private wireUp(index: number, wiring: Wiring, pins: PinNumbers): void {
    this.panels[index]?.unplug();
    this.panels[index] = new VirtualPanel(this.board, wiring, pins, index + 1);
    this.onPanel(this.panels[index]);
  }
}

// Wires up a virtual panel for each `connect` that the app makes.
import { isDeepStrictEqual } from "node:util";
import { MODULE_NAME } from "../common/names.js";
import { checkWiring, type PinNames } from "../common/wiring.js";
import type { Wiring } from "../device/api.js";
import { type Board, BUILT_IN } from "./boards/board.js";
import { type Call, connectWrapper, pinsFor, readCall } from "./connect-wrapper.js";
import { VirtualPanel } from "./virtual-panel.js";
import type { PinNumbers } from "./wires.js";

const CONNECTING = "<connect>";
const DONE = "<connected>";
/** The options that describe the panel itself, and not how it is driven. */
const HARDWARE = ["chip", "digits", "segments", "commonAnode", "upsideDown", "icons", "keys", "diodes"] as const;

/** Boot code that has each `connect` reported on the console. `assumed` are the pins for a call that names none. */
export function connectHook(assumed?: PinNames): string {
  const tell = `function (call) { ${BUILT_IN}print(call ? "${CONNECTING}" + call : "${DONE}"); }`;
  return `${connectWrapper(assumed)}(require("${MODULE_NAME}"), ${tell});`;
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

/** A three-wire chip is known by its STB. A two-wire chip has its DIO to itself. */
function isSameSocket(a: PinNumbers, b: PinNumbers): boolean {
  return a.stb === undefined || b.stb === undefined ? a.dio === b.dio : a.stb === b.stb;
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
    else if (line.startsWith(CONNECTING)) this.prepare(readCall(line.slice(CONNECTING.length)));
    else return false;
    return true;
  }

  private prepare(call: Call): void {
    const wiring = this.fitted ?? call.options;
    const pins = isValid(wiring) && pinsFor(wiring.chip, call.pins);
    // The module itself will say what is wrong.
    if (!pins) return;
    const index = this.panels.findIndex((panel) => isSameSocket(panel.pins, pins));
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

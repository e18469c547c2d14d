// A simulated board with a panel on it, which a link talks to as it does to a port.
import { EventEmitter } from "node:events";
import { isDeepStrictEqual } from "node:util";
import { MODULE_NAME } from "../../common/names.js";
import { SPARE_PINS } from "../../common/pin-names.js";
import type { Connection, Receiver, Transport } from "../../common/transport.js";
import type { PinNames } from "../../common/wiring.js";
import type { Wiring } from "../../device/api.js";
import { type BoardFile, panelPins } from "../../files/board-file.js";
import type { NodeBoard } from "../boards/node-board.js";
import { describeBreach } from "../breach-help.js";
import { connectWrapper, numberPins, pinsFor, readCall } from "../connect-wrapper.js";
import { VirtualPanel } from "../virtual-panel.js";
import type { PinNumbers } from "../wires.js";
import { type Globals, SimulatedConsole } from "./console.js";

const TICK_MS = 20;
/** A computer that cannot keep up slows the board down, and does not fall behind. */
const MAX_STEP_MS = 100;
const TAP_MS = 200;

export class ServedBoard extends EventEmitter<{ tick: [] }> implements Transport {
  readonly board: NodeBoard;
  /** It is replaced if the app connects on other pins. */
  panel: VirtualPanel;
  private readonly console: SimulatedConsole;
  private readonly pins: PinNames;

  constructor(
    private readonly wiring: Wiring,
    private readonly boardFile?: Pick<BoardFile, "pins" | "port" | "inputsOnly">,
    readonly name = "the simulated board",
  ) {
    super();
    this.console = new SimulatedConsole(boardFile?.port).on("restart", (globals) => this.followConnect(globals));
    this.board = this.console.board;
    this.board.gpio.inputsOnly = boardFile?.inputsOnly;
    this.pins = panelPins(boardFile ?? { pins: SPARE_PINS }, wiring.chip);
    this.panel = new VirtualPanel(this.board, wiring, numberPins(this.pins));
    this.console.boot();
  }

  /** Time follows the clock on the wall until the connection is closed. */
  async open(receiver: Receiver): Promise<Connection> {
    let lastMs = performance.now();
    const clock = setInterval(() => {
      const nowMs = performance.now();
      this.console.wait(Math.min(nowMs - lastMs, MAX_STEP_MS));
      lastMs = nowMs;
      this.emit("tick");
    }, TICK_MS);
    this.console.on("output", receiver.data);
    return {
      write: async (bytes) => this.console.type(bytes),
      close: async () => {
        clearInterval(clock);
        this.console.off("output", receiver.data);
      },
    };
  }

  /** Presses a key or a chord, and lets go. It takes no time on the wall. */
  tap(key: string): void {
    this.panel.press(key);
    this.console.wait(TAP_MS);
    this.panel.release(key);
    this.console.wait(TAP_MS);
  }

  powerCycle(): void {
    this.panel.brownOut();
    this.console.boot();
  }

  /** The first breach of the chip's protocol, if there was one. */
  problem(): string | undefined {
    const [breach] = this.board.wires.breaches;
    return breach && describeBreach(breach);
  }

  /** The panel goes on the pins of the app's first `connect`, as its owner would have wired it. */
  private followConnect(globals: Globals): void {
    const builtIn = globals.require as (name: string) => unknown;
    let isFollowed = false;
    let isWired = false;
    const follow = (call?: string): void => {
      const pins = call && pinsFor(this.wiring.chip, { ...numberPins(this.pins), ...readCall(call).pins });
      if (pins && !isWired) this.movePanel(pins);
      isWired = true;
    };
    globals.require = (name: string): unknown => {
      const found = builtIn(name);
      if (name !== MODULE_NAME || isFollowed) return found;
      isFollowed = true;
      // A board file's pins reach connect only by way of a fitted module, as on a real board.
      const wrapper = connectWrapper(this.boardFile ? undefined : this.pins);
      this.board.script<(module: unknown, tell: typeof follow) => void>(wrapper)(found, follow);
      return found;
    };
  }

  private movePanel(pins: PinNumbers): void {
    if (isDeepStrictEqual(pins, this.panel.pins)) return;
    this.panel.unplug();
    this.panel = new VirtualPanel(this.board, this.wiring, pins);
  }
}

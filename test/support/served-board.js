// The real interpreter behind a loopback socket, wired to a simulated panel, as a board would be behind its cable.
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:net";
import { onTestFinished } from "vitest";
import { EspruinoBoard } from "../../dist/sim/boards/espruino-board.js";
import { VirtualPanel } from "../../dist/sim/virtual-panel.js";
import { launch, until } from "./command.js";
import { PINS } from "./rig.js";

export const BOARD_FILE = { pins: { stb: `D${PINS.stb}`, clk: `D${PINS.clk}`, dio: `D${PINS.dio}` } };
const TICK_MS = 10;

export async function listen(onConnection) {
  const server = createServer((socket) => onConnection(socket.setNoDelay().on("error", () => {}))).listen(
    0,
    "127.0.0.1",
  );
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return { server, port: `tcp://127.0.0.1:${server.address().port}` };
}

/** Gives the path of a pseudo-terminal that leads to the socket, and the process that joins them. */
export async function overTerminal(folder, port) {
  const socat = launch("socat", [`pty,link=${folder.at("tty")},raw,echo=0`, `${port.replace("://", ":")},nodelay`]);
  await until(() => existsSync(folder.at("tty")));
  return { path: folder.at("tty"), socat };
}

export class ServedBoard {
  /** These may change or drop what passes. */
  inbound = (bytes) => bytes;
  outbound = (bytes) => bytes;

  static async start(wiring) {
    const served = new ServedBoard();
    const board = (served.board = await EspruinoBoard.create());
    served.panel = new VirtualPanel(board, wiring, PINS);
    served.port = (
      await listen((socket) => {
        served.socket = socket;
        socket.setEncoding("latin1").on("data", (bytes) => board.type(served.inbound(bytes)));
      })
    ).port;
    board.onOutput = (bytes) => served.socket?.write(served.outbound(bytes), "latin1");
    const clock = setInterval(() => served.isRebooting || board.wait(TICK_MS), TICK_MS);
    onTestFinished(() => {
      clearInterval(clock);
      served.socket?.destroy();
    });
    return served;
  }

  async powerCycle() {
    this.isRebooting = true;
    this.panel.brownOut();
    await this.board.reboot();
    this.board.wait(500);
    this.isRebooting = false;
  }

  files() {
    return this.board.evaluate('require("Storage").list()').sort();
  }
}

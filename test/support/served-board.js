// Boards to talk to, and cables to reach them by: the real interpreter as a transport, sockets and pseudo-terminals.
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:net";
import { onTestFinished } from "vitest";
import { isTwoWire } from "../../dist/common/wiring.js";
import { EspruinoBoard } from "../../dist/sim/boards/espruino-board.js";
import { VirtualPanel } from "../../dist/sim/virtual-panel.js";
import { launch, until } from "./command.js";
import { PINS } from "./rig.js";

export const BOARD_FILE = { pins: { stb: `D${PINS.stb}`, clk: `D${PINS.clk}`, dio: `D${PINS.dio}` } };
const TICK_MS = 20;

export async function listen(onConnection) {
  const server = createServer((socket) => onConnection(socket.setNoDelay().on("error", () => {}))).listen(
    0,
    "127.0.0.1",
  );
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return { server, port: `tcp://127.0.0.1:${server.address().port}` };
}

/** Puts a transport behind a loopback socket, and gives the socket's name. */
export async function overSocket(transport, encoding = "latin1") {
  const { port } = await listen(async (socket) => {
    const connection = await transport.open({
      data: (bytes) => socket.write(bytes, "latin1"),
      lost: () => socket.destroy(),
    });
    socket.setEncoding(encoding).on("data", connection.write).on("close", connection.close);
    onTestFinished(() => void socket.destroy());
  });
  return port;
}

/** Node's flags for a process that fails if it opens any socket but `port`. */
export function stayingOn(port, folder) {
  const guard = `const { Socket } = require("net"), { connect } = Socket.prototype;
    Socket.prototype.connect = function (...args) {
      const { host, port } = args.flat()[0];
      if ("tcp://" + host + ":" + port === "${port}") return connect.apply(this, args);
      console.error("It reached for " + host);
      process.exit(9);
    };`;
  return ["-r", folder.write("guard.cjs", guard)];
}

/** Gives the path of a pseudo-terminal that leads to the socket, and the process that joins them. */
export async function overTerminal(folder, port) {
  const socat = launch("socat", [`pty,link=${folder.at("tty")},raw,echo=0`, `${port.replace("://", ":")},nodelay`]);
  await until(() => existsSync(folder.at("tty")));
  return { path: folder.at("tty"), socat };
}

/** The real interpreter with a panel on it. It is a transport, as the simulated board is. */
export class ServedBoard {
  name = "the real interpreter";

  static async create(wiring, port) {
    const served = new ServedBoard();
    served.board = await EspruinoBoard.create("typical", port);
    served.panel = new VirtualPanel(
      served.board,
      wiring,
      isTwoWire(wiring.chip) ? { clk: PINS.clk, dio: PINS.dio } : PINS,
    );
    return served;
  }

  /** The same, behind the socket `port`. */
  static async start(wiring) {
    const served = await ServedBoard.create(wiring);
    served.port = await overSocket(served);
    return served;
  }

  async open(receiver) {
    const { board } = this;
    const clock = setInterval(() => board.wait(TICK_MS), TICK_MS);
    board.onOutput = receiver.data;
    return {
      write: async (bytes) => board.type(bytes),
      close: async () => {
        clearInterval(clock);
        if (board.onOutput === receiver.data) board.onOutput = undefined;
      },
    };
  }

  async powerCycle() {
    this.panel.brownOut();
    await this.board.reboot();
  }

  files() {
    return this.board.evaluate('require("Storage").list()').sort();
  }
}

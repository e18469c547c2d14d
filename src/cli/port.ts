// What --port names.
import { WrongCall } from "../common/failure.js";
import type { Transport } from "../common/transport.js";
import type { BoardFile } from "../files/board-file.js";
import { readPanelFile } from "../files/panel-file.js";
import { serialTransport } from "../link/serial.js";
import { tcpTransport } from "../link/tcp.js";
import type { ServedBoard } from "../sim/served/served-board.js";
import { drawInTerminal } from "../sim/views/terminal.js";
import type { VirtualPanel } from "../sim/virtual-panel.js";
import { hasColour, printable } from "./output.js";

export interface PortOptions {
  port: string;
  baud?: number;
}

const SIMULATED = "sim:";

/** `served` is the transport too, if the board is a simulated one. */
export async function choosePort(
  { port, baud }: PortOptions,
  board?: BoardFile,
): Promise<{ transport: Transport; served?: ServedBoard }> {
  if (port.startsWith("tcp://")) return { transport: tcpTransport(port) };
  if (!port) throw new WrongCall('The port has no name. See "tm16xx list".');
  if (!port.startsWith(SIMULATED)) return { transport: serialTransport(port, baud ?? board?.baud) };
  if (port === SIMULATED) throw new WrongCall(`Bad port ${port}. Name a panel after it, as in sim:microwave.`);
  const { panel } = readPanelFile(port.slice(SIMULATED.length));
  const { ServedBoard } = await import("../sim/served/served-board.js");
  const served = new ServedBoard(panel, board, port);
  return { transport: served, served };
}

export function drawPanel(panel: VirtualPanel): string[] {
  return ["", ...drawInTerminal(panel, { hasColour, printable, columns: process.stdout.columns }), ""];
}

export function showPanel(panel: VirtualPanel): void {
  process.stdout.write(`${drawPanel(panel).join("\n")}\n`);
}

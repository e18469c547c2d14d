// Serial ports.
import { promisify } from "node:util";
import type { SerialPort } from "serialport";
import { Failure } from "../common/failure.js";
import type { Transport } from "../common/transport.js";

/** The ESP boards' speed, then that of all others. */
const USUAL_BAUDS = [115200, 9600];
/** Linux has dozens of these whether or not there is hardware behind them. */
const BUILT_IN_PORT = /^\/dev\/ttyS\d+$/;

/** The package is optional, since it has a native part. */
async function loadPortClass(): Promise<typeof SerialPort> {
  try {
    return (await import("serialport")).SerialPort;
  } catch {
    throw new Failure("The serialport package cannot be loaded. Install again without --omit=optional.");
  }
}

function explainOpening(path: string, { message }: Error): Failure {
  if (/permission denied|access (is )?denied/i.test(message))
    return new Failure(
      `No permission to open ${path}. On Linux, add yourself to the dialout group and log in again; on Windows, close the program that has it.`,
    );
  if (/cannot lock|busy|temporarily unavailable/i.test(message))
    return new Failure(`${path} is busy. Close the Web IDE or serial monitor that has it open.`);
  if (/no such file|not found/i.test(message))
    return new Failure(`There is no port ${path}. Plug the board in, and see "tm16xx list".`);
  return new Failure(`Cannot open ${path} (${message.replace(/^Error: /, "")}). See "tm16xx list" for the ports.`);
}

/**
 * On an ESP board, DTR alone holds GPIO0 low and RTS alone holds the chip in reset, so the two must move together.
 * Windows opens a port with DTR alone. A port that lacks the lines refuses, which does no harm.
 */
function setDtrAndRts(port: SerialPort, isOn: boolean): Promise<void> {
  return new Promise((done) => port.set({ dtr: isOn, rts: isOn }, () => done()));
}

export function serialTransport(path: string, baud?: number, load = loadPortClass): Transport {
  return {
    name: path,
    bauds: baud ? [baud] : USUAL_BAUDS,
    async open(receiver, baudRate) {
      const port = new (await load())({ path, baudRate: baudRate!, autoOpen: false });
      await promisify(port.open.bind(port))().catch((error: Error) => Promise.reject(explainOpening(path, error)));
      port.setEncoding("latin1").on("data", receiver.data).on("error", receiver.lost).on("close", receiver.lost);
      // A board with USB of its own speaks only while DTR is on.
      await setDtrAndRts(port, true);
      return {
        write(bytes) {
          return new Promise((sent) => port.write(bytes, "latin1", () => port.drain(() => sent())));
        },
        async close() {
          await setDtrAndRts(port, false);
          await new Promise((closed) => port.close(closed));
        },
      };
    },
  };
}

export async function listSerialPorts(): Promise<{ path: string; description?: string }[]> {
  const ports = await loadPortClass()
    .then((Port) => Port.list())
    .catch(() => []);
  return ports
    .filter(({ path }) => !BUILT_IN_PORT.test(path))
    .map(({ path, manufacturer }) => ({ path, description: manufacturer }));
}

// A console on the network: the firmware's Telnet server, or a bridge to a serial port.
import { once } from "node:events";
import { createConnection } from "node:net";
import { Failure, WrongCall } from "../common/failure.js";
import type { Transport } from "../common/transport.js";

const TELNET_PORT = 23;
const OPEN_MS = 5000;

export function tcpTransport(address: string): Transport {
  const [, host, number = TELNET_PORT] = /^tcp:\/\/([^:/]*)(?::(\d+))?$/.exec(address) ?? [];
  const port = Number(number);
  if (host === undefined || port < 1 || port > 65535)
    throw new WrongCall(`Bad port ${address}. Write tcp://host:port.`);
  return {
    name: address,
    async open(receiver) {
      const socket = createConnection({ host: host || "localhost", port, noDelay: true });
      try {
        await once(socket, "connect", { signal: AbortSignal.timeout(OPEN_MS) });
      } catch (error) {
        socket.destroy();
        const { name, code } = error as NodeJS.ErrnoException;
        throw new Failure(
          `Cannot open ${address} (${name === "AbortError" ? "no reply" : code}). Check the address, and that the board is on and can be reached.`,
        );
      }
      socket.setEncoding("latin1").on("data", receiver.data).on("error", receiver.lost).on("close", receiver.lost);
      return {
        write: (bytes) => new Promise((sent) => socket.write(bytes, "latin1", () => sent())),
        close: async () => void socket.destroy(),
      };
    },
  };
}

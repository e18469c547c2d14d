// The `espruino` package, which speaks to boards. Its own entry point loads plugins that download from its website,
// scans for Bluetooth and fills the global scope. So only its serial core is loaded, into a context with no way to download.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { createConnection } from "node:net";
import type { Duplex } from "node:stream";
import { createContext, runInContext } from "node:vm";

export interface PortInfo {
  path: string;
  description?: string;
}

interface Transport {
  name: string;
  getPorts(callback: (ports?: PortInfo[]) => void): void;
}

/** The parts of the package that are in use. */
export interface Client {
  Config: Record<string, unknown>;
  init(): void;
  Core: {
    Status: object;
    Serial: {
      devices: Transport[];
      connection: { on(event: "line", listener: (line: string) => void): void };
      open(port: string, onOpen: (info: unknown) => void, onClose: () => void): void;
      write(text: string, showStatus: boolean): void;
    };
    Utils: {
      executeExpression(expression: string, onResult: (json?: string) => void, options: { minTimeout: number }): void;
    };
  };
}

const FILES = [
  "espruino.js",
  "core/config.js",
  "core/utils.js",
  "core/serial.js",
  "core/serial_node_serial.js",
  "core/serial_node_socket.js",
];
const packageRequire = createRequire(createRequire(import.meta.url).resolve("espruino"));
const ignore = (): void => {};

/** The package drops its streams' errors, so each stream that it opens is also handed to `onStream`. */
function transports(onStream: (stream: Duplex) => void): (name: string) => unknown {
  const load = (name: string): unknown => {
    if (name === "net") {
      return {
        createConnection: (port: number, host: string, onOpen: () => void) =>
          tapped(createConnection(port, host, onOpen).setNoDelay()),
      };
    }
    if (name !== "serialport") throw new Error(`${name} is not available`);
    const { SerialPort } = packageRequire(name) as { SerialPort: new (options: object) => Duplex };
    return {
      SerialPort: new Proxy(SerialPort, { construct: (Port, [options]) => tapped(new Port(options as object)) }),
    };
  };
  const tapped = (stream: Duplex): Duplex => (onStream(stream), stream);
  return Object.assign(load, { resolve: packageRequire.resolve });
}

/** Its timers do not keep the process alive; an open port does. */
function timers(): object {
  return {
    setTimeout: (...args: Parameters<typeof setTimeout>) => setTimeout(...args).unref(),
    setInterval: (...args: Parameters<typeof setInterval>) => setInterval(...args).unref(),
    clearTimeout,
    clearInterval,
  };
}

export function loadClient(onStream: (stream: Duplex) => void = ignore): Client {
  const context = createContext({
    ...timers(),
    Buffer,
    process: { platform: process.platform },
    console: { log: ignore, warn: ignore, error: ignore },
    require: transports(onStream),
  });
  for (const file of FILES)
    runInContext(readFileSync(packageRequire.resolve(`./${file}`), "utf8"), context, { filename: file });
  const client = context.Espruino as Client;
  client.Core.Status = { setStatus: ignore, incrementProgress: ignore };
  client.init();
  return client;
}

export function transportFor(client: Client, kind: "Node Serial" | "Node Socket"): Transport | undefined {
  return client.Core.Serial.devices.find((device) => device.name === kind);
}

export function listSerialPorts(): Promise<PortInfo[]> {
  const serial = transportFor(loadClient(), "Node Serial");
  return new Promise((resolve) => (serial ? serial.getPorts((ports = []) => resolve([...ports])) : resolve([])));
}

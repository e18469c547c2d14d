// Serial ports here are pseudo-terminals of the test's own, or the serialport package's mock.
import { chmodSync } from "node:fs";
import { SerialPortMock } from "serialport";
import { expect, onTestFinished, test, vi } from "vitest";
import { choosePort } from "../../dist/cli/port.js";
import { Link } from "../../dist/link/link.js";
import { serialTransport } from "../../dist/link/serial.js";
import { tcpTransport } from "../../dist/link/tcp.js";
import { ServedBoard } from "../../dist/sim/served/served-board.js";
import { Folder, launch, ROOT } from "../support/command.js";
import { PLAIN } from "../support/panels.js";
import { listen, overSocket, overTerminal } from "../support/served-board.js";
import { missing } from "../support/tools.js";

const DEAF = { data() {}, lost() {} };

function mockPort(path) {
  SerialPortMock.binding.createPort(path, { echo: true });
  onTestFinished(() => (SerialPortMock.binding.reset(), vi.restoreAllMocks()));
  return serialTransport(path, undefined, async () => SerialPortMock);
}

test.each([
  ["tcp://127.0.0.1:99999", /Bad port .*tcp:\/\/host:port/],
  ["tcp://127.0.0.1:x", /Bad port/],
  ["sim:", /Name a panel/],
  ["", /no name/],
])("--port %j is a wrong call", async (port, cause) => {
  await expect(choosePort({ port })).rejects.toMatchObject({ status: 2, message: expect.stringMatching(cause) });
});

test("a simulated panel that does not exist gets the nearest name", async () => {
  await expect(choosePort({ port: "sim:microwav" })).rejects.toThrow(/Did you mean "microwave"/);
});

test("the speed is --baud, or the board file's, or each usual one", async () => {
  const bauds = async (...args) => (await choosePort(...args)).transport.bauds;
  expect(await bauds({ port: "COM3", baud: 300 }, { baud: 9600 })).toEqual([300]);
  expect(await bauds({ port: "COM3" }, { baud: 9600 })).toEqual([9600]);
  expect(await bauds({ port: "COM3" })).toEqual([115200, 9600]);
});

test("a port that does not exist, and a file that is no port", async () => {
  const folder = new Folder({ file: "" });
  await expect(Link.open(serialTransport(folder.at("ttyNone")))).rejects.toThrow(/There is no port .*tm16xx list/);
  await expect(Link.open(serialTransport(folder.at("file")))).rejects.toThrow(/Cannot open .*file \(.+\)/);
});

test("a socket that nothing listens on", async () => {
  const { server, port } = await listen(() => {});
  await new Promise((closed) => server.close(closed));
  await expect(Link.open(tcpTransport(port))).rejects.toThrow(/Cannot open .*ECONNREFUSED/);
});

test.runIf(process.platform === "linux")("a port without permission", async () => {
  const path = new Folder().write("tty", "");
  chmodSync(path, 0);
  const script = `import("./dist/link/serial.js").then((serial) => serial.serialTransport(process.argv[1]).open({}, 9600))`;
  // Root may open anything, unless it gives that up.
  const prefix = process.getuid() === 0 ? ["setpriv", "--bounding-set=-dac_override,-dac_read_search"] : [];
  const [command, ...args] = [...prefix, process.execPath, "-e", script, path];
  expect((await launch(command, args, { cwd: ROOT }).done).err).toMatch(/No permission .*dialout/);
});

test.each(["/dev/ttyS0", "/dev/cu.SOC", "COM3"])("%s is opened as it is named, and carries any byte", async (path) => {
  let heard = "";
  const connection = await mockPort(path).open({ ...DEAF, data: (bytes) => (heard += bytes) }, 9600);
  await connection.write("a\xff");
  await expect.poll(() => heard).toBe("a\xff");
  await connection.close();
});

test("DTR and RTS go on together and off together, so an ESP32 is neither reset nor held in its boot loader", async () => {
  const set = vi.spyOn(SerialPortMock.prototype, "set");
  const lines = () => set.mock.calls.map(([{ dtr, rts }]) => [dtr, rts].join());
  const connection = await mockPort("COM3").open(DEAF, 115200);
  expect(lines()).toEqual(["true,true"]);
  await connection.close();
  expect(lines()).toEqual(["true,true", "false,false"]);
});

test.skipIf(missing.socat)("a pseudo-terminal works, is busy for others, and is missed when it goes", async () => {
  const { path, socat } = await overTerminal(new Folder(), await overSocket(new ServedBoard(PLAIN)));
  const link = await Link.open(serialTransport(path));
  expect(await link.ask("6*7")).toBe(42);
  await expect(Link.open(serialTransport(path))).rejects.toThrow(/is busy/);
  socat.kill();
  await socat.done;
  await expect(link.ask("1")).rejects.toThrow(/Lost the connection/);
  await link.close();
});

test("a socket that closes is missed", async () => {
  const { port } = await listen((socket) => socket.once("data", () => socket.end()));
  await expect(Link.open(tcpTransport(port))).rejects.toThrow(/Lost the connection/);
});

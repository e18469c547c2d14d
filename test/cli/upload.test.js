import { chmodSync } from "node:fs";
import { createRequire } from "node:module";
import { describe, expect, onTestFinished, test } from "vitest";
import { expectFailure, expectSuccess, Folder, launch, MAIN, until } from "../support/command.js";
import { PLAIN } from "../support/panels.js";
import { BOARD_FILE, listen, overTerminal, ServedBoard } from "../support/served-board.js";
import { missing } from "../support/tools.js";

const UPLOAD = ["upload", "app.ts", "--panel", "panel.json", "--board", "board.json", "--port"];

function project(text = "12:34", more = "") {
  return new Folder({
    "panel.json": PLAIN,
    "board.json": BOARD_FILE,
    "text.ts": `export const text: string = "${text}";`,
    "app.ts": `import { connect } from "TM16xx";\nimport { text } from "./text";\nconnect().print(\`\${text}\`);\n${more}`,
  });
}

async function expectShownAgainAfterReboot(served, text) {
  expect(served.panel.view().text).toBe(text);
  await served.powerCycle();
  expect([served.panel.view().text, served.board.wires.breaches]).toEqual([text, []]);
}

test("a port that does not exist", async () => {
  const folder = project();
  expectFailure(await folder.tm16xx(...UPLOAD, folder.at("ttyNone")), 1, /There is no port .*tm16xx list/);
  expectFailure(await folder.tm16xx(...UPLOAD, "tcp://127.0.0.1:99999"), 2, /Bad port/);
  const { server, port } = await listen(() => {});
  await new Promise((closed) => server.close(closed));
  expectFailure(await folder.tm16xx(...UPLOAD, port), 1, /Cannot open .*ECONNREFUSED/);
});

test.runIf(process.platform === "linux")("a port without permission", async () => {
  const folder = project();
  chmodSync(folder.write("tty", ""), 0);
  // Root may open anything, unless it gives that up.
  const prefix = process.getuid() === 0 ? ["setpriv", "--bounding-set=-dac_override,-dac_read_search"] : [];
  const [command, ...args] = [...prefix, process.execPath, MAIN, ...UPLOAD, folder.at("tty")];
  expectFailure(await launch(command, args, { cwd: folder.path }).done, 1, /No permission .*dialout/);
});

test("something that is no Espruino", async () => {
  const { port } = await listen((socket) => socket.on("data", () => socket.write("ERROR\r\n")));
  expectFailure(await project().tm16xx(...UPLOAD, port), 1, /No Espruino answers/);
});

test("what Espruino cannot run is refused before the port is opened", async () => {
  expectFailure(await project("1", "new Set();").tm16xx(...UPLOAD, "none"), 1, /app\.ts:4: Espruino cannot run Set/);
});

test.skipIf(missing.socat)("a busy port", async () => {
  const folder = project();
  const { path } = await overTerminal(folder, (await listen(() => {})).port);
  const { SerialPort } = createRequire(import.meta.url)("serialport");
  const holder = await new Promise((opened) => {
    const port = new SerialPort({ path, baudRate: 9600 }, () => opened(port));
  });
  onTestFinished(() => void holder.close(() => {}));
  expectFailure(await folder.tm16xx(...UPLOAD, path), 1, /is busy/);
});

describe.skipIf(missing.interpreter)("to the real interpreter", () => {
  test("over a socket, touching no other file and downloading nothing", async () => {
    const served = await ServedBoard.start(PLAIN);
    const folder = project();
    served.board.store("settings.json", "mine");
    folder.write(
      "spy.cjs",
      `const { Socket } = require("net"), { connect } = Socket.prototype;
      Socket.prototype.connect = function (...args) {
        const { host, port } = args.flat()[0];
        if ("tcp://" + host + ":" + port !== "${served.port}") throw new Error("It reached for " + host);
        return connect.apply(this, args);
      };`,
    );
    const out = expectSuccess(
      await launch(process.execPath, ["-r", "./spy.cjs", MAIN, ...UPLOAD, served.port], { cwd: folder.path }).done,
    );
    expect(out).toMatch(/Writing TM16xx: [\d,]+ B\nChecking TM16xx[^]*is running/);
    await expectShownAgainAfterReboot(served, "12:34");
    expect(served.files()).toEqual([".bootcde", "TM16xx", "TM16xx.app", "settings.json"]);
    expect(served.board.evaluate('require("Storage").read("settings.json")')).toBe("mine");

    expectSuccess(await project("56").tm16xx(...UPLOAD, served.port));
    await expectShownAgainAfterReboot(served, "56  ");
  });

  test.skipIf(missing.socat)("over a pseudo-terminal, with the universal module", async () => {
    const served = await ServedBoard.start(PLAIN);
    const folder = new Folder({
      "app.js": `require("TM16xx").connect(${JSON.stringify({ ...PLAIN, ...BOARD_FILE.pins })}).print("7°");`,
    });
    expectSuccess(await folder.tm16xx("upload", "app.js", "--port", (await overTerminal(folder, served.port)).path));
    await expectShownAgainAfterReboot(served, "7°  ");
  });

  test("--ram stores nothing, and --watch shows the console", async () => {
    const served = await ServedBoard.start(PLAIN);
    const upload = project("42", 'console.log("first"); setInterval(() => console.log("tick"), 300);').start(
      ...UPLOAD,
      served.port,
      "--ram",
      "--watch",
    );
    await until(() => /first\n(tick\n){5}/.test(upload.out));
    upload.kill("SIGINT");
    expectSuccess(await upload.done);
    expect([served.panel.view().text, served.files()]).toEqual(["42  ", []]);
  });

  test("firmware that is too old", async () => {
    const served = await ServedBoard.start(PLAIN);
    served.outbound = (bytes) => bytes.replace(/2v\d\d/, "2v09");
    expectFailure(await project().tm16xx(...UPLOAD, served.port), 1, /2v09.* too old.*2v16/);
  });

  test("a module that the board lacks is not downloaded", async () => {
    const served = await ServedBoard.start(PLAIN);
    expectFailure(
      await project("1", 'require("Storage"); require("DS18B20");').tm16xx(...UPLOAD, served.port),
      1,
      /needs the module DS18B20/,
    );
    expect(served.files()).toEqual([]);
  });

  test("a full Storage leaves the old app as it was", async () => {
    const served = await ServedBoard.start(PLAIN);
    expectSuccess(await project("1").tm16xx(...UPLOAD, served.port));
    served.board.run('require("Storage").write("big", "x", 0, require("Storage").getFree() - 500)');
    expectFailure(
      await project("2", `console.log("${"x".repeat(2000)}");`).tm16xx(...UPLOAD, served.port),
      1,
      /Storage is full/,
    );
    await expectShownAgainAfterReboot(served, "1   ");
  });

  test.each(["TM16xx", "TM16xx.app"])(
    "a cable pulled while %s is written leaves nothing that boots, and a second run mends it",
    async (file) => {
      const served = await ServedBoard.start(PLAIN);
      const folder = project("2", `console.log("${"x".repeat(1000)}");`);
      expectSuccess(await project("1").tm16xx(...UPLOAD, served.port));
      let sent = "";
      // The board is left with half a line.
      served.inbound = (bytes) => {
        const cut = (sent += bytes).split(`.write("${file}"`, 2).join(`.write("${file}"`).length + 30;
        if (sent.length <= cut) return bytes;
        served.socket.destroy();
        return bytes.slice(0, Math.max(0, bytes.length - (sent.length - cut)));
      };
      expectFailure(await folder.tm16xx(...UPLOAD, served.port), 1, /Lost the connection/);
      served.inbound = (bytes) => bytes;
      if (file === "TM16xx.app") {
        await served.powerCycle();
        expect([served.panel.view().on, served.files().includes(".bootcde")]).toEqual([false, false]);
      }
      expectSuccess(await folder.tm16xx(...UPLOAD, served.port));
      await expectShownAgainAfterReboot(served, "2   ");
    },
  );

  test.skipIf(missing.socat)("a serial port that goes away", async () => {
    const served = await ServedBoard.start(PLAIN);
    const folder = project();
    const { path, socat } = await overTerminal(folder, served.port);
    served.inbound = (bytes) => (bytes.includes("atob") ? (socat.kill(), "") : bytes);
    expectFailure(await folder.tm16xx(...UPLOAD, path), 1, /Lost the connection|stopped answering/);
  });

  test("a board that falls silent", async () => {
    const served = await ServedBoard.start(PLAIN);
    let sent = "";
    served.inbound = (bytes) => ((sent += bytes).includes("atob") ? "" : bytes);
    expectFailure(await project().tm16xx(...UPLOAD, served.port), 1, /stopped answering/);
  });

  test("a byte that arrives wrong is found, and nothing boots", async () => {
    const served = await ServedBoard.start(PLAIN);
    let line = "";
    served.inbound = (bytes) => {
      const whole = (line += bytes).endsWith("\n") ? line : "";
      line = line.slice(whole.length);
      return whole.replace(/atob\("./, 'atob("A');
    };
    expectFailure(await project().tm16xx(...UPLOAD, served.port), 1, /reads back wrong/);
    expect(served.files()).toEqual([]);
  });

  test("an exception as the app starts", async () => {
    const served = await ServedBoard.start(PLAIN);
    expectFailure(
      await project("1", "\nnothing();").tm16xx(...UPLOAD, served.port),
      1,
      /app\.ts:5: ReferenceError.*as it started/,
    );
  });
});

import { cpSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ServedBoard as SimulatedBoard } from "../../dist/sim/served/served-board.js";
import { example, expectFailure, expectSuccess, Folder, launch, MAIN, until } from "../support/command.js";
import { PLAIN } from "../support/panels.js";
import { BOARD_FILE, overSocket, overTerminal, ServedBoard, stayingOn } from "../support/served-board.js";
import { missing } from "../support/tools.js";

const UPLOAD = ["upload", "app.ts", "--panel", "panel.json", "--board", "board.json", "--port"];
/** How a terminal with no colour draws a digit with all of its segments lit. */
const EIGHT = /━━━━\s+┃ {4}┃\s+━━━━\s+┃ {4}┃\s+━━━━/;

function project(text = "12:34", more = "") {
  return new Folder({
    "panel.json": PLAIN,
    "board.json": BOARD_FILE,
    "text.ts": `export const text: string = "${text}";`,
    "modules/Pid.js": 'console.log("Pid");\nexports = function () {\n  return nothing;\n};',
    "app.ts": `import { connect } from "TM16xx";\nimport { text } from "./text";\nconnect().print(\`\${text}\`);\n${more}`,
  });
}

/** Watches until the output matches, and gives it. */
async function watchUntil(upload, pattern) {
  await until(() => pattern.test(upload.out) || upload.exitCode !== null);
  upload.kill("SIGINT");
  return expectSuccess(await upload.done);
}

async function expectShownAgainAfterReboot(served, text) {
  expect(served.panel.view().text).toBe(text);
  await served.powerCycle();
  expect([served.panel.view().text, served.board.wires.breaches]).toEqual([text, []]);
}

function uploadsTo(createBoard) {
  test("over a socket, reaching for no other, with modules/ and a warning", async () => {
    const served = await createBoard();
    served.board.store("Pid", "// mine");
    const port = await overSocket(served);
    const folder = project("12:34", 'require("Pid");');
    const upload = launch(process.execPath, [...stayingOn(port, folder), MAIN, ...UPLOAD, port], { cwd: folder.path });
    expect(await upload.done).toEqual({
      status: 0,
      out: expect.stringMatching(/Writing TM16xx: [\d,]+ B\nChecking TM16xx[^]*Writing Pid[^]*is running/),
      err: "tm16xx: Replacing the board's Pid, which upload did not write.\n",
    });
    await expectShownAgainAfterReboot(served, "12:34");
  });

  test.skipIf(missing.socat)("over a pseudo-terminal, with the universal module and --watch", async () => {
    const served = await createBoard();
    const folder = new Folder({
      "app.js": `require("TM16xx").connect(${JSON.stringify({ ...PLAIN, ...BOARD_FILE.pins })}).print("7°");
        console.log("first"); setInterval(() => console.log("tick"), 300);`,
    });
    const { path } = await overTerminal(folder, await overSocket(served));
    const upload = folder.start("upload", "app.js", "--port", path, "--baud", "9600", "--watch");
    expect(await watchUntil(upload, /(tick\n){4}/)).toMatch(/watching\):\nfirst\n(tick\n){4}/);
    await expectShownAgainAfterReboot(served, "7°  ");
  });

  test("into RAM with no panel file, an app that writes its wiring out fits, with every method", async () => {
    const served = await createBoard();
    const options = JSON.stringify({ ...PLAIN, ...BOARD_FILE.pins, slow: true });
    const folder = new Folder({
      "app.js": `var p = require("TM16xx").connect(${options}).time(1, 2); console.log(Object.keys(p).length);`,
    });
    const upload = folder.start("upload", "app.js", "--port", await overSocket(served), "--ram", "--watch");
    expect(await watchUntil(upload, /watching\):\n\d+\n/)).toMatch(/\n17\n/);
    expect(served.panel.view().text).toBe(" 1:02");
  });

  describe.each([[[]], [["--ram"]]])("with %j", (flags) => {
    test("the top level, a module, init and onInit run in turn, though the app has taken print's name", async () => {
      const folder = project(
        "1",
        `E.on("init", () => console.log("init"));
        function onInit() { console.log("onInit"); }
        function print() { return "top"; }
        console.log(print());
        require("Pid");`,
      );
      const upload = folder.start(...UPLOAD, await overSocket(await createBoard()), "--watch", ...flags);
      expect(await watchUntil(upload, /^onInit\n/m)).toMatch(/watching\):\ntop\nPid\ninit\n(Running.*\n)?onInit\n$/);
    });

    test("an error has the file and line of the source", async () => {
      const port = await overSocket(await createBoard());
      const result = await project("1", 'require("Pid")();').tm16xx(...UPLOAD, port, ...flags);
      expectFailure(result, 1, /modules.Pid\.js:3: ReferenceError.*as it started/);
    });
  });
}

test("what Espruino cannot run is refused before the port is opened", async () => {
  expectFailure(await project("1", "new Set();").tm16xx(...UPLOAD, "none"), 1, /app\.ts:4: .*Set/);
});

describe("to the simulated board", () => uploadsTo(() => new SimulatedBoard(PLAIN, BOARD_FILE)));
describe.skipIf(missing.interpreter)("to the real interpreter", () => uploadsTo(() => ServedBoard.create(PLAIN)));

describe("--port sim:PANEL, with no interpreter file", () => {
  function start(folder, line) {
    const env = { ...process.env, NO_COLOR: "1", FORCE_COLOR: undefined, HOME: folder.path, ESPRUINO_EMULATOR: "none" };
    return launch(process.execPath, [MAIN, "upload", ...line.split(" ")], { cwd: folder.path, env });
  }

  test("draws a shipped panel, on a shipped board's pins, and warns of the ESP8266", async () => {
    const folder = new Folder();
    cpSync(example("water-heater"), folder.path, { recursive: true });
    const upload = start(folder, "app.ts --panel water-heater --board esp8266 --port sim:water-heater");
    expect(await upload.done).toEqual({
      status: 0,
      out: expect.stringMatching(/is running[^]*Water heater[^]*━━━━[^]*ready/),
      err: expect.stringMatching(/^tm16xx: The ESP8266 is unproven.*needs a fitted module.*\n$/),
    });
  });

  test.each([
    ["the app's own pins", { stb: "D1", clk: "D2", dio: "D3" }, " --board esp32"],
    ["pins that nobody names", {}, " --ram"],
  ])("puts a panel file's panel on %s", async (_, pins, flags) => {
    const folder = project();
    folder.write("app.js", `require("TM16xx").connect(${JSON.stringify({ ...PLAIN, ...pins })}).print("8");`);
    expect(expectSuccess(await start(folder, `app.js --port sim:panel.json${flags}`).done)).toMatch(EIGHT);
  });

  test("with --watch, draws each change between the console's lines, across a reboot", async () => {
    const folder = project();
    folder.write(
      "app.js",
      `var panel = require("TM16xx").connect(), storage = require("Storage");
      if (storage.read("rebooted")) panel.print("8");
      else setTimeout(() => { storage.write("rebooted", "1"); console.log("rebooting"); E.reboot(); }, 2000);`,
    );
    const upload = start(folder, "app.js --panel panel.json --port sim:panel.json --watch");
    const [before, after] = (await watchUntil(upload, EIGHT)).split("rebooting\n");
    expect([/CS1668/.test(before), EIGHT.test(before), EIGHT.test(after)]).toEqual([true, false, true]);
  });

  test.each([
    ["an endless loop", "for (;;);", "panel.json", /endless loop/],
    ["a panel with another chip", "", "led-and-key", /Breach of the chip's protocol.*TM1638/],
  ])("%s is one line and status 1", async (_, more, panel, cause) => {
    const upload = start(project("1", more), `app.ts --panel panel.json --port sim:${panel}`);
    expectFailure(await upload.done, 1, cause);
  });
});

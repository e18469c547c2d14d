import { describe, expect, test } from "vitest";
import { expectFailure, expectSuccess, Folder, launch, MAIN, until } from "../support/command.js";
import { PLAIN } from "../support/panels.js";
import { BOARD_FILE, overSocket, overTerminal, ServedBoard } from "../support/served-board.js";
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

test("what Espruino cannot run is refused before the port is opened", async () => {
  expectFailure(await project("1", "new Set();").tm16xx(...UPLOAD, "none"), 1, /app\.ts:4: .*Set/);
});

describe.skipIf(missing.interpreter)("to the real interpreter", () => {
  test("over a socket, reaching for no other", async () => {
    const served = await ServedBoard.create(PLAIN);
    const port = await overSocket(served);
    const folder = project();
    folder.write(
      "spy.cjs",
      `const { Socket } = require("net"), { connect } = Socket.prototype;
      Socket.prototype.connect = function (...args) {
        const { host, port } = args.flat()[0];
        if ("tcp://" + host + ":" + port !== "${port}") throw new Error("It reached for " + host);
        return connect.apply(this, args);
      };`,
    );
    const out = expectSuccess(
      await launch(process.execPath, ["-r", "./spy.cjs", MAIN, ...UPLOAD, port], { cwd: folder.path }).done,
    );
    expect(out).toMatch(/Writing TM16xx: [\d,]+ B\nChecking TM16xx[^]*is running/);
    await expectShownAgainAfterReboot(served, "12:34");
  });

  test.skipIf(missing.socat)("over a pseudo-terminal, with the universal module and --watch", async () => {
    const served = await ServedBoard.create(PLAIN);
    const folder = new Folder({
      "app.js": `require("TM16xx").connect(${JSON.stringify({ ...PLAIN, ...BOARD_FILE.pins })}).print("7°");
        console.log("first"); setInterval(() => console.log("tick"), 300);`,
    });
    const { path } = await overTerminal(folder, await overSocket(served));
    const upload = folder.start("upload", "app.js", "--port", path, "--watch");
    await until(() => /first\n(tick\n){4}/.test(upload.out) || upload.err);
    upload.kill("SIGINT");
    expectSuccess(await upload.done);
    await expectShownAgainAfterReboot(served, "7°  ");
  });
});

// Whole programs, through `simulate` and the command, with the driver and the tools beside them.
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { simulate } from "../../dist/index.js";
import { expectFailure, Folder } from "../support/command.js";
import { PLAIN } from "../support/panels.js";
import { onEachRuntime } from "../support/rig.js";

const CONNECT = 'var panel = require("TM16xx").connect();';

onEachRuntime((runtime) => {
  const start = (files) => {
    const folder = new Folder({ "p.json": PLAIN, ...files });
    return simulate(folder.at("app.js"), { panel: folder.at("p.json"), espruino: runtime === "espruino" });
  };

  test("the top level, init and onInit run in turn, beside a guarded export", async () => {
    const app = await start({
      "app.js": `E.on("init", () => print("init"));
        function onInit() { print("onInit", level); }
        this.level = 3;
        if (typeof module !== "undefined") module.exports = onInit;
        print("top");`,
    });
    expect(app.console).toEqual(["top", "init", "onInit 3"]);
  });

  test("an app's own E, shiftOut and print leave the driver alone", async () => {
    const app = await start({
      "app.js": `const E = 16; function shiftOut() { return 1; } var { setInterval = 2 } = {}; class Pin {}
        function print(text) { panel.print(text); }
        ${CONNECT}
        panel.on("press", () => print("" + (E + shiftOut() + setInterval)));`,
    });
    expect(app.press("a").view.text).toBe("19  ");
  });

  test("a module of modules/ runs, and the fitted driver keeps what only it uses", async () => {
    const app = await start({
      "app.js": `${CONNECT} new (require("Clock"))(panel);`,
      "modules/Clock.js": "function Clock(panel) { panel.time(1, 2); }\nexports = Clock;",
    });
    expect(app.view.text).toBe(" 1:02");
  });

  test("a key that is named in GBK has the same name in the app", async () => {
    const app = await start({
      "p.json": iconv.encode(JSON.stringify({ ...PLAIN, keys: { 开始: [1, 1] } }), "gbk"),
      "app.js": iconv.encode(`${CONNECT} panel.on("press", (key) => print(key, key === "开始"));`, "gbk"),
    });
    expect(app.press("开始").console).toEqual(["开始 true"]);
  });
});

const UPLOAD = ["upload", "--port", "sim:hob"];
const RUN = ["run", "--for", "10", "--svg", "out.svg"];

test.each([
  [RUN, 'require("Nope");', /^tm16xx: app\.js:4: .*Nope.*save it as modules.Nope\.js/],
  [UPLOAD, 'require("Nope");', /^tm16xx: app\.js:4: .*Nope.*save it as modules.Nope\.js/],
  [UPLOAD, 'require("./nope");', /^tm16xx: app\.js:4: Cannot find "\.\/nope"\.\n/],
])("%j names the line of %s", async (args, code, message) => {
  const folder = new Folder({ "app.js": `\n\n\n${code}` });
  expectFailure(await folder.tm16xx(...args, "app.js"), 1, message);
});

test("a run that cannot be built touches no output", async () => {
  const folder = new Folder({ "app.js": "\n[1].flat();", "out.svg": "as it was", "out.vcd": "as it was" });
  expectFailure(await folder.tm16xx(...RUN, "--vcd", "out.vcd", "app.js"), 1, /^tm16xx: app\.js:2: .*\.flat\(\)/);
  expect([folder.read("out.svg"), folder.read("out.vcd")]).toEqual(["as it was", "as it was"]);
});

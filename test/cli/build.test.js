import { expect, test } from "vitest";
import { expectFailure, expectSuccess, Folder } from "../support/command.js";
import { PLAIN } from "../support/panels.js";

const CONNECT = 'const p = require("TM16xx").connect();';

test("build prints the size and what was left out, and gives the same file each time", async () => {
  const folder = new Folder({ "p.json": PLAIN, "app.js": `${CONNECT} p.print("hi")` });
  const out = expectSuccess(
    await folder.tm16xx("build", "app.js", "--panel", "p.json", "--board", "esp32", "--out", "out/a.js"),
  );
  expect(out).toContain(`out/a.js: ${folder.read("out/a.js").length.toLocaleString("en")} B`);
  expect(out).toMatch(/Left out: .*number.*scroll.*keys/);
  expect(folder.read("out/a.js")).toMatch(/\bD18\b/);
  expectSuccess(await folder.tm16xx("build", "app.js", "--panel", "p.json", "--board", "esp32"));
  expect(folder.read("TM16xx.min.js")).toBe(folder.read("out/a.js"));
  expect(expectSuccess(await folder.tm16xx("build", "app.js", "--panel", "p.json", "--all"))).not.toMatch(
    /scroll|keys/,
  );
});

test("build overwrites none of its inputs", async () => {
  const folder = new Folder({ "p.json": PLAIN, "app.js": 'require("./lib.js")', "lib.js": "print(1)" });
  expectFailure(
    await folder.tm16xx("build", "app.js", "--panel", "p.json", "--out", "./lib.js"),
    2,
    /one of the inputs/,
  );
  expect(folder.read("lib.js")).toBe("print(1)");
});

test("a warning goes to stderr, and the module is still written", async () => {
  const folder = new Folder({ "p.json": PLAIN, "app.js": `${CONNECT}\np.icon("bel");` });
  const result = await folder.tm16xx("build", "app.js", "--panel", "p.json");
  expect(result).toMatchObject({
    status: 0,
    err: 'tm16xx: app.js:2: The panel has no icon "bel". Did you mean "bell"?\n',
  });
  expect(folder.read("TM16xx.min.js")).toContain("connect");
});

test("an app that cannot be built gets one line, and the last output stays", async () => {
  const folder = new Folder({
    "p.json": PLAIN,
    "app.js": 'clearInterval();\nrequire("Pid");',
    "modules/Pid.js": "\n\nexports = new Map();",
    "TM16xx.min.js": "as it was",
  });
  const result = await folder.tm16xx("build", "app.js", "--panel", "p.json");
  expectFailure(result, 1, /^tm16xx: modules.Pid\.js:3: Espruino cannot run Map/);
  expect(folder.read("TM16xx.min.js")).toBe("as it was");
});

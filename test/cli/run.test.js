import { expect, test } from "vitest";
import { example, expectFailure, expectSuccess, Folder, KETTLE, launch, MAIN, ROOT } from "../support/command.js";
import { readPage } from "../support/manual.js";
import { onEachRuntime } from "../support/rig.js";

const MICROWAVE = [example("microwave/app.js"), "--panel", "microwave"];
const CONNECT =
  'const panel = require("TM16xx").connect({chip: "CS1668", stb: B3, clk: D19, dio: "A5", digits: 4, keys: {go: [1, 1]}});\n';

onEachRuntime((runtime) => {
  const flags = runtime === "espruino" ? ["--espruino"] : [];
  const run = (files, ...args) => new Folder(files).tm16xx("run", ...args, ...flags);
  const json = async (...args) => JSON.parse(expectSuccess(await run(...args, "--json")));

  test("presses are played, and the result is JSON", async () => {
    const result = await json({}, ...MICROWAVE, "--press", "minute@300", "--press", "start@600+150", "--for", "3000");
    expect(result).toMatchObject({
      text: " 0:58",
      digits: [0, 0x3f, 0x6d, 0x7f],
      icons: ["colon", "heat"],
      on: true,
      console: ["heating"],
      errors: [],
      breaches: [],
    });
    expect(result.timeline.map(({ text }) => text)).toContain(" 1:00");
  });

  test("inputs are set, and outputs are in the result and the timeline", async () => {
    const settings = ["temperature=.2@0", "lid=1@700", "D27=0@900", "temperature=0.8@1500"].flatMap((each) => [
      "--set",
      each,
    ]);
    const result = await json({}, ...KETTLE, "--press", "boil@400", "--press", "boil@1000", ...settings);
    const changes = (name) => result.timeline.filter(({ pin }) => pin === name);
    expect(result).toMatchObject({ ms: 3500, text: "100°", pins: { relay: 0, buzzer: 0, lid: null } });
    expect(result.timeline.find(({ text }) => text?.trim()).text).toBe(" 25°");
    expect(changes("relay").map(({ value }) => value)).toEqual([0, 1, 0, 1, 0]);
    expect(changes("relay")[2].ms - 700).toBeLessThan(60);
    // Each of the two presses gives a short beep before those of the boiling water.
    const beeps = changes("buzzer").slice(5);
    expect(beeps.map(({ ms, value }) => [Math.round((ms - beeps[0].ms) / 50) * 50, value])).toEqual([
      [0, 1],
      [200, 0],
      [400, 1],
      [600, 0],
    ]);
  });

  test("without --panel, the app's connect describes the panels", async () => {
    const second = 'require("TM16xx").connect({chip: "TM1638", stb: 4, clk: D19, dio: "A5", digits: 2}).print("2");';
    const result = await json(
      { "app.js": `${CONNECT}${second} panel.on("click", () => panel.print("1"));` },
      "app.js",
      "--press",
      "go@900",
    );
    expect(result.panels.map(({ text }) => text)).toEqual(["1   ", "2 "]);
  });

  test("modern syntax, imports and any alphabet work", async () => {
    const result = await json(
      {
        "shapes.ts":
          "export class Base { list: number[] = []; size(by = 2) { return by ** 2; } } export class Big extends Base { size() { return super.size() + 1; } }",
        "twice.js": "module.exports = (n) => n * 2;",
        "data.json": { five: 5 },
        "app.js": `
        import { Big } from "./shapes";
        const panel = require("TM16xx").connect({chip: "CS1668", stb: 1, clk: 2, dio: 3, icons: {огонь: [1, 1], "é€": [1, 2]}, keys: {пуск: [1, 1]}});
        const closures = [];
        for (let i = 0; i < 3; i++) closures.push(() => i);
        const { five, ...rest } = require("./data.json");
        if (!five) { var never = 1; }
        console.log(late(), [...closures.map((f) => f()), 3].join(""), new Big().size(), require("./twice.js")(five), rest.x?.y ?? "°€", typeof never, never);
        function late() { return "late"; }
        function onInit() { console.log("init"); }
        panel.on("press", async (name) => {
          try { await Promise.reject(name); } catch (error) { console.log(error); }
          panel.icon("огонь").icon("é€");
        });`,
      },
      "app.js",
      "--press",
      "пуск@900",
    );
    expect(result).toMatchObject({
      console: ["late 0123 5 10 °€ undefined undefined", "init", "пуск"],
      icons: ["огонь", "é€"],
    });
  });

  test.each([
    ["at the start", { "app.js": `${CONNECT}\nnothing();` }, /^tm16xx: app\.js:3: ReferenceError/],
    [
      "in the module",
      { "app.js": `${CONNECT}panel.print("1");\npanel.icon(["moon"].join());` },
      /^tm16xx: app\.js:3: Error: TM16xx: bad icon "moon"/,
    ],
    [
      "in connect",
      { "app.js": '\nrequire("TM16xx").connect({chip: "CS1668", stb: 1, clk: 1, dio: 2});' },
      /app\.js:2: Error: TM16xx: bad stb/,
    ],
    [
      "in a timer of another file",
      {
        "app.js": `${CONNECT}require("./lib.ts");`,
        "lib.ts": "type A = 1;\n\nsetTimeout((a: any) => {\n  a.b.c = 1;\n}, 50);",
      },
      /^tm16xx: lib\.ts:4: /,
    ],
  ])("an error %s has its file and line", async (_title, files, cause) => {
    expectFailure(await run(files, "app.js"), 1, cause);
  });

  test.each(["", "print(1)"])("the endless loop for (;;) %s; is stopped", async (body) => {
    const result = await run({ "app.js": `${CONNECT}setTimeout(() => { for (;;) ${body}; }, 10);` }, "app.js");
    expectFailure(result, 1, /endless loop/);
    expect(result.out.split("\n").length).toBeLessThan(10_100);
  });

  test("a rejected promise is an error", async () => {
    expectFailure(await run({ "app.js": `${CONNECT}Promise.reject(Error("no"));` }, "app.js"), 1, /Error: no/);
  });
});

test("a mock takes a module's place, a profile sets the speed, and a warning changes no status", async () => {
  const folder = new Folder({
    "app.js": `const panel = require("TM16xx").connect().number(require("DS18B20").read());
      panel.on("pres", () => {});
      for (let count = 0; count < 100; count++) digitalWrite(D26, 1);
      analogWrite(D25, 0.25);`,
    "a=b.js": "exports.read = () => 42;",
  });
  const run = (profile) =>
    folder.tm16xx("run", "app.js", "--panel", "microwave", "--module", "DS18B20=a=b.js", "--profile", profile);
  const [fast, slow] = await Promise.all([run("fastest"), run("slowest")]);
  const doneS = ({ out }) => Number(/(\S+) s {2}D25=0\.25/.exec(out)[1]);
  expect(fast).toMatchObject({ status: 0, err: expect.stringMatching(/^tm16xx: app\.js:2: .*"press".*\n$/) });
  expect(fast.out).toMatch(/\[ {2}42\][^]*● D26 {2}● D25 25%/);
  expect(doneS(slow)).toBeGreaterThan(4 * doneS(fast));
});

test("npm start plays the microwave when there is no terminal", async () => {
  const out = expectSuccess(await launch("npm", ["start", "--ignore-scripts"], { cwd: ROOT }).done);
  expect(out).toMatch(/\[ 1:10\][^]*heating[^]*\[ 1:08\] heat[^]*stopped[^]*━━━━[^]*● lock[^]*○ magnetron {2}door = 0/);
  expect(out).not.toContain("\x1b");
});

test.each([
  [["run"], 2, /missing required argument/],
  [["rnu"], 2, /Did you mean run/],
  [["run", ...MICROWAVE, "--pres", "a@1"], 2, /unknown option/],
  [["run", ...MICROWAVE, "--press", "start"], 2, /NAME@MS/],
  [["run", ...MICROWAVE, "--press", "strat@1"], 2, /Did you mean "start"/],
  [["run", ...MICROWAVE, "--for", "soon"], 2, /must be a number/],
  [["run", ...MICROWAVE, "--web", "--json"], 2, /--web/],
  [["run", ...MICROWAVE, "--web", "--set", "D32=1@1"], 2, /--web .* --set/],
  [["run", ...KETTLE, "--web", "--set", "lod=1@0"], 2, /Did you mean "lid"/],
  [["run", ...KETTLE, "--set", "lid=1"], 2, /PIN=VALUE@MS/],
  [["run", ...KETTLE, "--set", "lid=open@0"], 2, /"open" for "lid"/],
  [["run", ...KETTLE, "--set", "lid=1.5@9"], 2, /1\.5/],
  [["run", ...KETTLE, "--set", "lod=1@0"], 2, /"lod".*Did you mean "lid"/],
  [["run", ...KETTLE, "--module", "Sensor"], 2, /NAME=FILE/],
  [["run", ...KETTLE, "--module", "A=a.js", "--module", "A=b.js"], 2, /"A" two mocks/],
  [["run", ...KETTLE, "--module", "Sensor=gone.js"], 1, /gone\.js/],
  [["run", ...KETTLE, "--profile", "quick"], 2, /fastest, typical, slowest/],
  [["build"], 2, /--panel/],
  [["run", "none.js"], 1, /Cannot read none\.js: there is no such file/],
  [["run", "."], 1, /not a file/],
  [["run", "empty.js"], 1, /never called/],
  [["run", "syntax.js"], 1, /syntax\.js:2: SyntaxError/],
  [["run", "import.js"], 1, /\.\/gone\.js/],
  [["run", "map.js"], 1, /map\.js:3: Espruino cannot run Map/],
  [["run", "label.js"], 1, /label\.js:2: Espruino cannot run a label/],
  [["run", MICROWAVE[0]], 1, /app\.js:2: .*no chip\. Give --panel/],
  [["run", "empty.js", "--panel", "microwav"], 1, /Did you mean "microwave"/],
  [["run", "empty.js", "--svg", "empty.js"], 2, /one of the inputs/],
])("%j ends with status %i and one line", async (args, status, cause) => {
  const files = {
    "empty.js": "",
    "syntax.js": "\nlet = = 1;",
    "import.js": 'import "./gone.js";',
    "map.js": "\n\nprint(new Map());",
    "label.js": "\nouter: for (;;) for (;;) break outer;",
  };
  expectFailure(await new Folder(files).tm16xx(...args), status, cause);
});

test("--all keeps a method that the app never names, in run and in upload", async () => {
  const folder = new Folder({
    "app.js": `require("TM16xx").connect().print("1");
      if (!require("Storage").read("TM16xx").includes("scr" + "oll")) throw Error("left out");`,
  });
  for (const command of [["run"], ["upload", "--port", "sim:microwave"]]) {
    const call = (...flags) => folder.tm16xx(...command, "app.js", "--panel", "microwave", ...flags);
    expectFailure(await call(), 1, /left out/);
    expectSuccess(await call("--all"));
  }
});

test("a mistyped key is reported before the run, unless a later panel may have it", async () => {
  const fails = 'setTimeout(() => { throw Error("ran on"); }, 1500);';
  const folder = new Folder({
    "fitted.js": 'throw Error("ran");',
    "wired.js": CONNECT + fails,
    "later.js": `${CONNECT} setTimeout(() => {
      const keys = {["k" + 1]: [1, 1]};
      require("TM16xx").connect({chip: "CS1668", stb: 4, clk: 5, dio: 6, keys}).on("press", print);
    }, 1500);`,
  });
  const run = (app, key, ...flags) => folder.tm16xx("run", app, "--press", `${key}@2500`, ...flags);
  expectFailure(await run("fitted.js", "strat", "--panel", "microwave"), 2, /Did you mean "start"/);
  expectFailure(await run("wired.js", "goo"), 2, /Did you mean "go"/);
  expect(expectSuccess(await run("later.js", "k1"))).toContain("s  k1");
  expectFailure(await run("later.js", "k2"), 2, /no key "k2"/);
});

test("a breach is explained, on stderr and in the JSON", async () => {
  const folder = new Folder({
    "app.js": 'require("TM16xx").connect(); D18.reset(); D19.reset(); D19.set(); D18.set();',
  });
  const result = await folder.tm16xx("run", "app.js", "--panel", "microwave", "--board", "esp32", "--json");
  const help = expect.stringMatching(/^A command ended in the middle of a byte\. Look for other code/);
  expectFailure(result, 1, /partial-byte: STB rose after 1 bits of a byte\. A command ended .* Look for other code/);
  expect(JSON.parse(result.out).breaches).toEqual([
    { name: "partial-byte", detail: "STB rose after 1 bits of a byte", ms: expect.any(Number), help },
  ]);
});

test("--espruino gives the manual's command for the interpreter if it is missing", async () => {
  const [url] = /https:\S+emulator_banglejs1\.js/.exec(readPage("docs/testing.md"));
  const env = { ...process.env, ESPRUINO_EMULATOR: new Folder().at("none.js") };
  expectFailure(
    await launch(process.execPath, [MAIN, "run", ...MICROWAVE, "--espruino"], { env }).done,
    1,
    new RegExp(`not at .*none\\.js.* curl -fL --create-dirs -o '.*none\\.js' ${url}\n`),
  );
});

test.each(["run", "build", "upload", "map", "list"])("%s has --help and --version", async (command) => {
  const folder = new Folder();
  expect(expectSuccess(await folder.tm16xx(command, "--help"))).toContain(`Usage: tm16xx ${command}`);
  expect(expectSuccess(await folder.tm16xx(command, "--version"))).toMatch(/^\d+\.\d+\.\d+\n$/);
});

test("list names chips, boards, panels and ports", async () => {
  expect(expectSuccess(await new Folder().tm16xx("list"))).toMatch(
    /Chips[^]*FD628[^]*Boards[^]*esp32 .* stb D18[^]*Panels[^]*tanix-tx3[^]*Serial ports/,
  );
});

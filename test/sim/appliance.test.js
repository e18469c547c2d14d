// The whole appliance, through `simulate`: its own pins, Storage, restarts and modules.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { simulate } from "../../dist/index.js";
import { expectSuccess, Folder, launch, ROOT } from "../support/command.js";
import { onEachRuntime } from "../support/rig.js";

const BOARD = {
  port: "esp32",
  pins: { stb: "D18", clk: "D19", dio: "D21" },
  inputsOnly: ["D34", "D35"],
  labels: { relay: "D26", lid: "D27", probe: "D34", "<b>蜂鸣器": "D25" },
};
const CONNECT = 'var panel = require("TM16xx").connect();\n';

/** `files` lie beside the app. `board` is a board file's content. */
function start(runtime, app, { files, board, modules = {}, ...options } = {}) {
  const folder = new Folder({ "app.js": app, ...files });
  return simulate(folder.at("app.js"), {
    espruino: runtime === "espruino",
    board: board && folder.write("board.json", board),
    modules: Object.fromEntries(Object.entries(modules).map(([name, file]) => [name, folder.at(file)])),
    ...options,
  });
}

onEachRuntime((runtime) => {
  test("inputs are set and outputs are seen, by label, name or number, beside a working panel", async () => {
    const app = await start(
      runtime,
      `${CONNECT}
      pinMode(D27, "input_pullup");
      setWatch((e) => digitalWrite(D26, !e.state), D27, { repeat: true, debounce: 20 });
      setWatch(() => digitalPulse(LED1, 1, 300), BTN, { repeat: true });
      setInterval(() => panel.number(analogRead(D34) * 100), 100);
      panel.on("press", () => analogWrite(D25, 0.75));`,
      { panel: "microwave", board: BOARD },
    );
    expect([app.pin("relay"), app.pin("lid"), app.evaluate("digitalRead(D27)")]).toEqual([null, null, 1]);
    expect(app.set("lid", 0).wait(10).set("D27", true).wait(100).pin("relay")).toBe(null);
    expect(app.set(27, 0).wait(100).pin("d26")).toBe(1);
    expect(app.set("probe", 0.42).wait(200).view.text).toBe("  42");
    expect(app.press("start").pin("<b>蜂鸣器")).toBe(0.75);
    expect([app.set("BTN", 1).wait(200).pin("LED1"), app.wait(200).pin("LED")]).toEqual([1, 0]);
  });

  test("shows tells whether the digits and the colon are as print would leave them", async () => {
    const app = await start(runtime, `${CONNECT} panel.print("StOP").icon("heat");`, { panel: "microwave", all: true });
    const shown = (...texts) => texts.filter((text) => app.shows(text));
    expect(app.view.text).toBe("5t0P");
    expect(shown("StOP", "5t0P", "StoP", "StO", "St:OP", "")).toEqual(["StOP", "5t0P"]);
    app.evaluate("void panel.time(12, 30)");
    expect(shown("12:30", "1230", 1230)).toEqual(["12:30"]);
    app.evaluate("void panel.number(42)");
    expect(shown(42, "  42", "42")).toEqual([42, "  42"]);
    app.evaluate("void panel.power(false)");
    expect(shown(42, "")).toEqual([""]);
    expect(() => app.shows(null)).toThrow(/bad text/);
  });

  test("shows follows the wiring and the app's own glyphs, and leaves the app alone", async () => {
    const wiring = '{chip: "TM1638", stb: 1, clk: 2, dio: 3, digits: 4, segments: [7, 6, 5, 4, 3, 2, 1]}';
    const app = await start(
      runtime,
      `var panel = require("TM16xx").connect(${wiring});
      require("TM16xx").connect({chip: "TM1638", stb: 4, clk: 2, dio: 3, digits: 4}).glyph("2", 1);
      if (!digitalRead(D27)) panel.glyph("°", 0x49);
      panel.print("2.5°");`,
    );
    expect(app.view.digits).toEqual([0x5b, 0x08, 0x6d, 0x49]);
    expect([app.shows("2.5°"), app.shows("25°"), app.shows("2.5*"), app.console]).toEqual([true, false, false, []]);
    expect([app.set(27, 1).reboot().shows("2.5°"), app.shows("2.5*")]).toEqual([true, true]);
  });

  test("history has each change that the app drove, from its start and over a reboot", async () => {
    const app = await start(
      runtime,
      `digitalWrite(D26, 0); digitalWrite(D26, 0); digitalRead(D27);
      setTimeout(() => digitalPulse(D26, 1, [20, 30, 40]), 100);
      setTimeout(() => analogWrite(D25, 0.5, { freq: 2000 }), 100);
      setTimeout(() => analogWrite(D25, 0.5, { freq: 440 }), 200);
      setTimeout(() => digitalWrite(D25, 0), 300);
      setTimeout(() => analogWrite(D25, 0.25), 400);`,
      { board: BOARD, profile: "fastest" },
    );
    const history = (pin) => app.history(pin).map((drive) => ({ ...drive, ms: Math.round(drive.ms / 10) * 10 }));
    app.set("lid", 1).wait(500);
    expect(
      history("relay")
        .map(({ ms, value }) => `${value}@${ms}`)
        .join(" "),
    ).toBe("0@0 1@100 0@120 1@150 0@190");
    expect(history(25)).toStrictEqual([
      { ms: 100, value: 0.5, freq: 2000 },
      { ms: 200, value: 0.5, freq: 440 },
      { ms: 300, value: 0 },
      { ms: 400, value: 0.25 },
    ]);
    expect(
      app
        .reboot()
        .history("relay")
        .slice(5)
        .map(({ value }) => value),
    ).toEqual([null, 0]);
    expect([history("lid"), history("probe")]).toEqual([[], []]);
    expect(() => app.history("rely")).toThrow(/Did you mean "relay"/);
  });

  test("with no board file, the app has every pin, and none of them is the panel's", async () => {
    const app = await start(
      runtime,
      `${CONNECT} panel.print("8888");
      for (var pin = 0; pin < 64; pin++) digitalWrite(pin, pin % 2);
      B3.set();`,
      { panel: "microwave" },
    );
    const pins = Array.from({ length: 64 }, (_, pin) => pin);
    expect(app.press("start").view.text).toBe("8888");
    expect([...pins, "B3"].map((pin) => app.pin(pin))).toEqual([...pins.map((pin) => pin % 2), 1]);
  });

  test("a reboot keeps Storage, the inputs and the panel, and nothing else", async () => {
    const app = await start(
      runtime,
      `${CONNECT}
      var storage = require("Storage"), starts = (storage.readJSON("starts") || 0) + 1;
      storage.writeJSON("starts", starts);
      E.on("init", () => print("init", typeof left, digitalRead(D27)));
      E.on("kill", () => print("kill"));
      function onInit() { print("onInit"); panel.number(starts); }
      panel.on("release", (key) => (key == "stop" ? E.reboot() : print(key)));`,
      { panel: "microwave", board: BOARD },
    );
    app.evaluate('void (left = 1, D26.set(), digitalPulse(D25, 1, [9, 900]), setTimeout(print, 900, "never"))');
    app.set("lid", 1).reboot().wait(1000);
    expect([app.view.text, app.pin("relay"), app.pin("D25"), app.panels.length]).toEqual(["   2", null, null, 1]);
    app.press("start");
    expect(app.console).toEqual(["init undefined 0", "onInit", "init undefined 1", "onInit", "start"]);
    expect(app.press("stop").wait(1000).view.text).toBe("   3");
    expect(app.console.slice(5)).toEqual(["kill", "init undefined 1", "onInit"]);
  });

  test("a module comes from modules/, unless it has a mock, as one of the firmware's may", async () => {
    const source = 'print(require("Pid")(), require("DS18B20").connect().getTemp(), require("Wifi").name)';
    const files = {
      "modules/Pid.js": "exports = () => 'pid'",
      "modules/DS18B20.js": "throw new Error('No DS18B20 found')",
      "sensor.ts": "export const connect = () => ({ getTemp: (): number => 20 + analogRead(D34) })",
      "wifi.js": "exports.name = 'none'",
    };
    const app = await start(runtime, source, { files, modules: { DS18B20: "sensor.ts", Wifi: "wifi.js" } });
    expect(app.set("D34", 0.5).reboot().console).toEqual(["pid 20 none", "pid 20.5 none"]);
  });

  test("what is about a board's power does nothing, and leaves its name free", async () => {
    const source = `const save = () => "mine", LED1 = D2, BTN = NodeMCU.D1;
      let I2C2 = new I2C();
      setDeepSleep(1);
      setSleepIndicator(LED2);
      setBusyIndicator(LED2);
      LED1.set();
      print(save(), String(BTN));`;
    const app = (await start(runtime, source)).wait(100);
    expect([app.console, app.pin("D2"), app.pin("LED2")]).toEqual([["mine D5"], 1, null]);
  });

  test("an app may take the name of a built-in that the simulator uses", async () => {
    const app = await start(runtime, `var JSON = 1; function print() { return 7; } ${CONNECT} panel.number(print());`, {
      panel: "microwave",
    });
    expect([app.wait(100).view.text, app.evaluate('[isNaN, "undefined"]')]).toEqual(["   7", [null, "undefined"]]);
  });

  test.each([
    [
      "ESP32.enableBLE(false)",
      /app\.js:2: .*The simulated board has no ESP32, so put its use under if \(global.ESP32\)$/,
    ],
    ['require("neopixel")', /app\.js:2: The simulated board lacks the firmware's module neopixel\. Give it a mock/],
    ['require("Nope")', /app\.js:2: .*Nope.* not found\. Nothing is downloaded: save it as .*Nope\.js$/],
    ['setTimeout(() => Promise.reject(new Error("burnt")), 10)', /Error: burnt$/],
    ["function again() { again(); } setTimeout(again, 10)", /Too much recursion|Maximum call stack/],
    ["for (var pin = 0; pin < 17; pin++) setWatch(print, pin)", /can watch only 16 pins at once$/],
    [
      'require("TM16xx").connect({ chip: "CS1668", stb: D4, clk: D35, dio: D5 })',
      /app\.js: Bad clk D35: D35 is an input only on this board\.$/,
    ],
  ])("%s ends in one line", async (line, message) => {
    const error = await start(runtime, `\n${line}`, { board: BOARD })
      .then((app) => app.wait(100))
      .catch((thrown) => thrown);
    expect(error.message).toMatch(message);
    expect(error.message).not.toContain("\n");
  });

  test.each([
    [["D34"], null],
    [undefined, 1],
  ])("with inputsOnly %j, a write to D34 drives %s", async (inputsOnly, level) => {
    const app = await start(runtime, "D34.set()", { board: { ...BOARD, inputsOnly } });
    expect(app.pin("probe")).toBe(level);
  });

  test.runIf(runtime === "espruino")("running out of memory is an error", async () => {
    const app = await start(runtime, 'var log = [];\nsetInterval(() => log.push("x".repeat(500) + log.length), 10)');
    expect(() => app.wait(5000)).toThrow(/app\.js(:2)?: The board ran out of memory\.$/);
  });
});

describe("a wrong call", () => {
  test("names its cause, and changes nothing", async () => {
    const app = await start("node", `${CONNECT} analogRead(D34)`, { panel: "microwave", board: BOARD });
    app.set("probe", 0.5);
    for (const [call, message] of [
      [() => app.set("lidd", 1), 'There is no pin or label "lidd". Did you mean "lid"?'],
      [() => app.pin("toString"), 'There is no pin or label "toString".'],
      [() => app.pin("D99"), 'There is no pin or label "D99".'],
      [() => app.pin("B3"), 'Bad pin "B3": the esp32 port has only D0 to D48.'],
      [() => app.set("D21", 0), 'Bad pin "D21": it is wired to the panel.'],
      [() => app.set("probe", 1.5), 'Bad value 1.5 for "probe". An input is a number from 0 to 1.'],
      [() => app.set("probe", -0.1), "Bad value -0.1 for"],
      [() => app.set("probe", NaN), "Bad value NaN for"],
      [() => app.set("probe", "1"), 'Bad value "1" for'],
      [() => app.set("probe", null), "Bad value null for"],
      [() => app.set("probe"), "Bad value undefined for"],
    ])
      expect(call).toThrow(message);
    expect(app.evaluate("analogRead(D34)")).toBe(0.5);
  });

  test("names a mock that is missing", async () => {
    await expect(start("node", 'require("DS18B20")', { modules: { DS18B20: "fake.js" } })).rejects.toThrow(
      /^[^\n]*fake\.js[^\n]*$/,
    );
  });

  test.each([
    ["Graphics.createArrayBuffer(8, 8, 1)", "Graphics is not defined. The Node runtime has only"],
    ["E.FFT([1])", "E.FFT is not a function. The Node runtime has only"],
    ['require("Flash")', "Flash is a module of the firmware's. The Node runtime has only"],
  ])("to %s points to the real interpreter", async (source, message) => {
    await expect(start("node", source)).rejects.toThrow(message);
  });
});

describe("an endless loop", () => {
  test.each([
    "for (;;);",
    "while (!digitalRead(D27));",
    "do { try { while (true); } catch (error) {} } while (true);",
    "(function again() { Promise.resolve().then(again); })()",
  ])("such as %s is stopped", async (source) => {
    const app = await start("node", `setTimeout(() => { ${source} }, 10)`);
    expect(() => app.wait(100)).toThrow("Look for an endless loop.");
  });

  test("is not a loop that waits for a pin, or one that the PC holds up", async () => {
    const app = await start(
      "node",
      `setTimeout(() => {
        pinMode(D26, "output");
        digitalPulse(D26, 1, 3000);
        while (digitalRead(D26)) if (global.holdUp) holdUp = holdUp();
        print("done");
      }, 10);`,
    );
    app.evaluate("void (holdUp = () => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 4500))");
    expect(app.wait(100).console).toEqual(["done"]);
  });
});

test("memory stays flat over a long run", async () => {
  const app = new Folder().write(
    "app.js",
    `${CONNECT} var n = 0;
    setWatch(() => digitalPulse(D26, 1, [20, 20, 20]), D27, { repeat: true, debounce: 10 });
    panel.on("press", () => require("Storage").writeJSON("n", n));
    setInterval(() => { panel.number(n++); analogWrite(D25, (n % 10) / 10); Promise.resolve(n).then(print); }, 200);`,
  );
  const run = launch(process.execPath, ["--expose-gc", join(ROOT, "test/support/long-run.js"), app, "20"]);
  const [, halfway, , atEnd] = JSON.parse(expectSuccess(await run.done));
  expect(atEnd - halfway).toBeLessThan(2);
});

// How the ports' pins differ, and which board files that rules out.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { readBoardFile } from "../../dist/files/board-file.js";
import { simulate } from "../../dist/index.js";
import { createBoard } from "../../dist/sim/boards/create.js";
import { VirtualPanel } from "../../dist/sim/virtual-panel.js";
import { onEachRuntime, PINS } from "../support/rig.js";

/** Asks for the keys, lets go of DIO, and clocks one byte with a wave on `pins`. */
const scan = (mode, pins) => `
  var STB = ${PINS.stb}, CLK = ${PINS.clk}, DIO = ${PINS.dio};
  digitalWrite([STB, CLK, DIO], 7);
  digitalWrite(STB, 0);
  for (var bit = 0; bit < 8; bit++) { digitalWrite([DIO, CLK], (0x42 >> bit & 1) * 2); digitalWrite(CLK, 1); }
  digitalWrite(DIO, 1);
  pinMode(DIO, "${mode}");
  for (bit = 0; bit < 16; bit++) shiftOut(${pins}, {}, [2 + bit % 2]);
  digitalWrite(STB, 1);`;

onEachRuntime((runtime) => {
  test.each([
    ["esp32", "input_pullup", "[DIO, CLK]", ["dio-fight"]],
    ["esp32", "input_pullup", "[CLK]", []],
    ["esp32", "opendrain_pullup", "[DIO, CLK]", []],
    ["esp8266", "input_pullup", "[DIO, CLK]", []],
    ["stm32", "input_pullup", "[DIO, CLK]", []],
    ["nrf52", "input_pullup", "[DIO, CLK]", []],
    ["rp2040", "input_pullup", "[DIO, CLK]", []],
  ])("on the %s, a key scan with DIO in %s and a wave on %s breaches %j", async (port, mode, pins, breaches) => {
    const board = await createBoard(runtime, "typical", port);
    new VirtualPanel(board, { chip: "CS1668" }, PINS);
    board.run(scan(mode, pins));
    expect([...new Set(board.wires.breaches.map(({ name }) => name))]).toEqual(breaches);
  });

  test.each([
    ["esp32", 25, 'pinMode(25, "input"); digitalWrite(25, 1)', 1],
    ["esp32", 25, 'pinMode(25, "input"); digitalWrite(25, 1); pinMode(25, "input")', null],
    ["stm32", 25, 'pinMode(25, "input"); digitalWrite(25, 1)', null],
    ["stm32", 25, 'pinMode(25, "opendrain"); digitalWrite(25, 1); pinMode(25, "input"); pinMode(25, "output")', 1],
    ["rp2040", 25, 'pinMode(25, "opendrain"); digitalWrite(25, 1); pinMode(25, "input"); pinMode(25, "output")', 0],
  ])("on the %s, D%i after %s drives %s", async (port, pin, code, level) => {
    const board = await createBoard(runtime, "typical", port);
    board.run(code);
    expect(board.wires.line(pin).driven).toBe(level);
  });

  test("a sampler sees DIO as it was until it has risen", async () => {
    const board = await createBoard(runtime, "typical");
    new VirtualPanel(board, { chip: "CS1668", keys: { a: [2, 1] } }, PINS).press("a");
    board.wait(20);
    board.run(scan("input_pullup", "[CLK]").replace(/for \(bit = 0; bit < 16[^]*/, ""));
    board.run('var spi = new SPI(); spi.setup({ mosi: CLK, miso: DIO }); pinMode(DIO, "input_pullup")');
    const reply = board.evaluate("[].slice.call(spi.send(new Uint8Array([0, 255, 0, 0, 0, 0, 0, 0])))");
    expect([reply, board.wires.breaches]).toEqual([[0x80, 0, 0, 0, 0, 0, 0x7f, 0xff], []]);
  });
});

test.each([
  ["quick", "esp32", 'Bad profile "quick". Choose from fastest, typical, slowest, esp32.'],
  ["slowest", "avr", 'Bad port "avr". Choose from esp32, esp8266, stm32, nrf52, rp2040.'],
])("the profile %s on the port %s is refused", async (profile, port, message) => {
  await expect(createBoard("node", profile, port)).rejects.toThrow(message);
});

const folder = mkdtempSync(join(tmpdir(), "tm16xx-"));
afterAll(() => rmSync(folder, { recursive: true }));

function read(port, pins, labels, more) {
  writeFileSync(
    join(folder, "board.json"),
    JSON.stringify({ port, labels, pins: { stb: "D4", clk: "D5", dio: "D2", ...pins }, ...more }),
  );
  return readBoardFile(join(folder, "board.json"));
}

test.each([
  ["esp32", { dio: "B3" }, 'Bad dio "B3": the esp32 port has only D0 to D48.'],
  ["esp8266", { dio: "D16" }, 'Bad dio "D16": D16 of the ESP8266 has no pull-up.'],
  ["esp8266", { clk: "D7" }, 'Bad clk "D7": D6 to D11 of the ESP8266 belong to its flash chip.'],
  ["esp8266", { stb: "A0" }, 'Bad stb "A0": A0 of the ESP8266 is an analog input only.'],
  ["stm32", { stb: "D18" }, 'Bad stb "D18": the stm32 port has only A0 to A15'],
  ["rp2040", { stb: "D30" }, 'Bad stb "D30": the rp2040 port has only D0 to D29.'],
  ["esp23", {}, 'Bad port "esp23". Did you mean "esp32"?'],
  [32, {}, "port must be text, not 32."],
])("a board file for the %s with %j is refused", (port, pins, message) => {
  expect(() => read(port, pins)).toThrow(message);
});

test.each([
  ["esp8266", { stb: "D16" }],
  ["esp32", { clk: "D6", dio: "D7" }],
  [undefined, { stb: "D34", dio: "A40" }],
])("a board file for the %s with %j opens", (port, pins) => {
  expect(read(port, pins)).toMatchObject({ port, pins });
});

test.each([34, 35, 36, 37, 38, 39])("the shipped ESP32 cannot drive D%i", (pin) => {
  const { port, inputsOnly } = readBoardFile("esp32");
  const role = ["stb", "clk", "dio"][pin % 3];
  expect(() => read(port, { [role]: pin }, {}, { inputsOnly })).toThrow(
    `Bad ${role} "D${pin}": D${pin} is an input only on this board.`,
  );
});

test("an ESP32-S3 may use D38, and is warned only if its file does not say which pins are inputs", () => {
  expect(read("esp32", { clk: 38 }, {}, { inputsOnly: [] })).toMatchObject({ pins: { clk: "D38" }, warnings: [] });
  expect(read("esp32", { clk: 38 })).toMatchObject({
    pins: { clk: "D38" },
    warnings: [expect.stringMatching(/board\.json:1: D38 is an input only on the classic ESP32.*"inputsOnly": \[\]/)],
  });
});

test.each([
  [[], 1],
  [["d38"], null],
])("with inputsOnly %j, a simulated write to D38 drives %s", async (inputsOnly, level) => {
  const { path } = read("esp32", {}, {}, { inputsOnly });
  writeFileSync(join(folder, "app.js"), "D38.set();");
  expect((await simulate(join(folder, "app.js"), { board: path })).pin("D38")).toBe(level);
});

test.each([
  [{ inputsOnly: "D34" }, "inputsOnly must be a list of pins"],
  [{ inputsOnly: null }, "inputsOnly must be a list of pins"],
  [{ inputsOnly: ["D34-D39"] }, 'Bad inputsOnly "D34-D39": a pin\'s name is like'],
  [{ inputsOnly: [["D34"]] }, 'Bad inputsOnly ["D34"]'],
  [{ inputsOnly: ["B3"] }, 'Bad inputsOnly "B3": the esp32 port has only D0 to D48.'],
  [{ slow: "yes" }, 'slow must be true or false, not "yes".'],
])("a board file with %j is refused", (more, message) => {
  expect(() => read("esp32", {}, {}, more)).toThrow(message);
});

test("numbers may be in quotes, and a NodeMCU's pins go by what is printed on it", () => {
  const pins = { stb: "12", clk: " D14 ", dio: "NodeMCU.D7" };
  writeFileSync(join(folder, "typed.json"), JSON.stringify({ pins, baud: "9600" }));
  expect(readBoardFile(join(folder, "typed.json"))).toMatchObject({
    pins: { stb: "D12", clk: "D14", dio: "D13" },
    baud: 9600,
  });
});

test("a label's pin may be written as the app would write it", () => {
  const labels = { relay: 14, lid: "d12", 门: "NodeMCU.D0", start: "BTN1", lamp: "LED" };
  expect(read("esp8266", {}, labels).labels).toEqual({
    relay: "D14",
    lid: "D12",
    门: "D16",
    start: "BTN",
    lamp: "LED1",
  });
});

test.each([
  [["D26"], "labels must be an object"],
  [{ " ": "D26" }, 'Bad label " ": it is blank.'],
  [{ d27: "D26" }, 'Bad label "d27": that is the name of a pin.'],
  [{ relay: "GPIO26" }, 'Bad label "relay": "GPIO26" is no pin.'],
  [{ relay: ["D26"] }, 'Bad label "relay": ["D26"] is no pin.'],
  [{ relay: "B3" }, 'Bad label "relay": there is no B3, as the esp32 port has only D0 to D48.'],
  [{ relay: "D5" }, `Bad label "relay": D5 is the panel's clk.`],
  [{ relay: "D26", heater: 26 }, 'Bad label "heater": D26 is labelled "relay" already.'],
])("the labels %j are refused", (labels, message) => {
  expect(() => read("esp32", {}, labels)).toThrow(message);
});

// The chip models must catch a wrong driver. This one is written here, an edge at a time.
import { expect, test } from "vitest";
import { createBoard } from "../../dist/sim/boards/create.js";
import { VirtualPanel } from "../../dist/sim/virtual-panel.js";
import { PLAIN } from "../support/panels.js";
import { onEachRuntime, PINS } from "../support/rig.js";

const DRIVER = `
  var STB = ${PINS.stb}, CLK = ${PINS.clk}, DIO = ${PINS.dio};
  digitalWrite([STB, CLK, DIO], 7);
  function bits(byte, count) {
    for (var bit = 0; bit < count; bit++) { digitalWrite(CLK, 0); digitalWrite(DIO, byte >> bit & 1); digitalWrite(CLK, 1); }
  }
  function open(bytes) { digitalWrite(STB, 0); bytes.forEach(function (byte) { bits(byte, 8); }); }
  function send(bytes) { open(bytes); digitalWrite(STB, 1); }
  function zeros(address, count) { var bytes = [0xC0 + address]; while (count--) bytes.push(0); return bytes; }
  function read(count, mode) {
    var reply = [];
    open([0x42]);
    pinMode(DIO, mode || "input_pullup");
    for (var bit = 0; bit < count * 8; bit++) { digitalWrite(CLK, 0); reply[bit >> 3] |= digitalRead(DIO) << bit % 8; digitalWrite(CLK, 1); }
    digitalWrite(STB, 1);
    pinMode(DIO, "output");
    return reply;
  }`;

onEachRuntime((runtime) => {
  async function bench(wiring) {
    const board = await createBoard(runtime, "fastest");
    const panel = new VirtualPanel(board, wiring, PINS);
    board.run(DRIVER.replace(/\s+/g, " "));
    return { board, panel, names: () => [...new Set(board.wires.breaches.map(({ name }) => name))] };
  }

  test("a right driver breaches nothing", async () => {
    const { board, panel, names } = await bench(PLAIN);
    board.run("send([1]); send([0x40]); send(zeros(0, 14)); send([0x44]); send([0xC2, 0x06]); send([0x8A]); read(5)");
    expect([panel.view().text, panel.view().brightness, names()]).toEqual([" 1  ", 2, []]);
  });

  test.each([
    [
      "clock-too-fast",
      "CS1668",
      "digitalWrite(STB, 0); shiftOut(DIO, {clk: CLK, clkPol: 0, repeat: 8}, [0x40]); digitalWrite(STB, 1)",
    ],
    ["on-before-clear", "CS1668", "send([0x40]); send(zeros(0, 13)); send([0x88])"],
    ["on-before-clear", "AiP1722", "send([0x40]); send(zeros(0, 14)); send([0x90])"],
    ["write-while-reading", "CS1668", "read(1); send([0xC0, 1])"],
    ["read-past-end", "TM1638", "read(5)"],
    ["dio-fight", "CS1668", 'read(1, "output")'],
    ["dio-floating", "CS1668", 'read(1, "input")'],
    ["partial-byte", "CS1668", "open([0xC0]); bits(1, 3); digitalWrite(STB, 1)"],
    ["strobe-too-short", "CS1668", "open([0x40]); shiftOut([STB], {}, new Uint8Array([1, 0]))"],
    ["strobe-too-early", "CS1668", "open([]); bits(0x40, 7); digitalWrite(CLK, 0); shiftOut([STB, CLK], {}, 3)"],
    [
      "read-wait",
      "CS1668",
      "open([]); bits(0x42, 7); digitalWrite([DIO, CLK], 0); shiftOut([CLK], {}, new Uint8Array([1, 0]))",
    ],
    ["data-setup", "CS1668", "open([]); digitalWrite(CLK, 0); shiftOut([CLK, DIO], {}, 2)"],
    ["data-hold", "CS1668", "open([]); digitalWrite(CLK, 0); shiftOut([DIO, CLK], {}, 1)"],
    ["forbidden-command", "CS1668", "send([0x41])"],
    ["forbidden-command", "CS1668", "send([0x48])"],
    ["forbidden-command", "AiP1617", "send([1])"],
    ["forbidden-command", "TM1638", "send([3])"],
    ["forbidden-command", "AiP1722", "send([0x42])"],
    ["stray-data", "CS1668", "send([0x40, 0xC0])"],
    ["frame-too-long", "AiP1722", "send(zeros(0, 16))"],
    ["mode-changed", "AiP1722", "send([0x10]); send([0x20])"],
  ])("%s is caught on the %s: %s", async (name, chip, code) => {
    const { board, names } = await bench({ chip });
    board.run(code);
    expect(names()).toContain(name);
  });

  test("a read before DIO has risen is caught, and gives zeros", async () => {
    const { board, panel, names } = await bench({ chip: "CS1668", keys: { a: [2, 1] } });
    board.wires.riseNs = 1e6;
    panel.chip.isNoisy = false;
    panel.press("a");
    board.wait(20);
    expect([board.evaluate("read(1)"), names()]).toEqual([[0], ["read-too-early"]]);
  });

  test("open-drain writing on a slow line delivers only zeros", async () => {
    const { board, panel } = await bench(PLAIN);
    board.wires.riseNs = 1e6;
    board.run('send([0x40]); open([0xC0]); bits(0, 8); pinMode(DIO, "opendrain"); bits(0xFE, 8); digitalWrite(STB, 1)');
    expect(panel.chip.ram[1]).toBe(0);
  });

  test("two chips selected together are caught", async () => {
    const { board, names } = await bench(PLAIN);
    new VirtualPanel(board, PLAIN, { ...PINS, stb: 28 });
    board.run("digitalWrite([28, STB], 0)");
    expect(names()).toEqual(["two-strobes"]);
  });

  test("RAM is random at power-up, and a different mode turns the display off", async () => {
    const { board, panel } = await bench(PLAIN);
    expect(new Set(panel.chip.ram).size).toBeGreaterThan(8);
    const isOnAfter = (code) => (board.run(code), panel.view().on);
    expect(["send(zeros(0, 14)); send([0x88])", "send([3])", "send([2])"].map(isOnAfter)).toEqual([true, true, false]);
  });

  test("keys are latched every 10 ms, with ghosts, among bits that are noise", async () => {
    const { board, panel } = await bench(PLAIN);
    board.wait(10.01 - (((board.ns() - panel.chip.poweredNs) / 1e6) % 10));
    for (const name of ["a", "b", "c"]) panel.press(name);
    expect(board.evaluate("read(1)[0] & 0x1B")).toBe(0);
    board.wait(10);
    const replies = Array.from({ length: 20 }, () => board.evaluate("read(1)[0]"));
    expect(new Set(replies)).toEqual(new Set([0x1b, 0x1f, 0x3b, 0x3f]));
  });

  test("an FD668 scans no keys from a change of mode until on", async () => {
    const { board, panel } = await bench({ chip: "FD668", keys: { a: [1, 1] } });
    board.run("send(zeros(0, 14)); send([0])");
    panel.press("a");
    const readAfter = (code) => (board.run(code), board.wait(20), board.evaluate("read(1)[0] & 1"));
    expect(["send([0x80])", "send([0x88])", "send([0x80])"].map(readAfter)).toEqual([0, 1, 1]);
  });
});

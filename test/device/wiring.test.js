import { describe, expect, test } from "vitest";
import { hex } from "../../dist/sim/chips/chip.js";
import { keyMatrix, SHIPPED } from "../support/panels.js";
import { onEachTarget, Rig } from "../support/rig.js";

function tap(rig, name) {
  rig.panel.press(name);
  rig.wait(80).panel.release(name);
  return rig.wait(80).takeEvents();
}

onEachTarget((target) => {
  describe.each(["typical", "fastest"])("on the %s board", (profile) => {
    test.each(Object.keys(SHIPPED))("%s shows its text, every icon and every key", async (name) => {
      const rig = (await Rig.start({ ...target, profile }, SHIPPED[name])).listen(["press"]);
      const { digits, icons, keys } = rig.panel.layout;
      expect(rig.run('p.print("12345678")').view()).toMatchObject({
        text: "12345678".padEnd(digits.length).slice(0, digits.length),
        icons: [],
      });
      for (const icon of icons.keys()) expect(rig.run(`p.clear().icon("${icon}")`).view().icons).toEqual([icon]);
      for (const key of keys.keys()) expect(tap(rig, key)).toEqual([`press ${key}`]);
    });
  });

  test.each([
    ["led-and-key", "12345678", "06 00 5B 00 4F 00 66 00 6D 00 7D 00 07 00 7F 00"],
    ["qyf-tm1638", "12345678", "6F 00 F3 00 BF 00 6D 00 45 00 1D 00 7D 00 00 00"],
    ["tanix-tx3", "1234", "74 00 79 00 5B 00 30 00 00 00 00 00 00 00"],
    ["dvd-disc", "1234567", "BA 00 A7 00 BD 00 9A 00 12 00 1C 00 9E 00"],
  ])("%s has the right RAM for %s", async (name, text, ram) => {
    expect((await Rig.start(target, SHIPPED[name])).run(`p.print("${text}")`).ram()).toBe(ram);
  });

  test("the KVM remote sends and gets the bytes that were captured from the real one", async () => {
    const rig = await Rig.start(target, SHIPPED["kvm-remote"]);
    const inputs = ["input1", "input2", "input3", "input4"];
    rig.chip.isNoisy = false;
    expect(rig.chip.control).toBe(0x8b);
    expect(
      inputs.map((name) =>
        rig
          .sentBy(() => rig.run(`p.clear().icon("${name}")`))
          .at(-1)
          .slice(0, 5),
      ),
    ).toEqual(["C0 10", "C0 20", "C0 40", "C0 80"]);
    const replies = inputs.map((name) => {
      rig.panel.press(name);
      const { bytes } = rig.wait(80).frames.findLast((frame) => frame.bytes[0] === 0x42);
      rig.panel.release(name);
      return hex(bytes.slice(1));
    });
    expect(replies).toEqual(["00 00 01 00 00", "00 00 08 00 00", "00 00 00 01 00", "00 00 00 08 00"]);
  });

  test("the heater's LCD gets the bytes that its own firmware sends", async () => {
    const rig = await Rig.start(target, SHIPPED["heater-lcd"]);
    expect([rig.frames[0].bytes, rig.chip.control]).toEqual([[0x00], 0x93]);
    const pairs = [..."0123456789"].map((digit) => rig.run(`p.print(" ${digit}${digit}")`).chip.ram.slice(6, 8));
    for (const address of [0, 1]) expect(hex(pairs.map((pair) => pair[address]))).toBe("F5 05 D3 97 27 B6 F6 15 F7 B7");
  });

  test.each([
    ["FD668", 20, 2],
    ["TM1638", 24, 3],
  ])("all keys of a %s are told apart", async (chip, count, rows) => {
    const keys = keyMatrix(count, rows);
    const rig = (await Rig.start(target, { chip, keys })).listen(["press"]);
    for (const name of Object.keys(keys)) expect(tap(rig, name)).toEqual([`press ${name}`]);
  });

  test.each([
    [{ chip: "AiP1668", digits: 4, icons: { x: [1, 14] } }, 0],
    [{ chip: "CS1668", digits: 5, icons: { x: [1, 13] } }, 1],
    [{ chip: "FD668", digits: [1, 2, 3, 5, 6] }, 2],
    [{ chip: "pt6964", digits: 7 }, 3],
    [SHIPPED["air-purifier"], 2],
    [{ chip: "AiP1617", digits: 2 }, 0],
    [{ chip: "tm1617", digits: 3 }, 3],
    [{ chip: "AiP1617", digits: 2, icons: { x: [7, 5] } }, 3],
  ])("%j gets mode %i", async (wiring, mode) => {
    const rig = await Rig.start(target, wiring);
    const { digits, icons } = rig.panel.layout;
    for (const icon of icons.keys()) rig.run(`p.icon("${icon}")`);
    expect(rig.chip.mode).toBe(mode);
    expect(rig.run('p.print("8765432")').view()).toMatchObject({
      text: "8765432".slice(0, digits.length),
      icons: [...icons.keys()],
    });
  });

  test("a digit may have its own lamps, with some missing", async () => {
    const half = [null, [7, 1], [7, 2], null, null, null, null];
    const rig = await Rig.start(target, {
      chip: "CS1668",
      digits: [half, 2],
      icons: {
        both: [
          [3, 1],
          [4, 9],
        ],
        dot: [2, 8],
      },
    });
    expect(rig.run('p.print("88.").icon("both")').ram()).toBe("00 00 7F 00 01 00 00 01 00 00 00 00 03 00");
  });

  test("numerals, and names that objects inherit, are names like any other", async () => {
    const rig = await Rig.start(target, {
      chip: "CS1668",
      icons: { toString: [1, 1], length: [1, 2], 7: [1, 3] },
      keys: { constructor: [1, 1], 0: [1, 2] },
    });
    expect(rig.listen(["click"]).run('p.icon("toString").icon("7")').view().icons).toEqual(["7", "toString"]);
    expect([tap(rig, "constructor"), tap(rig, "0")]).toEqual([["click constructor"], ["click 0"]]);
    expect(() => rig.run('p.icon("valueOf")')).toThrow(/^TM16xx: .*valueOf/);
    expect(() => rig.run('p.icon("__proto__")')).toThrow(/^TM16xx: .*__proto__/);
  });

  // A fitted module has no chip's name.
  if (target.build !== "fitted")
    test.each([
      ...["TM1668", "tm1628", "AIP1628", "Fd628", "PT6964", "TM1617", "tm1722", "TM1638", "tm1628a"],
      ...["TM1616", "aip1618", "TM1620", "TM1624", "TM1629A", "TM1630", "FD620", "PT6961"],
    ])("%s is a chip's name", async (chip) => {
      const rig = await Rig.start(target, { chip, icons: { x: [1, 5] } });
      expect(rig.run('p.icon("x")').view().icons).toEqual(["x"]);
    });
});

// Each two-wire chip's model, held to its datasheet by a driver that moves its two pins and nothing else.
import { describe, expect, test } from "vitest";
import { createBoard } from "../../dist/sim/boards/create.js";
import { hex } from "../../dist/sim/chips/chip.js";
import { VirtualPanel } from "../../dist/sim/virtual-panel.js";
import { onEachRuntime } from "../support/rig.js";
import { CLK, DIO, TwoWireBench } from "../support/two-wire-bench.js";

const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);
const pairs = (firsts, seconds) => upTo(firsts).flatMap((first) => upTo(seconds).map((second) => [first, second]));
const bench = (chip, settings, keys) => Object.assign(new TwoWireBench({ chip, keys }), settings);
const litOn = ({ chip }) => pairs(17, 9).filter((lamp) => chip.isLit(lamp));

const likeTm1637 = (ram) => `40 | C0 ${hex(ram)} | 8B`;
const likeTm1650 = (ram) =>
  [...ram.map((byte, index) => hex([0x70 - 2 * (ram.length - index), byte])), "48 01"].join(" | ");

const CHIPS = {
  TM1637: { grids: 6, segs: 8, show: likeTm1637, phaseNs: 400, periodNs: 2000, setupNs: 100 },
  TM1651: { grids: 4, segs: 7, show: likeTm1637, phaseNs: 400, periodNs: 2000, setupNs: 100 },
  TM1640: { grids: 16, segs: 8, show: likeTm1637, phaseNs: 400, periodNs: 1000, setupNs: 100 },
  TM1650: { grids: 4, segs: 8, show: likeTm1650, phaseNs: 100, periodNs: 250, setupNs: 30 },
  FD650: { grids: 4, segs: 8, show: likeTm1650, phaseNs: 100, periodNs: 250, setupNs: 30 },
  AiP650: { grids: 4, segs: 8, show: likeTm1650, phaseNs: 100, periodNs: 250, setupNs: 30 },
  FD6551: { grids: 5, segs: 7, show: likeTm1650, phaseNs: 400, periodNs: 1000, setupNs: 100 },
};
const blank = (chip) => CHIPS[chip].show(Array(CHIPS[chip].grids).fill(0));

describe.each(Object.entries(CHIPS))("%s", (chip, { grids, segs, show, phaseNs, periodNs, setupNs }) => {
  const filled = (byte) => Array(grids).fill(byte);

  test("lights each lamp by one bit of its own, and acknowledges every byte if it has an ACK", () => {
    const rig = bench(chip).send(show(filled(0xff)));
    expect([litOn(rig), rig.frames.join(" | ")]).toEqual([pairs(grids, segs), show(filled(0xff))]);
    for (const [grid, seg] of pairs(grids, segs))
      expect(litOn(rig.send(show(filled(0).with(grid - 1, 1 << (seg - 1)))))).toEqual([[grid, seg]]);
    expect([[...new Set(rig.acks)], rig.faults()]).toEqual([chip === "TM1640" ? [] : [true], []]);
  });

  test("needs its RAM written before it is turned on", () => {
    expect(
      bench(chip)
        .send(show(filled(0).slice(1)))
        .faults(),
    ).toEqual(["on-before-clear"]);
  });

  test("holds the clock and DIO to their limits", () => {
    // Each byte ends in a 0, so that the driven DIO never meets an ACK.
    const frame = show === likeTm1637 ? "40" : "48 00";
    const faultsAt = (timing) => {
      const rig = bench(chip, { isPushPull: true, setupNs, ...timing }).start();
      for (const byte of frame.split(" ")) {
        for (const bit of rig.bits) rig.clock((parseInt(byte, 16) >> bit) & 1);
        if (rig.hasAck) rig.clock(0);
      }
      return rig.stop().faults();
    };
    const rest = periodNs - phaseNs;
    expect([faultsAt({ lowNs: phaseNs, highNs: rest }), faultsAt({ lowNs: rest, highNs: phaseNs })]).toEqual([[], []]);
    expect(faultsAt({ lowNs: phaseNs - 1 })).toEqual(["clock-too-fast"]);
    expect(faultsAt({ highNs: phaseNs - 1 })).toContain("clock-too-fast");
    expect(faultsAt({ lowNs: rest - 1, highNs: phaseNs })).toEqual(["clock-too-fast"]);
    expect(faultsAt({ setupNs: setupNs - 1 })).toEqual(["data-setup"]);
  });

  test("takes a DIO that is driven high in its ACK as a fight", () => {
    const rig = bench(chip, { isPushPull: true }).start();
    const command = show === likeTm1637 ? 0x40 : 0x48;
    for (const bit of rig.bits) rig.clock((command >> bit) & 1);
    rig.clock(1);
    expect(rig.faults()).toEqual(chip === "TM1640" ? [] : ["dio-fight"]);
  });

  test("is dark and deaf when unplugged, and forgets all in a brown-out", () => {
    const rig = bench(chip).send(show(filled(1)));
    rig.panel.unplug();
    rig.acks.length = 0;
    expect([litOn(rig.wait(100).send(show(filled(1)))), rig.acks.includes(true)]).toEqual([[], false]);
    rig.panel.plugIn();
    expect(litOn(rig.wait(100).send(show(filled(1))))).toEqual(pairs(grids, 1));
    rig.panel.brownOut();
    expect([rig.panel.view().on, hex(rig.chip.ram) === hex(filled(1)), rig.faults()]).toEqual([false, false, []]);
  });

  test("can be put right after any interference", () => {
    const rig = bench(chip).send(blank(chip));
    const controls = new Set();
    for (let count = 0; count < 20; count++) {
      rig.panel.scramble();
      controls.add(rig.chip.control);
      expect(litOn(rig.send(show(filled(1))))).toEqual(pairs(grids, 1));
    }
    expect([controls.size > 5, rig.faults()]).toEqual([true, []]);
  });
});

test.each([
  ["TM1637", "03", ["forbidden-command"]],
  ["TM1637", "41", ["forbidden-command"]],
  ["TM1637", "48", ["forbidden-command"]],
  ["TM1637", "40 00", ["stray-data"]],
  ["TM1637", "44 | C5 01", []],
  ["TM1637", "40 | C5 01 02", ["frame-too-long"]],
  ["TM1651", "40 | C4 01", ["frame-too-long"]],
  ["TM1640", "40 | CF 01 02", ["frame-too-long"]],
  ["TM1640", "42", ["forbidden-command"]],
  ["TM1650", "66 00", ["forbidden-command"]],
  ["TM1650", "69 00", ["forbidden-command"]],
  ["TM1650", "48 80", ["forbidden-command"]],
  ["TM1650", "48 00 00", ["stray-data"]],
  ["TM1650", "68 00 00", ["frame-too-long"]],
  ["TM1650", "68", ["partial-byte"]],
  ["FD6551", "66 01 02 03 04 05", []],
  ["FD6551", "68 01 02 03 04 05", ["frame-too-long"]],
  ["FD6551", "48 10", ["forbidden-command"]],
  ["FD6551", "4F 00", ["forbidden-command"]],
])("the %s takes %s as %j", (chip, frames, faults) => {
  expect(bench(chip).send(frames).faults()).toEqual(faults);
});

test.each([
  ["TM1637", "8F", true, 7],
  ["TM1637", "82", false, 2],
  ["TM1650", "48 01", true, 7],
  ["TM1650", "48 11", true, 0],
  ["TM1650", "48 41", true, 3],
  ["TM1650", "48 45", false, 3],
  ["FD6551", "48 01", true, 7],
  ["FD6551", "48 0F", true, 0],
  ["FD6551", "48 04", false, 5],
])("the %s after %s is on: %s, at brightness %i", (chip, control, on, brightness) => {
  expect(
    bench(chip)
      .send(`${blank(chip)} | ${control}`)
      .panel.view(),
  ).toMatchObject({ on, brightness });
});

test("a TM1650 set to seven segments has no SEG8", () => {
  expect(litOn(bench("TM1650").send(`${likeTm1650([0xc0, 0, 0, 0])} | 48 09`))).toEqual([[1, 7]]);
});

test("a stop inside a byte, and a start that is held too briefly, are caught", () => {
  const cut = bench("TM1637").start().write(0x40);
  cut.clock(0);
  expect(cut.stop().faults()).toEqual(["partial-byte"]);
  expect(bench("TM1650").dio(0).pass(99).clk(0).faults()).toEqual(["data-hold"]);
  expect(bench("TM1650", { isPushPull: true }).start().clk(0).pass(200).clk(1).pass(99).dio(1).faults()).toEqual([
    "data-hold",
  ]);
});

describe("the lines", () => {
  test.each([
    ["TM1637", 100, 10_000, 1.0],
    ["TM1637", 10_000, 10_000, 98.5],
    ["TM1637", 1000, Infinity, 54.2],
    ["FD6551", 1000, Infinity, 11.4],
  ])("of a %s with %i pF and %s Ω rise in %s µs", (chip, capacitancePf, pullUpOhms, us) => {
    const rig = bench(chip);
    Object.assign(rig.panel, { capacitancePf, pullUpOhms });
    rig.clk(0).dio(0).pass(1000).dio(null);
    expect([us * 1000 - 100, 200].map((ns) => rig.wires.glance(DIO, rig.pass(ns).now))).toEqual([0, 1]);
  });

  test("with 10 nF garble a clock that suits 100 pF, and carry a slower one", () => {
    const sent = (timing) => {
      const rig = bench("TM1637", timing);
      rig.panel.capacitancePf = 10_000;
      rig.send("40 | C0 55").wait(1);
      return [rig.frames, rig.faults()];
    };
    expect(sent()[1]).toContain("data-setup");
    expect(sent({ lowNs: 110_000, setupNs: 100_000 })).toEqual([["40", "C0 55"], []]);
  });

  test("give a clock that is let go its edge only once it has risen", () => {
    const rig = bench("TM1640", { lowNs: 200_000, setupNs: 150_000, highNs: 120_000 });
    rig.panel.capacitancePf = 10_000;
    rig.clk = (level) => (rig.wires.drive(CLK, level ? null : 0, true, rig.now), rig);
    expect(rig.send("40").frames).toEqual(["40"]);
    rig.highNs = 90_000;
    expect(rig.send("44").frames).toEqual(["40"]);
  });

  test.each([
    [{ capacitancePf: 0 }, "Bad capacitancePf 0"],
    [{ capacitancePf: "1nF" }, "Bad capacitancePf 1nF"],
    [{ pullUpOhms: NaN }, "Bad pullUpOhms NaN"],
  ])("cannot have %j", (load, message) => {
    expect(() => Object.assign(bench("TM1637").panel, load)).toThrow(message);
  });

  test("hold a push-pull 1 against the ACK that follows it", () => {
    expect(bench("TM1637", { isPushPull: true }).send("80").faults()).toEqual(["dio-fight"]);
  });

  test.each([
    ["TM1637", 0x40, 0],
    ["TM1651", 0x40, 1],
    ["TM1650", 0x48, 1],
  ])("of a %s have its ACK of %i at %i after the ninth rise", (chip, command, level) => {
    const rig = bench(chip).start().write(command);
    expect([rig.acks, rig.wires.glance(DIO, rig.now), rig.faults()]).toEqual([[true], level, []]);
    expect(Object.assign(rig, { isPushPull: true }).dio(1).faults()).toEqual(["dio-fight"]);
  });
});

describe.each([
  ["TM1637", 2, 8],
  ["TM1651", 1, 7],
])("the keys of the %s", (chip, rows, columns) => {
  const keys = { a: [1, 1], b: [1, 3] };

  test("each have their code, which the chip acknowledges too", () => {
    const rig = bench(chip);
    for (const [k, ks] of pairs(2, 8)) {
      rig.chip.keys.set([k, ks], true, rig.now);
      const code = k <= rows && ks <= columns ? (k === 1 ? 0xf8 : 0xf0) - ks : 0xff;
      expect(rig.wait(10).send("40").read()).toBe(code);
      rig.chip.keys.set([k, ks], false, rig.now);
    }
    expect([rig.acks.includes(false), rig.faults()]).toEqual([false, []]);
  });

  test("are read one at a time, and not twice with no command between", () => {
    const rig = bench(chip, {}, keys);
    for (const name of ["b", "a"]) rig.panel.press(name);
    expect([rig.wait(10).read(), rig.read(), rig.send("40").read()]).toEqual([0xf7, 0xff, 0xf7]);
    rig.chip.forgetsKeyOnceRead = false;
    expect(rig.read()).toBe(0xf7);
  });

  test.each([
    [{ lowNs: 2000, highNs: 2000, setupNs: 1600 }, []],
    [{ lowNs: 2000, highNs: 1999, setupNs: 1600 }, ["clock-too-fast"]],
    [{ lowNs: 4000, highNs: 999, setupNs: 3000 }, ["read-wait"]],
    [{ hasPullUp: false }, ["dio-floating"]],
  ])("read with %j breach %j", (settings, faults) => {
    const rig = bench(chip, settings);
    rig.read();
    expect(rig.faults()).toEqual(faults);
  });

  test("need the request at 250 kHz too", () => {
    const rig = bench(chip, { lowNs: 2000, highNs: 1500, setupNs: 1600 }).start().write(0x42);
    Object.assign(rig, { lowNs: 5000, highNs: 5000 }).readByte();
    expect(rig.faults()).toEqual(["clock-too-fast"]);
  });

  test("are misread in each of these ways", () => {
    const faultsOf = (job) => {
      const rig = bench(chip).start().write(0x42);
      job(rig);
      return rig.faults();
    };
    expect(faultsOf((rig) => rig.clock(0))).toEqual(["dio-fight"]);
    expect(faultsOf((rig) => [rig.readByte(), rig.readByte()])).toEqual(["read-past-end"]);
    expect(faultsOf((rig) => (rig.readByte(), rig.stop().send("C0 00")))).toEqual(["write-while-reading"]);
  });
});

test("a key bit that is read before it has risen is caught", () => {
  const rig = bench("TM1637").start().write(0x42).clk(0).pass(500);
  expect([rig.wires.sample(DIO, rig.now), rig.faults()]).toEqual([0, ["read-too-early"]]);
});

describe.each(["TM1650", "FD650", "AiP650"])("the keys of the %s", (chip) => {
  const keys = { a: [1, 1], b: [1, 2], c: [2, 3], d: [3, 5] };
  const scanning = () => bench(chip, {}, keys).send(blank(chip));

  test("each have their code, which loses bit 6 at the release, and has no ACK", () => {
    const rig = scanning();
    expect([rig.read(), rig.read(0x49), rig.acks.slice(-2)]).toEqual([0x2e, 0x2e, [true, false]]);
    for (const [dig, ki] of pairs(4, 7)) {
      const readAfter = (isClosed) => (rig.chip.keys.set([dig, ki], isClosed, rig.now), rig.wait(80).read());
      const code = 0x44 + 8 * (ki - 1) + dig - 1;
      expect([readAfter(true), readAfter(false)]).toEqual([code, code - 0x40]);
    }
    expect(rig.faults()).toEqual([]);
  });

  test.each([
    [40, 39, 0x2e],
    [40, 80, 0x04],
    [80, 79, 0x2e],
    [80, 160, 0x04],
  ])("with a scan every %i ms, a press of %i ms leaves the code %i", (scanMs, pressMs, code) => {
    for (let afterMs = 0; afterMs < scanMs; afterMs += 7) {
      const rig = scanning();
      rig.chip.scanMs = scanMs;
      rig.panel.press("a", { afterMs });
      rig.panel.release("a", { afterMs: afterMs + pressMs });
      expect(rig.wait(500).read()).toBe(code);
    }
  });

  test.each(["48 00", "48 05"])("are not scanned after %s", (control) => {
    const rig = scanning().send(control);
    rig.panel.press("d");
    expect([rig.wait(200).read(), rig.send("48 01").read(), rig.wait(80).read()]).toEqual([0x2e, 0x2e, 0x66]);
  });

  test.each([
    ["c d", 0x55],
    ["d, c", 0x66],
    ["d, a b", 0x7c],
  ])("pressed as %s read %i", (presses, code) => {
    const rig = scanning();
    for (const together of presses.split(", ")) {
      for (const name of together.split(" ")) rig.panel.press(name);
      rig.wait(100);
    }
    expect(rig.read()).toBe(code);
  });

  test("and all else wait for the reset after a power cut", () => {
    const rig = scanning();
    rig.panel.brownOut();
    rig.acks.length = 0;
    expect([rig.wait(59).read(), rig.wait(1).read(), rig.acks[0], rig.acks[2]]).toEqual([0xff, 0x2e, false, true]);
  });
});

onEachRuntime((runtime) => {
  const DRIVER = `
    var CLK = ${CLK}, DIO = ${DIO};
    digitalWrite(CLK, 1); digitalWrite(DIO, 1); pinMode(DIO, "opendrain_pullup");
    function clock(level) { digitalWrite(CLK, 0); digitalWrite(DIO, level); var seen = digitalRead(DIO); digitalWrite(CLK, 1); return seen; }
    function shift(byte) { var got = 0; for (var bit = 0; bit < 8; bit++) got |= clock(byte >> bit & 1) << bit; clock(1); return got; }
    function frame(bytes) { digitalWrite(DIO, 0); bytes = bytes.map(shift); clock(0); digitalWrite(DIO, 1); return bytes; }`;

  test("two panels on one clock each show their own text, and one gives a key", async () => {
    const board = await createBoard(runtime, "typical");
    const wiring = { chip: "TM1637", digits: 4, keys: { a: [2, 3] } };
    const panels = [DIO, 22].map((dio) => new VirtualPanel(board, wiring, { clk: CLK, dio }));
    const frames = [];
    panels[0].on("frame", ({ meaning }) => frames.push(meaning)).press("a");
    board.run(DRIVER.replace(/\s+/g, " "));
    board.run("frame([0x40]); frame([0xC0, 6, 0x5B, 0, 0, 0, 0]); frame([0x8B])");
    board.wait(10);
    expect(frames).toEqual(["write RAM, counting up", "RAM from address 0", "display on, brightness 3"]);
    expect([board.evaluate("frame([0x42, 0xFF])[1]"), board.wires.breaches]).toEqual([0xed, []]);
    expect(panels.map((panel) => panel.view().text)).toEqual(["12  ", "    "]);
  });
});

test.each([
  ["TM1637", { stb: 18, clk: CLK, dio: DIO }, "The TM1637 has no stb pin"],
  ["CS1668", { clk: CLK, dio: DIO }, "The CS1668 needs an stb pin"],
])("a %s cannot be wired to %j", async (chip, pins, message) => {
  const board = await createBoard("node");
  expect(() => new VirtualPanel(board, { chip }, pins)).toThrow(message);
});

// Each three-wire chip's model, held to its datasheet's tables by a driver that moves its three pins and nothing else.
import { describe, expect, test } from "vitest";
import { allLines, findDatasheet, keyPlaces } from "../../dist/sim/chips/datasheets.js";
import { LcdChip } from "../../dist/sim/chips/lcd-chip.js";
import { LedChip } from "../../dist/sim/chips/led-chip.js";
import { SerialPort } from "../../dist/sim/chips/serial-port.js";
import { layOut } from "../../dist/sim/layout.js";
import { seededRandom } from "../../dist/sim/random.js";

/** "1-3 7" is 1, 2, 3 and 7. */
const numbers = (text) =>
  text.split(" ").flatMap((run) => {
    const [first, last = first] = run.split("-").map(Number);
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  });
const pairs = (firsts, seconds) =>
  numbers(firsts).flatMap((first) => numbers(seconds).map((second) => [first, second]));
const filled = (count, byte) => Array(count).fill(byte);

class Bench {
  ns = 0;
  phaseNs = 500;
  readWaitNs = 2000;
  breaches = new Set();

  constructor(name) {
    const report = (breach) => this.breaches.add(breach);
    const sheet = findDatasheet(name);
    this.chip = new (sheet.kind === "lcd" ? LcdChip : LedChip)(sheet, seededRandom(1), report);
    this.port = new SerialPort(this.chip, report, () => {});
    this.chip.powerUp(0);
  }

  /** Gives what the chip put on DIO. */
  shift(byte) {
    let reply = 0;
    for (let bit = 0; bit < 8; bit++) {
      this.port.clockFell((this.ns += 1000 - this.phaseNs));
      this.port.clockRose((this.ns += this.phaseNs), (byte >> bit) & 1, this.phaseNs);
      reply |= Number(!this.port.pullsLow) << bit;
    }
    return reply;
  }

  framed(job) {
    this.port.strobe(false, (this.ns += 1000));
    const result = job();
    this.port.strobe(true, (this.ns += 1000));
    return result;
  }

  send(...frames) {
    for (const frame of frames) this.framed(() => [frame].flat().forEach((byte) => this.shift(byte)));
    return this;
  }

  /** After the keys have been latched. */
  read(count) {
    this.ns += 20e6;
    return this.framed(() => {
      this.shift(0x42);
      this.ns += this.readWaitNs - (1000 - this.phaseNs);
      return filled(count, 0xff).map((byte) => this.shift(byte));
    });
  }

  lit() {
    return pairs("1-8", "1-16").filter((lamp) => this.chip.isLit(lamp));
  }

  faults() {
    return [...this.breaches];
  }
}

const MODES_1668 = { 0: ["1-4", "1-10 12-14"], 1: ["1-5", "1-10 12-13"], 2: ["1-6", "1-10 12"], 3: ["1-7", "1-10"] };
const MODES_1618 = { 0: ["1-4", "1-5 12-14"], 1: ["1-5", "1-5 12-13"], 2: ["1-6", "1-5 12"], 3: ["1-7", "1-5"] };

/** `keys` is the K lines, the KS lines and the reply's length. `zeros` is the bits that read 0 when no key is down. */
const CHIPS = {
  TM1628A: { ram: 14, phaseNs: 400, modes: MODES_1668, keys: ["1-2", "1-10", 5], zeros: 0xdb },
  TM1616: { ram: 14, phaseNs: 400, modes: { 0: ["1-4", "1-7"] } },
  TM1618: { ram: 14, phaseNs: 400, modes: MODES_1618, keys: ["2", "1-5", 3], zeros: 0xff },
  AiP1618: { ram: 14, phaseNs: 400, modes: MODES_1618, keys: ["2", "1-5", 3], zeros: 0xc2 },
  TM1620: { ram: 12, phaseNs: 500, modes: { 0: ["1-4", "1-8 13-14"], 1: ["1-5", "1-8 13"], 2: ["1-6", "1-8"] } },
  TM1624: {
    ram: 14,
    phaseNs: 500,
    modes: { 0: ["1-4", "1-14"], 1: ["1-5", "1-13"], 2: ["1-6", "1-12"], 3: ["1-7", "1-11"] },
  },
  TM1629A: { ram: 16, phaseNs: 500, modes: { none: ["1-8", "1-16"] } },
  TM1630: {
    ram: 10,
    phaseNs: 500,
    modes: { 0: ["1-4", "2-8 14"], 3: ["1-5", "2-8"] },
    keys: ["2", "2-8", 4],
    zeros: 0xd0,
  },
  FD620: { ram: 10, phaseNs: 400, modes: { 0: ["1-4", "1-8"], 1: ["1-5", "1-7"] }, keys: ["1", "1-7", 4], zeros: 0xff },
  PT6961: {
    ram: 14,
    phaseNs: 400,
    modes: { 2: ["1-6", "1-12"], 3: ["1-7", "1-11"] },
    keys: ["1-3", "1-10", 5],
    zeros: 0x3f,
  },
};

describe.each(Object.entries(CHIPS))("%s", (name, { ram, phaseNs, modes, keys, zeros }) => {
  const modeCommands = Object.keys(modes).map((mode) => (mode === "none" ? [] : [Number(mode)]));
  const showing = (bytes, mode = modeCommands[0]) => new Bench(name).send(...mode, 0x40, [0xc0, ...bytes], 0x88);

  test("lights the lines of each mode, each lamp by one bit of its own", () => {
    Object.values(modes).forEach((lines, index) => {
      const bench = showing(filled(ram, 0xff), modeCommands[index]);
      expect(bench.lit()).toEqual(pairs(...lines));
      for (const [grid, seg] of pairs(...lines)) {
        const bit = name === "FD620" && seg === 8 ? 13 : seg - 1;
        bench.send([0xc0, ...filled(ram, 0).with(2 * (grid - 1) + (bit >> 3), 1 << (bit % 8))]);
        expect(bench.lit()).toEqual([[grid, seg]]);
      }
      expect(bench.faults()).toEqual([]);
    });
  });

  test("refuses every other mode", () => {
    const allowed = numbers("0-7").filter((mode) => !new Bench(name).send(mode).faults().includes("forbidden-command"));
    expect(allowed).toEqual(modeCommands.flat());
  });

  test("needs all of its RAM written before it is turned on", () => {
    expect(showing(filled(ram - 1, 0)).faults()).toEqual(["on-before-clear"]);
  });

  test("holds CLK to its shortest phase", () => {
    const faultsAt = (ns) => Object.assign(new Bench(name), { phaseNs: ns }).send(0x40).faults();
    expect([faultsAt(phaseNs), faultsAt(phaseNs - 1)]).toEqual([[], ["clock-too-fast"]]);
  });

  if (!keys) {
    test("cannot be read, and leaves DIO alone", () => {
      const bench = new Bench(name);
      expect([bench.read(1), bench.faults()]).toEqual([[0xff], ["forbidden-command", "stray-data"]]);
    });
    return;
  }
  const [rows, columns, replyBytes] = keys;

  test("gives each key its bit, and no other contact any", () => {
    const bench = new Bench(name);
    bench.chip.isNoisy = false;
    for (const [k, ks] of pairs("1-3", "1-10")) {
      const isKey = numbers(rows).includes(k) && numbers(columns).includes(ks);
      const reply = filled(replyBytes, 0);
      if (isKey) reply[(ks - 1) >> 1] = 1 << (ks % 2 ? k - 1 : k + 2);
      bench.chip.keys.set([k, ks], true, bench.ns);
      expect(bench.read(replyBytes)).toEqual(reply);
      bench.chip.keys.set([k, ks], false, bench.ns);
    }
    expect([keyPlaces(bench.chip.datasheet).length, bench.faults()]).toEqual([pairs(rows, columns).length, []]);
  });

  test("puts noise in every bit that is not promised", () => {
    const bench = new Bench(name);
    const seen = filled(20, 0).flatMap(() => bench.read(replyBytes));
    expect(seen.reduce((all, byte) => all | byte)).toBe(0xff & ~zeros);
  });

  test("has no byte more to read", () => {
    const bench = new Bench(name);
    bench.read(replyBytes + 1);
    expect(bench.faults()).toEqual(["read-past-end"]);
  });

  test("needs 2 µs before the first key bit", () => {
    const bench = Object.assign(new Bench(name), { readWaitNs: 1999 });
    bench.read(1);
    expect(bench.faults()).toEqual(["read-wait"]);
  });
});

test.each([
  ["FD620", [0x44], ["forbidden-command"]],
  ["TM1630", [0x44, [0xc9, 1]], []],
  ["FD620", [[0xc0, ...filled(11, 0)]], ["frame-too-long"]],
  ["FD620", [[0xc1, ...filled(10, 0)]], ["frame-too-long"]],
  ["FD620", [[0xc1, ...filled(9, 0)]], []],
  ["TM1630", [[0xca, 0]], ["frame-too-long"]],
  ["TM1620", [[0xcc, 0]], ["frame-too-long"]],
  ["TM1624", [[0xce, 0]], ["frame-too-long"]],
  ["TM1618", [[0xc0, ...filled(15, 0)]], ["frame-too-long"]],
  ["PT6961", [[0xc0, ...filled(15, 0)]], ["frame-too-long"]],
  ["PT6961", [[0xce, 0]], []],
  ["AiP1668", [[0xc0, ...filled(15, 0)]], ["frame-too-long"]],
  ["FD668", [[0xc0, ...filled(15, 0)]], ["frame-too-long"]],
  ["CS1668", [[0xc0, ...filled(16, 0)]], []],
  ["AiP1617", [[0xc0, 0, 0, 0, 0], [0xcc, 0, 0], 0x88], []],
  ["AiP1617", [[0xc0, ...filled(13, 0)], 0x88], ["on-before-clear"]],
  ["TM1616", [[0xc0, ...filled(16, 0)]], []],
  ["TM1629A", [[0xc0, ...filled(17, 0)]], ["frame-too-long"]],
])("the %s takes %j as %j", (name, frames, faults) => {
  expect(new Bench(name).send(...frames).faults()).toEqual(faults);
});

test.each([
  ["TM1616", [], ["forbidden-command"]],
  ["TM1620", [], ["forbidden-command"]],
  ["FD620", pairs("1-4", "1-8"), []],
  ["PT6961", pairs("1-7", "1-11"), []],
])("the %s, turned on in its power-up mode", (name, lit, faults) => {
  const bench = new Bench(name).send([0xc0, ...filled(CHIPS[name].ram, 0xff)], 0x88);
  expect([bench.lit(), bench.faults()]).toEqual([lit, faults]);
});

test("interference is no breach of the driver's, even before the first mode", () => {
  const bench = new Bench("TM1616");
  for (let count = 0; count < 20; count++) {
    bench.chip.powerUp(0);
    bench.chip.scramble(0);
  }
  expect(bench.faults()).toEqual([]);
});

test.each([
  ["FD620", 1, [0, 0, 1]],
  ["PT6961", 2, [1, 1, 1]],
])("the key scan of the %s from a change of mode until on", (name, mode, expected) => {
  const bench = new Bench(name).send([0xc0, ...filled(CHIPS[name].ram, 0)], mode);
  bench.chip.keys.set([1, 1], true, bench.ns + 1);
  expect([0x40, 0x80, 0x88].map((command) => bench.send(command).read(1)[0] & 1)).toEqual(expected);
});

test.each([
  [{ chip: "TM1616", digits: 4 }, "4", "1-7"],
  [{ chip: "TM1618", digits: 4 }, "4", "1-5 12-14"],
  [{ chip: "TM1618", digits: 5 }, "5", "1-5 12-13"],
  [{ chip: "TM1618", digits: 5, commonAnode: true }, "1-7", "5"],
  [{ chip: "TM1620", digits: 6 }, "6", "1-8"],
  [{ chip: "TM1624", digits: 11, commonAnode: true }, "1-7", "11"],
  [{ chip: "TM1629A", digits: 16, commonAnode: true }, "1-8", "16"],
  [{ chip: "TM1630", digits: 4 }, "4", "2-8 14"],
  [{ chip: "TM1630", digits: 5 }, "5", "2-8"],
  [{ chip: "FD620", digits: 4 }, "4", "1-8"],
  [{ chip: "FD620", digits: 5 }, "5", "1-7"],
  [{ chip: "PT6961", digits: 7 }, "7", "1-8"],
])("the last digit of %j is at GRID%s and SEG%s", (wiring, grids, segs) => {
  const { digits } = layOut(wiring, findDatasheet(wiring.chip));
  expect([digits.length, digits.at(-1).filter(Boolean)]).toEqual([wiring.digits, pairs(grids, segs)]);
});

test("a shared pin is among the lines both ways", () => {
  expect(allLines(findDatasheet("tm1630"))).toEqual({ grids: numbers("1-5"), segs: numbers("2-8 14") });
});

test("an AiP1617 has RAM only for its three grids", () => {
  const { chip } = new Bench("AiP1617").send([0xc0, ...filled(14, 0xff)]);
  expect([...chip.ram.keys()].filter((address) => chip.ram[address])).toEqual(numbers("0-3 12-13"));
});

test.each([
  [[], { 0: 0, 2: 0, 3: 0 }],
  [[[0xc0, 1, 2, 3, 4]], { 0: 1, 2: 3, 3: 4 }],
  [[[0xca, 9]], { 0: 0, 2: 9, 3: 0 }],
  [[[0xc1, 9]], { 0: 0, 2: 0, 3: 0 }],
])("the backlights of an AiP1722 after %j are %j", (frames, levels) => {
  expect(new Bench("AiP1722").send(0x30, 0x41, ...frames).chip.backlights).toEqual(levels);
});

test.each(["SM1628", "sm1628c"])("the %s is a TM1628", (name) => {
  expect(findDatasheet(name)).toBe(findDatasheet("TM1628"));
});

// A fitted module pays nothing for a feature or a chip that it does not use.
import { expect, test } from "vitest";
import { buildFitted } from "../../dist/build/module/fitted.js";
import { readUsage } from "../../dist/build/usage/usage.js";
import { isTwoWire } from "../../dist/common/wiring.js";
import { CHIP_NAMES } from "../../dist/sim/chips/datasheets.js";
import { UNIVERSAL } from "../support/rig.js";
import { BOARD_FILE } from "../support/served-board.js";

const PANEL = { chip: "CS1668", digits: 6, keys: { a: [1, 1] } };

/** Each row is a use of a feature, and a piece of code that only that feature has. */
const USES = [
  ['p.print("1", {align: "right"})', /\.align\b/],
  ["p.number(1, 2)", /\.decimals\b/],
  ["p.number(1, {zeros: true})", /\.zeros\b/],
  ["p.time(1, 2, {colon: false})", /\.colon\b/],
  ["p.time(1, 2, 3)", /\?6:4/],
  ['p.scroll("1", {at: 1})', /\.at\b/],
  ['p.scroll("1", {loop: true})', /\.loop\b/],
  ["p.batch(draw)", /finally/],
  ["p.blink([0])", /"periodMs"/],
  ['p.glyph("1", 1)', /"character"/],
  ["p.sleep(250)", /[{,]sleep[:(]/],
  ['p.on("click", draw)', /"click"/],
  ['p.icon("bell")', /[{,]icon[:(]/],
  ["p.wake()", /\bwake\b/],
  ['require("TM16xx").connect({slow: true})', /=digitalWrite;for\(/],
];
const PLAIN_USES = 'p.print("1").number(1).time(1, 2).scroll("1").on("press", draw);';

async function moduleFor(panel, app) {
  return (await buildFitted(panel, readUsage(`var p = require("TM16xx").connect(); ${app}`), BOARD_FILE.pins)).code;
}

test("each option and method is left out until it is used, and brings no other with it", async () => {
  const featuresOf = async (use) => {
    const code = await moduleFor(PANEL, PLAIN_USES + use);
    return USES.filter(([, piece]) => piece.test(code)).map(([each]) => each);
  };
  expect(await featuresOf("")).toEqual([]);
  for (const [use] of USES) expect(await featuresOf(use)).toEqual([use]);
});

test("the same lamps give the same module on chips that differ in keys, quirks and other lines", async () => {
  const panels = [PANEL, { ...PANEL, chip: "FD668" }, { chip: "TM1624", digits: 6 }, { chip: "PT6961", digits: 6 }];
  const modules = new Set();
  for (const panel of panels) modules.add(await moduleFor(panel, 'p.print("1").power(false)'));
  const chipsIn = (code) => CHIP_NAMES.filter((name) => code.toLowerCase().includes(name.toLowerCase()));
  expect([modules.size, chipsIn([...modules][0]), chipsIn(UNIVERSAL)]).toEqual([
    1,
    [],
    CHIP_NAMES.filter((name) => !isTwoWire(name)),
  ]);
});

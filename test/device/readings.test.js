// A reading is never shown as another number, whatever lamps the glass lacks. Here a blank is a space.
import { test } from "vitest";
import { glass, WHOLE, WIDEST } from "../support/panels.js";
import { onEachTarget, Rig } from "../support/rig.js";
import { expectRows } from "../support/tables.js";

const NO_POINTS = [
  ['print("25.6\\xb0")', "25_6"],
  ['print("25,6")', "25_6"],
  ['print("1.2.3")', "1_2_"],
  ['print(".5")', "_5  "],
  ['print("-.5")', "-_5 "],
  ['print("= ,5")', "= _5"],
  ['print(".5", {align: "right"})', "  _5"],
  ['print("1..5")', "1 5 "],
  ['print("Err.")', "Err "],
  ['print("P.1 2.")', "P1 2"],
  ['print("1.5", {align: "right"})', " 1_5"],
  ['print("8888").print("1.5", {at: 1, width: 2})', "81_8"],
  ["number(29.65)", "  30"],
  ["number(1.26, {decimals: 2})", "   1"],
  ["number(-0.4, 1)", "   0"],
  ["time(7, 5)", " 705"],
];

const ONE_POINT = [
  ["number(1.26)", "  1.3"],
  ["number(1.26, 3)", "  1.3"],
  ["number(1.26, {width: 3})", "  1 "],
  ['print("1.2")', "1_2 "],
  ['print("1.2", {at: 2})', "  1.2"],
  ['print(".2", {at: 1})', " _2 "],
  ['print(".2", {at: 2})', "   .2"],
  ['print("-.2", {at: 2})', "  -.2"],
  ['print("1.2", {align: "right"})', "  1.2"],
  ['print("1.25", {align: "right"})', "1_25"],
];

const HALF_DIGIT = [
  ["number(325.6)", " 326"],
  ["number(-12.5)", " -13"],
  ["number(125.6)", "125.6"],
  ["number(2500)", " ---"],
  ["number(1999)", "1999"],
  ["number(1999.5)", " ---"],
  ["number(199.96, 1)", " 200"],
  ["number(-123)", " ---"],
  ["number(0.125)", " 0.13"],
  ["number(7, {zeros: true})", " 007"],
  ["number(-7, {zeros: true})", " -07"],
  ["number(7, {width: 1})", "    "],
  ["number(NaN)", " ---"],
  ["time(12, 30)", "12.30"],
  ["time(7, 30, {zeros: true})", " 7.30"],
  ["time(20, 30)", " -.--"],
];

const LONE_MINUS = [
  ["number(1234)", "----"],
  ["number(999)", " 999"],
  ["number(-999)", "-999"],
  ["number(-9)", "  -9"],
  ["number(99.95)", " 100"],
  ["number(-1.234)", "-1.23"],
  ["number(5, {zeros: true})", " 005"],
  ["number(-5, {zeros: true})", "-005"],
];

const METER = [
  ["number(-1234)", "-1234"],
  ["number(-123)", "- 123"],
  ["number(-32.1)", "- 32.1"],
  ["number(-23)", "  -23"],
  ["number(-23, {zeros: true})", "- 023"],
  ["number(-123, {at: 1})", "  ---"],
];

const SIX_DIGIT_CLOCK = [
  ["time(12, 34).number(5678, {at: 2})", "  5678"],
  ["time(12, 34).number(7, {at: 2, width: 2})", "   7:34"],
  ["time(12, 34).number(7, {at: 4})", "  12: 7"],
  ['time(12, 34).print("56", {at: 3, width: 2})', "  1564"],
  ['time(12, 34).print("5:6", {at: 3, width: 2})', "  15:64"],
  ["time(12, 34).raw(3, 0x40).raw(4, 0x40)", "  1-:-4"],
  ['print("7:05", {align: "right"}).number(12, {width: 4})', "  12:05"],
  ['print("7:05", {align: "right"}).number(12, {at: 3, width: 2})', "   125"],
  ['scroll("1:2").clear().icon("colon").number(12, {at: 2, width: 2}).number(34, {at: 4})', "  12:34"],
  ["time(12, 34, 56)", "12:34:56"],
  ["time(1, 2, 3)", " 1:02:03"],
  ["time(1, 2, 3, {zeros: true, at: 0})", "01:02:03"],
  ["time(12, 34, 56).time(12, 34, 56, {colon: false})", "123456"],
  ["time(12, 34, 56).time(7, 8, {colon: false})", "12 708"],
  ["time(12, 34, 56).number(7, {at: 2, width: 2})", "12: 7:56"],
  ["time(12, 34, 56).number(7, {width: 4})", "   756"],
];

const SIXTEEN_DIGITS = [
  ["number(1234567890123456)", "1234567890123456"],
  ["number(-123456789012345)", "-123456789012345"],
  ["number(2147483648)", "      2147483648"],
  ["number(1e-12)", "   0.000000000001"],
  ["number(1e-15)", "               0"],
  ["number(12345678, 8)", "12345678.00000000"],
  ["number(Math.PI)", "    3.14159265359"],
  ["number(1e16)", "----------------"],
  // Espruino cannot round so large a number.
  ["number(4503599627370497)", "----------------"],
  // Zeros after the twelfth digit would be made up.
  ["number(Math.PI, 15)", "    3.14159265359"],
  ["number(1234567890123.45, 2)", "   1234567890123"],
  ['print("1.2.3.4.5.6.7.8.9.0.1.2.3.4.5.6.")', "1.2.3.4.5.6.7.8.9.0.1.2.3.4.5.6."],
  ['print("1", {at: 15}).time(1, 2, 3, {at: 9})', "          1.02.031"],
];

const SEVEN = WHOLE.replace("p", "");

onEachTarget((target) => {
  test.each([
    ["no points", glass(SEVEN, SEVEN, SEVEN, SEVEN), NO_POINTS],
    ["one point, as icons have the others", { chip: "CS1668", digits: 4, icons: { a: [1, 8], b: [2, 8] } }, ONE_POINT],
    ["a half digit", glass("bcp", WHOLE, WHOLE, WHOLE), HALF_DIGIT],
    ["a lone minus", glass("g", WHOLE, WHOLE, WHOLE), LONE_MINUS],
    ["a lone minus before a half digit", glass("g", "bcp", WHOLE, WHOLE, WHOLE), METER],
    ["six digits and a colon", { chip: "CS1668", digits: 6, icons: { colon: [1, 9] } }, SIX_DIGIT_CLOCK],
    [
      "a half digit and one with no g",
      glass("bc", "abcdef", WHOLE, WHOLE, WHOLE),
      [["number(-5, {zeros: true})", "  -05"]],
    ],
    ["sixteen digits", WIDEST, SIXTEEN_DIGITS],
  ])("on glass with %s", async (_title, wiring, rows) => {
    const rig = await Rig.start(target, wiring);
    expectRows(rig, rows, () => rig.view().text);
  });
});

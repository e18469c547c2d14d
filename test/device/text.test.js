import { expect, test } from "vitest";
import { PLAIN } from "../support/panels.js";
import { onEachTarget, Rig } from "../support/rig.js";
import { expectRows } from "../support/tables.js";

const TEXTS = [
  ['print("12")', "12__"],
  ['print("")', "____"],
  ['print("123456")', "1234"],
  ['print("8888").print("1")', "1___"],
  ['print("1234.5")', "1234."],
  ['print("1".repeat(2000))', "1111"],
  ['print("12:34")', "12:34"],
  ['print("12345:")', "12:34"],
  ['print("12:34").print("1234")', "1234"],
  ['print("12:34").print("5", {at: 0, width: 1})', "52:34"],
  ['print("1234").print("5:", {at: 1, width: 1})', "15:34"],
  ['print("12:34").print("5", {at: 0, width: 4})', "5___"],
  ['print("8888").print("1", {at: 1})', "81__"],
  ['print("8888").print("123", {at: 1, width: 2})', "8128"],
  ['print("8888").print("1.", {width: 2})', "1._88"],
  ['print("8888").print(".", {at: 1, width: 1})', "8_.88"],
  ['print("12:34").raw(0, 0x40)', "-2:34"],
  ['print("1", new Zone(2))', "__1_"],
  ['print("1:30")', "_1:30"],
  ['print("1:30", {at: 0})', "13:0_"],
  ['print("1:3")', "13:__"],
  ['print("\\xe2\\x88\\x925")', "-5__"],
  ['print("21\\xe2\\x84\\x83")', "21°C"],
  ['print("\\xd0\\xb4\\xd0\\xb0")', "____"],
  ['print("\\xd0\\xb0\\xb01")', "_°1_"],
  ['print("\\xf0\\x9f\\x94\\xa5\\xb01")', "_°1_"],
  ['print("1:2\\xe9\\xb0")', "12:_°"],
  ['print("1:2").print("3").icon("colon").print("45", {at: 1})', "34:5_"],
  ["print(42)", "__42"],
  ["print(4.25, {decimals: 1, at: 1})", "__4.3"],
];

const ALIGNED = [
  ['print("12", {align: "right"})', "__12"],
  ['print("12", {align: "left"})', "12__"],
  ['print("8888").print("", {align: "right"})', "____"],
  ['print("1234", {align: "right"})', "1234"],
  ['print("123456", {align: "right"})', "1234"],
  ['print("1.2.", {align: "right"})', "__1.2."],
  ['print("1.2.3.4", {align: "right"})', "1.2.3.4"],
  ['print(".5", {align: "right"})', "___.5"],
  ['print("1 ", {align: "right"})', "__1_"],
  ['print("7:05", {align: "right"})', "_7:05"],
  ['print("5\\xc2\\xb0C", {align: "right"})', "_5°C"],
  ['print("8888").print("1", {width: 3, align: "right"})', "__18"],
  ['print("8888").print("1.", {at: 1, width: 2, align: "right"})', "8_1.8"],
  ['print("\\xe2\\x88\\x9212\\xc2\\xb0C", {align: "right"})', "-12°"],
  ['print("\\xe2\\x88\\x922", {align: "right"})', "__-2"],
  ['print(7, {align: "right"})', "___7"],
];

const NUMBERS = [
  ["number(0)", "___0"],
  ["number(-0)", "___0"],
  ["number(-7, {zeros: true})", "-007"],
  ["number(-1234)", "----"],
  ["number(-999)", "-999"],
  ["number(9999.5)", "----"],
  ["number(37.1, {decimals: 2})", "37.10"],
  ["number(9.996, {decimals: 2})", "10.00"],
  ["number(99.996, {decimals: 2})", "100.0"],
  ["number(-0.3, {decimals: 1})", "_-0.3"],
  ["number(-0.04, {decimals: 1})", "__0.0"],
  ["number(1e-8, {decimals: 1})", "__0.0"],
  ["number(1e-300)", "___0"],
  ["number(12).number(99999)", "----"],
  ["number(12).number(NaN)", "----"],
  ["number(-Infinity)", "----"],
  ["number(1e21)", "----"],
  ['print("t").number(-3.1, {at: 1, width: 3})', "t-3.1"],
  ['print("8888").number(100, {at: 1, width: 2})', "8--8"],
  ["number(1.005, {decimals: 2})", "_1.01"],
  ["number(1.004999999999, {decimals: 2})", "_1.01"],
  ["number(1.00499999999, {decimals: 2})", "_1.00"],
  ["number(2.5, {decimals: 0})", "___3"],
  ["number(-2.5, {decimals: 0})", "__-3"],
  ["number(0.1 + 0.2)", "__0.3"],
  ["number(Math.PI)", "3.142"],
  ["number(-0.12345)", "-0.12"],
  ["number(1.5, {zeros: true})", "001.5"],
  ["number(5, {decimals: 9})", "5.000"],
  ["number(-0.4, {width: 1})", "0___"],
  ["number(3.14159, 2)", "_3.14"],
  ["number(3.5, 0)", "___4"],
  ["number(3, 1)", "__3.0"],
  ["print(3.14159, 2)", "_3.14"],
  ["number(3.5, null)", "__3.5"],
  ["number(4294967301)", "----"],
  ["number(-1e300, 2)", "----"],
  ["number(5e-324, 3)", "0.000"],
  ["number(12).number(null)", "----"],
  ["number(12).number(undefined, 1)", "----"],
  ['print("8888").number(null, {at: 1, width: 2, zeros: true})', "8--8"],
];

const TIMES = [
  ["time(7, 30)", "_7:30"],
  ["time(7, 5, {zeros: true})", "07:05"],
  ["time(0, 0)", "_0:00"],
  ["time(-0, -0)", "_0:00"],
  ["time(99, 99, null)", "99:99"],
  ["time(99, 59).time(100, 0)", "----"],
  ["time(1, -1)", "----"],
  ["time(1, NaN)", "----"],
  ["time(1)", "----"],
  ["time(null, 2, {zeros: true})", "----"],
  ["time(Infinity, 2)", "----"],
  ["time(1, 30).number(1800)", "1800"],
  ["time(7, 5).time(7, 5, {colon: false})", "_705"],
  ["time(7, 5, {colon: false, zeros: true})", "0705"],
  ["time(7, 5, {colon: false}).time(7, 5, {colon: true})", "_7:05"],
];

const SHAPES = [
  ['print("1..2")', "86 80 5B 00 00 00 00"],
  ['print(".5")', "80 6D 00 00 00 00 00"],
  ['print("1,2:3")', "86 DB 4F 00 00 00 00"],
  ['print("1 .2")', "06 80 5B 00 00 00 00"],
  ['print("...")', "80 80 80 00 00 00 00"],
  ['print("8.8.8.8.8.8.8.")', "FF FF FF FF FF FF FF"],
  ['print("AbCdEF")', "77 7C 39 5E 79 71 00"],
  ['print("0123456")', "3F 06 5B 4F 66 6D 7D"],
  ['print("789-_")', "07 7F 6F 40 08 00 00"],
  ['print("1\\xb0C")', "06 63 39 00 00 00 00"],
  ['print("1\\xc2\\xb0C\\xc2\\xb0.")', "06 63 39 E3 00 00 00"],
  ['print("1\\n\\x00\\x7f\\xc2\\xff2")', "06 00 00 00 00 00 5B"],
];

const TIMES_WITH_DOTS = [
  ['print("AbC").time(12, 5)', "AbC12.05"],
  ['print("A").time(1, 2, 100)', "A------"],
  ["time(12, 5, {at: 1})", "_12.05__"],
  ['print("A").time(1, 2, 3)', "A_1.02.03"],
  ['print("AbCdEFG").time(1, 2, 3, {at: 0, zeros: true})', "01.02.03G"],
  ["time(12, 34).time(12, 34, {colon: false})", "___1234"],
  ["time(12, 34, 56).time(12, 34, 56, {colon: false})", "_123456"],
];

onEachTarget((target) => {
  test("text, numbers and times on four digits with a colon", async () => {
    const rig = await Rig.start(target, { ...PLAIN, keys: {} });
    rig.run("function Zone(at) { this.at = at; } Zone.prototype.draw = function () {};");
    for (const rows of [TEXTS, ALIGNED, NUMBERS, TIMES]) expectRows(rig, rows);
  });

  test("each character has its shape, and dots stand in for a missing colon", async () => {
    const rig = await Rig.start(target, { chip: "AiP1668", digits: 7 });
    expectRows(rig, SHAPES, () => rig.masks());
    expectRows(rig, TIMES_WITH_DOTS);
    const printable = Array.from({ length: 127 - 33 }, (_, index) => 33 + index);
    expect(printable.filter((code) => !rig.run(`p.print(String.fromCharCode(${code}))`).view().digits[0])).toEqual([]);
  });

  test("an upside-down panel has its digits reversed and turned, and no points", async () => {
    const rig = await Rig.start(target, { ...PLAIN, upsideDown: true });
    expect(rig.run('p.print("12")').ram()).toMatch(/^00 00 00 00 5B 00 30 00/);
    expect(rig.run('p.print("12:34")').text()).toBe("12:34");
    expect(rig.run('p.print("1.2")').ram()).toMatch(/^00 00 5B 00 01 00 30 00/);
    expect(rig.run("p.number(2.5)").text()).toBe("___3");
  });
});

// A module that is fitted to a small app lacks most methods and options, so a feature that leans on another shows here.
import { expect, test } from "vitest";
import { buildFitted } from "../../dist/build/module/fitted.js";
import { readUsage } from "../../dist/build/usage/usage.js";
import { glass, WHOLE } from "../support/panels.js";
import { PINS, Rig } from "../support/rig.js";
import { BOARD_FILE } from "../support/served-board.js";
import { expectFilm } from "../support/tables.js";
import { missing } from "../support/tools.js";

const PANELS = {
  clock: { chip: "CS1668", digits: 6, icons: { colon: [1, 9], bell: [2, 9] }, keys: { a: [1, 1] } },
  meter: glass("bcp", "abcdefg", WHOLE, WHOLE),
};

/** The options of `connect`, and a board file's pins. The build checks what it can read, and the board the rest. */
const CONNECTS = [
  [`{stb: D${PINS.stb}, clk: D${PINS.clk}, dio: D${PINS.dio}, slow: true}`],
  ["", BOARD_FILE.pins],
  [`Object.assign({}, ${JSON.stringify(PINS)})`],
];

/** Each row is a panel, an app, and what it shows 50, 150, 250… ms after it has run. */
const APPS = [
  ["clock", 'p.print("1:2.3", {align: "right"})', "___1:2.3"],
  ["clock", 'p.print("1", {at: 2}).print("2", {width: 1})', "2_1___"],
  ["clock", 'p.print("1", {align: "right"}).number(2, {width: 2})', "_2___1"],
  ["clock", 'var text = [2.5][0]; p.print(text, {decimals: 2}).print("t", {width: 1})', "t__2.50"],
  ["clock", "p.number(3.14159, 2)", "___3.14"],
  ["clock", "var places = [1][0]; p.number(3.14159, places)", "____3.1"],
  ["clock", "var zone = {at: 1, width: 3, zeros: true}; p.number(-7, zone)", "_-07__"],
  ["clock", "p.time(12, 34, 56)", "12:34:56"],
  ["clock", "var now = [1, 2, 3]; p.time.apply(p, now)", "_1:02:03"],
  ["clock", "p.time(1, 2); setTimeout(() => p.time(1, 2, {colon: false}), 100)", "___1:02 ___102"],
  ["clock", "p.time(12, 34).number(5678, {at: 2})", "__5678"],
  ["clock", "p.time(12, 34).clear()", "______"],
  ["clock", 'p.icon("colon").raw(0, 6)', "1___:__"],
  ["clock", "p.batch(() => p.raw(0, 6).batch(() => p.raw(1, 6)))", "11____"],
  ["clock", "p.batch(() => p.power(false).raw(0, 6).power(true))", "1_____"],
  ["clock", 'p.scroll("1:", {at: 4, stepMs: 100})', "____:_1 ____:1_ ______"],
  [
    "clock",
    'p.scroll("1", {width: 2, stepMs: 100}).raw(2, 6); setTimeout(() => p.raw(0, 64), 100)',
    "_11___ -_1___ -_1___",
  ],
  ["clock", 'var draw = () => p.scroll("12"); draw(); setInterval(draw, 100)', "_____1 _____1 _____1 ____12"],
  ["clock", "var draw = () => p.time(1, 2).blink([5], 400); draw(); setInterval(draw, 90)", "___1:02 ___1:02 ___1:0_"],
  ["clock", "p.sleep().number(1); setTimeout(() => p.wake(), 100)", "______ _____1"],
  ["clock", 'p.glyph("7", 6).time(7, 7)', "___1:01"],
  ["meter", 'p.print("12.5")', "12_5"],
  ["meter", 'p.print("2.5", {at: 1})', "_2_5"],
  ["meter", "p.number(325.6)", "_326"],
  ["meter", "p.print(-1.25)", "_-1.3"],
  ["meter", "p.number(null)", "_---"],
  ["meter", "p.time(20, 30)", "_---"],
  ["meter", 'p.scroll("1.5", {stepMs: 100})', "___1 __1_ _1_5"],
];

// The runtimes take turns, and so do the ways to connect.
test.each(APPS.map((row, index) => [...row, index]))("on a %s, %s shows %s", async (panel, app, film, index) => {
  const runtime = index % 2 && !missing.interpreter ? "espruino" : "node";
  const [options, boardPins] = CONNECTS[index % CONNECTS.length];
  const connect = `var p = require("TM16xx").connect(${options});`;
  const { code } = await buildFitted(PANELS[panel], readUsage(connect + app), boardPins);
  const rig = await Rig.load({ runtime, build: "fitted", module: code }, PANELS[panel]);
  expectFilm(rig.run(connect).run(app), 100, film);
  expect(rig.board.evaluate("typeof p.backlight + typeof p.pressed")).toBe("undefinedundefined");
});

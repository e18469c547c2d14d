import { expect, test } from "vitest";
import { LCD, PLAIN } from "../support/panels.js";
import { onEachRuntime, onEachTarget, PINS, Rig } from "../support/rig.js";

/** Each row is options as source text, then the words that the message must contain. */
const BAD_SETTINGS = [
  ["stb: undefined", "stb", "undefined"],
  ["clk: null", "clk", "null"],
  ['dio: "banana"', "dio", "banana"],
  [`stb: ${PINS.clk}`, "stb", `${PINS.clk}`],
  ["colour: 3", "colour", "3"],
  ['brightness: "3"', "brightness", "3"],
  ["brightness: NaN", "brightness", "NaN"],
  ["pollMs: 0", "pollMs", "0"],
  ["refreshMs: -1", "refreshMs", "-1"],
  ["holdMs: Infinity", "holdMs", "Infinity"],
  ['repeatMs: "fast"', "repeatMs", "fast"],
  ["doubleMs: null", "doubleMs", "null"],
  ["debounceMs: []", "debounceMs"],
];

const BAD_WIRINGS = [
  ["chip: undefined", "chip", "undefined"],
  ['chip: "TM1637"', "chip", "TM1637"],
  ['chip: "toString"', "chip", "toString"],
  ["digits: 8", "digits", "8"],
  ["digits: 1e9", "digits", "1000000000"],
  ["digits: 2.5", "digits", "2.5"],
  ['digits: "4"', "digits", '"4"'],
  ["digits: new Array(1e6)", "digits", "1000000"],
  ["digits: [1, 8]", "digits", "8"],
  ["digits: [1, 2, 1]", "digits", "1"],
  ["digits: [null]", "digits", "null"],
  ["digits: [[[1, 1]]]", "digits", "[1,1]"],
  ["digits: 1, segments: [1, 2, 3]", "segments", "[1,2,3]"],
  ["digits: 1, segments: 7", "segments", "7"],
  ["digits: 1, segments: [1, 2, 3, 4, 5, 6, 11]", "segments", "11"],
  ["digits: 1, segments: [1, 2, 3, 4, 5, 6, 6]", "segments", "6", "twice"],
  ["digits: 7, icons: {x: [1, 12]}", "GRID7", "SEG12"],
  ["icons: {x: [5, 1], y: [1, 14]}", "icons.y", "GRID5", "SEG14"],
  ["icons: {x: [1, 11]}", "icons.x", "[1,11]"],
  ['icons: {x: ["1", "1"]}', "icons.x", '"1"'],
  ["icons: {x: []}", "icons.x", "[]"],
  ["icons: {x: null}", "icons.x", "null"],
  ["icons: {x: [1, 1], y: [[2, 1], [1, 1]]}", "icons.y", "[1,1]", "twice"],
  ["digits: 1, icons: {x: [1, 1]}", "[1,1]", "twice"],
  ["icons: [[1, 1]]", "icons", "[[1,1]]"],
  ["icons: {__proto__: [1, 1]}", "icons"],
  ["keys: {x: [3, 1]}", "keys.x", "[3,1]"],
  ["keys: {x: [1, 12]}", "keys.x", "[1,12]"],
  ["keys: {x: [1, 1], y: [1, 1]}", "keys.y", "[1,1]", "twice"],
  ['keys: {x: [1, 1], y: ["x", "z"]}', "keys.y", '"z"'],
  ['keys: {x: [1, 1], y: ["x"]}', "keys.y", '"x"'],
  ['keys: {x: [1, 1], y: ["x", "toString"]}', "keys.y", "toString"],
  ['keys: "all"', "keys", "all"],
  ['commonAnode: "false"', "commonAnode", '"false"'],
  ["backlights: 1", "backlights", "1"],
  ['chip: "AiP1617", keys: {x: [1, 1]}', "keys.x", "[1,1]"],
  ['chip: "AiP1617", digits: [3]', "digits", "3"],
  ['chip: "AiP1617", digits: 3, segments: [5, 6, 7, 8, 9, 10, 11, 12]', "GRID7", "SEG12"],
  ['chip: "AiP1722", keys: {x: [1, 4]}', "keys.x", "[1,4]"],
  ['chip: "AiP1722", digits: 2', "digits", "2"],
  ['chip: "AiP1722", bias: 4', "bias", "4"],
  ['chip: "AiP1722", backlights: 4', "backlights", "4"],
  ['chip: "AiP1722", backlights: 1, icons: {x: [0, 23]}', "icons.x", "[0,23]"],
];

const BAD_CALLS = [
  ["print()", "text", "undefined"],
  ["print({})", "text"],
  ['print("1", {at: 4})', "at", "4"],
  ['print("1", {at: -1})', "at", "-1"],
  ['print("1", {at: 2, width: 3})', "width", "3"],
  ['print("1", {width: 0})', "width", "0"],
  ['print("1", {wide: 2})', "wide", "2"],
  ['number("1")', "value", "1"],
  ["number(1, {decimals: 1.5})", "decimals", "1.5"],
  ["number(1, {decimals: 1e9})", "decimals", "1000000000"],
  ["time(100, 0)", "time", "100"],
  ["time(1)", "time", "undefined"],
  ["time(1, 2, {at: 1})", "at", "1"],
  ["scroll(5)", "text", "5"],
  ['scroll("1".repeat(501))', "length", "501"],
  ['scroll("1", {stepMs: 0})', "stepMs", "0"],
  ["blink(0)", "list", "0"],
  ["blink([0, 4])", "index", "4"],
  ['blink(["moon"])', "icon", "moon"],
  ["blink([0], -5)", "periodMs", "-5"],
  ['icon("moon")', "icon", "moon"],
  ["raw(4, 1)", "index", "4"],
  ["raw(0, 256)", "mask", "256"],
  ['glyph("ab", 1)', "character", "ab"],
  ['glyph("1", -1)', "mask", "-1"],
  ['brightness("max")', "brightness", "max"],
  ["brightness()", "brightness", "undefined"],
];

function expectRefusal(rig, code, words) {
  expect(() => rig.run(code), code).toThrow(/^TM16xx: /);
  for (const word of words) expect(() => rig.run(code), code).toThrow(word);
}

function expectEachRefusedUnmoved(rig, rows) {
  const good = JSON.stringify({ ...rig.wiring, ...PINS });
  for (const [options, ...words] of rows) expectRefusal(rig, `M.connect(Object.assign(${good}, {${options}}))`, words);
  rig.wait(1100);
  expect(Object.values(PINS).map((pin) => rig.board.wires.line(pin).driven)).toEqual([null, null, null]);
}

onEachRuntime((runtime) => {
  test("a bad wiring is refused before any pin moves", async () => {
    expectEachRefusedUnmoved(await Rig.load({ runtime }, { chip: "CS1668" }), BAD_WIRINGS);
  });

  test("an LED chip has no backlight", async () => {
    expectRefusal(await Rig.start({ runtime }, PLAIN), "p.backlight(3, 1)", ["channel", "3"]);
  });

  test("a fitted module refuses what belongs in its panel file", async () => {
    expectEachRefusedUnmoved(await Rig.load({ runtime, build: "fitted" }, PLAIN), [
      ["digits: 4", "digits", "4"],
      ['chip: "CS1668"', "chip", "CS1668"],
    ]);
  });
});

onEachTarget((target) => {
  test("a bad pin or setting is refused before any pin moves", async () => {
    const rig = await Rig.load(target, PLAIN);
    expectRefusal(rig, "M.connect()", []);
    expectEachRefusedUnmoved(rig, BAD_SETTINGS);
  });

  test("a bad argument changes nothing, not even a scroll or a blink", async () => {
    const rig = (await Rig.start(target, PLAIN, { refreshMs: 0 })).run(
      'p.scroll("1:1", {stepMs: 2e4}).blink([2], 4e4)',
    );
    expect(rig.sentBy(() => BAD_CALLS.forEach(([call, ...words]) => expectRefusal(rig, `p.${call}`, words)))).toEqual(
      [],
    );
    expect(rig.run("p.refresh()").view()).toMatchObject({ text: "  : 1", brightness: 3 });
    expect(rig.wait(2e4).text()).toBe("__:_1");
  });

  test("the LCD refuses a channel that it does not have, and a time that it cannot show", async () => {
    const rig = await Rig.start(target, { ...LCD, backlights: 2, digits: LCD.digits.slice(1) });
    expectRefusal(rig, "p.backlight(0, 1)", ["channel", "0"]);
    expectRefusal(rig, 'p.backlight(2, "on")', ["level", "on"]);
    expectRefusal(rig, "p.time(1, 2)", ["digits", "3"]);
  });
});

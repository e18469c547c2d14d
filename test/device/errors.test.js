import { expect, test } from "vitest";
import { LCD, PLAIN } from "../support/panels.js";
import { onEachTarget, PINS, Rig } from "../support/rig.js";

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

const IN_THE_PANEL_FILE = [
  ["digits: 4", "digits", "4"],
  ['chip: "CS1668"', "chip", "CS1668"],
];

const BAD_WIRINGS = [
  ["chip: undefined", "chip", "undefined"],
  ['chip: "TM1637"', "chip", "TM1637", "TM16xx-2wire"],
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
  ['chip: "TM1620B"', "chip", "TM1620B"],
  ['chip: "TM1629"', "chip", "TM1629"],
  ['chip: "TM1616", digits: 5', "digits", "5"],
  ['chip: "TM1616", icons: {x: [1, 8]}', "icons.x", "[1,8]"],
  ['chip: "TM1616", keys: {x: [1, 1]}', "keys.x", "[1,1]"],
  ['chip: "TM1618", icons: {x: [1, 6]}', "icons.x", "[1,6]"],
  ['chip: "TM1618", digits: 6', "GRID6", "SEG13"],
  ['chip: "AiP1618", keys: {x: [1, 1]}', "keys.x", "[1,1]"],
  ['chip: "AiP1618", keys: {x: [2, 6]}', "keys.x", "[2,6]"],
  ['chip: "TM1620", digits: 7', "digits", "7"],
  ['chip: "TM1620", icons: {x: [1, 9]}', "icons.x", "[1,9]"],
  ['chip: "TM1620", icons: {x: [6, 13]}', "GRID6", "SEG13"],
  ['chip: "TM1624", icons: {x: [7, 12]}', "GRID7", "SEG12"],
  ['chip: "TM1629A", icons: {x: [1, 17]}', "icons.x", "[1,17]"],
  ['chip: "TM1629A", commonAnode: true, digits: 17', "digits", "17"],
  ['chip: "TM1630", icons: {x: [1, 1]}', "icons.x", "[1,1]"],
  ['chip: "TM1630", icons: {x: [5, 14]}', "GRID5", "SEG14"],
  ['chip: "TM1630", keys: {x: [2, 1]}', "keys.x", "[2,1]"],
  ['chip: "FD620", icons: {x: [5, 8]}', "GRID5", "SEG8"],
  ['chip: "FD620", icons: {x: [1, 14]}', "icons.x", "[1,14]"],
  ['chip: "FD620", keys: {x: [1, 8]}', "keys.x", "[1,8]"],
  ['chip: "PT6961", icons: {x: [1, 13]}', "icons.x", "[1,13]"],
  ['chip: "PT6961", icons: {x: [7, 12]}', "GRID7", "SEG12"],
  ['chip: "PT6961", keys: {x: [4, 1]}', "keys.x", "[4,1]"],
];

/** Each row is a call, and its whole message after "TM16xx: bad ", which is the same on both runtimes. */
const BAD_CALLS = [
  ["print()", "text undefined"],
  ["print(null)", "text null"],
  ["print({})", "text {}"],
  ["print(true, {at: 1})", "text true"],
  ['print("1", {at: 4})', "at 4"],
  ['print("1", {at: -1})', "at -1"],
  ['print("1", {at: "1"})', 'at "1"'],
  ['print("1", {at: 2, width: 3})', "width 3"],
  ['print("1", {width: 0})', "width 0"],
  ['print("1", {wide: 2})', "option wide 2"],
  ['print("1", {align: "centre"})', 'align "centre"'],
  ['print("1", "right")', 'options "right"'],
  ['print("1", 2)', "options 2"],
  ['number("1")', 'value "1"'],
  ['number("")', 'value ""'],
  ["number(true)", "value true"],
  ["number([1])", "value [1]"],
  ["number(1, {decimals: 1.5})", "decimals 1.5"],
  ["number(1, {decimals: 1e9})", "decimals 1000000000"],
  ["number(null, {decimals: null})", "decimals null"],
  ['number(1, {align: "left"})', 'align "left"'],
  ['print(1, {align: "centre"})', 'align "centre"'],
  ["number(1, -1)", "decimals -1"],
  ["number(1, NaN)", "decimals NaN"],
  ['number(1, "2")', 'options "2"'],
  ["number(1, true)", "options true"],
  ["number(1, false)", "options false"],
  ["number(1, [2])", "options [2]"],
  ['time(100, "0")', 'time "0"'],
  ["time(true, 0)", "time true"],
  ["time(1.5, 2)", "time 1.5"],
  ["time(null, 2.5, {colon: false})", "time 2.5"],
  ["time(1, 2, {at: 1, colon: false})", "at 1"],
  ["time(1, 2, {width: 4})", "option width 4"],
  ['time(1, 2, "3")', 'options "3"'],
  ["time(1, 2, 3)", "digits 4"],
  ["scroll(5)", "text 5"],
  ["scroll()", "text undefined"],
  ['scroll("1".repeat(501))', "length 501"],
  ['scroll("1", {stepMs: 0})', "stepMs 0"],
  ['scroll("1", {stepMs: Infinity})', "stepMs Infinity"],
  ['scroll("1", {at: 4})', "at 4"],
  ['scroll("1", {at: 1, width: 4})', "width 4"],
  ['scroll("1", {align: "right"})', 'option align "right"'],
  ['scroll("1", 100)', "options 100"],
  ["blink(0)", "list 0"],
  ['blink("bell")', 'list "bell"'],
  ["blink([0, 4])", "index 4"],
  ["blink([null])", "icon null"],
  ['blink(["moon"])', 'icon "moon"'],
  ["blink([0], -5)", "periodMs -5"],
  ["blink([], null)", "periodMs null"],
  ['icon("moon")', 'icon "moon"'],
  ["raw(4, 1)", "index 4"],
  ["raw(0, 256)", "mask 256"],
  ['glyph("ab", 1)', 'character "ab"'],
  ['glyph("1", -1)', "mask -1"],
  ["batch()", "fn undefined"],
  ['batch("draw")', 'fn "draw"'],
  ['brightness("max")', 'brightness "max"'],
  ["brightness()", "brightness undefined"],
  ["sleep(0)", "pollMs 0"],
];

function refusalOf(rig, code) {
  try {
    rig.run(code);
  } catch (error) {
    return error.message;
  }
}

function expectEachRefused(rig, rows) {
  const messages = rows.map(([call]) => [call, refusalOf(rig, `p.${call}`)]);
  expect(messages).toEqual(rows.map(([call, message]) => [call, `TM16xx: bad ${message}`]));
}

function expectEachRefusedUnmoved(rig, rows) {
  const good = JSON.stringify({ ...rig.wiring, ...PINS });
  for (const [options, ...words] of rows) {
    const message = refusalOf(rig, `M.connect(Object.assign(${good}, {${options}}))`);
    expect(message, options).toMatch(/^TM16xx: /);
    for (const word of words) expect(message, options).toContain(word);
  }
  rig.wait(1100);
  expect(Object.values(PINS).map((pin) => rig.board.wires.line(pin).driven)).toEqual([null, null, null]);
}

onEachTarget((target) => {
  // A fitted module's wiring is checked by the build.
  if (target.build !== "fitted")
    test("a bad wiring is refused before any pin moves, and an LED chip has no backlight", async () => {
      const rig = await Rig.load(target, { chip: "CS1668" });
      expectEachRefusedUnmoved(rig, BAD_WIRINGS);
      rig.connect();
      expectEachRefused(rig, [["backlight(3, 1)", "channel 3"]]);
    });

  test("a bad pin or setting is refused before any pin moves, and a bad argument changes nothing", async () => {
    const rig = await Rig.load(target, { ...PLAIN, keys: {} });
    expect(refusalOf(rig, "M.connect()")).toMatch(/^TM16xx: /);
    expectEachRefusedUnmoved(rig, [...BAD_SETTINGS, ...(target.build === "fitted" ? IN_THE_PANEL_FILE : [])]);

    rig.connect({ refreshMs: 0 });
    rig.run('p.scroll("1:1", {stepMs: 2e4}).blink([2], 4e4)');
    expect(rig.sentBy(() => expectEachRefused(rig, BAD_CALLS))).toEqual([]);
    expect(rig.run("p.refresh()").view()).toMatchObject({ text: "  : 1", brightness: 3, on: true });
    expect(rig.wait(2e4).text(), "the scroll and the blink go on").toBe("__:_1");
    expect(rig.run('p.blink([]).print("1")').masks(), "the font is as it was").toBe("06 00 00 00");
  });

  test("the LCD refuses a channel that it does not have, and a time that it cannot show", async () => {
    expectEachRefused(await Rig.start(target, { ...LCD, backlights: 2, digits: LCD.digits.slice(1) }), [
      ["backlight(0, 1)", "channel 0"],
      ['backlight(2, "on")', 'level "on"'],
      ["time(1, 2)", "digits 3"],
    ]);
  });
});

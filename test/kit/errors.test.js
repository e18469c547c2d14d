import { expect, test } from "vitest";
import { onEachRuntime } from "../support/rig.js";
import { startKit, WIRING } from "./bench.js";

const attach = (args) => `require("TM16xx-kit").attach(${args})`;
const edit = (more, done = "draw") => `k.edit({value: 1, min: 0, max: 9, up: "up", ${more}}, ${done})`;

const REFUSALS = [
  [attach(""), "panel undefined"],
  [attach("p, 5"), "options 5"],
  [attach("p, {drow: draw}"), 'option "drow"'],
  [attach("p, {draw: 1}"), "draw 1"],
  [attach('p, {buzzer: "loud"}'), 'buzzer "loud"'],
  [attach("p, {buzzer: D4, tone: 0}"), "tone 0"],
  ['k.key("strat", draw)', 'key "strat"'],
  ['k.key("toString", draw)', 'key "toString"'],
  ["k.key(1, draw)", "key 1"],
  ['k.key("a")', "options undefined"],
  ['k.key("a", {clik: draw})', 'option "clik"'],
  ['k.key("a", {hold: 5})', "hold 5"],
  ['k.key("a", {hold: draw, holdMs: "2"})', 'holdMs "2"'],
  ["k.say(5)", "text 5"],
  ['k.say("1", -1)', "ms -1"],
  ["k.edit()", "options undefined"],
  [edit("value: NaN"), "value NaN"],
  [edit("max: -1"), "max -1"],
  [edit("step: 0"), "step 0"],
  [edit("timeoutMs: Infinity"), "timeoutMs Infinity"],
  [edit("show: 1"), "show 1"],
  [edit('ok: "okay"'), 'key "okay"'],
  [edit('down: "up"'), 'second use of key "up"'],
  [edit("up: undefined"), "key undefined"],
  [edit("timeout: 1"), 'option "timeout"'],
  [edit("", "null"), "done null"],
  ['k.countdown("5")', 'seconds "5"'],
  ["k.countdown(5, 5)", "done 5"],
  ["c.add()", "seconds undefined"],
  ['k.lock(["a"])', "on a"],
  ['k.lock(true, "a")', 'except "a"'],
  ['k.lock(true, ["c"])', 'key "c"'],
  ["k.standby({})", "afterMs undefined"],
  ['k.standby({afterMs: 1, wake: "power"})', 'key "power"'],
  ["k.beep(100, -1)", "ms -1"],
];

onEachRuntime((runtime) => {
  test("each bad argument is refused by name, and changes nothing", async () => {
    const rig = await startKit(runtime, { options: `draw: draw, keys: ${JSON.stringify(WIRING.keys)}` });
    rig.run('var c = k.countdown(5); c.pause(); k.key("a", note("a"))');
    for (const [call, message] of REFUSALS) expect(() => rig.run(call), call).toThrow(`TM16xx-kit: bad ${message}`);
    expect([rig.tap("a").tap("up").takeEvents(), rig.textsWithin(600), rig.view().on]).toEqual([["a"], ["run_"], true]);
  });
});

import { expect, test } from "vitest";
import { onEachRuntime } from "../support/rig.js";
import { startKit, WIRING } from "./bench.js";

const edit = (more = "", done = 'note("done")') =>
  `k.edit({value: 10, min: 1, max: 12, up: "up", down: "down", ok: "ok"${more && ", "}${more}}, ${done})`;

onEachRuntime((runtime) => {
  const start = async (code, options) => (await startKit(runtime, options)).run(code);

  test("a message takes the digits for its time, and icons follow draw", async () => {
    const rig = await start('k.say("12"); text = "34"; isHot = true; k.redraw()');
    expect([rig.wait(900).text(), rig.view().icons, rig.wait(150).text()]).toEqual(["12__", ["heat"], "34__"]);
    rig.run('k.say("1", 200); k.say("2", 2000)');
    expect([rig.wait(1900).text(), rig.wait(150).text()]).toEqual(["2___", "34__"]);
  });

  test("a message leaves nothing on digits that draw does not write", async () => {
    const rig = await start('k.say("12:34")', { options: "draw: function () { p.number(7, {width: 1}); }" });
    expect(rig.textsWithin(1200)).toEqual(["12:34", "7___"]);
  });

  test("a long message scrolls once, however often the app draws", async () => {
    const rig = await start('setInterval(k.redraw, 170); k.say("1.234567")');
    expect(rig.textsWithin(4000)).toEqual(["1.234", "2345", "3456", "4567", "run_"]);
  });

  test.each([
    ["1.2.3.4.", 1],
    ["21.5\\xb0", 1],
    ["-21\\xc2\\xb0", 1],
    ["21\\xe2\\x84\\x83", 1],
    ["100\\xe2\\x84\\x83", 2],
    ["12...", 1],
    ["123...", 2],
    ["", 1],
  ])("the message %s takes %i frames", async (text, count) => {
    expect((await start(`k.say("${text}")`)).textsWithin(2000)).toHaveLength(count + 1);
  });

  test("a panel with two digits scrolls Loc, and one with none takes it", async () => {
    const lock = async (digits) => (await start("k.lock(true)", { wiring: { ...WIRING, digits } })).tap("a");
    expect((await lock(2)).textsWithin(2000)).toEqual(["Lo", "oc", "ru"]);
    expect((await lock(undefined)).textsWithin(3000)).toEqual([""]);
  });

  test("draw may give a message, and an action that throws stops nothing", async () => {
    const rig = await start("isHot = true; k.redraw()", { options: 'draw: function () { if (isHot) k.say("Err"); }' });
    expect(rig.text()).toBe("Err_");
    rig.run('isHot = false; k.key("a", function () { throw Error("oops"); })').tap("a");
    expect(rig.uncaught.splice(0).join()).toContain("oops");
    expect(rig.run('k.say("1")').text()).toBe("1___");
  });

  test("an edit blinks, shows each change at once, and gives its keys back", async () => {
    const rig = await start(`k.key("ok", note("own ok")); k.key("up", note("own up")); ${edit()}`);
    expect(rig.textsWithin(1800)).toEqual(["__10", "____", "__10", "____"]);
    expect(rig.tap("up").textsWithin(300)).toEqual(["__11"]);
    const stepping = rig.down("down").textsWithin(3000);
    expect(stepping.filter((text) => text !== "____").map((text) => Number(text.replaceAll("_", "")))).toEqual([
      10, 9, 8, 7, 6, 5, 4, 3, 2, 1,
    ]);
    // Only the wait for the first repeat is longer than half a second.
    expect(stepping.slice(2)).not.toContain("____");
    expect([rig.up("down").tap("ok").text(), rig.wait(6000).takeEvents()]).toEqual(["run_", ["done 1"]]);
    expect(rig.tap("up").tap("ok").takeEvents()).toEqual(["own up", "own ok"]);
  });

  test.each([
    ["wrap: true", ["up", "up", "up"], 1],
    ["wrap: true, value: 1", ["down"], 12],
    ["step: 5", ["up"], 12],
    ["step: 0.1, value: 1", ["up", "up"], 1.2],
    ["value: 99", [], 12],
    ["min: -3, value: 0", ["down"], -1],
  ])("with %s, the keys %j give %d", async (options, keys, value) => {
    const rig = await start(edit(options, "function (value) { text = value; }"));
    for (const name of [...keys, "ok"]) rig.tap(name);
    expect(rig.value(`text === ${value}`)).toBe(true);
  });

  test("an edit times out once no key has been pressed for its time", async () => {
    const rig = await start(edit('timeoutMs: 1000, show: function (value) { p.print("t" + value); }'));
    expect(rig.text()).toBe("t10_");
    expect(rig.wait(700).tap("a").wait(500).tap("up").wait(700).takeEvents()).toEqual([]);
    expect([rig.wait(300).takeEvents(), rig.text()]).toEqual([["done 11"], "run_"]);
  });

  test("a message covers an edit, until its time is up or the value changes", async () => {
    const rig = await start(`${edit()}; k.say("1")`);
    expect(rig.textsWithin(1300).filter((text) => text !== "____")).toEqual(["1___", "__10"]);
    expect(rig.run('k.say("2", 9000)').tap("up").text()).toBe("__11");
  });

  test("a new edit finishes the last, and so does finish, once", async () => {
    const rig = (await start(edit())).tap("up").run(`var second = ${edit("value: 3")}`);
    expect([rig.takeEvents(), rig.text()]).toEqual([["done 11"], "___3"]);
    expect(rig.run("second.finish(); second.finish()").wait(6000).takeEvents()).toEqual(["done 3"]);
  });

  test("done may start the next edit, without end", async () => {
    const rig = await start(
      `function next(value) { note("done")(value); ${edit("value: value + 1", "next")} } next(1)`,
    );
    expect(rig.tap("ok").tap("ok").run(edit("value: 9")).tap("ok").takeEvents()).toEqual(
      [1, 2, 3, 4, 9].map((value) => `done ${value}`),
    );
  });

  test("an edit that a held key opens goes on stepping, and its release confirms nothing", async () => {
    const rig = await start(
      `k.key("down", {step: function () { ${edit()} }}); k.key("ok", {hold: function () { ${edit()} }})`,
    );
    expect(rig.tap("down", 4000).tap("ok").takeEvents()).toEqual(["done 1"]);
    expect(rig.tap("ok", 800).takeEvents()).toEqual([]);
  });

  test("an edit whose panel is lost stops stepping, and times out", async () => {
    const rig = (await start(edit("max: 99"))).down("up", 300);
    rig.panel.unplug();
    expect(rig.wait(6000).takeEvents()).toEqual(["done 11"]);
    rig.panel.plugIn();
    expect(rig.wait(1200).text()).toBe("run_");
  });
});

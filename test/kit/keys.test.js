import { expect, test } from "vitest";
import { onEachRuntime } from "../support/rig.js";
import { BUZZER, startKit, WIRING } from "./bench.js";

onEachRuntime((runtime) => {
  const start = async (code, options) => (await startKit(runtime, options)).run(code);

  test("a click comes at the release, however long the press, and is drawn once", async () => {
    const rig = await start('k.key("a", function () { text = "n" + draws; }); k.key("on", note("on"))');
    expect(rig.down("a").value("draws")).toBe(1);
    expect([rig.up("a").text(), rig.tap("a", 1500).text(), rig.value("draws")]).toEqual(["n1__", "n2__", 3]);
    expect(rig.tap("on").tap("b").takeEvents()).toEqual(["on"]);
  });

  test("two keys that overlap both click", async () => {
    const rig = await start('k.key("up", note("up")); k.key("ok", note("ok"))');
    expect(rig.down("up").down("ok").up("up").up("ok").takeEvents()).toEqual(["up", "ok"]);
  });

  test("with a double, a click waits, and is not given if a second follows", async () => {
    const rig = await start('k.key("a", {click: note("click"), double: note("double")}); k.key("ok", note("ok"))');
    expect(rig.tap("a").takeEvents()).toEqual([]);
    expect(rig.wait(300).takeEvents()).toEqual(["click"]);
    expect(rig.tap("a").tap("a").wait(500).takeEvents()).toEqual(["double"]);
    expect(rig.tap("a").tap("a").tap("a").wait(500).takeEvents()).toEqual(["double", "click"]);
    expect(rig.tap("a", 70, 70).tap("ok", 70, 70).tap("a").wait(500).takeEvents()).toEqual(["click", "ok", "click"]);
  });

  test("a click that waits is dropped if the panel is lost", async () => {
    const rig = (await start('k.key("a", {click: note("click"), double: note("double")})')).tap("a");
    rig.panel.unplug();
    expect(rig.wait(1000).takeEvents()).toEqual([]);
  });

  test.each([
    [undefined, 400],
    [200, 200],
    [2000, 2000],
  ])("with a holdMs of %s, a hold comes after %i ms, and a shorter press is a click", async (holdMs, ms) => {
    const code = `k.key("a", {click: note("click"), hold: note("hold"), holdMs: ${holdMs}})`;
    const rig = await start(code, { settings: { holdMs: 400 } });
    expect(rig.tap("a", ms - 80).takeEvents()).toEqual(["click"]);
    expect(rig.down("a", ms).takeEvents()).toEqual([]);
    expect(rig.wait(120).takeEvents()).toEqual(["hold"]);
    expect(rig.wait(2500).up("a").takeEvents()).toEqual([]);
  });

  test("a key's own hold time starts again after a block or a jump of the clock", async () => {
    const rig = await start('k.key("a", {hold: note("hold"), holdMs: 1500})');
    rig.down("a", 1000).block(1000).wait(1000).board.stepClock(3600);
    expect(rig.wait(1300).takeEvents()).toEqual([]);
    expect(rig.wait(400).takeEvents()).toEqual(["hold"]);
  });

  const { ab, ...plainKeys } = WIRING.keys;
  test.each([
    ["after", WIRING.keys],
    ["before", { ab, ...plainKeys }],
  ])("a chord that is listed %s its keys takes their gestures", async (_order, keys) => {
    const rig = await start(
      `["a", "b", "ab"].forEach(function (name) {
        k.key(name, {click: note("click " + name), hold: note("hold " + name), holdMs: 1000});
      })`,
      { wiring: { ...WIRING, keys } },
    );
    expect(rig.tap("ab").tap("ab", 800).tap("ab", 1300).takeEvents()).toEqual(["click ab", "click ab", "hold ab"]);
    expect(rig.down("a", 800).down("b", 1300).up("b").wait(1500).up("a").takeEvents()).toEqual(["hold ab"]);
  });

  test("a step runs at the press, repeats ever more quickly, and ends at the release", async () => {
    const rig = (await start('k.key("up", {step: note("step")})')).down("up");
    expect(rig.events.map(({ name }) => name)).toEqual(["1"]);
    const steps = rig.wait(3500).up("up", 70).events.splice(0);
    const gaps = steps.slice(1).map(({ ms }, index) => ms - steps[index].ms);
    expect(steps.map(({ name }) => Number(name))).toEqual(steps.map((_, index) => index + 1));
    expect(gaps[0]).toBeGreaterThan(550);
    expect(gaps[1]).toBeGreaterThan(gaps[8] + 40);
    expect(gaps[8]).toBeGreaterThan(gaps.at(-1) + 30);
    expect(rig.wait(1000).takeEvents()).toEqual([]);
  });

  test("a key that is let go while the app blocks takes no further step", async () => {
    const rig = (await start('k.key("up", {step: note("step")})')).down("up", 2500);
    rig.takeEvents();
    rig.panel.release("up", { afterMs: 100 });
    expect(rig.block(1000).wait(1000).takeEvents()).toEqual([]);
  });

  test("a key that is down at power-up does nothing", async () => {
    const rig = await startKit(runtime);
    rig.down("a").connect();
    rig.run('k = require("TM16xx-kit").attach(p); k.key("a", {click: note("a"), hold: note("a"), step: note("a")})');
    expect(rig.wait(1000).up("a").takeEvents()).toEqual([]);
  });

  test("a locked key only says Loc, and an excepted chord unlocks", async () => {
    const rig = await start(`text = "1"; k.key("ok", note("ok")); k.key("up", {step: note("step")});
      k.key("ab", {hold: function () { k.lock(false); }}); k.lock(true, ["ab"])`);
    expect([rig.tap("ok").text(), rig.tap("up", 1200).text(), rig.takeEvents()]).toEqual(["Loc_", "1___", []]);
    expect(rig.tap("ab", 750).text()).toBe("1___");
    expect(rig.tap("ok").takeEvents()).toEqual(["ok"]);
  });

  test("a lock that goes on during a press stops it, and one that goes off does not revive it", async () => {
    const rig = await start(`k.key("a", {click: note("click"), hold: note("hold"), holdMs: 900});
      k.key("up", {step: note("step")})`);
    for (const ms of [0, 1000]) rig.run("k.lock(false)").down("a").run("k.lock(true)").wait(ms).up("a");
    expect(rig.down("a").run("k.lock(false)").wait(1200).up("a").takeEvents()).toEqual([]);
    expect(rig.down("up", 1000).run("k.lock(true)").takeEvents().length).toBeGreaterThan(2);
    expect(rig.wait(1000).up("up").takeEvents()).toEqual([]);
  });

  /** Each change of the buzzer's pin in that time, as [ms, value]. */
  function sounds(rig, ms) {
    const from = rig.ms();
    const changes = [];
    for (let last = 0; rig.ms() < from + ms; rig.wait(2)) {
      const { latch, duty } = rig.board.gpio.pad(BUZZER);
      if ((duty ?? latch) !== last) changes.push([rig.ms() - from, (last = duty ?? latch)]);
    }
    return changes;
  }

  test.each([
    ["", 1],
    [", tone: 2000", 0.5],
  ])("beep plays its pattern, and an accepted key beeps%s", async (tone, level) => {
    const rig = await start('k.key("a", note("a")); k.beep(100, 200, 300)', { options: `buzzer: D${BUZZER}${tone}` });
    const pattern = sounds(rig, 1000);
    expect(pattern.map(([ms, value]) => [Math.round(ms / 100), value])).toEqual([
      [0, level],
      [1, 0],
      [3, level],
      [6, 0],
    ]);
    const beepsOf = (name) => [sounds(rig.down(name, 0), 200).length / 2, rig.up(name)][0];
    expect([beepsOf("a"), beepsOf("ok")]).toEqual([1, 0]);
    rig.run("k.lock(true)");
    expect(beepsOf("a")).toBe(0);
    expect(sounds(rig.run("k.beep(500, 100, 500); k.beep(0)"), 1000)).toEqual([]);
  });
});

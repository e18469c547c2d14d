// Whatever happens in whatever order, the kit's parts work together.
import fc from "fast-check";
import { expect, test } from "vitest";
import { onEachRuntime } from "../support/rig.js";
import { startKit } from "./bench.js";

const KEYS = ["a", "b", "up", "down", "ok", "on"];
const FREE_KEY = "on";

/** It keeps its own account of the lock, and of how often each `done` was called. */
const APP = `var isLocked = false, lockedActs = [], acts = 0, dones = [], counters = [];
  function lock(on) { isLocked = on; k.lock(on, ["${FREE_KEY}"]); }
  function act(name, then) {
    return function () {
      if (isLocked && name != "${FREE_KEY}") lockedActs.push(name);
      text = "" + (++acts % 1000);
      isHot = !isHot;
      if (then) then();
    };
  }
  function newDone() { var index = dones.push(0) - 1; return function () { dones[index]++; text = "d" + index; }; }
  function edit() {
    var last;
    function show(value) {
      if (isLocked && last !== undefined && value != last) lockedActs.push("edit");
      p.number(last = value);
    }
    k.edit({value: 5, min: 0, max: 99, up: "up", down: "down", ok: "ok", show: show, timeoutMs: 1500}, newDone());
  }
  function count(seconds) { counters.push(k.countdown(seconds, newDone())); }
  function last(method, value) { if (counters.length) counters[counters.length - 1][method](value); }
  k.key("a", {click: act("a", edit), double: act("a"), hold: act("a", function () { count(1); }), holdMs: 900});
  k.key("b", {hold: act("b", function () { k.say("1234567"); })});
  k.key("ab", act("ab"));
  k.key("up", {step: act("up")});
  k.key("ok", act("ok", function () { k.say("1", 400); }));
  k.key("${FREE_KEY}", act("${FREE_KEY}", function () { lock(!isLocked); }));
  k.standby({afterMs: 700});`;

const CALLS = [
  'k.say("2")',
  'k.say("2345678", 300)',
  "edit()",
  "lock(true)",
  "lock(false)",
  "count(1.3)",
  'last("pause")',
  'last("resume")',
  'last("add", -1)',
  "k.beep(50, 50, 50)",
  "setTime(getTime() + 5)",
  "setTime(getTime() - 500)",
];
const step = fc.tuple(
  fc.oneof(
    { weight: 3, arbitrary: fc.tuple(fc.constantFrom("down", "up", "tap"), fc.constantFrom(...KEYS)) },
    { weight: 3, arbitrary: fc.tuple(fc.constant("run"), fc.constantFrom(...CALLS)) },
    fc.constantFrom(
      ["block", 200],
      ["block", 900],
      ["jump", 3],
      ["jump", 2e9],
      ["fault", "unplug"],
      ["fault", "plugIn"],
    ),
  ),
  fc.constantFrom(0, 30, 150, 400, 1000),
);

onEachRuntime((runtime) => {
  test("done is called once, a locked key never acts, and the display ends as draw leaves it", async () => {
    const seen = { acts: 0, dones: 0 };
    const property = fc.asyncProperty(fc.array(step, { minLength: 15, maxLength: 30 }), async (steps) => {
      const rig = (await startKit(runtime, { options: "draw: draw, buzzer: D4" })).run(APP);
      const timerCount = () => rig.value('Object.keys(global["\\xff"].timers).length');
      rig.jump = (seconds) => rig.board.stepClock(seconds);
      rig.fault = (name) => rig.panel[name]();
      for (const [[method, argument], thenMs] of steps) {
        rig[method](argument);
        rig.wait(thenMs);
      }

      rig.panel.plugIn();
      for (const name of KEYS) rig.panel.release(name);
      rig.wait(1200).run("counters.forEach(function (each) { each.resume(); })").wait(4000);
      // Asleep, only the driver's scan is left.
      expect([rig.view().on, timerCount(), rig.board.gpio.pad(4).latch]).toEqual([false, 1, 0]);
      const [lockedActs, dones, acts, text, isHot] = rig.value("[lockedActs, dones, acts, text, isHot]");
      expect([lockedActs, dones]).toEqual([[], dones.map(() => 1)]);
      // The driver's own wake shows what was left, where the kit's would draw anew.
      rig.run("p.wake()");
      expect([rig.view().text.trim(), rig.view().icons]).toEqual([text, isHot ? ["heat"] : []]);
      rig.expectNoFault();
      rig.board.release();
      seen.acts += acts;
      seen.dones += dones.length;
    });
    const numRuns = Number(process.env.TM16XX_RUNS ?? (runtime === "node" ? 40 : 6));
    await fc.assert(property, { seed: runtime === "node" ? 1 : 2, numRuns });
    expect(Math.min(seen.acts, seen.dones)).toBeGreaterThan(numRuns / 2);
  });
});

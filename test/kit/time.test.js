import { expect, test } from "vitest";
import { onEachRuntime } from "../support/rig.js";
import { startKit } from "./bench.js";

const YEARS_56 = 56 * 365.25 * 86400;

onEachRuntime((runtime) => {
  const start = async (code, options) => (await startKit(runtime, options)).run(code);

  /** `errorMs()` waits for the end, and says how much later than `seconds` after the start it came. */
  async function counting(seconds, options) {
    const rig = await startKit(runtime, options);
    const from = rig.ms();
    rig.run(`var c = k.countdown(${seconds}, note("done"))`);
    rig.errorMs = (extraMs = 0) => {
      const dueMs = from + seconds * 1000 + extraMs;
      rig.wait(dueMs + 1000 - rig.ms());
      expect(rig.events.map(({ event }) => event)).toEqual(["done"]);
      return Math.abs(rig.events[0].ms - dueMs);
    };
    return rig;
  }

  test("a countdown draws each second once, and does not drift", async () => {
    const rig = await counting(60, {
      profile: "esp32",
      options: "draw: function () { if (global.c) p.number(c.left); draws++; }",
    });
    expect(rig.value("[c.left, c.running]")).toEqual([60, true]);
    expect(rig.textsWithin(3500)).toEqual(["____", "__59", "__58", "__57"]);
    expect(rig.errorMs()).toBeLessThan(80);
    expect(rig.value("[c.left, c.running, draws]")).toEqual([0, false, 61]);
  });

  test("it keeps part seconds over each pause", async () => {
    const rig = await counting(5);
    let pausedMs = 0;
    for (let count = 0; count < 6; count++) {
      const from = rig.wait(630).ms();
      expect(rig.run("c.pause(); c.pause()").wait(900).value("c.running")).toBe(false);
      pausedMs += rig.ms() - from;
      rig.run("c.resume(); c.resume()");
    }
    expect(rig.errorMs(pausedMs)).toBeLessThan(100);
  });

  test("add moves the end, and stop ends it for good", async () => {
    const rig = (await counting(3)).wait(400).run("c.add(2.5)");
    expect(rig.value("c.left")).toBe(6);
    expect(rig.errorMs(2500)).toBeLessThan(50);
    rig.takeEvents();
    rig.run('c.add(5); c.resume(); var d = k.countdown(2, note("stopped")); d.stop(); d.resume()').wait(6000);
    expect([rig.takeEvents(), rig.value("[c.left, d.left, d.running]")]).toEqual([[], [0, 0, false]]);
    rig.run('k.countdown(9, note("cut")).add(-20); k.countdown(0, note("none")); k.countdown(0)');
    expect(rig.wait(50).takeEvents()).toEqual(["cut", "none"]);
  });

  test.each([
    ["the app blocks for 0.3 s", (rig) => rig.block(300), 50],
    ["the app blocks for 3 s", (rig) => rig.block(3000), 50],
    ...[0.4, 3, -3, 3600, -3600].map((by) => [
      `setTime adds ${by} s`,
      (rig) => rig.run(`setTime(getTime() + ${by})`),
      50,
    ]),
    ...[60, YEARS_56].map((by) => [`the clock jumps by ${by} s`, (rig) => rig.board.stepClock(by), 270]),
  ])("it ends on time, with no burst of drawing, if %s", async (_title, disturb, toleranceMs) => {
    const rig = await counting(8);
    const draws = rig.wait(1100).value("draws");
    disturb(rig);
    expect(rig.wait(200).value("draws") - draws).toBeLessThanOrEqual(1);
    expect(rig.errorMs()).toBeLessThan(toleranceMs);
  });

  test("it does not drift in an app that blocks again and again", async () => {
    const rig = await counting(30);
    for (let round = 0; round < 22; round++) rig.block(round % 2 ? 230 : 700).wait(round % 2 ? 10 : 1400);
    expect(rig.errorMs()).toBeLessThan(100);
  });

  test("after a bare clearInterval, the kit stops no timer of the app's", async () => {
    const rig = await start('k.standby({afterMs: 9000}); k.say("1"); var ticks = 0; clearInterval();');
    rig.run('for (var i = 0; i < 9; i++) setTimeout(function () { ticks++; }, 500); k.say("2"); p.wake()');
    expect([rig.wait(1100).value("ticks"), rig.text()]).toEqual([9, "run_"]);
  });

  test("the panel sleeps when it is left alone, and only the wake key wakes it", async () => {
    const rig = await start(`k.standby({afterMs: 2000, wake: "ok"});
      k.key("ok", {click: note("ok"), hold: note("hold"), step: note("step")}); k.key("a", note("a"))`);
    expect([rig.wait(1500).tap("a").wait(1800).view().on, rig.wait(300).view().on]).toEqual([true, false]);
    expect([rig.tap("a").view().on, rig.tap("ok", 1500).view().on, rig.takeEvents()]).toEqual([false, true, ["a"]]);
    expect(rig.tap("a").takeEvents()).toEqual(["a"]);
    expect(rig.run("k.standby({afterMs: 0})").wait(5000).view().on).toBe(true);
  });

  test("a press of 100 ms wakes it whenever it comes, locked or not, and does nothing else", async () => {
    const rig = await start('k.standby({afterMs: 300}); k.key("a", note("a")); k.key("ab", note("ab"))', {
      profile: "esp32",
      settings: { slow: true },
    });
    for (let offsetMs = 0; offsetMs < 56; offsetMs += 7) {
      expect(
        rig
          .run(`k.lock(${offsetMs > 30})`)
          .wait(700 + offsetMs)
          .view().on,
      ).toBe(false);
      expect([rig.tap(offsetMs % 2 ? "a" : "ab", 100, 200).view().on, rig.text()]).toEqual([true, "run_"]);
    }
    expect(rig.takeEvents()).toEqual([]);
  });

  test.each([
    ["a message", (rig) => rig.run('k.say("1", 2000)')],
    ["a countdown", (rig) => rig.run("k.countdown(2)")],
    ["an edit", (rig) => rig.run('k.edit({value: 1, min: 1, max: 2, up: "up", timeoutMs: 2000}, note("done"))')],
    ["a key that is down", (rig) => (rig.panel.press("a"), rig.panel.release("a", { afterMs: 2000 }))],
  ])("%s wakes the panel, and standby waits for its end", async (_title, begin) => {
    const rig = (await start("k.standby({afterMs: 500})")).wait(600);
    expect(rig.view().on).toBe(false);
    begin(rig);
    expect([300, 2000, 500].map((ms) => rig.wait(ms).view().on)).toEqual([true, true, false]);
  });

  test("a paused countdown lets the panel sleep, and the app's blink comes back with it", async () => {
    const options = "draw: function () { p.print('8').blink([0], 200); }";
    const rig = await start("k.standby({afterMs: 800}); k.countdown(9).pause()", { options });
    expect(rig.wait(900).view().on).toBe(false);
    expect(new Set(rig.tap("a").textsWithin(400))).toEqual(new Set(["8___", "____"]));
  });
});

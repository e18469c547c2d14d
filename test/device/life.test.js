// Taking over, closing, sleeping and waking.
import { expect, test } from "vitest";
import { LCD, PLAIN } from "../support/panels.js";
import { onEachRuntime, onEachTarget, fitted, Rig } from "../support/rig.js";

const EFFECTS = 'p.print("1234").scroll("56", {at: 2, loop: true, stepMs: 100}).blink([0], 200)';
const THREE_TIMERS = `var ticks = [0, 0, 0];
  ticks.forEach(function (_, index) { setInterval(function () { ticks[index]++; }, 100); })`;
const EVERY_CALL = `print("8888").icon("bell").brightness(7).power(false).power(true).refresh().blink([1], 50)
  .scroll("1", {stepMs: 20}).batch(function () {}).sleep(20).wake().close()`;

const timerCount = (rig) => rig.board.evaluate('Object.keys(global["\\xff"].timers).length');

function tap(rig, name, ms = 80) {
  rig.panel.press(name);
  rig.wait(ms).panel.release(name);
  // Past the time for a double click, so that no timer of the tap is left.
  return rig.wait(400).takeEvents();
}

function framesDuring(rig, action) {
  rig.frames.length = 0;
  action();
  return rig.frames;
}

onEachTarget((target) => {
  test("a second connect takes over, and the first panel falls silent whatever is called", async () => {
    const rig = (await Rig.start(target, PLAIN)).listen(["press", "hold", "scrolled"]).run(EFFECTS);
    rig.panel.press("b");
    expect(rig.wait(100).takeEvents()).toEqual(["press b"]);
    rig.run("var first = p").connect({ refreshMs: 0 });
    rig.panel.release("b");
    rig.listen(["press"]).run('p.print("12")');
    expect([tap(rig, "a"), timerCount(rig)]).toEqual([["press a"], 1]);
    expect(rig.sentBy(() => rig.run(`first.${EVERY_CALL}.wake()`).wait(1500))).toEqual([]);
    expect([rig.text(), tap(rig, "c"), timerCount(rig)]).toEqual(["12__", ["press c"], 1]);
    expect(rig.run('p.print("34")').text()).toBe("34__");
  });

  test("a connect that is refused leaves the first one running", async () => {
    const rig = (await Rig.start(target, PLAIN)).listen(["press"]);
    for (const bad of [{ pollMs: 0 }, { dio: "banana" }, { digits: 99 }, { colour: 1 }])
      expect(() => rig.connect(bad, "q")).toThrow(/^TM16xx: /);
    expect([rig.run('p.print("12")').text(), tap(rig, "a")]).toEqual(["12__", ["press a"]]);
  });

  test.each([
    ["close", (rig) => rig.run("p.close()")],
    ["sleep and wake", (rig) => rig.run("p.sleep(250).wake().sleep()")],
    ["ending its effects", (rig) => rig.run('p.print("1").blink([])')],
    ["starting effects anew", (rig) => rig.run(EFFECTS)],
    ["another connect", (rig) => rig.connect()],
  ])("after a bare clearInterval(), %s stops none of the app's timers", async (_title, action) => {
    const rig = (await Rig.start(target, PLAIN)).run(EFFECTS);
    rig.panel.press("a");
    action(rig.wait(80).run(`clearInterval(); ${THREE_TIMERS}`));
    const before = rig.board.evaluate("ticks");
    const after = rig.wait(450).board.evaluate("ticks");
    expect(after.map((count, index) => count - before[index] >= 4)).toEqual([true, true, true]);
  });

  test("close leaves no blink in its dark half, no piece of a scroll and no timer", async () => {
    const rig = (await Rig.start(target, PLAIN)).run('p.print("1234").blink([0, 1])');
    expect(rig.wait(700).text()).toBe("__34");
    expect([rig.run("p.close()").view().on, timerCount(rig)]).toEqual([false, 0]);
    expect(rig.run("p.power(true)").text()).toBe("1234");
    expect(rig.run(EFFECTS).wait(150).text()).toBe("_256");
    expect([rig.run("p.close().power(true)").wait(500).text(), timerCount(rig)]).toEqual(["12__", 0]);
  });

  test("sleep is dark and silent, calls change the picture meanwhile, and wake starts all anew", async () => {
    const rig = (await Rig.start(target, PLAIN)).listen().run(EFFECTS).run("p.sleep()");
    expect([rig.view().on, timerCount(rig)]).toEqual([false, 0]);
    expect(framesDuring(rig, () => expect(tap(rig, "a", 1200)).toEqual([]))).toEqual([]);
    rig.panel.on("frame", () => expect(rig.view().on).toBe(false));
    rig.run('p.print("42").icon("bell").brightness(6).refresh()').panel.removeAllListeners("frame");
    rig.panel.brownOut();
    expect(rig.run("p.wake()").view()).toMatchObject({ text: "42  ", icons: ["bell"], brightness: 6, on: true });
    expect(tap(rig, "a")).toEqual(["press a", "release a", "click a"]);
    rig.panel.scramble();
    expect([rig.run("p.wake()").wait(1100).text(), timerCount(rig)]).toEqual(["42__", 2]);
  });

  test.each(["CS1668", "FD668"])("sleep(250) on a %s scans that often, and a key can wake it", async (chip) => {
    const rig = (await Rig.start(target, { ...PLAIN, chip })).listen(["press", "click"]);
    rig.run('p.print("12").sleep(250); p.on("press", function () { p.wake(); })');
    const commands = framesDuring(rig, () => rig.wait(2100)).map(({ bytes }) => bytes[0]);
    expect([commands, rig.view().on, timerCount(rig)]).toEqual([Array(8).fill(0x42), false, 1]);
    expect([tap(rig, "a", 300), rig.text()]).toEqual([["press a", "click a"], "12__"]);
  });

  test("a key that is down as the panel sleeps is released, with no click or hold", async () => {
    const rig = (await Rig.start(target, PLAIN)).listen();
    rig.panel.press("a");
    expect(rig.wait(100).run("p.sleep()").wait(1000).takeEvents()).toEqual(["press a", "release a"]);
    rig.panel.release("a");
    rig.wait(20).run("p.wake()").panel.press("a");
    expect(rig.wait(100).run("p.sleep(100)").wait(1000).takeEvents()).toEqual(["press a"]);
    rig.panel.release("a");
    expect(rig.wait(300).takeEvents()).toEqual(["release a"]);
  });

  test("sleep and wake, asked again for the same state, disturb no scan", async () => {
    const rig = (await Rig.start(target, PLAIN)).listen(["press", "hold", "click"]);
    rig.run("p.sleep(250); setInterval(function () { p.sleep(250); }, 250)");
    expect(tap(rig, "a", 3000)).toEqual(["press a", "hold a"]);
    rig.run("clearInterval(); setInterval(function () { p.wake(); }, 20)").wait(60);
    for (let count = 0; count < 10; count++) expect(tap(rig.wait(3), "b", 60)).toEqual(["press b", "click b"]);
  });

  test("wake revives a panel after a bare clearInterval(), and ends a blink that was stopped in the dark", async () => {
    const rig = (await Rig.start(target, PLAIN)).listen(["press"]).run('p.print("1234").blink([0, 1])');
    expect([rig.wait(700).run("clearInterval()").text(), tap(rig, "a")]).toEqual(["__34", []]);
    expect([rig.run("p.wake()").text(), tap(rig, "a")]).toEqual(["1234", ["press a"]]);
    expect(rig.run("p.blink([0, 1])").wait(700).run("p.wake()").text()).toBe("__34");
  });

  test("a bad pollMs is refused, and the panel stays awake", async () => {
    const rig = (await Rig.start(target, PLAIN)).run('p.print("12")');
    for (const bad of ["0", "-1", '"9"', "null", "NaN"])
      expect(() => rig.run(`p.sleep(${bad})`)).toThrow(`bad pollMs ${bad}`);
    expect([rig.text(), timerCount(rig)]).toEqual(["12__", 2]);
  });

  test("an LCD sleeps with its backlights off and no timer, as it has no keys", async () => {
    const rig = (await Rig.start(target, LCD)).run("p.backlight(3, 40).sleep(250)");
    expect([rig.view().on, rig.view().backlights[3], timerCount(rig)]).toEqual([false, 0, 0]);
    expect(rig.run("p.wake()").view()).toMatchObject({ on: true, backlights: { 3: 40 } });
  });
});

onEachRuntime((runtime) => {
  test("a fitted module takes over from the universal one", async () => {
    const rig = (await Rig.start({ runtime }, PLAIN)).listen(["press"]);
    rig.board.store("Fitted", await fitted(PLAIN));
    rig.run('var first = p; M = require("Fitted")').wiring = {};
    rig.connect();
    rig.listen(["press"]).run('p.print("12"); first.print("34")');
    expect([rig.text(), tap(rig, "a")]).toEqual(["12__", ["press a"]]);
  });
});

import { expect, test } from "vitest";
import { LCD, PLAIN } from "../support/panels.js";
import { onEachTarget, Rig } from "../support/rig.js";

/** What the panel shows in the middle of each of `count` steps. */
function film(rig, stepMs, count) {
  const start = rig.ms();
  return Array.from({ length: count }, (_, step) => rig.wait(start + (step + 0.5) * stepMs - rig.ms()).text());
}

onEachTarget((target) => {
  test("connect leaves the display blank and on, at level 3", async () => {
    const rig = await Rig.start(target, PLAIN);
    expect(rig.view()).toMatchObject({ text: "    ", icons: [], on: true, brightness: 3 });
    expect(rig.chip.ram.every((byte) => byte === 0)).toBe(true);
  });

  test("every method returns the panel", async () => {
    const rig = await Rig.start(target, LCD);
    const calls =
      'print("1").number(1).time(1,2).scroll("1").blink([0]).icon("ready").raw(0,1).glyph("x",1).clear().brightness(1).brightness(1)';
    expect(rig.board.evaluate(`p.${calls}.power(true).power(false).backlight(3,1).refresh().close() === p`)).toBe(true);
  });

  test("icons outlast text, and clear takes both", async () => {
    const rig = await Rig.start(target, PLAIN);
    expect(rig.run('p.print("8888").icon("bell").print("1")').view()).toMatchObject({ text: "1   ", icons: ["bell"] });
    expect(rig.run('p.icon("bell", false).icon("colon", 1)').view().icons).toEqual(["colon"]);
    expect(rig.run('p.icon("bell").clear()').view()).toMatchObject({ text: "    ", icons: [] });
  });

  test("an unchanged picture or setting sends nothing", async () => {
    const rig = await Rig.start(target, PLAIN, { refreshMs: 0 });
    rig.run('p.print("12:34").icon("bell")');
    expect(
      rig.sentBy(() =>
        rig.run('p.print("12:34").time(12, 34).icon("bell").raw(0, 6).brightness(3).power(true)').wait(2000),
      ),
    ).toEqual([]);
  });

  test("brightness is rounded and clamped, and never off", async () => {
    const rig = await Rig.start(target, PLAIN, { brightness: 6 });
    expect(rig.chip.control).toBe(0x8e);
    const controls = [0, 8, -3, 2.5, 4.4, Infinity].map((level) => rig.run(`p.brightness(${level})`).chip.control);
    expect(controls).toEqual([0x88, 0x8f, 0x88, 0x8b, 0x8c, 0x8f]);
  });

  test("a dark panel keeps its picture and its level", async () => {
    const rig = await Rig.start(target, PLAIN);
    rig.run('p.print("1111").power(false)');
    rig.panel.on("frame", () => expect(rig.view().on).toBe(false));
    rig.run('p.print("2222").brightness(5).refresh()').wait(1100);
    rig.panel.removeAllListeners("frame");
    expect(rig.run("p.power(true)").view()).toMatchObject({ text: "2222", on: true, brightness: 5 });
  });

  test("a glyph belongs to one panel", async () => {
    const rig = await Rig.start(target, PLAIN);
    expect(
      rig.run('p.glyph("7", 0x27).glyph("\\xc2\\xb0", 1).glyph("\\xff", 2).glyph(" ", 8).print("7\\xb0\\xff")').masks(),
    ).toBe("27 01 02 00");
    rig.run("p.close()").connect({}, "q");
    expect(rig.run('q.print("7\\xb0\\xff")').masks()).toBe("07 63 00 00");
  });

  test("the LCD has bias, voltage and backlights", async () => {
    const rig = await Rig.start(target, { ...LCD, bias: 2 });
    expect([rig.chip.mode, rig.chip.control, rig.view().backlights]).toEqual([3, 0x9b, { 0: 0, 2: 0, 3: 0 }]);
    expect(rig.run("p.backlight(0, 99).backlight(2, 9.5).backlight(3, -1).brightness(7)").view().backlights).toEqual({
      0: 63,
      2: 10,
      3: 0,
    });
    expect(rig.run('p.print("1.234")').text()).toBe("1.234");
    expect(rig.run("p.power(false).backlight(3, 5)").view()).toMatchObject({
      on: false,
      backlights: { 0: 0, 2: 0, 3: 0 },
    });
    expect(rig.run("p.power(true)").view()).toMatchObject({
      text: "1.234",
      brightness: 7,
      backlights: { 0: 63, 2: 10, 3: 5 },
    });
    expect(rig.run("p.close()").view()).toMatchObject({ on: false, backlights: { 0: 0, 2: 0, 3: 0 } });
  });

  test("a scroll enters at the right, leaves at the left, and says so", async () => {
    const rig = (await Rig.start(target, PLAIN)).listen();
    rig.run('p.print("88:88").scroll("1.2\\xc2\\xb0")');
    expect(film(rig, 300, 6)).toEqual(["___1.", "__1.2", "_1.2°", "1.2°_", "2°__", "°___"]);
    expect(rig.takeEvents()).toEqual([]);
    expect(rig.wait(2000).text()).toBe("____");
    expect(rig.takeEvents()).toEqual(["scrolled"]);
  });

  test("a looping scroll goes on through icons, and a write to the digits stops it", async () => {
    const rig = (await Rig.start(target, PLAIN)).listen();
    rig.run('p.scroll("1", {stepMs: 100, loop: true}).icon("bell")');
    expect(film(rig, 100, 11)).toEqual([
      "___1",
      "__1_",
      "_1__",
      "1___",
      "____",
      "___1",
      "__1_",
      "_1__",
      "1___",
      "____",
      "___1",
    ]);
    expect([rig.takeEvents(), rig.view().icons]).toEqual([["scrolled", "scrolled"], ["bell"]]);
    for (const call of ['print("2", {width: 1})', "number(2)", "time(1, 2)", "raw(0, 1)", "clear()"]) {
      const shown = rig.run(`p.scroll("123456", {stepMs: 50}).${call}`).text();
      expect(rig.wait(700).text(), call).toBe(shown);
    }
    expect(rig.takeEvents()).toEqual([]);
  });

  test("a scroll takes its colon with it, and may be empty or 500 characters long", async () => {
    const rig = (await Rig.start(target, PLAIN)).listen();
    expect(rig.run('p.scroll("1:2", {stepMs: 50})').view().icons).toEqual(["colon"]);
    expect(rig.wait(500).view().icons).toEqual([]);
    rig.run('p.scroll("", {stepMs: 50})').wait(500);
    expect(rig.takeEvents()).toEqual(["scrolled", "scrolled"]);
    rig.run('p.scroll("1".repeat(499) + "2", {stepMs: 20})');
    expect(rig.wait(499.5 * 20).text()).toMatch(/2/);
  });

  test("blinking hides digits and icons for the second half of each period", async () => {
    const rig = await Rig.start(target, PLAIN);
    rig.run('p.print("1.2:34").blink([0, 3, "colon"])');
    expect(film(rig, 500, 4)).toEqual(["1.2:34", "_23_", "1.2:34", "_23_"]);
    expect(rig.run('p.print("56:78").refresh()').text()).toBe("_67_");
    expect(rig.run("p.blink([1], 200)").text()).toBe("56:78");
    expect(film(rig, 100, 4)).toEqual(["56:78", "5_:78", "56:78", "5_:78"]);
    rig.run("p.blink([])");
    expect(film(rig, 100, 4)).toEqual(Array(4).fill("56:78"));
  });

  test("close darkens the panel and leaves the bus silent", async () => {
    const rig = await Rig.start(target, PLAIN);
    rig.panel.press("a");
    rig.run('p.scroll("12345", {loop: true}).blink([0])').wait(100).run("p.close().close()");
    rig.frames.length = 0;
    expect([rig.wait(3000).frames, rig.view().on]).toEqual([[], false]);
  });
});

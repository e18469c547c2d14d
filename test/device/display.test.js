import { expect, test } from "vitest";
import { LCD, PLAIN, SHIPPED } from "../support/panels.js";
import { onEachTarget, Rig } from "../support/rig.js";

const isRamFrame = (frame) => frame.startsWith("C0 ");

onEachTarget((target) => {
  test("the picture, the brightness and the power are each kept while the others change", async () => {
    const rig = await Rig.start(target, { ...PLAIN, keys: {} });
    expect(rig.view()).toMatchObject({ text: "    ", icons: [], on: true, brightness: 3 });
    expect(rig.ram()).toMatch(/^(00 ?){14}$/);

    expect(rig.run('p.print("8888").icon("bell").print("1")').view()).toMatchObject({ text: "1   ", icons: ["bell"] });
    expect(rig.run('p.icon("bell", false).icon("colon", 1)').view().icons).toEqual(["colon"]);
    expect(rig.run('p.icon("bell").clear()').view()).toMatchObject({ text: "    ", icons: [] });

    const controls = [0, 8, -3, 2.5, 4.4, Infinity].map((level) => rig.run(`p.brightness(${level})`).chip.control);
    expect(controls, "rounded and clamped, and never off").toEqual([0x88, 0x8f, 0x88, 0x8b, 0x8c, 0x8f]);

    rig.run('p.print("1111").power(false)');
    const litMeanwhile = new Set();
    rig.panel.on("frame", () => litMeanwhile.add(rig.view().on));
    rig.run('p.print("2222").brightness(5).refresh()').wait(1100);
    expect([...litMeanwhile]).toEqual([false]);
    expect(rig.run("p.power(true)").view()).toMatchObject({ text: "2222", on: true, brightness: 5 });
  });

  test("what is unchanged is not sent, and a glyph belongs to one panel", async () => {
    const rig = await Rig.start(target, { ...PLAIN, keys: {} }, { refreshMs: 0, brightness: 6 });
    const same = 'p.print("12:34").time(12, 34).icon("bell").raw(0, 6).brightness(6).power(true)';
    expect(rig.run('p.print("12:34").icon("bell")').chip.control).toBe(0x8e);
    expect(rig.sentBy(() => rig.run(same).wait(2000))).toEqual([]);

    rig.run('p.glyph("7", 0x27).glyph("\\xc2\\xb0", 1).glyph("\\xff", 2).glyph(" ", 8).glyph("x", 0x80)');
    expect(rig.run('p.print("7x\\xb0\\xff")').masks()).toBe("A7 01 02 00");
    expect(rig.run("p.number(7777)").masks()).toBe("27 27 27 27");
    rig.run("p.close()").connect({}, "q");
    expect(rig.run('q.print("7\\xb0\\xff")').masks()).toBe("07 63 00 00");
  });

  test("the LCD has bias, voltage and backlights, and every method returns the panel", async () => {
    const rig = await Rig.start(target, { ...LCD, bias: 2 });
    const dark = { on: false, backlights: { 0: 0, 2: 0, 3: 0 } };
    expect([rig.chip.mode, rig.chip.control, rig.view().backlights]).toEqual([3, 0x9b, dark.backlights]);
    rig.run('p.backlight(0, 99).backlight(2, 9.5).backlight(3, -1).brightness(7).print("1.234")');
    expect(rig.view()).toMatchObject({ text: "1.234", backlights: { 0: 63, 2: 10, 3: 0 } });
    expect(rig.run("p.power(false).backlight(3, 5)").view()).toMatchObject(dark);
    expect(rig.run("p.power(true)").view()).toMatchObject({
      text: "1.234",
      brightness: 7,
      backlights: { 0: 63, 2: 10, 3: 5 },
    });

    const calls = `print("1").print("1", {at: 1}).number(1).number(1.5).time(1, 2).scroll("1").scroll("1")
      .blink([0]).blink([0]).icon("ready").raw(0, 1).glyph("x", 1).clear().batch(Date.now).brightness(1).brightness(1)
      .power(true).power(false).backlight(3, 1).backlight(3, 1).refresh().sleep().sleep(100).wake().close()`;
    expect(rig.board.evaluate(`p.${calls} === p`)).toBe(true);
    expect(rig.view()).toMatchObject(dark);
  });

  test("a batch sends once, at its end", async () => {
    const rig = await Rig.start(target, SHIPPED["jy-lkm1638"], { refreshMs: 0 });
    const transfers = (code) => rig.sentBy(() => rig.run(code)).filter(isRamFrame).length;
    const batch = (code) => `p.batch(function () { ${code} })`;
    const paint = (on, off) => `for (var i = 1; i <= 8; i++) p.icon("${on}" + i).icon("${off}" + i, false);`;

    rig.run(paint("red", "green"));
    expect([transfers(paint("green", "red")), transfers(batch(paint("red", "green")))]).toEqual([16, 1]);
    expect(rig.view().icons.join(" ")).toBe("red1 red2 red3 red4 red5 red6 red7 red8");

    const nested = batch(`p.print("1"); ${batch('p.print("2")')}; p.print("3", {at: 1})`);
    expect([transfers(nested), rig.text()], "nested").toEqual([1, "23______"]);
    expect(transfers(batch('p.print("4").print("23")')), "back to the same picture").toBe(0);

    const withSettings = batch('p.print("5").brightness(7).power(false).refresh().power(true).print("6")');
    expect(transfers(withSettings), "with settings").toBe(1);
    expect(rig.view()).toMatchObject({ text: "6       ", brightness: 7, on: true });

    expect(() => rig.run(batch(`p.print("7"); ${batch('throw new Error("mine")')}; p.print("8")`))).toThrow("mine");
    expect([rig.text(), transfers('p.print("9")'), rig.text()], "after a throw").toEqual(["7_______", 1, "9_______"]);
    const caught = batch(`try { ${batch('p.print("1").print(null)')} } catch (error) {} p.print("2")`);
    expect([transfers(caught), rig.text()], "with a throw caught inside").toEqual([1, "2_______"]);

    expect(transfers(batch('p.scroll("12", {at: 4, stepMs: 100}).blink([0], 200).print("3", {width: 4})'))).toBe(1);
    expect([rig.text(), rig.wait(150).text()], "with effects").toEqual(["3______1", "______12"]);
  });
});

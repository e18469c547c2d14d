import { expect, test } from "vitest";
import { glass, PLAIN, WHOLE } from "../support/panels.js";
import { onEachTarget, Rig } from "../support/rig.js";
import { expectFilm } from "../support/tables.js";

/** With no scan and no refresh, waiting costs the tests nothing. */
async function start(target, wiring = { ...PLAIN, keys: {} }) {
  return (await Rig.start(target, wiring, { refreshMs: 0 })).listen();
}

onEachTarget((target) => {
  test("a scroll enters at the right, leaves at the left, says so, and is stopped by a write", async () => {
    const rig = await start(target);
    expectFilm(rig.run('p.print("88:88").scroll("1.2\\xc2\\xb0")'), 300, "___1. __1.2 _1.2° 1.2°_ 2°__ °___");
    expect(rig.takeEvents()).toEqual([]);
    expect([rig.wait(2000).text(), rig.takeEvents()]).toEqual(["____", ["scrolled"]]);

    rig.run('p.scroll("1", {stepMs: 100, loop: true}).icon("bell")');
    expectFilm(rig, 100, "___1 __1_ _1__ 1___ ____ ___1 __1_ _1__ 1___ ____ ___1");
    expect([rig.takeEvents(), rig.view().icons]).toEqual([["scrolled", "scrolled"], ["bell"]]);

    for (const call of ['print("2", {width: 1})', "number(2)", "time(1, 2)", "raw(0, 1)", "clear()"]) {
      const shown = rig.run(`p.scroll("123456", {stepMs: 50}).${call}`).text();
      expect([rig.wait(700).text(), rig.takeEvents()], call).toEqual([shown, []]);
    }

    expectFilm(rig.run('p.scroll("1:", {stepMs: 100})'), 100, "__:_1 __:1_ _1:__ 1_:__ ____");
    rig.run('p.scroll("", {stepMs: 50})').wait(500);
    expect(rig.takeEvents()).toEqual(["scrolled", "scrolled"]);

    rig.run('var options = {stepMs: 100, loop: true}; p.scroll("1", options); options.loop = false');
    expectFilm(rig, 100, "___1 __1_ _1__ 1___ ____ ___1");
    expect(
      rig
        .run('p.scroll("1".repeat(499) + "2", {stepMs: 20})')
        .wait(499.5 * 20)
        .text(),
    ).toMatch(/2/);
  });

  test("a scroll in a field leaves the other digits to the app", async () => {
    const rig = await start(target);
    rig.run('p.print("8888").scroll("12", {at: 1, width: 2, stepMs: 100})');
    expectFilm(rig, 100, "8_18 5126 52_6 5__6 5__6", 'p.print("5", {width: 1}).raw(3, 0x7d)');
    expect(rig.takeEvents()).toEqual(["scrolled"]);

    for (const call of ['print("22", {width: 2})', "number(2, {at: 2})", "raw(1, 1)", "raw(2, 1)", "time(1, 2)"]) {
      const shown = rig.run(`p.scroll("123456", {at: 1, width: 2, stepMs: 50}).${call}`).text();
      expect([rig.wait(700).text(), rig.takeEvents()], call).toEqual([shown, []]);
    }

    rig.run('p.clear().batch(() => p.scroll("1", {width: 2, stepMs: 400}).scroll("23", {at: 2, stepMs: 200}))');
    expectFilm(rig, 200, "_1_2 _123 1_3_ 1___ ____");
    expect(rig.takeEvents()).toEqual(["scrolled", "scrolled"]);

    rig.run('p.scroll("111", {width: 3, stepMs: 50}).scroll("2", {at: 2, stepMs: 100})');
    expectFilm(rig, 100, "___2 __2_ ____");
    expect(rig.takeEvents(), "the one that was overlapped has stopped").toEqual(["scrolled"]);

    expectFilm(rig.run('p.time(12, 34).scroll("5", {at: 2, stepMs: 100})'), 100, "12:_5 12:5_ 12:__");
    expectFilm(rig.run('p.time(12, 34).scroll("5", {at: 1, width: 2, stepMs: 100})'), 100, "1_54 15_4 1__4");
    expectFilm(rig.run('p.print("8888").scroll("12", {at: 3, stepMs: 100})'), 100, "8881 8882 888_");
  });

  test("a scroll gives a point a digit of its own if it must pass a digit that has none", async () => {
    const rig = await start(target, glass(WHOLE, "abcdefg", WHOLE, WHOLE));
    const after = (call, steps) =>
      rig
        .run(`p.clear().${call}`)
        .wait(steps * 300 - 150)
        .view().text;
    expect([after('scroll("1.2")', 3), after('scroll("1.2", {at: 2})', 2)]).toEqual([" 1_2", "  1.2"]);
  });

  test("blinking hides digits and icons for the second half of each period", async () => {
    const rig = await start(target);
    expectFilm(rig.run('p.print("1.2:34").blink([0, 3, "colon"])'), 500, "1.2:34 _23_ 1.2:34 _23_");
    expect(rig.run('p.print("56:78").refresh()').text()).toBe("_67_");
    expectFilm(rig.run("p.blink([1], 200)"), 100, "56:78 5_:78 56:78 5_:78");
    expectFilm(rig.run("p.blink([])"), 100, "56:78 56:78 56:78");
    expectFilm(rig.run("var list = [0]; p.blink(list, 200); list[0] = 1"), 100, "56:78 _6:78");
    expectFilm(rig.run('p.scroll("1234", {stepMs: 100}).blink([3], 200)'), 100, "___1 __1_ _123 123_ 234_");

    rig.run("p.close().close()").frames.length = 0;
    expect([rig.wait(3000).frames, rig.view().on]).toEqual([[], false]);
  });

  test("an effect that is asked for again carries on, and one that differs starts anew", async () => {
    const rig = await start(target);
    const scroll = 'p.scroll("Err 5", {loop: true})';
    expectFilm(rig.run(scroll), 100, "___E ___E ___E __Er __Er __Er _Err _Err _Err Err_", scroll);
    expect(rig.run('p.scroll("Err 5", {loop: 1, stepMs: 300, at: 0, width: 4})').text()).toBe("Err_");

    const others = ['"124"', '"123", {loop: true}', '"123", {stepMs: 301}', '"123", {at: 1}', '"123", {width: 3}'];
    const restarted = others.map((other) =>
      rig.run('p.clear().scroll("123")').wait(400).run(`p.scroll(${other})`).text(),
    );
    expect(restarted).toEqual(["___1", "___1", "___1", "___1", "__12"]);
    expect(rig.run('p.scroll("1")').wait(1500).run('p.scroll("1")').text(), "after its end").toBe("___1");
    expect(rig.wait(400).run('p.raw(0, 0).scroll("1")').text(), "after a write").toBe("___1");

    rig.run('p.print("1234").blink([0, "bell"])');
    expectFilm(rig.wait(50), 200, "1234 1234 _234 _234 _234 1234", 'p.blink([0, "bell"]).blink(["bell", 0, 0], 1000)');
    for (const other of ["[1]", "[0], 900", '[0, "colon"]']) {
      expect(rig.run("p.blink([]).blink([0])").wait(600).text()).toBe("_234");
      expect(rig.run(`p.blink(${other})`).text(), other).toBe("1234");
    }

    rig.run('p.scroll("1").blink([2]); clearInterval(); p.scroll("1").blink([2])');
    expectFilm(rig, 300, "___1 __1_ _1__");
  });
});

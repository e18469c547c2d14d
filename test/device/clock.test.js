// No timer of the driver's catches up, and a clock that fails gives safe timing.
import { expect, test } from "vitest";
import { PLAIN } from "../support/panels.js";
import { onEachTarget, Rig } from "../support/rig.js";

const YEARS_56 = 56 * 365 * 86_400;
const TROUBLES = {
  "SNTP moves the clock 56 years on": (rig) => rig.board.stepClock(YEARS_56),
  "the app blocks for 4 s": (rig) => rig.block(4000),
};

/** The number of key scans, of refreshes and of changes to the picture in the next second. */
function rates(rig) {
  const texts = [rig.text()];
  const note = () => texts.at(-1) !== rig.text() && texts.push(rig.text());
  rig.frames.length = 0;
  rig.panel.on("frame", note);
  rig.wait(1000).panel.off("frame", note);
  const count = (isOfKind) => rig.frames.filter(({ bytes }) => isOfKind(bytes[0])).length;
  return {
    scans: count((command) => command === 0x42),
    refreshes: count((command) => command < 4),
    changes: texts.length - 1,
  };
}

function expectAbout(found, expected) {
  for (const [name, count] of Object.entries(expected))
    expect(Math.abs(found[name] - count), name).toBeLessThanOrEqual(1);
}

onEachTarget((target) => {
  test.each([
    [
      "the scan, the refresh and a blink",
      PLAIN,
      {},
      'p.print("1").blink([0])',
      { scans: 40, refreshes: 1, changes: 2 },
    ],
    ["the scan with no refresh", PLAIN, { refreshMs: 0 }, "", { scans: 40 }],
    ["the scan with a seldom refresh", PLAIN, { refreshMs: 60_000 }, "", { scans: 40 }],
    ["the scan in sleep", PLAIN, {}, "p.sleep(250)", { scans: 4 }],
    [
      "a scroll with no keys",
      { chip: "CS1668", digits: 4 },
      {},
      'p.scroll("1234567", {loop: true})',
      { refreshes: 1, changes: 3 },
    ],
  ])("%s go on at their own rate after a jump or a block", async (_title, wiring, settings, call, expected) => {
    const rig = (await Rig.start(target, wiring, settings)).run(call);
    for (const suffer of Object.values(TROUBLES)) {
      suffer(rig);
      expectAbout(rates(rig.wait(50)), expected);
    }
  });

  test("a scroll makes one step after the app has blocked, and then keeps its pace", async () => {
    const rig = (await Rig.start(target, PLAIN)).run('p.scroll("192.168.1.10")').block(2000);
    expect([rig.wait(250).text(), rig.wait(200).text()]).toEqual(["__19", "_192."]);
  });

  test("a jump makes no hold of a short press, and no press of a blip", async () => {
    const rig = (await Rig.start(target, PLAIN)).listen();
    rig.panel.press("a");
    rig.wait(100).board.stepClock(YEARS_56);
    rig.wait(100).panel.release("a");
    expect(rig.wait(100).takeEvents()).toEqual(["press a", "release a", "click a"]);
    for (let afterMs = 0; afterMs < 25; afterMs += 3) {
      rig.panel.press("b");
      rig.panel.release("b", { afterMs: 9.9 });
      rig.board.stepClock(3600, afterMs);
      rig.wait(103);
    }
    expect(rig.takeEvents()).toEqual([]);
  });

  test.each([
    ["stands still", false, "7"],
    ["stands still", true, "7"],
    ["runs backward", true, "back -= 1"],
  ])("a clock that %s during connect, with slow: %s, gives safe timing", async (_title, slow, time) => {
    const before = `var back = 1e6, isBroken = true; var getTime = function () { return isBroken ? ${time} : Date.now() / 1000; }`;
    const rig = await Rig.load({ ...target, profile: "fastest", before }, PLAIN);
    rig.board.wires.riseNs = slow ? 49_000 : 14_000;
    rig.connect({ slow });
    rig.listen().run('isBroken = false; p.print("12")').panel.press("f");
    expect([rig.wait(200).text(), rig.takeEvents()]).toEqual(["12__", ["press f"]]);
  });
});

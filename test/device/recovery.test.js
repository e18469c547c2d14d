import { describe, expect, test } from "vitest";
import { keyMatrix, LCD, PLAIN, SHIPPED } from "../support/panels.js";
import { onEachTarget, Rig } from "../support/rig.js";

const ONE_REFRESH_MS = 1020;

const FAULTS = {
  "a brown-out": (rig) => rig.panel.brownOut(),
  "scrambled registers": (rig) => rig.panel.scramble(),
  "a pulled cable": (rig) => {
    rig.panel.unplug();
    rig.wait(1500).panel.plugIn();
  },
  "save() and a power cycle": (rig) => {
    rig.panel.brownOut();
    rig.board.resumeFromSave();
  },
};

const PICTURES = [
  ["LEDs", PLAIN, 'p.print("12:34").icon("bell").brightness(6)'],
  ["a panel with no keys", SHIPPED["tanix-tx3"], 'p.print("12:34").icon("usb")'],
  ["an AiP1617", { chip: "AiP1617", digits: 2, keys: { a: [1, 5] } }, 'p.print("1.2")'],
  ["the LCD", { ...LCD, bias: 2 }, 'p.print("1.234").icon("ready").backlight(0, 9).backlight(3, 63)'],
];

onEachTarget((target) => {
  describe.each(PICTURES)("on %s", (_title, wiring, calls) => {
    test.each(Object.keys(FAULTS))("the picture is right one refresh after %s", async (fault) => {
      const rig = (await Rig.start(target, wiring)).run(calls);
      const state = () => ({ view: rig.view(), mode: rig.chip.mode, control: rig.chip.control });
      const before = state();
      for (let round = 0; round < 3; round++) {
        FAULTS[fault](rig);
        rig.wait(ONE_REFRESH_MS);
        expect(state()).toEqual(before);
      }
    });

    test("a refresh does not flicker", async () => {
      const rig = (await Rig.start(target, wiring)).run(calls);
      const views = [rig.view()];
      rig.panel.on("frame", () => views.push(rig.view()));
      expect(rig.sentBy(() => rig.wait(2 * ONE_REFRESH_MS)).filter((frame) => /^[89]/.test(frame))).toHaveLength(2);
      expect(new Set(views.map((view) => JSON.stringify(view))).size).toBe(1);
    });
  });

  test("a chip that is plugged in late gets the picture, and is lost and found", async () => {
    const rig = await Rig.load(target, PLAIN);
    rig.panel.unplug();
    rig.connect();
    expect(rig.listen().run('p.print("12")').wait(1500).takeEvents()).toEqual(["lost"]);
    rig.panel.plugIn();
    expect([rig.wait(ONE_REFRESH_MS).text(), rig.takeEvents()]).toEqual(["12__", ["found"]]);
  });

  test("a setting changed just after a brown-out shows no random lamps", async () => {
    const rig = (await Rig.start(target, PLAIN)).run('p.print("12")');
    rig.panel.brownOut();
    expect(rig.run("p.brightness(7)").text()).toBe("12__");
  });

  test("refreshMs sets the period, and 0 leaves it to refresh()", async () => {
    const quick = (await Rig.start(target, PLAIN, { refreshMs: 200 })).run('p.print("12")');
    quick.panel.brownOut();
    expect(quick.wait(220).text()).toBe("12__");
    const never = (await Rig.start(target, PLAIN, { refreshMs: 0 })).run('p.print("12")');
    never.panel.brownOut();
    expect([never.wait(3000).text(), never.run("p.refresh()").text()]).toEqual(["____", "12__"]);
  });

  test.each([
    ["one key", { chip: "FD668", keys: { k0: [1, 1] } }, ["k0"]],
    ["one key of six", { chip: "CS1668", keys: keyMatrix(6) }, ["k0"]],
    ["every key", { chip: "AiP1668", keys: keyMatrix(4), diodes: true }, ["k0", "k1", "k2", "k3"]],
    ["every key of a TM1638", { chip: "TM1638", keys: keyMatrix(2, 1) }, ["k0", "k1"]],
  ])("with %s down the chip is not lost until it is gone, and then there is no click", async (_title, wiring, held) => {
    const rig = (await Rig.start(target, wiring)).listen();
    for (const name of held) rig.panel.press(name);
    expect(rig.wait(300).takeEvents()).toEqual(held.map((name) => `press ${name}`));
    rig.panel.unplug();
    expect(rig.wait(1500).takeEvents()).toEqual(["lost", ...held.map((name) => `release ${name}`)]);
    for (const name of held) rig.panel.release(name);
    rig.panel.plugIn();
    expect(rig.wait(100).takeEvents()).toEqual(["found"]);
  });

  test.each(["brownOut", "scramble"])(
    "a wake key on a dark FD668 works after %s, and nothing lights",
    async (fault) => {
      const rig = (await Rig.start(target, { ...PLAIN, chip: "FD668" })).listen(["click"]);
      rig.run('p.print("8888").power(false)');
      for (let round = 0; round < 4; round++) {
        rig.panel[fault]();
        rig.wait(ONE_REFRESH_MS).panel.on("frame", () => expect(rig.text()).toBe("____"));
        rig.panel.press("a");
        rig.panel.release("a", { afterMs: 100 });
        expect(rig.wait(ONE_REFRESH_MS).takeEvents()).toEqual(["click a"]);
        rig.panel.removeAllListeners("frame");
      }
      expect(rig.run("p.power(true)").text()).toBe("8888");
    },
  );
});

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { simulate } from "../../dist/index.js";
import { example, Folder } from "../support/command.js";
import { onEachRuntime } from "../support/rig.js";

/** Each text that is shown in that time, such as the steps of a scroll. */
const textsWithin = (appliance, ms) => Array.from({ length: ms / 50 }, () => appliance.wait(50).view.text);

onEachRuntime((runtime) => {
  const start = async (app, panel, board) =>
    (await simulate(example(app), { panel, board, espruino: runtime === "espruino" })).wait(100);

  test("the microwave counts down, stops, and scrolls a message at the end", async () => {
    const oven = await start("microwave/app.js", "microwave");
    expect(oven.press("minute").press("tenSeconds").view.text).toBe(" 1:10");
    expect(oven.press("start").wait(2100).view).toMatchObject({ text: " 1:08", icons: ["colon", "heat"] });
    expect(oven.press("stop").wait(2000).view).toMatchObject({ text: " 1:08", icons: ["colon"] });
    expect(oven.press("stop").press("tenSeconds").press("start").wait(11_000).view).toMatchObject({
      text: "donE",
      icons: [],
    });
    expect(oven.wait(4000).view.text).toBe(" 0:00");
  });

  test("the microwave's child lock is a held chord", async () => {
    const oven = await start("microwave/app.js", "microwave");
    expect(textsWithin(oven.press("childLock", 800).press("start"), 700)).toContain("Loc ");
    expect(oven.view.icons).toEqual(["lock"]);
    expect(oven.wait(1000).press("childLock", 800).press("start").view.icons).toEqual(["colon", "heat"]);
  });

  test("the microwave stops heating when its panel is lost", async () => {
    const oven = (await start("microwave/app.js", "microwave")).press("start");
    oven.panel.unplug();
    expect(oven.wait(200).console).toEqual(["heating", "stopped"]);
  });

  test("the microwave's door stops the magnetron, and keeps it from starting", async () => {
    const oven = await start("microwave/app.js", "microwave", example("microwave/board.json"));
    expect([oven.pin("magnetron"), oven.press("start").pin("magnetron")]).toEqual([0, 1]);
    expect(oven.set("door", 1).wait(50).pin("magnetron")).toBe(0);
    expect(textsWithin(oven.press("start"), 800)).toContain("door");
    expect(oven.pin("magnetron")).toBe(0);
    expect(oven.set("door", 0).wait(2000).pin("magnetron")).toBe(0);
    expect(oven.press("start").pin("magnetron")).toBe(1);
  });

  // `wait` and `press` throw at a breach.
  test.each(["fastest", "typical", "slowest"].flatMap((profile) => [true, false].map((slow) => [profile, slow])))(
    "on the %s ESP32, with slow: %s, the microwave shows its time and answers every key",
    async (profile, slow) => {
      const parts = readFileSync(example("microwave/app.js"), "utf8").split("{ slow: true }");
      expect(parts).toHaveLength(2);
      const app = new Folder().write("app.js", parts.join(`{ slow: ${slow} }`));
      const oven = await simulate(app, {
        panel: "microwave",
        board: "esp32",
        profile,
        espruino: runtime === "espruino",
      });
      const after = (key, ms = 60) => oven.press(key, ms).wait(100).view;
      expect(oven.view.text).toBe(" 0:00");
      expect(after("minute").text).toBe(" 1:00");
      expect(after("tenSeconds").text).toBe(" 1:10");
      expect(after("start").icons).toContain("heat");
      expect(oven.wait(1000).view.text).toBe(" 1:09");
      expect(after("stop")).toMatchObject({ text: " 1:09", icons: ["colon"] });
      expect(after("childLock", 800).icons).toEqual(["colon", "lock"]);
    },
  );

  test("the kettle boils, cuts out when its lid opens, and remembers its set point", async () => {
    const kettle = (await start("kettle/app.js", "kettle", example("kettle/board.json"))).press("boil");
    expect([kettle.pin("relay"), kettle.set("lid", 1).wait(60).pin("relay")]).toEqual([1, 0]);
    kettle.set("lid", 0).press("boil");
    expect(kettle.set("temperature", 0.79).wait(600).pin("relay")).toBe(1);
    expect(kettle.set("temperature", 0.8).wait(600).view).toMatchObject({ text: "100°", icons: ["ready"] });

    kettle.set("temperature", 0.4).press("down").press("down").wait(2000).reboot().press("boil");
    expect(kettle.view).toMatchObject({ text: " 50°", icons: ["heat"] });
    expect(kettle.set("temperature", 0.72).wait(600).view).toMatchObject({ text: " 90°", icons: ["ready"] });
    expect(kettle.pin("relay")).toBe(0);
  });

  test("the air fryer cooks for the time that was set, and pauses while its basket is out", async () => {
    const fryer = (await start("air-fryer/app.ts", "air-fryer", example("air-fryer/board.json"))).set(
      "temperature",
      0.1,
    );
    fryer.press("menu").press("time").press("down", 4500).press("start").wait(2100);
    expect([fryer.view.text, fryer.pin("heater")]).toEqual([" 0:58", 1]);
    expect([fryer.set("basket", 1).wait(300).shows("OPEn"), fryer.pin("heater")]).toEqual([true, 0]);
    expect(fryer.set("basket", 0).press("start").wait(56_500).pin("heater")).toBe(1);
    expect([fryer.wait(1500).shows("End"), fryer.pin("heater")]).toEqual([true, 0]);
    expect(fryer.reboot().press("menu").press("start").view.text).toBe(" 1:00");
  });

  test("the hob's zones are set apart, with repeating keys", async () => {
    const hob = await start("hob/app.js", "hob");
    expect(hob.press("leftUp").press("leftUp").press("leftDown").view).toMatchObject({
      text: " 1 0",
      icons: ["leftHot"],
    });
    expect(hob.press("rightUp", 2500).view.text).toBe(" 112");
    expect(hob.press("power").press("leftUp").view.on).toBe(false);
    expect(hob.press("power").view).toMatchObject({ text: " 0 0", icons: [] });
  });

  test("the water heater dims its backlight when the water is hot", async () => {
    const heater = await start("water-heater/app.ts", "water-heater");
    expect(heater.view).toMatchObject({ text: "54.8°", icons: ["heating"], backlights: { 3: 63 } });
    expect(heater.wait(7500).view).toMatchObject({ text: "60.0°", icons: ["ready"], backlights: { 3: 12 } });
  });

  test("the clock on a TM1637 shows the time of day, and its colon blinks", async () => {
    const clock = await start("clock/app.js", "tm1637-clock");
    expect(new Set(textsWithin(clock, 2000))).toEqual(new Set([" 0:00", " 000"]));
    expect(clock.wait(60_500).view.text).toBe(" 0:01");
  });

  test("the DVD front loads, then plays with a spinning disc", async () => {
    const player = await start("dvd/app.js", "dvd-disc");
    const gap = () => [1, 2, 3, 4, 5, 6, 7, 8].filter((part) => !player.view.icons.includes(`disc${part}`));
    expect(player.wait(420).view.text).toContain("LoAd");
    expect(player.wait(3660).view.text).toBe("t1 0002");
    const before = gap();
    player.wait(250);
    expect(gap()).toEqual([((before[0] + 1) % 8) + 1]);
  });
});

test.each(["espruino-pico", "esp8266", undefined])("the microwave starts with the board %s", async (board) => {
  const oven = await simulate(example("microwave/app.js"), { panel: "microwave", board });
  expect(oven.press("start").view).toMatchObject({ text: " 0:30", icons: ["colon", "heat"] });
});

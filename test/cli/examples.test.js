import { expect, test } from "vitest";
import { simulate } from "../../dist/index.js";
import { example } from "../support/command.js";
import { onEachRuntime } from "../support/rig.js";

onEachRuntime((runtime) => {
  const start = async (app, panel) =>
    (await simulate(example(app), { panel, espruino: runtime === "espruino" })).wait(100);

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
    expect(oven.press("childLock", 800).press("start").wait(400).view).toMatchObject({ text: "Loc ", icons: ["lock"] });
    expect(oven.wait(1000).press("childLock", 800).press("start").view.icons).toEqual(["colon", "heat"]);
  });

  test("the microwave stops heating when its panel is lost", async () => {
    const oven = (await start("microwave/app.js", "microwave")).press("start");
    oven.panel.unplug();
    expect(oven.wait(200).console).toEqual(["heating", "stopped"]);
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

// The air fryer's tests. Run them with: npx vitest run
import { fileURLToPath } from "node:url";
import { simulate } from "espruino-tm16xx";
import { expect, test } from "vitest";

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));
const celsius = (degrees) => degrees / 250;
const outputs = (fryer) => [fryer.pin("heater"), fryer.pin("fan")];

/** Add `espruino: true` to the options to test on the real interpreter. */
async function coldFryer() {
  const fryer = await simulate(beside("app.ts"), { panel: "air-fryer", board: beside("board.json") });
  return fryer.set("temperature", celsius(20)).wait(300);
}

test("it has four programmes", async () => {
  const fryer = await coldFryer();
  const seen = [1, 2, 3, 4].map(() => fryer.press("menu").view).map(({ text, icons }) => `${icons} ${text}`);
  expect(seen).toEqual(["chicken 180°", "fish 170°", "cake 160°", "fries 200°"]);
});

test("it holds its temperature for its time, and then beeps", async () => {
  const fryer = (await coldFryer()).press("time").press("down", 3000).press("start");
  expect([fryer.view.text, ...outputs(fryer)]).toEqual([" 1:00", 1, 1]);
  expect(outputs(fryer.set("temperature", celsius(201)).wait(300))).toEqual([0, 1]);
  expect(outputs(fryer.set("temperature", celsius(195)).wait(59_000))).toEqual([1, 1]);
  const before = fryer.history("buzzer").length;
  expect([...outputs(fryer.wait(2500)), fryer.shows("End")]).toEqual([0, 0, true]);
  expect(
    fryer
      .history("buzzer")
      .slice(before)
      .map(({ value }) => value),
  ).toEqual([1, 0, 1, 0, 1, 0]);
});

test("it remembers each programme's settings after a reboot", async () => {
  const fryer = (await coldFryer()).press("menu").press("temp").press("up").press("time").press("down").press("time");
  expect(fryer.reboot().view.text).toBe("200°");
  expect(fryer.press("menu").view.text).toBe("185°");
  expect(fryer.press("start").view.text).toBe("24:00");
});

test.each([
  ["the basket is out", "basket", 1, 0, "OPEn"],
  ["the sensor is shorted", "temperature", 0, celsius(20), "Err"],
  ["the sensor is open", "temperature", 1, celsius(20), "Err"],
])("it pauses while %s, and waits for start", async (_title, pin, bad, good, message) => {
  const fryer = (await coldFryer()).press("start").wait(2200).set(pin, bad).wait(300);
  expect([...outputs(fryer), fryer.shows(message)]).toEqual([0, 0, true]);
  expect(outputs(fryer.press("start").set(pin, good).wait(5000))).toEqual([0, 0]);
  expect(fryer.view.text).toBe("17:58");
  expect(outputs(fryer.press("start"))).toEqual([1, 1]);
});

test("a held start key stops it, and so does the loss of its panel", async () => {
  const fryer = (await coldFryer()).press("start").press("start", 800);
  expect([fryer.view.text, ...outputs(fryer)]).toEqual(["200°", 0, 0]);
  fryer.press("start").panel.unplug();
  expect(outputs(fryer.wait(200))).toEqual([0, 0]);
  fryer.panel.plugIn();
  expect(fryer.wait(1200).view).toMatchObject({ text: "200°", icons: ["fries"] });
});

test("the child lock keeps it from starting", async () => {
  const fryer = (await coldFryer()).press("childLock", 2200).press("start");
  expect([fryer.shows("Loc"), fryer.view.icons, ...outputs(fryer)]).toEqual([true, ["lock", "fries"], 0, 0]);
  expect(outputs(fryer.press("childLock", 2200).press("start"))).toEqual([1, 1]);
});

test("it goes dark after a minute, and the key that wakes it does not start it", async () => {
  const fryer = (await coldFryer()).wait(60_000);
  expect(fryer.view.on).toBe(false);
  expect([fryer.press("start").view.on, ...outputs(fryer)]).toEqual([true, 0, 0]);
});

// The kettle's tests. Run them with: npx vitest run
import { fileURLToPath } from "node:url";
import { simulate } from "espruino-tm16xx";
import { expect, test } from "vitest";

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));
const celsius = (degrees) => degrees / 125;

/** Add `espruino: true` to the options to test on the real interpreter. */
async function coldKettle() {
  const kettle = await simulate(beside("app.js"), { panel: "kettle", board: beside("board.json") });
  return kettle.set("temperature", celsius(20)).wait(600);
}

test("it heats until the water boils, and then beeps", async () => {
  const kettle = (await coldKettle()).press("boil");
  expect(kettle.view).toMatchObject({ text: " 20°", icons: ["heat"] });
  expect(kettle.set("temperature", celsius(99)).wait(60_000).pin("relay")).toBe(1);

  kettle.set("temperature", celsius(100));
  for (let ms = 0; ms < 600 && kettle.pin("relay"); ms += 50) kettle.wait(50);
  expect([kettle.pin("relay"), kettle.pin("buzzer")]).toEqual([0, 1]);
  expect(kettle.wait(1000).pin("buzzer")).toBe(0);
  expect(kettle.view).toMatchObject({ text: "100°", icons: ["ready"] });
});

test("it cuts out when the lid opens, and stays off", async () => {
  const kettle = (await coldKettle()).press("boil");
  expect(kettle.pin("relay")).toBe(1);
  expect(kettle.set("lid", 1).wait(100).pin("relay")).toBe(0);
  expect(kettle.press("boil").pin("relay")).toBe(0);
  expect(kettle.view.text).toBe("Lid ");
  expect(kettle.set("lid", 0).wait(1000).pin("relay")).toBe(0);
});

test("it cuts out when its panel is lost", async () => {
  const kettle = (await coldKettle()).press("boil");
  kettle.panel.unplug();
  expect(kettle.wait(200).console).toEqual(["heating", "off"]);
  expect(kettle.pin("relay")).toBe(0);
});

test("it remembers its set point after a reboot", async () => {
  const kettle = await coldKettle();
  expect(kettle.press("down").press("down").view.text).toMatch(/^ 90/);
  kettle.wait(2000).reboot().press("boil");
  expect(kettle.set("temperature", celsius(89)).wait(600).pin("relay")).toBe(1);
  expect(kettle.set("temperature", celsius(90)).wait(600).pin("relay")).toBe(0);
});

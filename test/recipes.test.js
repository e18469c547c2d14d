// Each recipe is run from the page's own text, on the panel that its first line names.
import { expect, test } from "vitest";
import { simulate } from "../dist/index.js";
import { Folder } from "./support/command.js";
import { readPage, samplesOf } from "./support/manual.js";
import { onEachRuntime } from "./support/rig.js";

const PAGE = "docs/recipes.md";
const titles = readPage(PAGE).match(/(?<=^## ).*/gm);
const samples = samplesOf(PAGE, "js");

function viewAfter(app, code) {
  app.evaluate(`void ${code}`);
  return app.wait(0).view;
}

const textsSeen = (app, stepMs, count) => Array.from({ length: count }, () => app.wait(stepMs).view.text);

const CHECKS = {
  "A temperature with its unit"(app) {
    expect(app.view.text).toBe("21.5°");
    const texts = [7, 99.96, -12.5, -120, null].map((celsius) => viewAfter(app, `showCelsius(${celsius})`).text);
    expect(texts).toEqual([" 7.0°", "100°", "-13°", "---°", "---°"]);
  },

  Hex(app) {
    expect(app.view.text).toBe("  C0FFEE");
    const texts = [0, 0x6b, 0xdeadbeef].map((value) => viewAfter(app, `showHex(${value})`).text);
    expect(texts).toEqual(["       0", "      6b", "dEAdbEEF"]);
  },

  "A level bar"(app) {
    expect(app.view.digits).toEqual([0x36, 0x36, 0x30, 0]);
    const bars = [0, 0.125, 1, 1.5].map((level) => viewAfter(app, `showLevel(${level})`).digits);
    expect(bars).toEqual([[0, 0, 0, 0], [0x30, 0, 0, 0], Array(4).fill(0x36), Array(4).fill(0x36)]);
  },

  "Two-colour LEDs"(app) {
    const seen = new Set([app.view.icons.join(" ")]);
    app.panel.on("frame", () => seen.add(app.view.icons.join(" ")));
    viewAfter(app, 'showLeds("r------g")');
    expect([...seen]).toEqual(["red5 red6 green1 green2 green3 green4", "red1 green8"]);
  },

  "A setting that blinks while it is edited"(app) {
    const seen = () => [...new Set(textsSeen(app, 250, 4))].sort();
    expect([app.press("up").view.text, ...seen()]).toEqual(["15:00", "15:00"]);
    app.press("time");
    expect(seen()).toEqual(["    ", "15:00"]);

    app.panel.press("up");
    const shown = new Set(textsSeen(app, 20, 150).filter((text) => text.trim()));
    app.panel.release("up");
    expect([...shown].map((text) => parseInt(text)).filter((value) => value > 15)).toEqual(
      Array.from({ length: parseInt([...shown].at(-1)) - 15 }, (_, index) => 16 + index),
    );
    const last = app.wait(100).view.text;
    expect(parseInt(last)).toBeGreaterThan(28);
    app.press("time");
    expect(seen()).toEqual([last]);
  },

  "Standby with a wake key"(app) {
    let frames = 0;
    expect(app.wait(1000).press("leftUp").wait(9500).view).toMatchObject({ text: "0n  ", on: true });
    expect(app.wait(1000).press("leftUp").view.on).toBe(false);
    app.wait(500).panel.on("frame", () => frames++);
    expect([app.wait(2000).view.on, frames]).toEqual([false, 40]);
    expect(app.press("power").view).toMatchObject({ text: "0n  ", on: true });
  },
};

test("every recipe has its code and its check", () => {
  expect([titles, samples.length]).toEqual([Object.keys(CHECKS), titles.length]);
});

onEachRuntime((runtime) => {
  test.each(titles)("%s", async (title) => {
    const code = samples[titles.indexOf(title)];
    const [, panel] = /^\/\/ tm16xx run app\.js --panel (\S+)\n/.exec(code);
    CHECKS[title](await simulate(new Folder().write("app.js", code), { panel, espruino: runtime === "espruino" }));
  });
});

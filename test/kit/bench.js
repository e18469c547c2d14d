// The kit's bench: the driver and the whole kit from dist, on a board that is wired to a chip model.
import { readFileSync } from "node:fs";
import { Rig } from "../support/rig.js";

export const KIT = readFileSync(new URL("../../dist/TM16xx-kit.min.js", import.meta.url), "latin1");
export const BUZZER = 4;
export const WIRING = {
  chip: "CS1668",
  digits: 4,
  icons: { colon: [5, 1], heat: [5, 2] },
  keys: { a: [1, 1], b: [2, 1], up: [1, 2], down: [1, 3], ok: [1, 4], on: [1, 5], ab: ["a", "b"] },
};

/** The app draws `text` and `isHot`. `note(name)` makes a callback that the test hears of. */
const APP = `var text = "run", isHot = false, draws = 0;
  function draw() { draws++; p.print(text).icon("heat", isHot); }
  function note(name) { return function (value) { print("event " + name + " " + (value === undefined ? "" : value)); }; }`;

/** Gives a rig whose board has the panel as `p` and the kit as `k`. `options` is source text. */
export async function startKit(runtime, { wiring = WIRING, settings, options = "draw: draw", profile } = {}) {
  const rig = await Rig.load({ runtime, build: "universal", profile }, wiring);
  rig.board.store("TM16xx-kit", KIT);
  rig.connect(settings);
  rig.run(APP).run(`var k = require("TM16xx-kit").attach(p, {${options}}); k.redraw()`).wait(50);
  return Object.assign(rig, {
    down: (name, ms = 100) => (rig.panel.press(name), rig.wait(ms)),
    up: (name, ms = 100) => (rig.panel.release(name), rig.wait(ms)),
    tap: (name, downMs, upMs) => rig.down(name, downMs).up(name, upMs),
    value: (expression) => rig.board.evaluate(expression),
    /** Each new text in that time. */
    textsWithin(ms) {
      const texts = [rig.text()];
      for (const end = rig.ms() + ms; rig.ms() < end;) if (rig.wait(20).text() !== texts.at(-1)) texts.push(rig.text());
      return texts;
    },
  });
}

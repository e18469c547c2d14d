// The apps that the fitted modules are measured with.
import { readFileSync } from "node:fs";

const PINS = "stb: D27, clk: D25, dio: D26";
const CONNECT = `var p = require("TM16xx").connect({ ${PINS} });`;
const EVENTS = ["press", "release", "click", "double", "hold", "repeat", "lost", "found", "scrolled"];

/** Every event and method but `batch`, `sleep`, `wake` and the LCD's `backlight`. */
const APPLIANCE = `${CONNECT} ${EVENTS.map((event) => `p.on("${event}", listener);`).join("")}
  p.print(any); p.number(any); p.time(left, right); p.scroll(text); p.icon(name); p.raw(index, mask); p.clear();
  p.blink(list); p.glyph(character, mask); p.brightness(level); p.power(on); p.refresh(); p.close(); p.pressed();`;

export const BUILDS = {
  fitted: APPLIANCE,
  withOptions: `${APPLIANCE} p.print(any, { at: 1, width: 2 }); p.number(any, { decimals: 1, zeros: true });
    p.time(left, right, { at: 0, zeros: true }); p.scroll(text, { loop: true, stepMs: 200 });`,
  microwave: readFileSync(new URL("../../examples/microwave/app.js", import.meta.url), "utf8").replace(
    "connect({",
    `connect({ ${PINS},`,
  ),
  printOnly: `${CONNECT} p.print("" + any);`,
};

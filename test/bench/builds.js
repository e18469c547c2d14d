// The apps that the fitted modules are measured with.

const CONNECT = 'var p = require("TM16xx").connect({ stb: D27, clk: D25, dio: D26 });';
const EVENTS = ["press", "release", "click", "double", "hold", "repeat", "lost", "found", "scrolled"];

/** Every event and method but `batch`, `sleep`, `wake` and the LCD's `backlight`. */
const APPLIANCE = `${CONNECT} ${EVENTS.map((event) => `p.on("${event}", listener);`).join("")}
  p.print(any); p.number(any); p.time(left, right); p.scroll(text); p.icon(name); p.raw(index, mask); p.clear();
  p.blink(list); p.glyph(character, mask); p.brightness(level); p.power(on); p.refresh(); p.close(); p.pressed();`;

export const BUILDS = {
  fitted: APPLIANCE,
  withOptions: `${APPLIANCE} p.print(any, { at, width }); p.number(any, { decimals, zeros });
    p.time(left, right, { at, zeros }); p.scroll(text, { loop, stepMs });`,
  printOnly: `${CONNECT} p.print("" + any);`,
};

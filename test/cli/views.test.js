// The panel as text, in a terminal and as a picture.
import { describe, expect, test } from "vitest";
import { NodeBoard } from "../../dist/sim/boards/node-board.js";
import { drawSvg } from "../../dist/sim/views/svg.js";
import { drawInTerminal } from "../../dist/sim/views/terminal.js";
import { masksToText } from "../../dist/sim/views/text.js";
import { VirtualPanel } from "../../dist/sim/virtual-panel.js";
import { drawFontChart } from "../../scripts/font-chart.js";
import { readPage } from "../support/manual.js";

const MASKS = { " ": 0, _: 0x08, H: 0x76, 1: 0x06, 2: 0x5b, 3: 0x4f, 4: 0x66, 5: 0x6d, 6: 0x7d, 8: 0x7f };
const masksOf = (text) => [...text].map((character) => MASKS[character]);

/** A panel that is seen to show this, with no driver. */
function showing(wiring, text, icons = []) {
  const panel = new VirtualPanel(new NodeBoard("typical"), wiring, { stb: 1, clk: 2, dio: 3 });
  const digits = masksOf(text);
  const view = { ...panel.view(), on: true, digits, icons, text: masksToText(digits, icons.includes("colon")) };
  return Object.assign(panel, { view: () => view });
}

const draw = (panel, style) => drawInTerminal(panel, { hasColour: false, printable: String, ...style });
const clock = (...names) => ({
  chip: "TM1638",
  digits: 6,
  icons: Object.fromEntries(names.map((name, index) => [name, [index + 1, 9]])),
});

test.each([
  ["25_6", false, "25_6"],
  ["1234", true, "12:34"],
  ["123456", true, "12:34:56"],
  [" 23456", true, " 2:34:56"],
  ["  1234", true, "  12:34"],
  ["HH1234", true, "HH12:34"],
  ["123456", false, "123456"],
  ["  123456", true, "  12:34:56"],
])("%j, with a colon: %s, reads as %j", (digits, hasColon, text) => {
  expect(masksToText(masksOf(digits), hasColon)).toBe(text);
});

describe("a clock of six digits", () => {
  test.each([[["colon"]], [["colon1", "colon2"]], [["colon", "colon2"]]])("has both colons from %j", (names) => {
    expect(draw(showing(clock(...names), "123456", names), { size: "compact" }).slice(0, 3)).toEqual([
      "       _     _         _   _",
      "    |  _| ·  _| |_| · |_  |_",
      "    | |_  ·  _|   | ·  _| |_|",
    ]);
  });

  test("has colon1 at the left, and neither among the icons", () => {
    const panel = showing(clock("colon1", "colon2"), "111111", ["colon1"]);
    expect(draw(panel, { size: "compact" })[1]).toBe("    |   | ·   |   |     |   |");
    expect(draw(panel).join() + drawSvg(panel).replace(/aria-label="[^"]*"/, "")).not.toMatch(/colon\d/);
  });
});

test("a half digit has only its own lamps in the picture", () => {
  const wiring = { chip: "CS1668", digits: [[null, [1, 2], [1, 3], null, null, null, null], 2] };
  expect(drawSvg(showing(wiring, "18")).match(/<polygon/g)).toHaveLength(2 + 7);
});

test.each([200, 129, 80, 40, 20, 8])("all of 16 digits are drawn within %i columns", (columns) => {
  const panel = showing({ chip: "TM1629A", commonAnode: true, digits: 16 }, "8".repeat(16));
  const rows = draw(panel, { columns }).filter((row) => /[┃━|_]/.test(row));
  expect(rows.filter((row) => row.length > columns)).toEqual([]);
  expect(rows.join("").match(columns >= 130 ? /┃/g : /\|/g)).toHaveLength(16 * 4);
});

test("the manual's chart of the font is fresh: `npm run pictures` draws it again", () => {
  const chart = drawFontChart();
  expect(readPage("docs/font.svg")).toBe(chart);
  expect(chart).toMatch(/>g<\/text>(?:(?!<text).)*<text class="twins"[^>]*>9</);
});

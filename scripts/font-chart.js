// Draws the driver's font as a chart, which points out the characters that look alike.
import { createFont } from "../dist/device/display/font.js";
import { drawDigit } from "../dist/sim/views/svg-display.js";
import { element, flow, label, placed, stack } from "../dist/sim/views/svg-parts.js";

const FONT = createFont();
const CELL = { width: 62, height: 100, gap: 4, perRow: 13 };
const MARGIN = 20;
const STYLE = `
text { font-family: "DejaVu Sans Mono", Menlo, Consolas, monospace; fill: #e9ecf2; }
.lamp { fill: #ff5a3c; opacity: .1; }
.lit { opacity: 1; }
.alike .lamp, .twins { fill: #ffc233; }`;

const maskOf = (character) => FONT[character.charCodeAt(0)];
const CHARACTERS = Array.from(FONT, (_, code) => String.fromCharCode(code)).filter(
  (character) => /[!-~°]/.test(character) && maskOf(character),
);

function drawCell(character) {
  const twins = CHARACTERS.filter(
    (other) => maskOf(other) === maskOf(character) && other.toLowerCase() !== character.toLowerCase(),
  );
  const x = CELL.width / 2;
  const parts = [
    label(character, { x, y: 16 }, 17),
    element("g", { transform: "translate(21 28) scale(.44) skewX(-6)" }, drawDigit(maskOf(character))),
    twins.length ? label(twins.join(" "), { class: "twins", x, y: 91 }, 13, CELL.width) : "",
  ];
  return { ...CELL, svg: element("g", twins.length ? { class: "alike" } : {}, parts.join("")) };
}

export function drawFontChart() {
  const width = CELL.perRow * (CELL.width + CELL.gap);
  const legend = "Yellow marks a look-alike: the characters written under it have the same shape.";
  const groups = [/\d/, /[A-Z]/, /[a-z]/, /[^\dA-Za-z]/].map((kind) => CHARACTERS.filter((each) => kind.test(each)));
  const chart = stack(
    [
      ...groups.map((group) => flow(group.map(drawCell), width, CELL.gap)),
      { width, height: 16, svg: label(legend, { x: width / 2, y: 12 }, 14) },
    ],
    16,
  );
  const size = { width: chart.width + 2 * MARGIN, height: chart.height + 2 * MARGIN };
  return `${element(
    "svg",
    { xmlns: "http://www.w3.org/2000/svg", ...size, viewBox: `0 0 ${size.width} ${size.height}` },
    element("title", {}, "The seven-segment font") +
      element("style", {}, STYLE) +
      element("rect", { ...size, rx: 12, fill: "#14161b" }) +
      placed(chart, MARGIN, MARGIN),
  )}\n`;
}

// The glass of the panel's picture: digits, colon and icons.
import type { View, VirtualPanel } from "../virtual-panel.js";
import { colonsOf, litColons } from "./colons.js";
import { element, flow, label, type Part, textWidth } from "./svg-parts.js";

interface NamedLamp {
  name: string;
  colour: string;
  isLit: boolean;
}

const DIGIT = { width: 56, height: 100, stroke: 12, pitch: 86 };
const COLON_WIDTH = 22;
const SLANT_DEGREES = 6;
const GAP = 1.6;
const ICON = { height: 44, radius: 9, fontSize: 12 };
/** An LED whose name has one of these is drawn in that colour. The rest are red. */
const COLOUR = /green|blue|yellow|amber|white/i;

/** A segment is a bar with pointed ends, between two corners of the figure 8. */
function bar([x1, y1]: number[], [x2, y2]: number[]): string {
  const half = DIGIT.stroke / 2;
  const [dx, dy] = [Math.sign(x2 - x1), Math.sign(y2 - y1)];
  const at = (x: number, y: number, along: number, across: number): string =>
    `${x + dx * along + dy * across},${y + dy * along + dx * across}`;
  return [
    at(x1, y1, GAP, 0),
    at(x1, y1, GAP + half, half),
    at(x2, y2, -GAP - half, half),
    at(x2, y2, -GAP, 0),
    at(x2, y2, -GAP - half, -half),
    at(x1, y1, GAP + half, -half),
  ].join(" ");
}

const [TOP_LEFT, TOP_RIGHT, LEFT, RIGHT, BOTTOM_LEFT, BOTTOM_RIGHT] = [0, DIGIT.height / 2, DIGIT.height].flatMap(
  (y) => [
    [0, y],
    [DIGIT.width - 6, y],
  ],
);
const BARS = [
  bar(TOP_LEFT, TOP_RIGHT),
  bar(TOP_RIGHT, RIGHT),
  bar(RIGHT, BOTTOM_RIGHT),
  bar(BOTTOM_LEFT, BOTTOM_RIGHT),
  bar(LEFT, BOTTOM_LEFT),
  bar(TOP_LEFT, LEFT),
  bar(LEFT, RIGHT),
];

const lamp = (isLit: unknown): string => (isLit ? "lamp lit" : "lamp");

/** `wired` says which of the segments a..g and dp there are. */
export function drawDigit(mask: number, wired: readonly unknown[] = Array(8).fill(true)): string {
  const draw = (isWired: unknown, bit: number): string => {
    const look = { class: lamp(mask & (1 << bit)) };
    if (!isWired) return "";
    return BARS[bit]
      ? element("polygon", { ...look, points: BARS[bit] })
      : element("circle", { ...look, cx: DIGIT.width + 11, cy: DIGIT.height, r: 6 });
  };
  return wired.map(draw).join("");
}

export function drawDigits(panel: VirtualPanel, view: View, opacity: string): Part {
  const { digits } = panel.layout;
  const colons = colonsOf(panel.layout);
  const lit = litColons(colons, view.digits, view.icons);
  const leftOf = (index: number): number =>
    index * DIGIT.pitch + colons.filter(({ before }) => before <= index).length * COLON_WIDTH;
  const at = (x: number, shapes: string[]): string => element("g", { transform: `translate(${x})` }, shapes.join(""));

  const figures = digits.map((lamps, index) => at(leftOf(index), [drawDigit(view.digits[index], lamps)]));
  const dots = colons.map((colon) =>
    at(
      leftOf(colon.before) - COLON_WIDTH - 7,
      [0.28, 0.72].map((share) =>
        element("circle", { class: `colon ${lamp(lit.includes(colon))}`, cy: DIGIT.height * share, r: 6 }),
      ),
    ),
  );
  return {
    width: leftOf(digits.length),
    height: digits.length ? DIGIT.height + DIGIT.stroke : 0,
    svg: element(
      "g",
      { class: "digits", opacity, transform: `translate(18 ${DIGIT.stroke / 2}) skewX(-${SLANT_DEGREES})` },
      [...figures, ...dots].join(""),
    ),
  };
}

/** Each is a lens in a bezel, with its name below. */
export function drawLamps(lamps: NamedLamp[], opacity: string, maxWidth: number): Part {
  const width = Math.min(Math.max(30, ...lamps.map(({ name }) => textWidth(name, ICON.fontSize))), maxWidth);
  const lens = [
    element("circle", { class: "bezel", r: ICON.radius + 2 }),
    element("circle", { class: "lens", r: ICON.radius, "fill-opacity": opacity }),
    element("ellipse", { class: "glint", cx: -3, cy: -4, rx: 3.5, ry: 2.2 }),
  ].join("");
  const draw = ({ name, colour, isLit }: NamedLamp): Part => ({
    width,
    height: ICON.height,
    svg: element(
      "g",
      { class: `icon ${colour} ${lamp(isLit)}` },
      element("g", { transform: `translate(${width / 2} ${ICON.radius + 3})` }, lens) +
        label(name, { x: width / 2, y: ICON.height - 4 }, ICON.fontSize, width),
    ),
  });
  return flow(lamps.map(draw), maxWidth, 10);
}

export function drawIcons(panel: VirtualPanel, view: View, opacity: string, maxWidth: number): Part {
  const colons = colonsOf(panel.layout);
  const lamps = [...panel.layout.icons.keys()]
    .filter((name) => !colons.some(({ icon }) => icon === name))
    .map((name) => ({ name, colour: COLOUR.exec(name)?.[0].toLowerCase() ?? "red", isLit: view.icons.includes(name) }));
  return drawLamps(lamps, opacity, maxWidth);
}

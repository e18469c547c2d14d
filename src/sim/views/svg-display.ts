// The glass of the panel's picture: digits, colon and icons.
import type { View, VirtualPanel } from "../virtual-panel.js";
import { element, flow, type Part, textWidth } from "./svg-parts.js";
import { colonPosition } from "./text.js";

const DIGIT = { width: 56, height: 100, stroke: 12, pitch: 86 };
const COLON_WIDTH = 22;
const SLANT_DEGREES = 6;
const GAP = 1.6;
const ICON = { height: 26, fontSize: 13 };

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

export function drawDigits(panel: VirtualPanel, view: View): Part {
  const { digits, icons } = panel.layout;
  const colonAt = icons.has("colon") && digits.length ? colonPosition(digits.length) : Infinity;
  const shapes = digits.map((lamps, index) => {
    const segments = lamps.map((wired, bit) => {
      const look = { class: lamp(view.digits[index] & (1 << bit)) };
      if (!wired) return "";
      return BARS[bit]
        ? element("polygon", { ...look, points: BARS[bit] })
        : element("circle", { ...look, cx: DIGIT.width + 11, cy: DIGIT.height, r: 6 });
    });
    return element(
      "g",
      { transform: `translate(${index * DIGIT.pitch + (index >= colonAt ? COLON_WIDTH : 0)})` },
      segments.join(""),
    );
  });
  const dots =
    colonAt === Infinity
      ? []
      : [0.28, 0.72].map((share) =>
          element("circle", {
            class: lamp(view.icons.includes("colon")),
            cx: colonAt * DIGIT.pitch - 7,
            cy: DIGIT.height * share,
            r: 6,
          }),
        );
  return {
    width: digits.length * DIGIT.pitch + (dots.length ? COLON_WIDTH : 0),
    height: digits.length ? DIGIT.height + DIGIT.stroke : 0,
    svg: element(
      "g",
      { transform: `translate(18 ${DIGIT.stroke / 2}) skewX(-${SLANT_DEGREES})` },
      [...shapes, ...dots].join(""),
    ),
  };
}

export function drawIcons(panel: VirtualPanel, view: View, maxWidth: number): Part {
  const names = [...panel.layout.icons.keys()].filter((name) => name !== "colon" || !panel.layout.digits.length);
  return flow(
    names.map((name) => ({
      width: textWidth(name, ICON.fontSize) + 24,
      height: ICON.height,
      svg: element(
        "g",
        { class: `icon ${lamp(view.icons.includes(name))}` },
        element("circle", { cx: 8, cy: ICON.height / 2, r: 4.5 }) +
          element("text", { x: 18, y: ICON.height / 2 + 4.5, "font-size": ICON.fontSize }, { text: name }),
      ),
    })),
    maxWidth,
    6,
  );
}

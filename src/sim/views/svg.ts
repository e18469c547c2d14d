// The panel as a picture, for a file and for the page. Its elements depend only on the wiring: what changes is in their attributes.
import type { View, VirtualPanel } from "../virtual-panel.js";
import { drawDigits, drawIcons } from "./svg-display.js";
import { element, flow, type Part, placed, stack, textWidth } from "./svg-parts.js";

/** What the page adds to each key: its number there, and its key on the keyboard. */
export type KeyControls = (name: string) => { index: number; letter?: string };

const MIN_WIDTH = 440;
const MAX_KEY_ROW = 600;
const MARGIN = 26;
const KEY = { height: 48, fontSize: 14 };
/** The LED chips' duty cycles, in sixteenths. */
const DUTIES = [1, 2, 4, 10, 11, 12, 13, 14];
const MAX_BACKLIGHT = 63;

const STYLE = `
.panel text { font-family: system-ui, "Segoe UI", Roboto, "DejaVu Sans", sans-serif; font-weight: 600; }
.panel .caption { fill: #8b93a1; font-weight: 400; }
.led .lamp { fill: #ff5a3c; opacity: .07; }
.led .icon { opacity: .2; }
.led .lit { filter: url(#glow); opacity: 1; }
.lcd .lamp { fill: #14201a; opacity: .06; }
.lcd .icon { opacity: .2; }
.lcd .lit { opacity: 1; }
.key rect { fill: #383e4a; stroke: #565e6e; }
.key text { fill: #e9ecf2; }
.key .letter { fill: #a3abba; font-weight: 400; }
.key.chord rect { fill: #23272f; stroke-dasharray: 4 3; }
.key.down rect { fill: #12151a; stroke: #ffb14a; }`;

const GLOW = element(
  "filter",
  { id: "glow", filterUnits: "userSpaceOnUse", x: -200, y: -60, width: 1400, height: 240 },
  element("feGaussianBlur", { stdDeviation: 4.5 }) +
    element("feMerge", {}, element("feMergeNode", {}) + element("feMergeNode", { in: "SourceGraphic" })),
);

function drawKeys(panel: VirtualPanel, view: View, controls?: KeyControls): Part {
  const width = Math.max(64, ...panel.keyNames.map((name) => textWidth(name, KEY.fontSize) + 16));
  const draw = (name: string): Part => {
    const control = controls?.(name);
    const isDown = view.keys.includes(name);
    const label = { x: width / 2, "text-anchor": "middle" };
    return {
      width,
      height: KEY.height,
      svg: element(
        "g",
        {
          class: `key${panel.layout.chords.has(name) ? " chord" : ""}${isDown ? " down" : ""}`,
          ...(control && {
            role: "button",
            tabindex: 0,
            "aria-label": name,
            "aria-pressed": String(isDown),
            "data-key": control.index,
            "data-letter": control.letter ?? "",
          }),
        },
        [
          element("rect", { width, height: KEY.height, rx: 9 }),
          element("text", { ...label, y: control ? 22 : 29, "font-size": KEY.fontSize }, { text: name }),
          control
            ? element(
                "text",
                { ...label, class: "letter", y: 38, "font-size": 11 },
                { text: control.letter?.toUpperCase() ?? "" },
              )
            : "",
        ].join(""),
      ),
    };
  };
  // A chord is no key of its own, so only the page, where a mouse has one finger, gives it a button.
  const rows = [[...panel.layout.keys.keys()], controls ? [...panel.layout.chords.keys()] : []];
  return stack(
    rows.map((names) => flow(names.map(draw), MAX_KEY_ROW, 10)),
    10,
  );
}

function drawGlass(panel: VirtualPanel, view: View, lamps: Part, width: number): Part {
  const isLcd = panel.chip.datasheet.kind === "lcd";
  const height = lamps.height + 2 * MARGIN;
  const pane = { width, height, rx: 10 };
  // The eye sees about the square root of the duty cycle.
  const opacity = 0.3 + 0.7 * (isLcd ? (view.brightness + 9) / 16 : Math.sqrt(DUTIES[view.brightness] / DUTIES[7]));
  const backlight = panel.isPlugged ? Math.max(0, ...Object.values(view.backlights)) / MAX_BACKLIGHT : 0;
  return {
    width,
    height: lamps.height && height,
    svg: element(
      "g",
      { class: isLcd ? "lcd" : "led" },
      [
        element("rect", { ...pane, fill: isLcd ? "#8d9a86" : "#0c0706", stroke: "#000", "stroke-width": 2 }),
        isLcd ? element("rect", { ...pane, fill: "#b4f0ff", opacity: Math.sqrt(backlight).toFixed(2) }) : "",
        element("g", { opacity: opacity.toFixed(2) }, placed(lamps, (width - lamps.width) / 2, MARGIN)),
      ].join(""),
    ),
  };
}

export function drawSvg(panel: VirtualPanel, controls?: KeyControls): string {
  const view = panel.view();
  const digits = drawDigits(panel, view);
  const keys = drawKeys(panel, view, controls);
  const inner = Math.max(MIN_WIDTH, digits.width + 2 * MARGIN, textWidth(panel.title, 12), keys.width);
  const lamps = stack([digits, drawIcons(panel, view, inner - 2 * MARGIN)], 16);
  const caption = {
    width: inner,
    height: 12,
    svg: element(
      "text",
      { class: "caption", x: inner / 2, y: 11, "font-size": 12, "text-anchor": "middle" },
      { text: panel.title },
    ),
  };
  const face = stack([drawGlass(panel, view, lamps, Math.max(inner, lamps.width + 2 * MARGIN)), keys, caption], 20);
  const [width, height] = [face.width + 2 * MARGIN, face.height + 2 * MARGIN - 6];
  return `${element(
    "svg",
    {
      xmlns: "http://www.w3.org/2000/svg",
      class: "panel",
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      role: controls ? "group" : "img",
      "aria-label": [view.text, ...view.icons].join(" "),
    },
    [
      element("style", {}, STYLE),
      element("defs", {}, GLOW),
      element("rect", {
        x: 1,
        y: 1,
        width: width - 2,
        height: height - 2,
        rx: 18,
        fill: "#23272f",
        stroke: "#3d4450",
        "stroke-width": 2,
      }),
      placed(face, MARGIN, MARGIN),
    ].join(""),
  )}\n`;
}

// The panel as a picture, for a file and for the page. Its elements depend only on the wiring: what changes is in their attributes.
import type { View, VirtualPanel } from "../virtual-panel.js";
import { captionOf, type ShownPin } from "./pins.js";
import { drawDigits, drawIcons, drawLamps } from "./svg-display.js";
import { element, flow, label, type Part, placed, shrunk, stack, textWidth } from "./svg-parts.js";

/** A key's number on the page, and its key on the keyboard. */
type KeyOf = (name: string) => { index: number; letter?: string };

export interface Extras {
  /** A file shows these below the keys. The page has controls of its own for them. */
  pins?: ShownPin[];
  /** Makes the keys into the page's buttons. */
  keyOf?: KeyOf;
  /** The room on the page, in pixels. The digits shrink to fit it, and the keys never do. */
  maxWidth?: number;
  /** The page draws these apart, each as wide as its room, so that the keys can scroll below the display. */
  only?: "display" | "keys";
}

const MIN_WIDTH = 440;
const MAX_KEY_ROW = 600;
const MARGIN = 18;
const GLASS_MARGIN = 20;
/** A thumb needs 48 pixels each way. */
const KEY = { minWidth: 64, height: 56, fontSize: 14, padding: 6, gap: 10 };
/** The LED chips' duty cycles, in sixteenths. */
const DUTIES = [1, 2, 4, 10, 11, 12, 13, 14];
const MAX_BACKLIGHT = 63;

const STYLE = `
.panel text { font-family: system-ui, "Segoe UI", Roboto, "DejaVu Sans", sans-serif; font-weight: 600; }
.panel .caption { fill: #98a1b0; font-weight: 400; }
.led { fill: #ff5a3c; }
.led .green { fill: #4be36b; }
.led .blue { fill: #58a6ff; }
.led .yellow, .led .amber { fill: #ffc233; }
.led .white { fill: #f4f6ff; }
.lcd { fill: #14201a; }
.digits .lamp { opacity: .07; }
.icon .lens { opacity: .16; }
.digits .lit, .lit .lens { opacity: 1; }
.led .digits .lit, .led .lit .lens { filter: url(#glow); }
.led .bezel { fill: #000; stroke: #565e6e; stroke-width: 1.5; }
.led .glint { fill: #fff; opacity: .2; }
.led .lit .glint { opacity: .75; }
.led text { fill: #8f8785; }
.led .lit text { fill: #ffece6; }
.pins text { fill: #b4bcca; }
.lcd .bezel { fill: none; stroke: #14201a; opacity: .4; }
.lcd .glint { fill: none; }
.lcd text { opacity: .6; }
.lcd .lit text { opacity: 1; }
.key rect { fill: #383e4a; stroke: #565e6e; }
.key text { fill: #e9ecf2; }
.key .letter { fill: #b4bcca; font-weight: 400; }
.key.chord rect { fill: #23272f; stroke-dasharray: 4 3; }
.key.down rect { fill: #12151a; stroke: #ffb14a; }`;

/** Its region is just a digit and its halo, since a browser blurs all of that for each lit lamp. */
const GLOW = element(
  "filter",
  { id: "glow", filterUnits: "userSpaceOnUse", x: -24, y: -24, width: 112, height: 148 },
  element("feGaussianBlur", { stdDeviation: 4.5 }) +
    element("feMerge", {}, element("feMergeNode", {}) + element("feMergeNode", { in: "SourceGraphic" })),
);

function drawKeys(panel: VirtualPanel, view: View, maxWidth: number, keyOf?: KeyOf): Part {
  const widths = panel.keyNames.map((name) => textWidth(name, KEY.fontSize) + 2 * KEY.padding);
  const width = Math.min(Math.max(KEY.minWidth, ...widths), maxWidth);
  const draw = (name: string): Part => {
    const control = keyOf?.(name);
    const isDown = view.keys.includes(name);
    const x = width / 2;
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
          label(name, { x, y: control?.letter ? 26 : 33 }, KEY.fontSize, width - 2 * KEY.padding),
          control?.letter ? label(control.letter.toUpperCase(), { class: "letter", x, y: 43 }, 11) : "",
        ].join(""),
      ),
    };
  };
  // A chord is no key of its own, so only the page, where a mouse has one finger, gives it a button.
  const rows = [[...panel.layout.keys.keys()], keyOf ? [...panel.layout.chords.keys()] : []];
  return stack(
    rows.map((names) => flow(names.map(draw), maxWidth, KEY.gap)),
    KEY.gap,
  );
}

function drawGlass(panel: VirtualPanel, view: View, minWidth: number, maxWidth: number): Part {
  const isLcd = panel.chip.datasheet.kind === "lcd";
  // The eye sees about the square root of the duty cycle.
  const strength = isLcd ? (view.brightness + 9) / 16 : Math.sqrt(DUTIES[view.brightness] / DUTIES[7]);
  const opacity = (0.3 + 0.7 * strength).toFixed(2);
  const backlight = panel.isPlugged ? Math.max(0, ...Object.values(view.backlights)) / MAX_BACKLIGHT : 0;

  const digits = shrunk(drawDigits(panel, view, opacity), maxWidth - 2 * GLASS_MARGIN);
  const width = Math.max(minWidth, digits.width + 2 * GLASS_MARGIN);
  const lamps = stack([digits, drawIcons(panel, view, opacity, width - 2 * GLASS_MARGIN)], 16);
  const pane = { width, height: lamps.height + 2 * GLASS_MARGIN, rx: 10 };
  return {
    width,
    height: lamps.height && pane.height,
    svg: element(
      "g",
      { class: isLcd ? "lcd" : "led" },
      [
        element("rect", { ...pane, fill: isLcd ? "#8d9a86" : "#0c0706", stroke: "#000", "stroke-width": 2 }),
        isLcd ? element("rect", { ...pane, fill: "#b4f0ff", opacity: Math.sqrt(backlight).toFixed(2) }) : "",
        placed(lamps, (width - lamps.width) / 2, GLASS_MARGIN),
      ].join(""),
    ),
  };
}

function drawPins(pins: ShownPin[], maxWidth: number): Part {
  const lamps = pins.map((pin) => ({
    name: captionOf(pin),
    colour: pin.kind === "output" ? "amber" : "blue",
    isLit: Boolean(pin.value),
  }));
  const part = drawLamps(lamps, "1", maxWidth);
  return { ...part, svg: element("g", { class: "led pins" }, part.svg) };
}

export function drawSvg(panel: VirtualPanel, { pins = [], keyOf, maxWidth = Infinity, only }: Extras = {}): string {
  const view = panel.view();
  const room = maxWidth - 2 * MARGIN;
  const keys = drawKeys(panel, view, Math.min(MAX_KEY_ROW, room), keyOf);
  const minWidth = only && room < Infinity ? room : Math.min(Math.max(MIN_WIDTH, keys.width), room);
  const glass = drawGlass(panel, view, minWidth, room);
  const title = label(panel.title, { class: "caption", x: glass.width / 2, y: 11 }, 12, glass.width);
  const caption = { width: glass.width, height: 12, svg: title };
  const parts = {
    whole: [glass, keys, drawPins(pins, glass.width), caption],
    display: keys.height && glass.height ? [glass] : [glass, caption],
    keys: [keys, caption],
  };
  const face = stack(parts[only ?? "whole"], 16);
  const [width, height] = [face.width + 2 * MARGIN, face.height + 2 * MARGIN];
  const body = { x: 1, y: 1, width: width - 2, height: height - 2, rx: 18 };
  return `${element(
    "svg",
    {
      xmlns: "http://www.w3.org/2000/svg",
      class: "panel",
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      role: keyOf ? "group" : "img",
      "aria-label": only === "keys" ? `Keys of ${panel.title}` : [view.text, ...view.icons].join(" "),
    },
    [
      element("style", {}, STYLE),
      element("defs", {}, GLOW),
      element("rect", { ...body, fill: "#23272f", stroke: "#3d4450", "stroke-width": 2 }),
      placed(face, MARGIN, MARGIN),
    ].join(""),
  )}\n`;
}

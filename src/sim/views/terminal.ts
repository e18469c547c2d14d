// The panel in characters.
import { stripVTControlCharacters } from "node:util";
import type { VirtualPanel } from "../virtual-panel.js";
import { colonsOf } from "./colons.js";
import { captionOf, type ShownPin } from "./pins.js";
import { drawDigitRows, type Paint } from "./terminal-digits.js";

/** Compact has digits of three rows, and no blank lines. Text has the digits on one line. */
export type TerminalSize = "full" | "compact" | "text";

export interface TerminalStyle {
  hasColour: boolean;
  /** Makes the user's text safe to print. */
  printable: (text: string) => string;
  /** The terminal's width, if there is one. */
  columns?: number;
  size?: TerminalSize;
}

/** From the terminal's 256 colours, for each brightness. */
const REDS = [88, 124, 160, 196, 196, 202, 203, 209];
const LCD_INK = 158;
const OUTPUT_LAMP = 220;
const UNLIT = 236;
const INDENT = "  ";

/** Chinese characters and emoji take two columns. */
function widthOf(text: string): number {
  return [...stripVTControlCharacters(text)].reduce((width, character) => width + (character > "\u2e7f" ? 2 : 1), 0);
}

/** Indented lines, which break only between the items. */
export function wrapped(items: string[], columns = 80, gap = INDENT): string[] {
  const lines: string[] = [];
  for (const item of items) {
    const longer = `${lines.at(-1)}${gap}${item}`;
    if (lines.length && widthOf(longer) <= columns) lines[lines.length - 1] = longer;
    else lines.push(INDENT + item);
  }
  return lines;
}

function painter({ hasColour }: TerminalStyle): (text: string, colour: number) => string {
  return (text, colour) => (hasColour ? `\x1b[38;5;${colour}m${text}\x1b[39m` : text);
}

/** Outputs are lamps. */
export function drawPinsInTerminal(pins: ShownPin[], style: TerminalStyle): string[] {
  const draw = (pin: ShownPin): string => {
    const caption = style.printable(captionOf(pin));
    if (pin.kind !== "output") return caption;
    return pin.value ? painter(style)(`● ${caption}`, OUTPUT_LAMP) : `○ ${caption}`;
  };
  return wrapped(pins.map(draw), style.columns || undefined);
}

export function drawInTerminal(panel: VirtualPanel, style: TerminalStyle): string[] {
  const { hasColour, printable, size = "full" } = style;
  // A terminal that does not know its size says 0.
  const columns = style.columns || undefined;
  const view = panel.view();
  const ink = panel.chip.datasheet.kind === "lcd" ? LCD_INK : REDS[view.brightness];
  const coloured = painter(style);
  const paint: Paint = (stroke, isLit) =>
    isLit || (hasColour && isLit === false) ? coloured(stroke, isLit ? ink : UNLIT) : " ";

  const room = { columns: (columns ?? Infinity) - INDENT.length, isCompact: size === "compact" };
  const digits =
    size === "text"
      ? wrapped(view.digits.length ? [...`[${view.text}]`] : [], columns, "").map((row) => coloured(row, ink))
      : drawDigitRows(panel, view, paint, room).map((row) => row && INDENT + row);
  const colons = size === "text" ? [] : colonsOf(panel.layout);
  const icons = [...panel.layout.icons.keys()]
    .filter((name) => !colons.some(({ icon }) => icon === name))
    .map((name) => (view.icons.includes(name) ? coloured(`● ${printable(name)}`, ink) : `○ ${printable(name)}`));
  const light = view.on ? `brightness ${"▮".repeat(view.brightness + 1).padEnd(8, "▯")} ${view.brightness}` : "dark";
  const state = [
    panel.isPlugged ? light : "unplugged",
    ...Object.entries(view.backlights).map(([channel, level]) => `backlight ${channel}: ${level}`),
  ];

  if (size !== "full") return [...digits, ...wrapped([...icons, ...state], columns)];
  return [
    INDENT + printable(panel.title),
    "",
    ...(digits.length ? [...digits, ""] : []),
    ...wrapped(icons, columns),
    ...wrapped(state, columns, "   "),
  ];
}

// The panel in characters, five rows high.
import type { VirtualPanel } from "../virtual-panel.js";
import { colonPosition } from "./text.js";

export interface TerminalStyle {
  hasColour: boolean;
  /** Makes the user's text safe to print. */
  printable: (text: string) => string;
  columns?: number;
}

/** Each letter marks where that segment is drawn; p is the point, and : the colon. */
const DIGIT = [" aaaa  ", "f    b ", " gggg  ", "e    c ", " dddd p"];
const COLON = ["  ", ": ", "  ", ": ", "  "];
const SEGMENTS = "abcdefgp";
const STROKES: Record<string, string> = { a: "━", d: "━", g: "━", b: "┃", c: "┃", e: "┃", f: "┃", p: "●", ":": "●" };
/** From the terminal's 256 colours, for each brightness. */
const REDS = [88, 124, 160, 196, 196, 202, 203, 209];
const LCD_INK = 158;
const UNLIT = 236;

function wrapped(words: { text: string; width: number }[], columns: number): string[] {
  const lines: string[] = [];
  let used = Infinity;
  for (const { text, width } of words) {
    if (used + width + 2 > columns) {
      lines.push("");
      used = 0;
    }
    lines[lines.length - 1] += `  ${text}`;
    used += width + 2;
  }
  return lines;
}

export function drawInTerminal(panel: VirtualPanel, { hasColour, printable, columns }: TerminalStyle): string[] {
  const view = panel.view();
  const { digits, icons } = panel.layout;
  const ink = panel.chip.datasheet.kind === "lcd" ? LCD_INK : REDS[view.brightness];
  const paint = (text: string, isLit: boolean): string =>
    hasColour ? `\x1b[38;5;${isLit ? ink : UNLIT}m${text}\x1b[39m` : text;
  const cell = (shape: string, isLit: (mark: string) => boolean | undefined): string =>
    shape.replace(/\S/g, (mark) => {
      const lit = isLit(mark);
      return lit || (hasColour && lit === false) ? paint(STROKES[mark], lit) : " ";
    });

  const hasColon = icons.has("colon") && digits.length > 0;
  const rows = DIGIT.map((shape, row) => {
    const cells = digits.map(
      (lamps, index) =>
        `${cell(shape, (mark) => {
          const bit = SEGMENTS.indexOf(mark);
          return lamps[bit] ? Boolean(view.digits[index] & (1 << bit)) : undefined;
        })} `,
    );
    if (hasColon)
      cells.splice(
        colonPosition(digits.length),
        0,
        cell(COLON[row], () => view.icons.includes("colon")),
      );
    return `  ${cells.join("")}`.trimEnd();
  });
  const labels = [...icons.keys()]
    .filter((name) => !(hasColon && name === "colon"))
    .map((name) => {
      const isLit = view.icons.includes(name);
      return { text: isLit ? paint(`● ${printable(name)}`, true) : `○ ${printable(name)}`, width: name.length + 2 };
    });
  const state = [
    panel.isPlugged
      ? view.on
        ? `brightness ${"▮".repeat(view.brightness + 1).padEnd(8, "▯")} ${view.brightness}`
        : "dark"
      : "unplugged",
    ...Object.entries(view.backlights).map(([channel, level]) => `backlight ${channel}: ${level}`),
  ];
  return [
    `  ${printable(panel.title)}`,
    "",
    ...(digits.length ? [...rows, ""] : []),
    ...wrapped(labels, columns || 80),
    `  ${state.join("   ")}`,
  ];
}

// Seven-segment digits in characters, in a size that fits. No digit is ever cut off.
import type { View, VirtualPanel } from "../virtual-panel.js";
import { colonsOf, litColons } from "./colons.js";

/** Each letter marks where that segment is drawn; p is the point, and : the colon. */
interface Size {
  digit: string[];
  colon: string[];
  strokes: Record<string, string>;
}

/** `isLit` is undefined for a lamp that is not wired. */
export type Paint = (stroke: string, isLit: boolean | undefined) => string;

const SEGMENTS = "abcdefgp";
const LARGE: Size = {
  digit: [" aaaa   ", "f    b  ", " gggg   ", "e    c  ", " dddd p "],
  colon: ["  ", ": ", "  ", ": ", "  "],
  strokes: { a: "━", d: "━", g: "━", b: "┃", c: "┃", e: "┃", f: "┃", p: "●", ":": "●" },
};
const COMPACT: Size = {
  digit: [" a  ", "fgb ", "edcp"],
  colon: ["  ", ": ", ": "],
  strokes: { a: "_", d: "_", g: "_", b: "|", c: "|", e: "|", f: "|", p: ".", ":": "·" },
};

/** The rows of each digit and colon, from the left. */
function cellsOf(panel: VirtualPanel, view: View, size: Size, paint: Paint): { width: number; rows: string[] }[] {
  const colons = colonsOf(panel.layout);
  const lit = litColons(colons, view.digits, view.icons);
  const cell = (shape: string[], isLit: (mark: string) => boolean | undefined): { width: number; rows: string[] } => ({
    width: shape[0].length,
    rows: shape.map((row) => row.replace(/\S/g, (mark) => paint(size.strokes[mark], isLit(mark)))),
  });
  const cells = panel.layout.digits.map((lamps, index) =>
    cell(size.digit, (mark) => {
      const bit = SEGMENTS.indexOf(mark);
      return lamps[bit] ? Boolean(view.digits[index] & (1 << bit)) : undefined;
    }),
  );
  for (const colon of colons) {
    const dots = cell(size.colon, () => lit.includes(colon));
    cells.splice(colon.before, 0, dots);
  }
  return cells;
}

/** Large digits that do not fit become compact ones, and those go on in further rows. */
export function drawDigitRows(
  panel: VirtualPanel,
  view: View,
  paint: Paint,
  room: { columns: number; isCompact?: boolean },
): string[] {
  const large = cellsOf(panel, view, LARGE, paint);
  const isLarge = !room.isCompact && large.reduce((sum, { width }) => sum + width, 0) <= room.columns;
  const bands: string[][] = [];
  let used = 0;
  for (const { width, rows } of isLarge ? large : cellsOf(panel, view, COMPACT, paint)) {
    const band = used + width <= room.columns ? bands.pop() : undefined;
    bands.push(rows.map((row, index) => (band?.[index] ?? "") + row));
    used = (band ? used : 0) + width;
  }
  return bands.flat().map((row) => row.trimEnd());
}

import { readdirSync, readFileSync } from "node:fs";

const FOLDER = new URL("../../boards/panels/", import.meta.url);

export const SHIPPED = Object.fromEntries(
  readdirSync(FOLDER).map((file) => {
    const wiring = JSON.parse(readFileSync(new URL(file, FOLDER), "utf8"));
    delete wiring.$schema;
    return [file.replace(".json", ""), wiring];
  }),
);

/** `count` keys named k0 and on, filling each KS line before the next. */
export function keyMatrix(count, rows = 2) {
  return Object.fromEntries(
    Array.from({ length: count }, (_, index) => [`k${index}`, [1 + (index % rows), 1 + Math.floor(index / rows)]]),
  );
}

/** Four digits with points, a colon, an icon and six keys. */
export const PLAIN = {
  chip: "CS1668",
  digits: 4,
  icons: { colon: [5, 1], bell: [5, 2] },
  keys: { a: [1, 1], b: [2, 1], c: [1, 2], d: [2, 2], e: [1, 3], f: [2, 3] },
};

export const LCD = { ...SHIPPED["water-heater"], backlights: 3 };

/** Sixteen digits with points. */
export const WIDEST = { chip: "TM1629A", commonAnode: true, digits: 16 };

/** Digits on the widest chip's lines, each with only the lamps that its word names: "bc" is a half digit, "p" a point. */
export function glass(...digits) {
  const lampsOf = (wired, index) =>
    [..."abcdefgp"].map((name, bit) => (wired.includes(name) ? [bit + 1, index + 1] : null));
  return { chip: WIDEST.chip, digits: digits.map(lampsOf) };
}

export const WHOLE = "abcdefgp";

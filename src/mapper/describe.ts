// Turns found lamps into the shortest wiring that says the same.
import { isDeepStrictEqual } from "node:util";
import { checkWiring } from "../common/wiring.js";
import type { Digit, Wiring } from "../device/api.js";
import type { Datasheet } from "../sim/chips/datasheets.js";
import { type DigitLamps, layOut } from "../sim/layout.js";
import { isSegment, SEGMENT_LETTERS } from "./answers.js";
import type { Sighting } from "./lamps.js";

function withoutLastNull<T>(list: (T | null)[]): (T | null)[] {
  return list.at(-1) === null ? list.slice(0, -1) : list;
}

function iconsOf(found: Sighting[]): Wiring["icons"] {
  const names = new Set(found.map(([, part]) => part).filter((part) => !isSegment(part)));
  return Object.fromEntries(
    [...names].map((name) => {
      const lamps = found.filter(([, part]) => part === name).map(([lamp]) => lamp);
      return [name, lamps.length === 1 ? lamps[0] : lamps];
    }),
  );
}

/** Wirings in which digits that are wired like `model` are given by their line alone. */
function regularForms(
  digits: DigitLamps[],
  model: DigitLamps,
  commonAnode: boolean,
  fits: (wiring: Partial<Wiring>, lamps: DigitLamps) => boolean,
): Partial<Wiring>[] {
  const side = commonAnode ? 1 : 0;
  const shared = {
    ...(commonAnode && { commonAnode }),
    segments: withoutLastNull(model.map((lamp) => lamp && lamp[1 - side])),
  };
  const list = digits.map((lamps): Digit => {
    const line = lamps.find(Boolean)?.[side];
    return line !== undefined && fits({ ...shared, digits: [line] }, lamps) ? line : withoutLastNull(lamps);
  });
  return [digits.length, list].flatMap((form) => [
    { ...shared, digits: form, segments: undefined },
    { ...shared, digits: form },
  ]);
}

export function describeLamps(chip: string, sheet: Datasheet, digitCount: number, found: Sighting[]): Wiring {
  const icons = iconsOf(found)!;
  const base = { chip, ...(Object.keys(icons).length && { icons }) };
  const digits = Array.from({ length: digitCount }, (_, index) =>
    [...SEGMENT_LETTERS].map((letter) => found.find(([, part]) => part === `${index + 1}${letter}`)?.[0] ?? null),
  );
  const gives = (form: Partial<Wiring>, wanted: DigitLamps[]): boolean => {
    try {
      checkWiring({ ...base, ...form });
    } catch {
      return false;
    }
    return isDeepStrictEqual(layOut({ ...base, ...form }, sheet).digits, wanted);
  };
  const lampByLamp = digitCount ? { digits: digits.map(withoutLastNull) } : {};
  const [shortest] = [false, true]
    .flatMap((commonAnode) =>
      digits.flatMap((model) => regularForms(digits, model, commonAnode, (form, lamps) => gives(form, [lamps]))),
    )
    .filter((form) => gives(form, digits))
    .concat(lampByLamp)
    .sort((a, b) => JSON.stringify(a).length - JSON.stringify(b).length);
  return Object.assign({ chip }, shortest, base);
}

/** JSON with a line for each option, icon, key and digit that has its own lamps. */
export function formatPanelFile(wiring: Wiring): string {
  const flat = (value: unknown): string =>
    Array.isArray(value) ? `[${value.map(flat).join(", ")}]` : JSON.stringify(value);
  const block = (lines: string[], [open, close]: string, indent: string): string =>
    `${open}\n${lines.map((line) => `${indent}  ${line}`).join(",\n")}\n${indent}${close}`;
  const entries = (object: object, format: (value: unknown) => string): string[] =>
    Object.entries(object)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => `${JSON.stringify(name)}: ${format(value)}`);
  const option = (value: unknown): string => {
    if (Array.isArray(value)) return value.some(Array.isArray) ? block(value.map(flat), "[]", "  ") : flat(value);
    return typeof value === "object" ? block(entries(value!, flat), "{}", "  ") : flat(value);
  };
  return `${block(entries(wiring, option), "{}", "")}\n`;
}

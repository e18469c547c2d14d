// The options argument of the methods that write to digits.
import type { Field } from "./api.js";
import { check, checkTable, checkWhole } from "./check.js";
import { checkDigit } from "./picture.js";
import type { State } from "./state.js";

export const FIELD_OPTIONS = ["at", "width", "decimals", "zeros"];

export function checkOptions<T extends object>(options: T | undefined, known: string[]): Partial<T> {
  if (options === undefined) return {};
  for (const name in checkTable("options", options)) check(known.includes(name), name, options[name], "not an option here");
  return options;
}

/** Checks a field and gives its width. */
export function fieldWidth(panel: State, field: Field): number {
  const room = panel._digitCount - (field.at === undefined ? 0 : checkDigit(panel, "at", field.at));
  return field.width === undefined ? room : checkWhole("width", field.width, 1, room);
}

// The run of digits that `at` and `width` choose.
import type { Field } from "./api.js";
import { checkRange } from "./check.js";
import { plan } from "./config.js";

export function readField(options: Field): Required<Field> {
  const at = options.at === undefined ? 0 : checkRange("at", options.at, 0, plan.digitCount - 1);
  const room = plan.digitCount - at;
  return { at, width: options.width === undefined ? room : checkRange("width", options.width, 1, room) };
}

// The options that `print` and `number` share, and the run of digits that they choose.
import type { Panel, TextFormat } from "./api.js";
import { checkRange, readOptions } from "./check.js";
import { plan } from "./config.js";
import { writeDigits } from "./digits.js";
import { colons } from "./text.js";

/** `render` is given the options and the field, and gives the field's masks. */
export function writeField(
  format: unknown,
  render: (options: TextFormat, at: number, width: number) => Uint8Array,
): Panel {
  const options: TextFormat = readOptions(format, ["at", "width", "align", "decimals", "zeros"]);
  const at = options.at === undefined ? 0 : checkRange("at", options.at, 0, plan.digitCount - 1);
  const room = plan.digitCount - at;
  const width = options.width === undefined ? room : checkRange("width", options.width, 1, room);
  return writeDigits(render(options, at, width), at, width, colons);
}

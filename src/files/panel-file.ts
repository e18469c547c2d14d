import { NodeBoard } from "../sim/boards/node-board.js";
import { CHIP_NAMES, findDatasheet } from "../sim/chips/datasheets.js";
import { MODULE_NAME } from "../common/names.js";
import type { PanelDescription } from "../common/wiring.js";
import { wirePanel } from "../build/module/fitted.js";
import { literal } from "../build/module/literal.js";
import type { Failure } from "../common/failure.js";
import { suggest } from "../common/suggest.js";
import { JsonFile } from "./json.js";
import { knownOptions, locate, universalModule } from "./shipped.js";

export interface PanelFile {
  path: string;
  panel: PanelDescription;
}

/** The module is the judge of what is valid, so the panel is tried on it. */
function tryOut(panel: PanelDescription): void {
  const { settings } = wirePanel(panel);
  if (!Object.keys(settings).length) return;
  const board = new NodeBoard("fastest");
  board.store(MODULE_NAME, universalModule());
  board.run(`require("${MODULE_NAME}").connect(${literal({ ...settings, chip: panel.chip, stb: 0, clk: 1, dio: 2 })})`);
}

/** The module's message starts with the option's path, which leads to its line. */
function explain(file: JsonFile, message: string): Failure {
  const cause = message.replace(/^TM16xx: bad (option )?/, "");
  const locations = Object.entries(file.value).flatMap(([option, value]) => [
    [option],
    ...(option === "icons" || option === "keys" ? Object.keys(value ?? {}).map((name) => [option, name]) : []),
  ]);
  const location = locations.findLast((path) => cause.startsWith(`${path.join(".")} `)) ?? ["digits"];
  const [, stranger] = / (".*"): not a key$/.exec(cause) ?? [];
  const keys = Object.entries(file.value.keys ?? {})
    .filter(([, key]) => typeof key?.[0] === "number")
    .map(([name]) => name);
  const hint = stranger
    ? ` ${suggest(stranger.slice(1, -1), keys)}`
    : message.includes("bad option")
      ? " This chip has no such option."
      : "";
  return file.failure(location, `Bad ${cause}.${hint}`);
}

export function readPanelFile(nameOrPath: string): PanelFile {
  const file = new JsonFile(locate("panel", nameOrPath));
  const { $schema: _schema, ...options } = file.value;
  const pin = ["stb", "clk", "dio", "pins"].find((name) => name in options);
  if (pin) throw file.failure([pin], "Pins belong in a board file or in the app's connect, not in a panel file.");
  file.refuseUnknown([], options, knownOptions("panel"));
  file.requireType(["chip", "name", "source"], "string");
  file.requireType(["slow", "commonAnode", "upsideDown", "diodes"], "boolean");

  const panel = options as unknown as PanelDescription;
  if (panel.chip === undefined) throw file.failure([], `The chip is missing. ${suggest("", CHIP_NAMES)}`);
  if (!findDatasheet(panel.chip))
    throw file.failure(["chip"], `Unknown chip ${JSON.stringify(panel.chip)}. ${suggest(panel.chip, CHIP_NAMES)}`);
  try {
    tryOut(panel);
  } catch (error) {
    throw explain(file, (error as Error).message);
  }
  return { path: file.path, panel };
}

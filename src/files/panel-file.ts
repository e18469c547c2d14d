import { checkPanel, type PanelDescription } from "../common/wiring.js";
import type { Failure } from "../common/failure.js";
import { suggest } from "../common/suggest.js";
import { JsonFile } from "./json.js";
import { knownOptions, locate, readPackageFile } from "./shipped.js";

export interface PanelFile {
  path: string;
  panel: PanelDescription;
}

function chipNames(): string[] {
  const schema = JSON.parse(readPackageFile("boards/schemas/panel.json")) as {
    properties: { chip: { examples: string[] } };
  };
  return schema.properties.chip.examples;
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
  if (panel.chip === undefined) throw file.failure([], `The chip is missing. ${suggest("", chipNames())}`);
  if (!chipNames().some((name) => name.toLowerCase() === panel.chip.toLowerCase()))
    throw file.failure(["chip"], `Unknown chip ${JSON.stringify(panel.chip)}. ${suggest(panel.chip, chipNames())}`);
  try {
    checkPanel(panel);
  } catch (error) {
    throw explain(file, (error as Error).message);
  }
  return { path: file.path, panel };
}

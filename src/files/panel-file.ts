import { checkPanel, type PanelDescription } from "../common/wiring.js";
import type { Failure } from "../common/failure.js";
import { suggest } from "../common/suggest.js";
import { chipOf } from "../common/wiring.js";
import { chordWarnings } from "./chords.js";
import { JsonFile } from "./json.js";
import { knownOptions, locate, readPackageFile } from "./shipped.js";

export interface PanelFile {
  path: string;
  panel: PanelDescription;
  /** Each is "file:line: text". */
  warnings: string[];
}

function chipNames(): string[] {
  const schema = JSON.parse(readPackageFile("boards/schemas/panel.json")) as {
    properties: { chip: { examples: string[] } };
  };
  return schema.properties.chip.examples;
}

/** Such as "SEG1-10, 12-14". */
function describeLines(kind: string, lines: number[]): string {
  const sorted = lines.toSorted((a, b) => a - b);
  const ends = sorted.filter((line) => !sorted.includes(line + 1));
  const starts = sorted.filter((line) => !sorted.includes(line - 1));
  return kind + starts.map((start, index) => (start === ends[index] ? start : `${start}-${ends[index]}`)).join(", ");
}

function describeChip({ chip: name, backlights = 0 }: PanelDescription, option: string): string {
  const { grids, segs, keyRows, keyColumns, spreadsDigits } = chipOf(name);
  if (option === "keys")
    return `The ${name} has ${keyRows.length ? `${describeLines("K", keyRows)} and ${describeLines("KS", keyColumns)}` : "no keys"}.`;
  const free = describeLines("SEG", segs.slice(0, segs.length - backlights));
  const lines = `The ${name} has ${describeLines(spreadsDigits ? "COM" : "GRID", grids)} and ${free}.`;
  return spreadsDigits && option === "digits" ? `${lines} Each digit is a list of its lamps.` : lines;
}

/** What would mend the option that the module refused. */
function advise(panel: PanelDescription, option: string, message: string): string {
  const [, stranger] = / "(.*)": not a key$/.exec(message) ?? [];
  const keys = Object.entries(panel.keys ?? {}).flatMap(([name, key]) => (typeof key?.[0] === "number" ? name : []));
  const isForLcd = option === "bias" || option === "backlights";
  if (message.includes("bad option") || (isForLcd && !chipOf(panel.chip).halfBiasBit))
    return "This chip has no such option.";
  // A chord's keys may be named by numerals.
  if (/[ [,]"-?[\d.]+"/.test(message) && !(stranger && keys.some(Number))) return "Write numbers without quotes.";
  if (stranger) return suggest(stranger, keys);
  return /not on the chip$|bad digits \d+$/.test(message) ? describeChip(panel, option) : "";
}

/** The module's message starts with the option's path, which leads to its line. */
function explain(file: JsonFile, panel: PanelDescription, message: string): Failure {
  const cause = message.replace(/^TM16xx: bad (option )?/, "");
  const locations = Object.entries(file.value).flatMap(([option, value]) => [
    [option],
    ...(option === "icons" || option === "keys" ? Object.keys(value ?? {}).map((name) => [option, name]) : []),
  ]);
  const location = locations.findLast((path) => cause.startsWith(`${path.join(".")} `)) ?? ["digits"];
  return file.failure(location, `Bad ${cause}. ${advise(panel, location[0], message)}`.trimEnd());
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
    throw explain(file, panel, (error as Error).message);
  }
  const warnings = chordWarnings(panel).map(({ chord, text }) => `${file.placeOf(["keys", chord])}: ${text}`);
  return { path: file.path, panel, warnings };
}

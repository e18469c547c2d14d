import { Failure } from "../common/failure.js";
import { properPinName } from "../common/pin-names.js";
import { type PinLimits, type Port, PORTS, whyAbsent, whyUnfit } from "../common/ports.js";
import { suggest } from "../common/suggest.js";
import { isTwoWire, type PinNames } from "../common/wiring.js";
import { JsonFile } from "./json.js";
import { knownOptions, locate } from "./shipped.js";

export interface BoardFile extends PinLimits {
  path: string;
  name?: string;
  pins: PinNames;
  /** The default of `connect`'s option. */
  slow?: boolean;
  /** Names for the app's own pins: from a label to a pin. */
  labels?: Record<string, string>;
  baud?: number;
  /** Each is "file:line: text". */
  warnings: string[];
}

const ROLES = ["stb", "clk", "dio"] as const;

function readPort(file: JsonFile): Port | undefined {
  const port = file.value.port as Port | undefined;
  if (port !== undefined && !PORTS.includes(port))
    throw file.failure(["port"], `Bad port ${JSON.stringify(port)}. ${suggest(port, PORTS)}`);
  return port;
}

function readInputsOnly(file: JsonFile, port?: Port): string[] | undefined {
  const given = file.value.inputsOnly;
  if (given === undefined) return undefined;
  if (!Array.isArray(given))
    throw file.failure(["inputsOnly"], 'inputsOnly must be a list of pins, such as ["D34", "D35"].');
  return given.map((value: unknown) => {
    const name = typeof value === "object" ? undefined : properPinName(value);
    const problem = name ? port && whyAbsent(port, name) : 'a pin\'s name is like "D34" or "B3"';
    if (problem) throw file.failure(["inputsOnly"], `Bad inputsOnly ${JSON.stringify(value)}: ${problem}.`);
    return name!;
  });
}

/** The esp32 port serves several chips, and a file with no `inputsOnly` may well be for the classic one. */
function doubtPins(file: JsonFile, pins: PinNames, { port, inputsOnly }: PinLimits): string[] {
  if (port !== "esp32" || inputsOnly) return [];
  return Object.entries(pins)
    .filter(([, name]) => /^D3[4-9]$/.test(name))
    .map(
      ([role, name]) =>
        `${file.placeOf(["pins", role])}: ${name} is an input only on the classic ESP32, so it cannot be ${role} there. ` +
        'If your board can drive it, as an ESP32-S3 can, add "inputsOnly": [] to this file.',
    );
}

function readPins(file: JsonFile, limits: PinLimits): PinNames {
  const { port } = limits;
  const given = file.value.pins as Record<string, unknown> | undefined;
  if (!given || typeof given !== "object" || Array.isArray(given)) {
    throw file.failure(["pins"], 'A board file needs pins, such as { "stb": "D18", "clk": "D19", "dio": "D21" }.');
  }
  file.refuseUnknown(["pins"], given, ROLES);
  const pins: Partial<PinNames> = {};
  for (const role of ROLES) {
    const value = given[role];
    if (value === undefined && role === "stb") continue;
    const text = typeof value === "number" || typeof value === "string" ? String(value).toUpperCase() : "";
    const name = properPinName(text) ?? text;
    if (value === undefined) throw file.failure(["pins"], `The pin ${role} is missing.`);
    if (!/^[A-H](\d|[1-5]\d)$/.test(name))
      throw file.failure(["pins", role], `Bad ${role} ${JSON.stringify(value)}. A pin's name is like "D18" or "B3".`);
    const problem = Object.values(pins).includes(name)
      ? "used twice"
      : ((port && whyAbsent(port, name)) ?? whyUnfit(limits, role, name));
    if (problem) throw file.failure(["pins", role], `Bad ${role} "${name}": ${problem}.`);
    pins[role] = name;
  }
  return pins as PinNames;
}

function readLabels(file: JsonFile, pins: PinNames, port?: Port): Record<string, string> | undefined {
  const given = file.value.labels;
  if (given === undefined) return undefined;
  if (!given || typeof given !== "object" || Array.isArray(given))
    throw file.failure(["labels"], 'labels must be an object, such as { "relay": "D26" }.');
  const labels: Record<string, string> = {};
  for (const [label, value] of Object.entries(given)) {
    const name = typeof value === "object" ? undefined : properPinName(value);
    const refuse = (cause: string): Error =>
      file.failure(["labels", label], `Bad label ${JSON.stringify(label)}: ${cause}.`);
    if (!label.trim()) throw refuse("it is blank");
    if (properPinName(label)) throw refuse("that is the name of a pin");
    if (!name) throw refuse(`${JSON.stringify(value)} is no pin. A pin's name is like "D26" or "B3"`);
    const absence = port && whyAbsent(port, name);
    if (absence) throw refuse(`there is no ${name}, as ${absence}`);
    const role = ROLES.find((each) => pins[each] === name);
    if (role) throw refuse(`${name} is the panel's ${role}`);
    const twin = Object.keys(labels).find((other) => labels[other] === name);
    if (twin) throw refuse(`${name} is labelled ${JSON.stringify(twin)} already`);
    labels[label] = name;
  }
  return labels;
}

function readBaud(file: JsonFile): number | undefined {
  const { baud } = file.value;
  if (baud === undefined) return undefined;
  if (typeof baud === "object" || !/^ *[1-9]\d* *$/.test(String(baud)))
    throw file.failure(["baud"], `Bad baud ${JSON.stringify(baud)}. It is a whole number, such as 115200.`);
  return Number(baud);
}

export function readBoardFile(nameOrPath: string): BoardFile {
  const file = new JsonFile(locate("board", nameOrPath));
  file.refuseUnknown([], file.value, knownOptions("board"));
  file.requireType(["name", "source", "note", "port"], "string");
  file.requireType(["slow"], "boolean");
  const { name, slow } = file.value as Partial<BoardFile>;
  const baud = readBaud(file);
  const port = readPort(file);
  const limits = { port, inputsOnly: readInputsOnly(file, port) };
  const pins = readPins(file, limits);
  const labels = readLabels(file, pins, port);
  return { path: file.path, name, ...limits, pins, slow, labels, baud, warnings: doubtPins(file, pins, limits) };
}

/** The pins that a panel with this chip uses. A two-wire chip leaves `stb` free for the app. */
export function panelPins({ pins, path }: { pins: PinNames; path?: string }, chip: string): PinNames {
  if (isTwoWire(chip)) return { clk: pins.clk, dio: pins.dio };
  if (pins.stb === undefined)
    throw new Failure(`${path}: The pin stb is missing. The ${chip} needs it, as only a two-wire chip does without.`);
  return pins;
}

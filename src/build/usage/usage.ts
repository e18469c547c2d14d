// Reads what an app does with the panel. Whatever cannot be read from its text is kept.
import { KIT_NAME, MODULE_NAME } from "../../common/names.js";
import { isChip } from "../../common/wiring.js";
import { ANY_CALL, type Argument } from "../../device/plan/uses.js";
import type { Source } from "../app/app.js";
import { FIRMWARE_LIBRARIES } from "../syntax/builtins.js";
import type { Cell } from "./cells.js";
import { Flow } from "./flow.js";
import { type Trace, Tracer } from "./tracer.js";

export interface Usage {
  /** By its name, the arguments of each call that the app may make of one of the panel's methods. */
  calls: Map<string, Argument[][]>;
  /** Each `connect` of the app, with its options if they are written out. */
  connectCalls: { place: string; options?: Record<string, unknown> }[];
  /** The options of each `connect`, if all are written out. */
  connects?: Record<string, unknown>[];
  /** Each string in the app that is a chip's name. */
  chips: string[];
  /** It has a variable that is named like a pin. */
  hidesPins: boolean;
  /** Set if the app may call any method. It is the file and line that are the cause, and why. */
  keepsAll?: string;
}

/** It keeps the time that an app takes to build in proportion to its size. Real apps need under a tenth of it. */
const MAX_STEPS_PER_CHARACTER = 200;
/** A call in a string, which the app may run in some way that cannot be followed. */
const CALL_IN_STRING = /\.(\w+)\(/g;

function bareSource(code: string): Source {
  return { name: undefined, code, placeOf: (at) => `line ${("type" in at ? at.loc!.start : at).line}` };
}

/**
 * `given` is the main script and then its modules, before any syntax is lowered. With the kit's name for `followed`,
 * `attach` is taken for `connect`, and the kit for the panel.
 */
export function readUsage(given: string | Source[], followed = MODULE_NAME): Usage {
  const sources = typeof given === "string" ? [bareSource(given)] : given;
  const flow = new Flow();
  const modules = new Map(sources.slice(1).map(({ name }) => [name, flow.value()]));
  for (const module of modules.values()) module.field("exports").add(flow.value());
  let hasUnseenCode = false;

  const require = (name: string | undefined): Cell => {
    if (name === followed) return flow.cell(flow.driver);
    if (modules.has(name)) return modules.get(name)!.field("exports");
    if (name === MODULE_NAME || FIRMWARE_LIBRARIES.includes(name!)) return flow.cell(flow.native);
    hasUnseenCode = true;
    const any = name === undefined ? [followed, ...modules.keys()].map(require) : [];
    return flow.cell(flow.unseen).from(...any);
  };
  const trace: Trace = { flow, require, reads: [], strings: [], hidesPins: false };
  const start = (): string => sources[0].placeOf({ line: 1, column: 0 });
  try {
    for (const { code, name, placeOf, hasPlainText } of sources) {
      const earlierReads = trace.reads.length;
      new Tracer(trace, code, placeOf, modules.get(name));
      const itsArguments = hasPlainText ? trace.reads.slice(earlierReads).flatMap(({ written = [] }) => written) : [];
      for (const each of itsArguments) each.isPlainText = true;
    }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    flow.lose(start, "the app is nested too deeply to follow the panel");
  }

  const size = sources.reduce((sum, { code }) => sum + code.length, 0);
  if (!flow.settle(size * MAX_STEPS_PER_CHARACTER)) flow.lose(start, "the app is too tangled to follow the panel");
  if (hasUnseenCode && !flow.connects.length) flow.lose(start, "a module that the build cannot see may connect");

  const calls = new Map<string, Argument[][]>();
  for (const { name, owners, written = ANY_CALL } of trace.reads) {
    // What comes from nowhere in the app may come from the console.
    if (owners.entries.size && !owners.entries.has(flow.panel) && !owners.entries.has(flow.unseen)) continue;
    calls
      .set(name, calls.get(name) ?? [])
      .get(name)!
      .push(written);
  }
  for (const text of trace.strings) for (const [, name] of text.matchAll(CALL_IN_STRING)) calls.set(name, [ANY_CALL]);

  const connectCalls = flow.connects.map(({ place = start, written }) => {
    const [first = { type: "object", value: {} }] = (written ?? ANY_CALL).slice(followed === KIT_NAME ? 1 : 0);
    return { place: place(), options: first.type === "object" ? (first.value as Record<string, unknown>) : undefined };
  });
  return {
    calls,
    connectCalls,
    connects: connectCalls.every(({ options }) => options) ? connectCalls.map(({ options }) => options!) : undefined,
    chips: [...new Set(trace.strings)].filter((text) => /^[a-z]+\d+[a-z]?$/i.test(text) && isChip(text)),
    hidesPins: trace.hidesPins,
    keepsAll: flow.lostAt,
  };
}

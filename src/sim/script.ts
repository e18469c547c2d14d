// A headless run: keys are pressed and inputs set on a timetable, and what happens is handed on as it happens.
import { setImmediate } from "node:timers/promises";
import { WrongCall } from "../common/failure.js";
import { suggest } from "../common/suggest.js";
import { KEY_SCAN } from "./chips/chip.js";
import type { Simulation } from "./simulation.js";
import type { View, VirtualPanel } from "./virtual-panel.js";

export interface Press {
  name: string;
  atMs: number;
  forMs: number;
}

export interface Setting {
  pin: string;
  value: number;
  atMs: number;
}

export interface Script {
  presses: Press[];
  settings: Setting[];
  forMs?: number;
}

/** How a panel looked from that time on. */
export type Moment = { ms: number; panel: number } & Omit<View, "keys">;
/** An output has changed. The first panel's look comes with it, so that whoever reads a timeline finds `text` throughout. */
export type PinChange = Partial<Moment> & { ms: number; pin: string; value: number | null };
export type Happening = Moment | PinChange | { ms: number; line: string };

/** Nothing is kept in memory for longer than a step. */
const STEP_MS = 1000;
/** An endless loop can print millions of lines before it is stopped. */
const MAX_LINES_A_STEP = 10_000;
/** With no length given, a run goes on this long after the last thing on its timetable. */
const TAIL_MS = 2000;

function schedule(simulation: Simulation, panel: VirtualPanel, presses: Press[]): void {
  const isFirstWith = (name: string): boolean =>
    simulation.panels.find((other) => other.keyNames.includes(name)) === panel;
  for (const { name, atMs, forMs } of presses
    .filter((press) => isFirstWith(press.name))
    .sort((a, b) => a.atMs - b.atMs)) {
    panel.press(name, { afterMs: atMs - simulation.ms() });
    panel.release(name, { afterMs: atMs + forMs - simulation.ms() });
  }
}

/** Gives a function that hands over all that has happened since it was last called. */
function record(simulation: Simulation): () => Happening[] {
  const happenings: Happening[] = [];
  const ms = (): number => Math.round(simulation.ms());
  let lineCount = 0;
  let firstPanel: Moment | undefined;

  simulation.on("line", (line) => {
    if (++lineCount <= MAX_LINES_A_STEP) happenings.push({ ms: ms(), line });
    if (lineCount === MAX_LINES_A_STEP + 1) happenings.push({ ms: ms(), line: "(Some of the console is left out.)" });
  });
  const driven = new Map<string, number | null>();
  simulation.pins.on("change", ({ name, label, kind, value: level }, atMs) => {
    const value = kind === "output" ? level : null;
    if (value === (driven.get(name) ?? null)) return;
    driven.set(name, value);
    happenings.push({ ...firstPanel, ms: Math.round(atMs), pin: label ?? name, value });
  });
  simulation.on("panel", (panel) => {
    // A chip is dark until it is first told otherwise, which is no news.
    let last: string | undefined;
    panel.on("frame", ({ meaning }) => {
      // Most frames are scans, which change nothing that is lit.
      if (meaning === KEY_SCAN) return;
      const { keys: _keys, ...view } = panel.view();
      const next = JSON.stringify(view);
      if (last === undefined ? !view.on : last === next) return;
      last = next;
      const moment = { ms: ms(), panel: simulation.panels.indexOf(panel), ...view };
      if (moment.panel === 0) firstPanel = moment;
      happenings.push(moment);
    });
  });
  return () => {
    lineCount = 0;
    // The edges of a pulse are told with their own times, which may be before what was last noted.
    return happenings.splice(0).sort((a, b) => a.ms - b.ms);
  };
}

/** Starts the simulation and plays the script. Gives what happened in each step. */
export async function* play(simulation: Simulation, script: Script): AsyncGenerator<Happening[]> {
  const { presses, settings, forMs } = script;
  const times = [...presses.map((press) => press.atMs + press.forMs), ...settings.map(({ atMs }) => atMs)];
  const endMs = forMs ?? Math.max(0, ...times) + TAIL_MS;
  const unknownKeys = (): string[] =>
    presses.map(({ name }) => name).filter((name) => !simulation.keyNames.includes(name));
  const refuse = (name?: string): void => {
    if (name !== undefined)
      throw new WrongCall(`The panel has no key ${JSON.stringify(name)}. ${suggest(name, simulation.keyNames)}`);
  };
  const refuseMistyped = (): void => refuse(unknownKeys().find((name) => !simulation.mayGainKey(name)));
  const take = record(simulation);

  refuseMistyped();
  simulation.on("panel", (panel) => schedule(simulation, panel, presses));
  for (const { pin, value, atMs } of settings) simulation.pins.set(pin, value, atMs);
  simulation.start();
  for (let untilMs = 0; ; untilMs = Math.min(untilMs + STEP_MS, endMs)) {
    simulation.wait(untilMs - simulation.ms());
    // Rejected promises are reported only once the event loop has turned.
    await setImmediate();
    if (untilMs === endMs || simulation.errors.length) break;
    refuseMistyped();
    // A later panel may yet have the key. If none does, the call was wrong, and should have printed nothing.
    yield unknownKeys().length ? [] : take();
  }

  if (simulation.panels.length && !simulation.errors.length) refuse(unknownKeys()[0]);
  yield take();
}

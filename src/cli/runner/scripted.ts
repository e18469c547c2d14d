// A run with no person: keys are pressed on a timetable, and the result is printed or written to files.
import { setImmediate } from "node:timers/promises";
import type { Simulation } from "../../sim/simulation.js";
import { drawSvg } from "../../sim/views/svg.js";
import { drawInTerminal } from "../../sim/views/terminal.js";
import { Trace } from "../../sim/views/vcd.js";
import type { View, VirtualPanel } from "../../sim/virtual-panel.js";
import { Failure, WrongCall } from "../../common/failure.js";
import { refuseToOverwrite, writeText } from "../../files/text.js";
import { hasColour, printable, say } from "../output.js";
import { suggest } from "../../common/suggest.js";

export interface ScriptOptions {
  for?: number;
  json?: boolean;
  svg?: string;
  vcd?: string;
}

interface Press {
  name: string;
  atMs: number;
  forMs: number;
}

type Moment = { ms: number; panel: number } & Omit<View, "keys">;

interface Said {
  ms: number;
  text: string;
}

/** An endless loop can print millions of lines before it is stopped. */
const MAX_SAID = 10_000;
const GLIMPSE_MS = 20;
const PRESS_MS = 100;
/** Without --for, a run goes on this long after the last key is let go. */
const TAIL_MS = 2000;

export function parsePress(text: string): Press {
  const [, name, at, length] = /^(.+)@(\d{1,8}(?:\.\d+)?)(?:\+(\d{1,8}(?:\.\d+)?))?$/s.exec(text) ?? [];
  if (!name)
    throw new WrongCall(`Bad press ${JSON.stringify(text)}. Write NAME@MS or NAME@MS+MS, such as start@500+1000.`);
  return { name, atMs: Number(at), forMs: Number(length ?? PRESS_MS) };
}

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

function refuseUnknownKeys(simulation: Simulation, presses: Press[]): void {
  const names = simulation.panels.flatMap((panel) => panel.keyNames);
  const unknown = presses.find(({ name }) => !names.includes(name));
  if (unknown)
    throw new WrongCall(`The panel has no key ${JSON.stringify(unknown.name)}. ${suggest(unknown.name, names)}`);
}

/** Calls `onChange` each time that the panel looks different. */
function follow(simulation: Simulation, panel: VirtualPanel, onChange: (moment: Moment) => void): void {
  // A chip is dark until it is first told otherwise, which is no news.
  let last: string | undefined;
  panel.on("frame", ({ bytes: [command] }) => {
    // Only an address or a control command changes what is lit.
    if (command < 0x80) return;
    const { keys: _keys, ...view } = panel.view();
    const next = JSON.stringify(view);
    if (last === undefined ? !view.on : last === next) return;
    last = next;
    onChange({ ms: Math.round(simulation.ms()), panel: simulation.panels.indexOf(panel), ...view });
  });
}

/** A call that changes several things passes through pictures that nobody would notice. */
function isSeen(moment: Moment, index: number, timeline: Moment[]): boolean {
  const next = timeline[index + 1] as Moment | undefined;
  return next?.panel !== moment.panel || next.ms - moment.ms >= GLIMPSE_MS;
}

function describe({ ms, on, text, icons, backlights }: Moment): Said {
  const lights = Object.entries(backlights).map(([channel, level]) => `backlight${channel}=${level}`);
  return { ms, text: [on ? `[${text}]` : "dark", ...icons.filter((name) => name !== "colon"), ...lights].join(" ") };
}

function report(simulation: Simulation, timeline: Moment[], said: Said[], options: ScriptOptions): void {
  const { panels, log, errors, board } = simulation;
  const views = panels.map((panel) => panel.view());
  if (options.json) {
    const result = {
      ms: Math.round(simulation.ms()),
      ...views[0],
      panels: views,
      timeline,
      console: log,
      errors,
      breaches: board.wires.breaches,
    };
    process.stdout.write(`${JSON.stringify(result)}\n`);
  } else {
    const lines = [...timeline.filter(isSeen).map(describe), ...said].sort((a, b) => a.ms - b.ms);
    for (const { ms, text } of lines) say(`${(ms / 1000).toFixed(2).padStart(7)} s  ${text}`);
    for (const panel of panels)
      process.stdout.write(`\n${drawInTerminal(panel, { hasColour, printable }).join("\n")}\n`);
  }
}

export async function runScripted(
  simulation: Simulation,
  presses: Press[],
  options: ScriptOptions,
  inputs: string[],
): Promise<void> {
  const timeline: Moment[] = [];
  const trace = new Trace(simulation.board);
  const said: Said[] = [];
  for (const file of [options.svg, options.vcd]) if (file !== undefined) refuseToOverwrite(file, inputs);

  simulation
    .on("line", (text) => {
      if (said.length < MAX_SAID) said.push({ ms: simulation.ms(), text });
      else if (said.length === MAX_SAID)
        said.push({ ms: simulation.ms(), text: "(The rest of the console is left out.)" });
    })
    .on("panel", (panel) => {
      schedule(simulation, panel, presses);
      if (options.vcd !== undefined) trace.add(panel.pins);
      follow(simulation, panel, (moment) => timeline.push(moment));
    });
  simulation.start();
  simulation.wait(
    (options.for ?? Math.max(0, ...presses.map((press) => press.atMs + press.forMs)) + TAIL_MS) - simulation.ms(),
  );
  // Rejected promises are reported only once the event loop has turned.
  await setImmediate();
  if (simulation.panels.length && !simulation.errors.length) refuseUnknownKeys(simulation, presses);

  report(simulation, timeline, said, options);
  if (simulation.panels.length && options.svg !== undefined) writeText(options.svg, drawSvg(simulation.panels[0]));
  if (simulation.panels.length && options.vcd !== undefined) writeText(options.vcd, trace.toVcd());
  const problem =
    simulation.problem() ??
    (simulation.panels.length ? undefined : 'The app never called require("TM16xx").connect, so there is no panel.');
  if (problem) throw new Failure(problem);
}

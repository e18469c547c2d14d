// A run with no person, whose result is printed or written to files.
import { once } from "node:events";
import { constants } from "node:os";
import { Failure } from "../../common/failure.js";
import { Draft } from "../../files/draft.js";
import { refuseToOverwrite, writeText } from "../../files/text.js";
import { play, type Script } from "../../sim/script.js";
import type { Simulation } from "../../sim/simulation.js";
import { showPin } from "../../sim/views/pins.js";
import { drawSvg } from "../../sim/views/svg.js";
import { Trace } from "../../sim/views/vcd.js";
import { jsonReport, textReport } from "./reports.js";

export interface Outputs {
  json?: boolean;
  svg?: string;
  vcd?: string;
}

/** What a slow reader has not taken would otherwise pile up in memory. */
async function write(text: string): Promise<void> {
  if (text && !process.stdout.write(text)) await once(process.stdout, "drain");
}

function startTrace(simulation: Simulation, path: string): Trace {
  const draft = new Draft(path);
  const trace = new Trace(simulation.board, draft);
  simulation.on("panel", (panel) => trace.add(panel.pins));
  // However the run ends, it leaves no draft behind.
  process.once("exit", () => draft.discard());
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const)
    process.once(signal, () => process.exit(128 + constants.signals[signal]));
  return trace;
}

export async function runScripted(
  simulation: Simulation,
  script: Script,
  { json, svg, vcd }: Outputs,
  inputs: string[],
): Promise<void> {
  for (const file of [svg, vcd]) if (file !== undefined) refuseToOverwrite(file, inputs);
  const trace = vcd === undefined ? undefined : startTrace(simulation, vcd);
  const report = json ? jsonReport(simulation) : textReport(simulation);

  for await (const happenings of play(simulation, script)) {
    trace?.flush();
    await write(report.add(happenings));
  }
  await write(report.end());

  const [panel] = simulation.panels;
  if (panel && svg !== undefined) writeText(svg, drawSvg(panel, { pins: simulation.pins.list().map(showPin) }));
  if (panel) trace?.finish();
  const problem =
    simulation.problem() ??
    (panel ? undefined : 'The app never called require("TM16xx").connect, so there is no panel.');
  if (problem) throw new Failure(problem);
}

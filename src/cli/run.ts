import { toUncaught } from "../sim/boards/node-board.js";
import { LiveRun } from "../sim/live-run.js";
import type { Simulation } from "../sim/simulation.js";
import { WrongCall } from "../common/failure.js";
import type { Sources } from "../build/project.js";
import { loadSimulation } from "../sim/load.js";
import { runInBrowser } from "./runner/browser.js";
import { runInTerminal } from "./runner/keyboard.js";
import { parsePress } from "./runner/arguments.js";
import { type Outputs, runScripted } from "./runner/scripted.js";

interface RunOptions extends Sources, Outputs {
  app: string;
  for?: number;
  espruino?: boolean;
  web?: boolean;
  webPort?: number;
  press?: string[];
  demo?: string;
}

export async function run(options: RunOptions): Promise<void> {
  const isScripted = [options.for, options.press, options.json, options.svg, options.vcd].some(
    (option) => option !== undefined,
  );
  if (options.web && isScripted)
    throw new WrongCall("--web needs a person, so it does not go with --for, --press, --json, --svg or --vcd.");
  if (options.webPort !== undefined && !options.web) throw new WrongCall("--web-port needs --web.");
  const presses = (options.press ?? (isScripted ? [] : options.demo?.split(",")) ?? []).map(parsePress);

  const files = new Set<string>();
  const load = (): Promise<Simulation> => loadSimulation(options, files);
  const live = new LiveRun(await load());
  // Node tells only the whole process about a promise of the app's that was rejected.
  process.on("unhandledRejection", (error) => live.simulation.board.emit("uncaught", toUncaught(error)));
  if (options.web) return runInBrowser(live, { load, files, port: options.webPort });
  if (!isScripted && process.stdin.isTTY && process.stdout.isTTY) return runInTerminal(live);
  await runScripted(live.simulation, { presses, forMs: options.for }, options, [...files]);
}

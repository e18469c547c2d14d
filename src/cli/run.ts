// Each way to run is loaded only when it is chosen.
import type { Sources } from "../build/project.js";
import { WrongCall } from "../common/failure.js";
import { toUncaught } from "../sim/boards/node-board.js";
import { loadSimulation } from "../sim/load.js";
import type { Simulation } from "../sim/simulation.js";
import type { Profile } from "../sim/time.js";
import { warn } from "./output.js";
import { parsePress, parseSetting, parseMocks } from "./runner/arguments.js";
import type { Outputs } from "./runner/scripted.js";

interface RunOptions extends Omit<Sources, "modules">, Outputs {
  app: string;
  module?: string[];
  espruino?: boolean;
  profile?: Profile;
  web?: boolean;
  webPort?: number;
  for?: number;
  press?: string[];
  set?: string[];
  demo?: string;
}

const SCRIPT_OPTIONS = ["for", "press", "json", "svg", "vcd"] as const;

export async function run(options: RunOptions): Promise<void> {
  const settings = (options.set ?? []).map(parseSetting);
  // An input's starting value suits any kind of run.
  const scriptOption =
    SCRIPT_OPTIONS.find((name) => options[name] !== undefined) ??
    (settings.some(({ atMs }) => atMs > 0) ? "set at a time after @0" : undefined);
  if (options.web && scriptOption)
    throw new WrongCall(`--web is interactive, so it does not go with --${scriptOption}.`);
  if (options.webPort !== undefined && !options.web) throw new WrongCall("--web-port needs --web.");
  const presses = (options.press ?? (scriptOption || options.set ? [] : options.demo?.split(",")) ?? []).map(
    parsePress,
  );
  const { app, panel, board, all, espruino, profile } = options;
  const sources = { app, panel, board, all, espruino, profile, modules: parseMocks(options.module ?? []) };

  const files = new Set<string>();
  let latest: Simulation | undefined;
  const load = async (): Promise<Simulation> => {
    latest = await loadSimulation(sources, files);
    latest.warnings.forEach(warn);
    return latest;
  };
  const simulation = await load();
  // Node tells only the whole process about a promise of the app's that was rejected.
  process.on("unhandledRejection", (error) => latest?.board.emit("uncaught", toUncaught(error)));

  const isLive = options.web || (!scriptOption && process.stdin.isTTY && process.stdout.isTTY);
  if (isLive) for (const { pin, value } of settings) simulation.pins.set(pin, value);

  if (options.web) {
    const { runInBrowser } = await import("./runner/browser.js");
    await runInBrowser(simulation, { app, load, files, port: options.webPort });
  } else if (isLive) {
    const { runInTerminal } = await import("./runner/keyboard.js");
    await runInTerminal(simulation);
  } else {
    const { runScripted } = await import("./runner/scripted.js");
    await runScripted(simulation, { presses, settings, forMs: options.for }, options, [...files]);
  }
}

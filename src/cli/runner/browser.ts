// A run in the browser.
import { Failure } from "../../common/failure.js";
import { LiveRun } from "../../sim/live-run.js";
import type { Simulation } from "../../sim/simulation.js";
import { type Reloading, restartOnSave } from "../../web/restart.js";
import { servePage } from "../../web/server.js";
import { say } from "../output.js";

const DEFAULT_PORT = 8668;
const ANY_PORT = 0;

export async function runInBrowser(simulation: Simulation, options: Reloading & { port?: number }): Promise<void> {
  const live = new LiveRun(simulation);
  const url = await servePage(live, options.port ?? DEFAULT_PORT).catch((error: NodeJS.ErrnoException) => {
    if (options.port === undefined) return servePage(live, ANY_PORT);
    throw new Failure(`Cannot serve on port ${options.port} (${error.code}). Choose another with --web-port.`);
  });
  restartOnSave(live, options);
  live.start();
  say(`The panel is at ${url} (Ctrl-C stops it)`);
}

// A run in the browser, which starts anew when one of its files is saved.
import { unwatchFile, watchFile } from "node:fs";
import type { LiveRun } from "../../sim/live-run.js";
import type { Simulation } from "../../sim/simulation.js";
import { servePage } from "../../web/server.js";
import { Failure } from "../../common/failure.js";
import { say } from "../output.js";

interface BrowserOptions {
  load: () => Promise<Simulation>;
  /** Grows as `load` finds more. */
  files: Set<string>;
  port?: number;
}

const DEFAULT_PORT = 8668;
const ANY_PORT = 0;
const WATCH_MS = 200;

function restartOnSave(live: LiveRun, { load, files }: BrowserOptions): void {
  let queue = Promise.resolve();
  const restart = async (): Promise<void> => {
    await load().then(
      (simulation) => live.replace(simulation),
      (error: Error) => (live.notice = error.message),
    );
    watchAll();
  };
  // Polling follows a file that an editor saves by replacing it.
  const onChange = (): void => void (queue = queue.then(restart));
  const watchAll = (): void =>
    files.forEach((file) => {
      unwatchFile(file, onChange);
      watchFile(file, { interval: WATCH_MS }, onChange);
    });
  watchAll();
}

export async function runInBrowser(live: LiveRun, options: BrowserOptions): Promise<void> {
  const url = await servePage(live, options.port ?? DEFAULT_PORT).catch((error: NodeJS.ErrnoException) => {
    if (options.port === undefined) return servePage(live, ANY_PORT);
    throw new Failure(`Cannot serve on port ${options.port} (${error.code}). Choose another with --web-port.`);
  });
  restartOnSave(live, options);
  live.start();
  say(`The panel is at ${url} (Ctrl-C stops it)`);
}

// Starts a live run anew when one of its files is saved.
import { watchFile } from "node:fs";
import { dirname, join } from "node:path";
import type { LiveRun } from "../sim/live-run.js";
import type { Simulation } from "../sim/simulation.js";

export interface Reloading {
  app: string;
  load: () => Promise<Simulation>;
  /** Grows as `load` finds more. */
  files: Set<string>;
}

const WATCH_MS = 200;

export function restartOnSave(live: LiveRun, { app, load, files }: Reloading): void {
  let queue = Promise.resolve();
  let isQueued = false;
  const restart = async (): Promise<void> => {
    isQueued = false;
    await load().then(
      (simulation) => live.replace(simulation),
      (error: Error) => (live.notice = error.message),
    );
    files.forEach(watch);
  };
  const onChange = (): void => {
    if (!isQueued) queue = queue.then(restart);
    isQueued = true;
  };
  const watched = new Set<string>();
  // Polling follows a file that an editor saves by replacing it.
  const watch = (path: string): void => {
    if (!watched.has(path)) watchFile(path, { interval: WATCH_MS }, onChange);
    watched.add(path);
  };
  files.forEach(watch);
  // A module that was missing is in no list of files, but its arrival changes the folder.
  const modules = join(dirname(app), "modules");
  watchFile(modules, { interval: WATCH_MS }, ({ mtimeMs }) => mtimeMs && onChange());
}

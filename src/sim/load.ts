import { buildProject, type Sources } from "../build/project.js";
import { SPARE_PINS } from "../common/pin-names.js";
import { panelPins } from "../files/board-file.js";
import { createBoard } from "./boards/create.js";
import { Simulation } from "./simulation.js";
import type { Profile } from "./time.js";

/** Builds the project and puts it on a simulated board, not yet started. */
export async function loadSimulation(
  sources: Sources & { app: string; espruino?: boolean; profile?: Profile },
  files?: Set<string>,
): Promise<Simulation> {
  const { app, panel, board, module, warnings } = await buildProject(sources, files);
  const simulated = await createBoard(sources.espruino ? "espruino" : "node", sources.profile, board?.port);
  simulated.gpio.inputsOnly = board?.inputsOnly;
  return new Simulation(simulated, {
    module,
    app: app!.code,
    modules: app!.modules,
    describe: app!.describe,
    wiring: panel?.panel,
    pins: panel && panelPins(board ?? { pins: SPARE_PINS }, panel.panel.chip),
    port: board?.port,
    labels: board?.labels,
    warnings,
  });
}

import { buildProject, type Sources } from "../build/project.js";
import { createBoard } from "./boards/create.js";
import { Simulation } from "./simulation.js";
import type { Profile } from "./time.js";

/** Any three names will do: the simulator swaps them for pins of its own. */
const STAND_IN_PINS = { stb: "H0", clk: "H1", dio: "H2" };

/** Builds the project and puts it on a simulated board, not yet started. */
export async function loadSimulation(
  sources: Sources & { app: string; espruino?: boolean; profile?: Profile },
  files?: Set<string>,
): Promise<Simulation> {
  const { app, panel, board, module } = await buildProject(sources, files);
  return new Simulation(
    await createBoard(sources.espruino ? "espruino" : "node", sources.profile ?? "typical", board?.port),
    {
      module,
      app: app!.code,
      describe: app!.describe,
      wiring: panel?.panel,
      pins: panel && (board?.pins ?? STAND_IN_PINS),
    },
  );
}

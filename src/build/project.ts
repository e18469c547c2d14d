// An app with its panel and board, read and built.
import { type App, bundleApp } from "./app/app.js";
import { buildFitted, type FittedModule } from "./module/fitted.js";
import { readUsage } from "./module/usage.js";
import { writtenWiring } from "./module/written-wiring.js";
import { type BoardFile, panelPins, readBoardFile } from "../files/board-file.js";
import { type PanelFile, readPanelFile } from "../files/panel-file.js";
import { universalModule } from "../files/shipped.js";

export interface Sources {
  app?: string;
  panel?: string;
  board?: string;
  /** Keeps every feature, whatever the app uses. */
  all?: boolean;
  /** The module is to live in RAM, where the universal one is too large for many boards. */
  ram?: boolean;
  /** Stand-ins: for a module's name, the file to use in its place. */
  modules?: Record<string, string>;
}

export interface Project {
  app?: App;
  panel?: PanelFile;
  board?: BoardFile;
  module: string;
  leftOut: string[];
  /** Each is "file:line: text". */
  warnings: string[];
  /** Every file that was read. */
  files: string[];
}

/** The module cannot know of the command line, so its errors about what is missing get their advice here. */
function withAdvice(app: App): App {
  const describe: App["describe"] = (uncaught) =>
    app
      .describe(uncaught)
      .replace(/bad chip undefined: unknown$/, "no chip. Give --panel, or give connect the wiring")
      .replace(/bad (stb|clk|dio) undefined$/, "no $1 pin. Give --panel and --board, or give connect the pins");
  return { ...app, describe };
}

/** Given an app that writes its wiring out, this is fitted to that wiring and keeps every feature. */
async function moduleWithoutPanel(app?: App): Promise<FittedModule> {
  const wiring = app && writtenWiring(readUsage(app.sources.map(({ code }) => code)));
  return wiring
    ? buildFitted(wiring, undefined, undefined, Object.keys(wiring))
    : { code: universalModule(), leftOut: [] };
}

export async function buildProject(sources: Sources, files = new Set<string>()): Promise<Project> {
  const panel = sources.panel === undefined ? undefined : readPanelFile(sources.panel);
  const board = sources.board === undefined ? undefined : readBoardFile(sources.board);
  for (const file of [panel, board]) if (file) files.add(file.path);
  const panelNames = panel && {
    icons: Object.keys(panel.panel.icons ?? {}),
    keys: Object.keys(panel.panel.keys ?? {}),
  };
  const options = { standIns: sources.modules, panelNames };
  const app = sources.app === undefined ? undefined : withAdvice(await bundleApp(sources.app, options, files));
  const usage = panel && app && !sources.all ? readUsage(app.sources.map(({ code }) => code)) : undefined;
  const { code, leftOut } = panel
    ? await buildFitted(panel.panel, usage, board && panelPins(board, panel.panel.chip))
    : await moduleWithoutPanel(sources.ram ? app : undefined);
  return { app, panel, board, module: code, leftOut, warnings: app?.warnings ?? [], files: [...files] };
}

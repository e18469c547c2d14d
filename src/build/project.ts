// An app with its panel and board, read and built.
import { type App, bundleApp } from "./app/app.js";
import { buildFitted, type FittedModule } from "./module/fitted.js";
import { universalFor } from "./module/universal.js";
import { readUsage, type Usage } from "./usage/usage.js";
import { wiringIn, writtenWiring } from "./usage/written-wiring.js";
import { planOf } from "../common/wiring.js";
import { WIRING_OPTIONS } from "../device/plan/plan.js";
import { chordWarnings } from "../files/chords.js";
import { type BoardFile, panelPins, readBoardFile } from "../files/board-file.js";
import { type PanelFile, readPanelFile } from "../files/panel-file.js";

export interface Sources {
  app?: string;
  panel?: string;
  board?: string;
  /** Keeps every feature, whatever the app uses. */
  all?: boolean;
  /** The module is to live in RAM, where the universal one is too large for many boards. */
  ram?: boolean;
  /** Mocks: for a module's name, the file to use in its place. */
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

const WIRING_OPTION = Object.keys(WIRING_OPTIONS).join("|");

function wiringTwice(option: string): string {
  return `The wiring comes from --panel, so connect cannot take ${option}. Take the wiring out of connect, or leave --panel out`;
}

/** The module cannot know of the command line, so its errors about what is missing get their advice here. */
function withAdvice(app: App, hasPanel: boolean): App {
  const describe: App["describe"] = (uncaught) =>
    app
      .describe(uncaught)
      .replace(/bad chip undefined: unknown.*$/, "no chip. Give --panel, or give connect the wiring")
      .replace(/bad (stb|clk|dio) undefined$/, "no $1 pin. Give --panel and --board, or give connect the pins")
      .replace(new RegExp(`bad option (${WIRING_OPTION}) .*$`), (message, option: string) =>
        hasPanel ? `${message}. ${wiringTwice(option)}` : message,
      );
  return { ...app, describe };
}

function warningsAbout({ connectCalls, keepsAll }: Usage, hasPanel: boolean, isFitted: boolean): string[] {
  const ofConnects = connectCalls.flatMap(({ place, options = {} }) => {
    const wiring = wiringIn(options);
    const option = Object.keys(options).find((name) => Object.hasOwn(WIRING_OPTIONS, name));
    if (hasPanel) return option ? [`${place}: ${wiringTwice(option)}.`] : [];
    return wiring ? chordWarnings(wiring).map(({ text }) => `${place}: ${text}`) : [];
  });
  return isFitted && keepsAll ? [...ofConnects, `${keepsAll}, so the module keeps every feature.`] : ofConnects;
}

/** In RAM, an app that writes its wiring out gets a module that is fitted to that wiring and keeps every feature. */
async function moduleWithoutPanel(usage: Usage | undefined, ram?: boolean, slow?: boolean): Promise<FittedModule> {
  const wiring = ram && usage && writtenWiring(usage);
  if (wiring) return buildFitted({ slow, ...wiring }, { ...usage, calls: undefined }, undefined, Object.keys(wiring));
  return { code: await universalFor(usage?.chips ?? [], slow), leftOut: [] };
}

export async function buildProject(sources: Sources, files = new Set<string>()): Promise<Project> {
  const panel = sources.panel === undefined ? undefined : readPanelFile(sources.panel);
  const board = sources.board === undefined ? undefined : readBoardFile(sources.board);
  for (const file of [panel, board]) if (file) files.add(file.path);
  const panelNames = panel && {
    icons: Object.keys(panel.panel.icons ?? {}),
    keys: Object.keys(panel.panel.keys ?? {}),
    digitCount: planOf(panel.panel).digitCount,
  };
  const options = { mocks: sources.modules, panelNames, all: sources.all };
  const app = sources.app === undefined ? undefined : withAdvice(await bundleApp(sources.app, options, files), !!panel);
  const usage = app && readUsage(app.sources);
  const { code, leftOut } = panel
    ? await buildFitted(
        { slow: board?.slow, ...panel.panel },
        sources.all ? undefined : usage,
        board && panelPins(board, panel.panel.chip),
      )
    : await moduleWithoutPanel(usage, sources.ram, board?.slow);
  const warnings = [
    ...[panel, board, app].flatMap((source) => source?.warnings ?? []),
    ...(usage ? warningsAbout(usage, !!panel, !!panel && !sources.all) : []),
  ];
  return { app, panel, board, module: code, leftOut, warnings, files: [...files] };
}

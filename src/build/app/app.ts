// Turns an app, in JavaScript or TypeScript and with modules of its own, into what goes onto a board.
import { join } from "node:path";
import type { AnyNode } from "acorn";
import type { Uncaught } from "../../common/console.js";
import { APP_FILE, KIT_NAME, MODULE_NAME } from "../../common/names.js";
import { ATTACH, buildKit } from "../kit/fitted.js";
import { DRIVER_GLOBALS, FIRMWARE_LIBRARIES } from "../syntax/builtins.js";
import { assemble } from "./assemble.js";
import { checkBuiltIns, refuseReplacing } from "./check/builtins.js";
import { findLackingCharacters } from "./check/font.js";
import { findUnknownNames, namesInConnect, type PanelNames } from "./check/panel-names.js";
import { findPitfalls } from "./check/pitfalls.js";
import { refuseModuleSyntax, refuseSyntax } from "./check/syntax.js";
import { Graph } from "./graph.js";
import { isEsModule } from "./imports.js";
import { explainingDepth } from "./depth.js";
import { linksOf } from "./links.js";
import { lower } from "./lower/lower.js";
import { withoutHiding } from "./lower/names.js";
import { calledName, stringOf } from "../syntax/nodes.js";
import { type Position, type Script, shownPath } from "./script.js";

/** A module that the app asks for by name, and that only the board can have. */
export interface Requirement {
  name: string;
  /** `file:line` of its first `require`. */
  place: string;
  /** What to tell the user if the board lacks it: the place, the name, and where to put the file. */
  ifMissing: string;
}

/** A script as it is before lowering. */
export interface Source {
  /** A module's name in Storage. The main script has none. */
  name: string | undefined;
  code: string;
  /** The `file:line` where the user wrote a node of `code`, or a position in it. */
  placeOf: (at: AnyNode | Position) => string;
  /** The build knows that all the text which it gives the panel is ASCII or degree signs. */
  hasPlainText?: boolean;
}

export interface App {
  /** The main script. */
  code: string;
  /** Each goes into Storage under its name, where `require` finds it. */
  modules: { name: string; code: string }[];
  /** The main script and the modules before lowering, whose helpers would hide what the app really uses. */
  sources: Source[];
  requires: Requirement[];
  /** Each is "file:line: text". */
  warnings: string[];
  /** An error's message, after the file and line where it arose. */
  describe: (uncaught: Uncaught) => string;
}

export interface AppOptions {
  /** For a module's name, the file to use in its place. */
  mocks?: Record<string, string>;
  /** Without them, they are read from the app's `connect`. */
  panelNames?: PanelNames;
  /** Keeps the whole kit, whatever the app uses of it. */
  all?: boolean;
}

/** What the boot code, the console's commands and lowered code call. */
const TOOL_GLOBALS = ["require", "eval", "print", "setTimeout", "String"];
/** The built-ins that an app must leave as they are. */
const SHARED_GLOBALS = [...DRIVER_GLOBALS, ...TOOL_GLOBALS];
const NOT_FOUND = /Module "?(.+?)"? not found/;

function whereToPut(name: string, graph: Graph): string {
  return `Nothing is downloaded: save it as ${join(shownPath(graph.modulesFolder), `${name}.js`)}`;
}

function requirementsOf(scripts: Script[], present: string[], graph: Graph): Requirement[] {
  // An app may make a module itself, with Modules.addCached or Storage's write.
  const made = scripts
    .flatMap((script) => script.all("CallExpression"))
    .filter((call) => ["addCached", "write"].includes(calledName(call) ?? "") && call.arguments.length > 1)
    .map((call) => stringOf(call.arguments[0]));
  const known = new Set([MODULE_NAME, ...present, ...made]);
  const requirements: Requirement[] = [];
  for (const script of scripts) {
    for (const { specifier: name, node, isOptional } of linksOf(script)) {
      if (isOptional || known.has(name)) continue;
      known.add(name);
      const place = script.placeOf(node);
      const ifMissing = `${place}: The board lacks the module ${name}. ${whereToPut(name, graph)}.`;
      requirements.push({ name, place, ifMissing });
    }
  }
  return requirements;
}

async function buildApp(path: string, options: AppOptions, files: Set<string>): Promise<App> {
  const graph = new Graph(path, options.mocks ?? {}, files);
  for (const script of graph.scripts.values()) if (isEsModule(script)) refuseModuleSyntax(script);
  const { main, modules } = await assemble(graph);
  const scripts = [main, ...modules.values()];
  const requires = requirementsOf(scripts, [...modules.keys(), KIT_NAME], graph);
  const needsKit = !modules.has(KIT_NAME) && scripts.flatMap(linksOf).some(({ specifier }) => specifier === KIT_NAME);
  const sharedGlobals = needsKit ? [...SHARED_GLOBALS, ...ATTACH.globals] : SHARED_GLOBALS;
  const panelNames = options.panelNames ?? namesInConnect(scripts);

  for (const script of scripts) {
    refuseSyntax(script);
    refuseReplacing(script, sharedGlobals);
  }
  const hasUnseenCode = requires.some(({ name }) => !FIRMWARE_LIBRARIES.includes(name));
  const warnings = new Set([
    ...checkBuiltIns(scripts, hasUnseenCode),
    ...scripts.flatMap(findPitfalls),
    ...findUnknownNames(scripts, panelNames),
    ...findLackingCharacters(scripts),
  ]);

  const stored = new Map([...modules].map(([name, script]) => [name, lower(script, false)]));
  const app = lower(withoutHiding(main, sharedGlobals), true);
  const sources = [[undefined, main] as const, ...modules].map(([name, script]): Source => ({
    name,
    code: script.code,
    placeOf: (at) => script.placeOf(at),
  }));
  const kit = needsKit ? await buildKit(sources, panelNames, options.all, hasUnseenCode) : undefined;
  return {
    code: app.code,
    modules: [...(kit ? [[KIT_NAME, kit] as const] : []), ...stored].map(([name, { code }]) => ({ name, code })),
    sources: kit ? [...sources, kit.source] : sources,
    requires,
    warnings: [...warnings, ...(kit?.warnings ?? [])],
    describe({ message, places }) {
      const origins = places.map(({ file, line, column }) =>
        (file === APP_FILE ? app : stored.get(file))?.origin({ line, column: Math.max(column - 1, 0) }),
      );
      const missing = NOT_FOUND.exec(message)?.[1];
      const place = origins.find(Boolean) ?? requires.find(({ name }) => name === missing)?.place ?? path;
      return `${place}: ${missing ? `${message.replace(/\.$/, "")}. ${whereToPut(missing, graph)}` : message}`;
    },
  };
}

/** `files` gains each file as it is read, so that a caller knows them even if the build fails. */
export function bundleApp(path: string, options: AppOptions = {}, files = new Set<string>()): Promise<App> {
  return buildApp(path, options, files).catch((error) => Promise.reject(explainingDepth(error, files)));
}

// Espruino has no `import`. Rollup joins the ES modules that import each other, and drops what nobody uses.
import { resolve } from "node:path";
import type { Plugin, RollupError } from "rollup";
import { stringLiteral } from "../../common/byte-strings.js";
import { Failure } from "../../common/failure.js";
import type { Graph } from "./graph.js";
import { withNames } from "./links.js";
import { Script, shownPath, through } from "./script.js";

export const MAIN = "main:";
/** Importing the app, in place of entering it, keeps it from exporting anything. */
const ENTRY = "\0entry";
/** Before the path of a plain module that is imported. It stays a module, and a `require` stands in its place. */
const REQUIRED = "\0required:";

export function isEsModule(script: Script): boolean {
  return script.program.sourceType === "module";
}

/** Rollup would copy the members of a board's module into a namespace, and a native library lists none. */
function withWholeImports(graph: Graph, path: string, script: Script): Script {
  return script.edit((text) => {
    for (const { specifiers, source } of script.all("ImportDeclaration")) {
      const [first] = specifiers;
      if (first?.type === "ImportNamespaceSpecifier" && !graph.targetOf(path, String(source.value), true))
        text.update(first.start, first.local.start, " ");
    }
  });
}

function fromGraph(graph: Graph, scripts: Map<string, Script>): Plugin {
  return {
    name: "from-graph",
    resolveId(specifier, from) {
      if (!from || from === ENTRY) return specifier;
      const target = graph.targetOf(from, specifier, true);
      return target ? (isEsModule(scripts.get(target)!) ? target : REQUIRED + target) : false;
    },
    load(id) {
      if (id === ENTRY) return `import ${JSON.stringify(graph.main)};`;
      // The board calls the app's onInit, and its console may call anything else in it.
      if (!id.startsWith(REQUIRED))
        return { code: scripts.get(id)!.code, moduleSideEffects: id === graph.main ? "no-treeshake" : true };
      const name = stringLiteral(graph.nameOf(id.slice(REQUIRED.length)));
      return {
        code: `export var _module = require(${name}); export default /*@__PURE__*/ ((all) => all && all.__esModule ? all.default : all)(_module);`,
        syntheticNamedExports: "_module",
      };
    },
  };
}

function asFailure({ message, loc }: RollupError, scripts: Map<string, Script>): Failure {
  const cause = message
    .split("\n")[0]
    .replace(/^.*? \(\d+:\d+\): /, "")
    .replaceAll(REQUIRED, "");
  return (loc?.file && scripts.get(loc.file)?.failure(loc, cause)) || new Failure(cause);
}

/** Gives a plain script for each ES module that is required, under its name, and for the code that they share. */
export async function joinImports(graph: Graph, sources: Map<string, Script>): Promise<Map<string, Script>> {
  const scripts = new Map([...sources].map(([path, script]) => [path, withWholeImports(graph, path, script)]));
  const entries = [...graph.required].filter((path) => isEsModule(scripts.get(path)!));
  const input = Object.fromEntries(entries.map((path) => [graph.nameOf(path), path]));
  if (isEsModule(scripts.get(graph.main)!) && !graph.required.has(graph.main)) input[MAIN] = ENTRY;
  if (!Object.keys(input).length) return new Map();

  const { rollup } = await import("rollup");
  const { output } = await rollup({
    input,
    plugins: [fromGraph(graph, scripts)],
    treeshake: "safest",
    context: "this",
    onwarn() {},
  })
    .then((bundle) =>
      bundle.generate({
        format: "cjs",
        exports: "named",
        strict: false,
        freeze: false,
        hoistTransitiveImports: false,
        generatedCode: { symbols: false },
        sourcemap: "hidden",
        dir: process.cwd(),
      }),
    )
    .catch((error: RollupError) => Promise.reject(asFailure(error, scripts)));

  const chunks = output.filter((file) => file.type === "chunk");
  const names = new Map(
    chunks.map(({ fileName, isEntry, facadeModuleId }) => [
      `./${fileName}`,
      facadeModuleId === ENTRY ? MAIN : graph.nameOf(isEntry ? facadeModuleId! : fileName),
    ]),
  );
  return new Map(
    chunks.map(({ fileName, code, map, moduleIds }) => {
      const origin = through(map!, (source) => scripts.get(resolve(source))?.origin);
      const script = new Script(shownPath(moduleIds.findLast((id) => scripts.has(id)) ?? graph.main), code, origin);
      return [names.get(`./${fileName}`)!, withNames(script, ({ specifier }) => names.get(specifier))];
    }),
  );
}

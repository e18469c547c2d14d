// Turns an app's files into the scripts that go onto the board: the main one, and a module for each that is required.
import { stringLiteral } from "../../common/byte-strings.js";
import type { Graph } from "./graph.js";
import { isEsModule, joinImports, MAIN } from "./imports.js";
import { linksOf, withNames } from "./links.js";
import { startOf } from "../syntax/nodes.js";
import { Script } from "./script.js";

export interface Assembly {
  main: Script;
  /** By their names in Storage. */
  modules: Map<string, Script>;
}

function namesAskedBy(script: Script): string[] {
  return linksOf(script).map(({ specifier }) => specifier);
}

function reachedFrom(names: string[], scripts: Map<string, Script>): string[] {
  const reached = new Set(names);
  for (const name of reached)
    if (scripts.has(name)) for (const next of namesAskedBy(scripts.get(name)!)) reached.add(next);
  return [...reached].filter((name) => scripts.has(name));
}

/** Espruino would load a module of a cycle again and again. This hands the second caller what is exported so far. */
function withCycleGuard(script: Script, name: string): Script {
  const loading = `global[${stringLiteral(`loading ${name}`)}]`;
  return script.edit((text) =>
    text
      .appendLeft(
        startOf(script.program.body),
        `if(${loading})module.exports=${loading}.exports;else{${loading}=module;try{(function(){`,
      )
      .append(`\n}).call(this)}finally{delete ${loading}}}`),
  );
}

/** A main script that exports, as one for Node may, needs something to export to. One that asks first does not. */
function withExports(main: Script): Script {
  const uses = main.globals.filter(({ name }) => name === "module" || name === "exports");
  if (!uses.length || uses.some((use) => main.parentOf(use).type !== "MemberExpression")) return main;
  return main.edit((text) => text.appendLeft(startOf(main.program.body), "var exports={},module={exports};"));
}

export async function assemble(graph: Graph): Promise<Assembly> {
  const sources = new Map<string, Script>();
  for (const [path, script] of graph.scripts) {
    const named = withNames(script, ({ specifier }) => {
      const target = graph.targetOf(path, specifier, false);
      return target && graph.nameOf(target);
    });
    sources.set(path, named);
  }

  const scripts = await joinImports(graph, sources);
  const isMainRequired = graph.required.has(graph.main);
  for (const [path, script] of sources)
    if (!isEsModule(script)) scripts.set(path === graph.main && !isMainRequired ? MAIN : graph.nameOf(path), script);
  const main = isMainRequired
    ? new Script(sources.get(graph.main)!.file, `require(${stringLiteral(graph.nameOf(graph.main))});`, () => undefined)
    : withExports(scripts.get(MAIN)!);

  const modules = reachedFrom([...namesAskedBy(main), ...graph.mockNames], scripts).map((name) => {
    const script = scripts.get(name)!;
    const isInCycle = reachedFrom(namesAskedBy(script), scripts).includes(name);
    return [name, isInCycle ? withCycleGuard(script, name) : script] as const;
  });
  return { main, modules: new Map(modules) };
}

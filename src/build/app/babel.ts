// Runs Babel's transforms on a script. Babel is slow to load, so it is loaded only for a file that needs it.
import { createRequire } from "node:module";
import type * as Babel from "@babel/core";
import { HELPERS } from "./lower/helpers.js";
import type { Position, Script } from "./script.js";

/** The name of one of Babel's transforms, with or without options, or a plugin of our own. */
export type Transform = string | [name: string, options: object] | ((babel: typeof Babel) => Babel.PluginObj);
type BabelFile = Babel.BabelFile & Map<string, unknown>;

const load = createRequire(import.meta.url);

/** These choose the output that needs no Symbol, WeakMap or property descriptor, and that takes the least memory. */
const ASSUMPTIONS = Object.fromEntries(
  [
    "constantSuper",
    "ignoreFunctionLength",
    "ignoreToPrimitiveHint",
    "mutableTemplateObject",
    "noClassCalls",
    "noDocumentAll",
    "objectRestNoSymbols",
    "privateFieldsAsProperties",
    "setClassMethods",
    "setComputedProperties",
    "setPublicClassFields",
    "setSpreadProperties",
    "skipForOfIteratorClosing",
  ].map((name) => [name, true]),
);

function ownHelpers({ template, types }: typeof Babel): Babel.PluginObj {
  const used = new Map<string, Babel.types.Identifier>();
  const use = (file: Babel.BabelFile, name: string): Babel.types.Identifier => {
    if (!used.has(name)) used.set(name, file.scope.generateUidIdentifier(name));
    return types.cloneNode(used.get(name)!);
  };
  return {
    visitor: {},
    pre(file) {
      used.clear();
      (file as BabelFile).set("helperGenerator", (name: string) => Object.hasOwn(HELPERS, name) && use(file, name));
    },
    post(file) {
      file.path.traverse({
        MemberExpression(path) {
          // What has no place in the file was written by Babel.
          if (!path.node.loc && path.matchesPattern("Object.defineProperty")) path.replaceWith(use(file, "define"));
        },
      });
      for (const [name, id] of used)
        file.ast.program.body.unshift(template.statement.ast(`function ${id.name}${HELPERS[name]}`));
    },
  };
}

/** One of Babel's transforms, for the nodes that start at these offsets and no others. */
export function onlyAt(name: string, starts: number[]): Transform {
  return (babel) => {
    const plugin = load(`@babel/plugin-transform-${name}`).default(babel, {}) as Babel.PluginObj;
    const visitors = Object.entries(plugin.visitor as Record<string, (...args: unknown[]) => void>).map(
      ([type, visit]) => [
        type,
        (path: Babel.NodePath, state: unknown) =>
          void (starts.includes(path.node.start!) && visit.call(state, path, state)),
      ],
    );
    return { ...plugin, visitor: Object.fromEntries(visitors) };
  };
}

function toPlugin(transform: Transform): Babel.PluginItem {
  if (typeof transform === "function") return transform;
  const [name, options] = typeof transform === "string" ? [transform, {}] : transform;
  return [load(`@babel/plugin-transform-${name}`), options];
}

export function transform(script: Script, transforms: Transform[]): Script {
  try {
    const { code, map } = (load("@babel/core") as typeof Babel).transformSync(script.code, {
      // The user's project may have settings for Babel, which are not meant for this.
      configFile: false,
      babelrc: false,
      browserslistConfigFile: false,
      inputSourceMap: false as never,
      sourceType: "unambiguous",
      parserOpts: { allowReturnOutsideFunction: true },
      plugins: [ownHelpers, ...transforms.map(toPlugin)],
      assumptions: ASSUMPTIONS,
      highlightCode: false,
      sourceMaps: true,
      retainLines: true,
      compact: true,
      comments: false,
    })!;
    return script.become(code!, () => map);
  } catch (error) {
    const { message, loc } = error as Error & { loc?: Position };
    // A transform's error has its line only in the excerpt that follows the message.
    const line = loc?.line ?? Number(/^> *(\d+) \|/m.exec(message)?.[1] ?? 1);
    const cause = message.split("\n")[0].replace(/^unknown(?: file)?: | \(\d+:\d+\):?$/g, "");
    throw script.failure({ line, column: loc?.column ?? 0 }, loc ? `SyntaxError: ${cause}` : cause);
  }
}

// Reads one of an app's files as JavaScript.
import type * as Babel from "@babel/core";
import { readText } from "../../files/text.js";
import { type BabelFile, transform } from "./babel.js";
import { Script, shownPath } from "./script.js";

/** Where Babel's reading of TypeScript would differ from the compiler's. */
function likeTheCompiler(): Babel.PluginObj {
  return {
    // This allows `import x = require()` and `export =`.
    pre: (file) => void (file as BabelFile).set("@babel/plugin-transform-modules-*", "commonjs"),
    visitor: {
      // A field with no value is only a type.
      Class(path) {
        for (const member of path.get("body").get("body"))
          if (member.isClassProperty() && !member.node.value) member.remove();
      },
    },
  };
}

export function readScript(path: string): Script {
  const file = shownPath(path);
  const text = readText(path);
  if (/\.json$/i.test(path)) return new Script(file, `module.exports = ${text};`);
  const script = new Script(file, text);
  if (!/\.[cm]?ts$/i.test(path)) return script;
  return transform(script, [likeTheCompiler, ["typescript", { allowDeclareFields: true, optimizeConstEnums: true }]]);
}

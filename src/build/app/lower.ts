// The steps that bring an app's source down to what Espruino understands.
import type { AnyNode } from "acorn";
import { full, simple } from "acorn-walk";
import MagicString from "magic-string";
import type { Plugin } from "rollup";
import { minify } from "terser";
import ts from "typescript";
import { stringLiteral } from "../../common/byte-strings.js";
import { Failure } from "../../common/failure.js";
import { findEarlyUses, statementsOf } from "../syntax/hoisting.js";
import { parseScript } from "../syntax/parse.js";

interface Mapped {
  code: string;
  map: string;
}

const NOT_ASCII = /[\u0080-\u{10ffff}]/u;

function transpile(code: string, fileName: string, target: ts.ScriptTarget): Mapped & { diagnostics: ts.Diagnostic[] } {
  const compilerOptions = {
    target,
    module: ts.ModuleKind.Preserve,
    sourceMap: true,
    removeComments: true,
    useDefineForClassFields: false,
  };
  const {
    outputText,
    sourceMapText,
    diagnostics = [],
  } = ts.transpileModule(code, { fileName, compilerOptions, reportDiagnostics: true });
  return { code: outputText.replace(/\/\/# sourceMappingURL=.*$/, ""), map: sourceMapText!, diagnostics };
}

function mapped(edited: MagicString): Mapped {
  return { code: edited.toString(), map: edited.generateMap({ hires: true }).toString() };
}

/** Plain JavaScript goes through too, for the sake of one kind of syntax error. */
export function stripTypes(code: string, path: string, shownPath: string): Mapped {
  const {
    diagnostics: [problem],
    ...stripped
  } = transpile(code, /\.[cm]?ts$/.test(path) ? "app.ts" : "app.js", ts.ScriptTarget.ES2022);
  if (!problem) return stripped;
  const { line } = problem.file!.getLineAndCharacterOfPosition(problem.start!);
  throw new Failure(
    `${shownPath}:${line + 1}: SyntaxError: ${ts.flattenDiagnosticMessageText(problem.messageText, " ")}`,
  );
}

/** Writes strings and property names as the bytes that the module's names have. */
function withByteStrings(code: string): Mapped {
  const edited = new MagicString(code);
  const textOf = (node: AnyNode): string =>
    node.type === "Identifier"
      ? node.name
      : node.type === "Literal" && typeof node.value === "string"
        ? node.value
        : "";
  full(parseScript(code), (parent) => {
    const isDotted = parent.type === "MemberExpression" && !parent.computed;
    const node = isDotted
      ? parent.property
      : parent.type === "Property"
        ? parent.key
        : parent.type === "Literal"
          ? parent
          : undefined;
    if (!node || !NOT_ASCII.test(textOf(node))) return;
    if (isDotted) edited.update(code.lastIndexOf(".", node.start), node.end, `[${stringLiteral(textOf(node))}]`);
    else edited.update(node.start, node.end, stringLiteral(textOf(node)));
  });
  return mapped(edited);
}

const EMPTY_VALUES: Partial<Record<string, string>> = { "Array.prototype": "[]", "String.prototype": '("")' };

/** Espruino has no holes in array literals, and finds built-in methods only on a value. Lowered code uses both. */
function withEspruinoSpellings(code: string): Mapped {
  const edited = new MagicString(code);
  simple(parseScript(code), {
    MemberExpression({ object, property }) {
      if (object.type !== "MemberExpression" || !["call", "apply"].includes(code.slice(property.start, property.end)))
        return;
      const empty =
        object.object.type === "MemberExpression" && EMPTY_VALUES[code.slice(object.object.start, object.object.end)];
      if (empty) edited.update(object.object.start, object.object.end, empty);
    },
    ArrayExpression({ start, elements }) {
      let comma = start;
      for (const element of elements) {
        comma = code.indexOf(",", element?.end ?? comma + 1);
        if (!element) edited.appendLeft(comma, "undefined");
      }
    },
  });
  return mapped(edited);
}

function withVariablesHoisted(code: string): Mapped {
  const edited = new MagicString(code);
  for (const { use, isFunction, owner } of findEarlyUses(parseScript(code))) {
    if (!isFunction)
      edited.appendLeft(statementsOf(owner).find((node) => !("directive" in node))!.start, `var ${use.name};`);
  }
  return mapped(edited);
}

/** Spaces cost Espruino memory. Names are kept, for the sake of error messages. */
async function withFunctionsHoisted(code: string): Promise<Mapped> {
  const result = await minify(code, {
    compress: { defaults: false, hoist_funs: true },
    mangle: false,
    sourceMap: true,
    format: { ascii_only: true, keep_quoted_props: true },
  });
  return { code: result.code!, map: result.map as string };
}

export function lowerForEspruino(): Plugin[] {
  return [
    { name: "to-es5", renderChunk: (code) => transpile(code, "app.js", ts.ScriptTarget.ES5) },
    { name: "byte-strings", renderChunk: withByteStrings },
    { name: "spellings", renderChunk: withEspruinoSpellings },
    { name: "hoist-variables", renderChunk: withVariablesHoisted },
    { name: "hoist-functions", renderChunk: withFunctionsHoisted },
  ];
}

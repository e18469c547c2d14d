// Syntax that Espruino lacks and that is not lowered, and code that only the Web IDE can compile.
import type { AnyNode } from "acorn";
import { RESERVED_WORDS } from "../../syntax/builtins.js";
import { isFunction, keyOf } from "../../syntax/nodes.js";
import type { Script } from "../script.js";

const NEEDS_THE_IDE = ": it needs the Web IDE's compiler";

function describe(script: Script, node: AnyNode): string | undefined {
  const parent = script.parentOf(node);
  if (isFunction(node) && node.generator) return "a generator";
  switch (node.type) {
    case "LabeledStatement":
      return "a label";
    case "WithStatement":
      return "with";
    case "ImportExpression":
      return "import() of a computed name";
    case "Literal":
      return node.bigint ? "a BigInt" : undefined;
    case "ForOfStatement":
      return node.await ? "for await" : undefined;
    case "VariableDeclaration":
      return node.kind.includes("using") ? node.kind : undefined;
    case "PrivateIdentifier":
      return parent.type === "BinaryExpression" ? `#${node.name} in` : undefined;
    case "Super":
      return script.ancestorsOf(node).some(({ type }) => type === "ClassBody") ? undefined : "super outside a class";
    case "SwitchCase":
      return parent.type === "SwitchStatement" && parent.cases.some(({ test, end }) => !test && end <= node.start)
        ? "a case after default: put default last"
        : undefined;
    case "Property":
      return node.kind !== "init" && !node.computed && !isPlainName(script.textOf(node.key))
        ? `a ${node.kind}ter named ${script.textOf(node.key)}`
        : undefined;
    case "ExpressionStatement":
      return node.directive === "compiled" ? `a "compiled" function${NEEDS_THE_IDE}` : undefined;
    case "MemberExpression":
      return script.isGlobal(node.object, "E") && ["asm", "compiledC"].includes(keyOf(node) ?? "")
        ? `E.${keyOf(node)}${NEEDS_THE_IDE}`
        : undefined;
    default:
      return undefined;
  }
}

function isPlainName(key: string): boolean {
  return /^[a-z_$][\w$]*$/i.test(key) && !RESERVED_WORDS.includes(key);
}

export function refuseSyntax(script: Script): void {
  for (const node of script.nodes) {
    const what = describe(script, node);
    if (what) throw script.failure(node, `Espruino cannot run ${what}.`);
  }
}

/** What only an ES module can have. It is looked for before Rollup rewrites it. */
export function refuseModuleSyntax(script: Script): void {
  for (const node of script.all("MetaProperty", "AwaitExpression", "ForOfStatement")) {
    if (node.type === "MetaProperty" && node.meta.name === "import")
      throw script.failure(node, "Espruino cannot run import.meta.");
    const waits = node.type === "AwaitExpression" || (node.type === "ForOfStatement" && node.await);
    if (waits && !script.ancestorsOf(node).some(isFunction))
      throw script.failure(node, "Espruino cannot run await outside an async function.");
  }
}

// What happens to each file of src/device on its way into a bundle: it is checked, and gets what the build knows.
import type { AnyNode, ImportSpecifier, Program } from "acorn";
import MagicString from "magic-string";
import type * as config from "../../device/config.js";
import type * as fitting from "../../device/fitting.js";
import { scopesOf } from "../syntax/hoisting.js";
import { isFunction, keyOf } from "../syntax/nodes.js";
import { parentsBelow, parseModule } from "../syntax/parse.js";
import { literal } from "./literal.js";
import { namesTagged, tagsBefore } from "./tags.js";

type DeviceRecords = Omit<typeof config & typeof fitting, "pins">;
/** The fields that the build knows, of each of the driver's records. */
export type Records = { [Name in keyof DeviceRecords]?: Partial<DeviceRecords[Name]> };

/** The file that holds each known field that is too large to be written out wherever it is used. */
export const CONSTANTS = "\0constants";

const MAX_WRITTEN_OUT = 80;

export function constantsOf(records: Records): string {
  return Object.entries(records)
    .flatMap(([record, fields]) =>
      Object.entries(fields).map(([field, value]) => `export const ${record}_${field} = ${literal(value)};`),
    )
    .join("\n");
}

/** A short list of names takes less as text, in each place that reads it, than as an array in memory. */
function isWrittenOut(value: unknown): boolean {
  if (Array.isArray(value))
    return value.every((each) => typeof each === "string") && literal(value).length < MAX_WRITTEN_OUT;
  return typeof value !== "object" && typeof value !== "string";
}

/** A minifier does not see that an array is truthy. */
function isOnlyTested(node: AnyNode, parent: AnyNode): boolean {
  if (parent.type === "UnaryExpression") return parent.operator === "!";
  return "test" in parent && parent.test === node && parent.type !== "SwitchCase";
}

class Refusal extends Error {
  constructor(code: string, node: Pick<AnyNode, "loc">, reason: string) {
    super(`${reason}: ${code.split("\n")[node.loc!.start.line - 1].trim()}`);
  }
}

/** A function expression that uses `arguments` is the one kind that stays a function. */
function hasOwnArguments(node: AnyNode, parents: Map<AnyNode, AnyNode>): boolean {
  const outer = parents.get(node);
  return isFunction(outer) ? outer.type === "FunctionExpression" : !!outer && hasOwnArguments(outer, parents);
}

function whyRefused(node: AnyNode, parents: Map<AnyNode, AnyNode>): string | undefined {
  const isArguments = node.type === "Identifier" && node.name === "arguments";
  if (node.type === "ThisExpression" || (isArguments && !hasOwnArguments(node, parents)))
    return "The build turns each function into an arrow, so it has no `this` or `arguments`. Use `panel` or a parameter";
  if (node.type === "CallExpression" && keyOf(node.callee) === "bind" && node.arguments.length > 1)
    return "Bind only `this`. A native function with bound arguments overruns a buffer in the firmware";
  if (node.type === "ImportNamespaceSpecifier") return "Import each name by itself, so that the build can follow it";
  return undefined;
}

function check(code: string, program: Program, parents: Map<AnyNode, AnyNode>, records: Records): void {
  for (const node of parents.keys()) {
    const reason = whyRefused(node, parents);
    if (reason) throw new Refusal(code, node, reason);
  }
  const tagged = namesTagged("record", code, program);
  for (const node of program.body) {
    const declaration = node.type === "ExportNamedDeclaration" && node.declaration;
    const [first] = declaration && declaration.type === "VariableDeclaration" ? declaration.declarations : [];
    if (first?.id.type === "Identifier" && first.id.name in records && !tagged.includes(first.id.name))
      throw new Refusal(code, node, "This name belongs to a @record");
  }
}

/** `keepsMethod` is asked about each method of the panel. */
export function prepare(code: string, records: Records, keepsMethod: (name: string) => boolean): string {
  const program = parseModule(code);
  const parents = parentsBelow(program);
  const edited = new MagicString(code);
  const imported = new Set<string>();
  check(code, program, parents, records);

  for (const { defs, references, name } of scopesOf(program).childScopes[0].variables) {
    const record = (keyOfImport(defs[0].node) ?? name) as keyof Records;
    const fields = Object.hasOwn(records, record) && (records[record] as Record<string, unknown>);
    if (!fields || !(defs[0].type === "ImportBinding" || namesTagged("record", code, program).includes(name))) continue;
    for (const use of references.filter(({ init }) => !init)) {
      const member = parents.get(use.identifier as AnyNode)!;
      const field = member.type === "MemberExpression" && member.object === use.identifier && keyOf(member);
      if (!field) throw new Refusal(code, member, `Read \`${record}\` a field at a time, as \`${record}.name\``);
      if (!(field in fields)) continue;
      const value = isOnlyTested(member, parents.get(member)!) ? Boolean(fields[field]) : fields[field];
      const isSmall = isWrittenOut(value);
      if (!isSmall) imported.add(`${record}_${field}`);
      edited.update(member.start, member.end, isSmall ? `(${literal(value)})` : `${record}_${field}`);
    }
  }

  for (const node of parents.keys()) {
    if (node.type !== "ObjectExpression" || !tagsBefore(code, node.start).includes("methods")) continue;
    for (const [index, method] of node.properties.entries()) {
      const name = keyOf(method);
      if (!name) throw new Refusal(code, method, "Write out the name of each method");
      if (!keepsMethod(name)) edited.remove(method.start, node.properties[index + 1]?.start ?? node.end - 1);
    }
  }
  return edited.append(`\nimport { ${[...imported]} } from ${JSON.stringify(CONSTANTS)};`).toString();
}

function keyOfImport(node: AnyNode): string | undefined {
  return node.type === "ImportSpecifier" ? ((node as ImportSpecifier).imported as { name: string }).name : undefined;
}

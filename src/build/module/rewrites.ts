// Rewrites that make the module smaller or quicker on Espruino, and that a minifier does not know.
import type { AnyNode, Identifier, Node, VariableDeclaration } from "acorn";
import { full, simple } from "acorn-walk";
import MagicString from "magic-string";
import { parseScript } from "../syntax/parse.js";

/** An alias takes a block of memory, so it must save this many bytes. */
const MIN_SAVING = 12;

/** Espruino searches a scope in order, so the names that a key scan and a print use go first. */
const HOT_NAMES = [
  "_play",
  "_setDioMode",
  "_sampleDio",
  "_keyWaves",
  "_firstKeyWave",
  "_quietBits",
  "mapInPlace",
  "_picture",
  "_digitCount",
  "panel",
  "toBytes",
  "layOut",
  "showDigits",
  "show",
  "_font",
  "_blanks",
  "_timers",
  "_colonSlot",
  "_firstDigitSlot",
  "BIT_WAVES",
  "_veiled",
  "_sentChecksum",
  "_ramWave",
  "_slotOfBit",
];

/** Block scopes cost Espruino time and memory. The linter's rules on src/device make this rewrite safe. */
export function withVarOnly(code: string): string {
  const edited = new MagicString(code);
  simple(parseScript(code), {
    VariableDeclaration: (node) => edited.update(node.start, node.start + node.kind.length, "var"),
  });
  return edited.toString();
}

/** Espruino hoists nothing. Variables that inlining has declared late move up, and functions become variables, to end as arrows. */
export function withoutHoisting(code: string): string {
  const edited = new MagicString(code);
  simple(parseScript(code), {
    BlockStatement(block) {
      for (const node of block.body.slice(1)) {
        if (node.type !== "VariableDeclaration" || node.declarations.some((variable) => variable.init)) continue;
        edited.remove(node.start, node.end).appendLeft(block.start + 1, `${code.slice(node.start, node.end)};`);
      }
    },
    FunctionDeclaration: (node) =>
      edited.update(node.start, node.id!.end, `var ${node.id!.name} = function`).appendLeft(node.end, ";"),
  });
  return edited.toString();
}

/** The declaration at the top of `connect`, which holds everything that the module keeps. */
function moduleVariables(code: string): VariableDeclaration {
  let outermost!: VariableDeclaration;
  simple(parseScript(code), {
    VariableDeclaration(node) {
      if (node.start < (outermost?.start ?? Infinity)) outermost = node;
    },
  });
  return outermost;
}

/** A piece of code that an alias could stand for: its value, and what is written in its place. */
function aliasable(node: AnyNode): { value: string; start: number; before: string; after: string } | undefined {
  if (node.type === "Identifier" && /^[A-Z]\w*[a-z]/.test(node.name))
    return { value: node.name, start: node.start, before: "", after: "" };
  if (node.type === "UnaryExpression" && node.operator === "void" && node.argument.type === "Literal") {
    return { value: "void 0", start: node.start, before: " ", after: "" };
  }
  if (node.type === "MemberExpression" && !node.computed && !(node.property as Identifier).name.startsWith("_")) {
    return {
      value: JSON.stringify((node.property as Identifier).name),
      start: node.property.start - 1,
      before: "[",
      after: "]",
    };
  }
  return undefined;
}

/** Gives a variable to each long global or property name that is used often. */
export function withAliases(code: string): string {
  const edited = new MagicString(code);
  const { start: firstVariable } = moduleVariables(code).declarations[0];
  const uses = new Map<string, (ReturnType<typeof aliasable> & Pick<Node, "end">)[]>();
  full(parseScript(code), (node) => {
    const use = aliasable(node);
    if (use && use.start > firstVariable)
      uses.set(use.value, [...(uses.get(use.value) ?? []), { ...use, end: node.end }]);
  });
  [...uses].forEach(([value, places], index) => {
    const name = `alias${index}`;
    const initial = value === "void 0" ? "" : `=${value}`;
    const saving = places.reduce(
      (sum, use) => sum + use.end - use.start - (use.after ? "[a]" : "a").length,
      -`a${initial},`.length,
    );
    if (saving < MIN_SAVING * (value.startsWith('"') ? 2 : 1)) return;
    edited.appendLeft(firstVariable, `${name}${initial},`);
    for (const use of places) edited.update(use.start, use.end, use.before + name + use.after);
  });
  return edited.toString();
}

export function withHotNamesFirst(code: string): string {
  const { declarations } = moduleVariables(code);
  const rank = ({ id, init }: (typeof declarations)[number]): number => {
    const index = HOT_NAMES.indexOf((id as Identifier).name);
    // What a call makes may need another variable, so it keeps its place.
    return index < 0 || init?.type === "CallExpression" ? HOT_NAMES.length : index;
  };
  const sorted = declarations.toSorted((a, b) => rank(a) - rank(b)).map((node) => code.slice(node.start, node.end));
  return code.slice(0, declarations[0].start) + sorted.join() + code.slice(declarations.at(-1)!.end);
}

// Renames the variables that Espruino cannot spell, or that would hide a built-in from the driver and the tools.
import type { Identifier } from "acorn";
import type { Variable } from "eslint-scope";
import type MagicString from "magic-string";
import { FIRMWARE_VALUES, RESERVED_WORDS } from "../../syntax/builtins.js";
import type { Script } from "../script.js";

export function usesOf({ identifiers, references }: Variable): Identifier[] {
  return [...identifiers, ...references.map(({ identifier }) => identifier)] as Identifier[];
}

export function rename(
  script: Script,
  text: MagicString,
  uses: Identifier[],
  newName: (name: string, use: Identifier) => string,
): void {
  for (const node of [...new Set(uses)].sort((a, b) => a.start - b.start)) {
    const parent = script.parentOf(node);
    const property = parent.type === "AssignmentPattern" && parent.left === node ? script.parentOf(parent) : parent;
    const key = property.type === "Property" && property.shorthand ? `${node.name}:` : "";
    text.update(node.start, node.end, key + newName(node.name, node));
  }
}

/** A module's free names are the main script's globals, so an app's own `E` would be the driver's too. */
export function withoutHiding(script: Script, builtIns: readonly string[]): Script {
  // A class has its name in a second scope, and a function in a block belongs to the file as well.
  const hiding = script.scopes
    .filter(({ variableScope }) => variableScope === script.scopes[0])
    .flatMap(({ variables }) => variables)
    .filter(({ name, defs }) => defs.length && builtIns.includes(name));
  const inBlocks = hiding.filter(({ defs }) => defs[0].type === "FunctionName").map(({ name }) => name);
  const uses = [...hiding.flatMap(usesOf), ...script.globals.filter(({ name }) => inBlocks.includes(name))];
  return script.edit((text) => rename(script, text, uses, (name) => script.freshName(`${name}$`)));
}

/** Each board has pins and constants of its own, all in capitals. */
const LIKE_A_PIN = /^[A-Z][A-Z\d_]+$/;

/** Espruino evaluates an arrow function's parameters before it sees the arrow, and a built-in's name gives no name. */
export function renameArrowParameters(script: Script, text: MagicString): void {
  const uses = script.scopes
    .filter(({ block }) => block.type === "ArrowFunctionExpression")
    .flatMap(({ variables }) => variables)
    .filter(
      ({ name, defs }) => defs[0]?.type === "Parameter" && (FIRMWARE_VALUES.includes(name) || LIKE_A_PIN.test(name)),
    )
    .flatMap(usesOf);
  rename(script, text, uses, (name) => script.freshName(`${name}$`));
}

export function respellNames(script: Script, text: MagicString): void {
  const declared = script.scopes.flatMap(({ variables }) => variables).flatMap(usesOf);
  const uses = [
    ...declared.filter(({ name }) => RESERVED_WORDS.includes(name)),
    ...[...declared, ...script.globals].filter((node) => /[^\w$]/.test(script.textOf(node))),
  ];
  // The same name gives the same new one in every file, since it may be a global that they share.
  rename(
    script,
    text,
    uses,
    (name) => `$${name.replace(/[^\w$]/gu, (letter) => `$${letter.codePointAt(0)!.toString(16)}`)}`,
  );
}

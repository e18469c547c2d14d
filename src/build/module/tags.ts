// The tags with which a declaration in src/device tells the build about itself. docs/architecture.md explains each.
import type { AnyNode, Identifier, Program } from "acorn";

const TAGS = ["hot", "cold", "inline", "record", "methods"] as const;
export type Tag = (typeof TAGS)[number];

/** The tags in the doc comment that ends just before `position`. */
export function tagsBefore(code: string, position: number): Tag[] {
  const before = code.slice(0, position).trimEnd();
  const comment = before.endsWith("*/") ? before.slice(before.lastIndexOf("/*")) : "";
  return [...comment.matchAll(/\*\s+@([a-z]\w*)/g)].map(([, tag]) => {
    if (TAGS.includes(tag as Tag)) return tag as Tag;
    throw new Error(`The build knows no tag @${tag}. It has ${TAGS.map((each) => `@${each}`).join(", ")}`);
  });
}

function declaredBy(node: AnyNode): string[] {
  if (node.type === "ExportNamedDeclaration") return node.declaration ? declaredBy(node.declaration) : [];
  if (node.type === "VariableDeclaration") return node.declarations.map(({ id }) => (id as Identifier).name);
  return node.type === "FunctionDeclaration" ? [node.id!.name] : [];
}

/** The names at the top of a file, or of a bundle, that have a tag. */
export function namesTagged(tag: Tag, code: string, program: Program): string[] {
  return program.body.flatMap((node) => (tagsBefore(code, node.start).includes(tag) ? declaredBy(node) : []));
}

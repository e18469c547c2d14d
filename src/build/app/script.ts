// A piece of an app's code at one step of the build, which knows where each part of it was written.
import { relative } from "node:path";
import { LEAST_UPPER_BOUND, originalPositionFor, type SourceMapInput, TraceMap } from "@jridgewell/trace-mapping";
import type { AnyNode, Identifier, Program } from "acorn";
import type { Reference, Scope, Variable } from "eslint-scope";
import MagicString from "magic-string";
import { Failure } from "../../common/failure.js";
import { scopesOf, withChildScopes } from "../syntax/hoisting.js";
import { parentsBelow, parseModule, parseScript } from "../syntax/parse.js";

/** Lines count from 1 and columns from 0. */
export interface Position {
  line: number;
  column: number;
}

/** Gives `file:line`, or nothing for code that the build added. */
type Origin = (position: Position) => string | undefined;
type NodeOf<Type> = Extract<AnyNode, { type: Type }>;
type ParseError = SyntaxError & { pos: number; loc: Position };

export function shownPath(path: string): string {
  const short = relative(process.cwd(), path);
  return short.startsWith("..") ? path : short;
}

/** Follows a source map back to the scripts that it was made from. The map is read only when a place is asked for. */
export function through(getMap: () => unknown, scriptOf: (source: string) => Script | undefined): Origin {
  let map: TraceMap | undefined;
  return (position) => {
    map ??= new TraceMap(getMap() as SourceMapInput);
    let found = originalPositionFor(map, position);
    // The first line may start with helpers, which come from no file.
    if (found.line === null && position.line > 1)
      found = originalPositionFor(map, { ...position, bias: LEAST_UPPER_BOUND });
    return found.line === null ? undefined : scriptOf(found.source ?? "")?.origin(found);
  };
}

export class Script {
  private parsed?: Program;
  private parentMap?: Map<AnyNode, AnyNode>;
  private scopeList?: Scope[];
  private referenceMap?: Map<unknown, Reference>;

  constructor(
    readonly file: string,
    readonly code: string,
    readonly origin: Origin = ({ line }) => `${file}:${line}`,
  ) {}

  /** An ES module only if it is no plain script. */
  get program(): Program {
    if (this.parsed) return this.parsed;
    const errors: ParseError[] = [];
    for (const parse of [parseScript, parseModule]) {
      try {
        return (this.parsed = parse(this.code));
      } catch (error) {
        errors.push(error as ParseError);
      }
    }
    const { loc, message } = errors[1].pos > errors[0].pos ? errors[1] : errors[0];
    throw this.failure(loc, `SyntaxError: ${message.replace(/ \(\d+:\d+\)$/, "")}`);
  }

  get nodes(): AnyNode[] {
    return [...this.parents.keys()];
  }

  /** The first is the file's own. */
  get scopes(): Scope[] {
    return (this.scopeList ??= withChildScopes(scopesOf(this.program)).slice(1));
  }

  /** The uses of names that the file does not declare. */
  get globals(): Identifier[] {
    return this.scopes[0].upper!.through.map(({ identifier }) => identifier as Identifier);
  }

  all<Type extends AnyNode["type"]>(...types: Type[]): NodeOf<Type>[] {
    return this.nodes.filter((node): node is NodeOf<Type> => types.includes(node.type as Type));
  }

  parentOf(node: AnyNode): AnyNode {
    return this.parents.get(node)!;
  }

  /** Innermost first. */
  ancestorsOf(node: AnyNode): AnyNode[] {
    const parent = this.parents.get(node);
    return parent ? [parent, ...this.ancestorsOf(parent)] : [];
  }

  variableOf(node: AnyNode): Variable | undefined {
    this.referenceMap ??= new Map(this.scopes.flatMap((scope) => scope.references.map((use) => [use.identifier, use])));
    return this.referenceMap.get(node)?.resolved ?? undefined;
  }

  /** What a name is ever given, or else the expression itself. */
  valuesOf(node: AnyNode): AnyNode[] {
    const variable = this.variableOf(node);
    if (!variable) return [node];
    const declared = variable.defs.flatMap((definition) => {
      if (definition.type === "Variable") return [];
      return [definition.type === "Parameter" ? definition.name : definition.node];
    });
    // A loop or a pattern gives the name only a part of the expression.
    const written = variable.references
      .filter((use) => use.isWrite())
      .map((use) => ((use as { partial?: boolean }).partial ? use.identifier : (use.writeExpr ?? use.identifier)));
    return [...declared, ...written] as AnyNode[];
  }

  isGlobal(node: AnyNode, ...names: string[]): boolean {
    return node.type === "Identifier" && names.includes(node.name) && !this.variableOf(node);
  }

  textOf(node: AnyNode): string {
    return this.code.slice(node.start, node.end);
  }

  /** A name that the code does not contain. */
  freshName(stem: string): string {
    let name = stem;
    for (let count = 2; this.code.includes(name); count++) name = stem + count;
    return name;
  }

  placeOf(at: AnyNode | Position): string {
    return this.origin("type" in at ? at.loc!.start : at) ?? this.file;
  }

  failure(at: AnyNode | Position, cause: string): Failure {
    return new Failure(`${this.placeOf(at)}: ${cause}`);
  }

  /** The next step of this script. */
  become(code: string, getMap: () => unknown): Script {
    const origin = through(getMap, () => this);
    return new Script(this.file, code, origin);
  }

  /** Gives this same script if nothing changes. */
  edit(change: (text: MagicString) => void): Script {
    const text = new MagicString(this.code);
    change(text);
    return text.hasChanged() ? this.become(text.toString(), () => text.generateDecodedMap({ hires: true })) : this;
  }

  private get parents(): Map<AnyNode, AnyNode> {
    return (this.parentMap ??= parentsBelow(this.program));
  }
}

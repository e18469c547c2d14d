// A piece of an app's code at one step of the build, which knows where each part of it was written.
import { relative } from "node:path";
import { LEAST_UPPER_BOUND, originalPositionFor, type SourceMapInput, TraceMap } from "@jridgewell/trace-mapping";
import type { AnyNode, Identifier, Program } from "acorn";
import type { Reference, Scope, Variable } from "eslint-scope";
import MagicString from "magic-string";
import { Failure } from "../../common/failure.js";
import { scopesOf, withChildScopes } from "../syntax/hoisting.js";
import { isFunction } from "../syntax/nodes.js";
import { parentsBelow, parseModule, parseScript } from "../syntax/parse.js";

/** Lines count from 1 and columns from 0. */
export interface Position {
  line: number;
  column: number;
}

/** Gives `file:line`, or nothing for code that the build added. */
type Origin = (position: Position) => string | undefined;
/** A source map, or the edits that one can be made from. */
type MapSource = string | object | MagicString;
export type Edit = (script: Script, text: MagicString) => void;
type NodeOf<Type> = Extract<AnyNode, { type: Type }>;
type ParseError = SyntaxError & { pos: number; loc: Position };

export const TOO_DEEP =
  "This code is nested too deeply. Keep it to 100 levels of blocks or brackets, and to 1,000 terms in a sum.";

export function shownPath(path: string): string {
  const short = relative(process.cwd(), path);
  return short.startsWith("..") ? path : short;
}

/**
 * Follows a source map back to where its sources were written. The map is read only when a place is asked for.
 * It holds no Script, so that the syntax trees of earlier steps can be freed.
 */
export function through(source: MapSource, originOf: (file: string) => Origin | undefined): Origin {
  let map: TraceMap | undefined;
  return (position) => {
    map ??= new TraceMap(
      (source instanceof MagicString ? source.generateDecodedMap({ hires: true }) : source) as SourceMapInput,
    );
    let found = originalPositionFor(map, position);
    // The first line may start with helpers, which come from no file.
    if (found.line === null && position.line > 1)
      found = originalPositionFor(map, { ...position, bias: LEAST_UPPER_BOUND });
    return found.line === null ? undefined : originOf(found.source ?? "")?.(found);
  };
}

function ofTypes<Type>(nodes: AnyNode[], types: Type[]): NodeOf<Type>[] {
  return nodes.filter((node): node is NodeOf<Type> => types.includes(node.type as Type));
}

function valuesGivenTo({ defs, references }: Variable): AnyNode[] {
  const declared = defs.flatMap((definition) => {
    if (definition.type === "Variable") return [];
    return [definition.type === "Parameter" ? definition.name : definition.node];
  });
  // A loop or a pattern gives the name only a part of the expression.
  const written = references
    .filter((use) => use.isWrite())
    .map((use) => ((use as { partial?: boolean }).partial ? use.identifier : (use.writeExpr ?? use.identifier)));
  return [...declared, ...written] as AnyNode[];
}

// These stand outside the class, since a closure that a method makes keeps its Script alive.
const inFile =
  (file: string): Origin =>
  ({ line }) =>
    `${file}:${line}`;
const backTo = (origin: Origin, map: MapSource): Origin => through(map, () => origin);

export class Script {
  private parsed?: Program;
  private parentMap?: Map<AnyNode, AnyNode>;
  private scopeList?: Scope[];
  private referenceMap?: Map<unknown, Reference>;
  private readonly answers = new Map<unknown, unknown>();

  constructor(
    readonly file: string,
    readonly code: string,
    readonly origin: Origin = inFile(file),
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
    if (message.startsWith("Not enough stack")) throw this.failure(loc, TOO_DEEP);
    throw this.failure(loc, `SyntaxError: ${message.replace(/ \(\d+:\d+\)$/, "")}`);
  }

  get nodes(): AnyNode[] {
    return this.remembered("nodes", () => [...this.parents.keys()]);
  }

  /** The first is the file's own. */
  get scopes(): Scope[] {
    return (this.scopeList ??= withChildScopes(scopesOf(this.program)).slice(1));
  }

  /** The uses of names that the file does not declare. */
  get globals(): Identifier[] {
    return this.remembered("globals", () => this.scopes[0].upper!.through.map((use) => use.identifier as Identifier));
  }

  /** Works an answer out once. A question that is asked for each node would otherwise take quadratic time. */
  remembered<Answer>(key: unknown, find: () => Answer): Answer {
    if (!this.answers.has(key)) this.answers.set(key, find());
    return this.answers.get(key) as Answer;
  }

  all<Type extends AnyNode["type"]>(...types: Type[]): NodeOf<Type>[] {
    return this.remembered(types.join(), () => ofTypes(this.nodes, types));
  }

  /** As `all`, but only inside `root`. */
  below<Type extends AnyNode["type"]>(root: AnyNode, ...types: Type[]): NodeOf<Type>[] {
    return ofTypes([...parentsBelow(root).keys()], types);
  }

  parentOf(node: AnyNode): AnyNode {
    return this.parents.get(node)!;
  }

  /** Innermost first. */
  ancestorsOf(node: AnyNode): AnyNode[] {
    const ancestors: AnyNode[] = [];
    for (let outer = this.parents.get(node); outer; outer = this.parents.get(outer)) ancestors.push(outer);
    return ancestors;
  }

  /** The innermost function around a node, or else the program. */
  functionAround(node: AnyNode): AnyNode {
    let outer = this.parentOf(node);
    while (outer !== this.program && !isFunction(outer)) outer = this.parentOf(outer);
    return outer;
  }

  variableOf(node: AnyNode): Variable | undefined {
    this.referenceMap ??= new Map(this.scopes.flatMap((scope) => scope.references.map((use) => [use.identifier, use])));
    return this.referenceMap.get(node)?.resolved ?? undefined;
  }

  /** What a name is ever given, or else the expression itself. */
  valuesOf(node: AnyNode): AnyNode[] {
    const variable = this.variableOf(node);
    return variable ? this.remembered(variable, () => valuesGivenTo(variable)) : [node];
  }

  isGlobal(node: AnyNode, ...names: string[]): boolean {
    return node.type === "Identifier" && names.includes(node.name) && !this.variableOf(node);
  }

  textOf(node: AnyNode): string {
    return this.code.slice(node.start, node.end);
  }

  /** A name that the code does not contain. */
  freshName(stem: string): string {
    return this.remembered(`fresh ${stem}`, () => {
      let name = stem;
      for (let count = 2; this.code.includes(name); count++) name = stem + count;
      return name;
    });
  }

  placeOf(at: AnyNode | Position): string {
    return this.origin("type" in at ? at.loc!.start : at) ?? this.file;
  }

  failure(at: AnyNode | Position, cause: string): Failure {
    return new Failure(`${this.placeOf(at)}: ${cause}`);
  }

  /** The next step of this script. */
  become(code: string, map: MapSource): Script {
    return new Script(this.file, code, backTo(this.origin, map));
  }

  /** Gives this same script if nothing changes. */
  edit(change: (text: MagicString) => void): Script {
    const text = new MagicString(this.code);
    change(text);
    return text.hasChanged() ? this.become(text.toString(), text) : this;
  }

  /** Each edit sees what those before it have done. */
  after(...edits: Edit[]): Script {
    return edits.reduce<Script>((script, edit) => script.edit((text) => edit(script, text)), this);
  }

  private get parents(): Map<AnyNode, AnyNode> {
    return (this.parentMap ??= parentsBelow(this.program));
  }
}

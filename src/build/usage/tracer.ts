// Walks one script of an app, and connects its variables and expressions in the flow.
import type * as acorn from "acorn";
import type { AnyNode } from "acorn";
import type { Variable } from "eslint-scope";
import type { Argument } from "../../device/plan/uses.js";
import { scopesOf, withChildScopes } from "../syntax/hoisting.js";
import { calledName, isFunction, keyOf, stringOf } from "../syntax/nodes.js";
import { parseScript } from "../syntax/parse.js";
import { argumentsOf, isPlainlyNumber, PinName } from "./arguments.js";
import { ANY, type Callable, type Cell, ELEMENT, type Field, PROTOTYPE, type Value } from "./cells.js";
import type { Flow } from "./flow.js";

/** What the scripts of one app share. */
export interface Trace {
  flow: Flow;
  /** What `require` gives for a name, or for one that is computed. */
  require(name: string | undefined): Cell;
  /** Each field that is read by its name, what it may be read from, and the arguments if it is called on the spot. */
  reads: { name: string; owners: Cell; written?: Argument[] }[];
  /** The text of each literal. */
  strings: string[];
  /** The app has a variable that is named like a pin. */
  hidesPins: boolean;
}

/** The position of the argument that Espruino runs as code if it is a string. */
const CODE_ARGUMENTS = new Map(Object.entries({ setTimeout: 0, setInterval: 0, setWatch: 0, on: 1 }));
const CODE_MAKERS = ["eval", "Function"];
/** The other functions of `Object` move values from one name to another. */
const NAME_KEEPERS = ["assign", "create"];

export class Tracer {
  private readonly flow: Flow;
  private readonly variableOf = new Map<unknown, Variable>();
  private readonly cells = new Map<Variable, Cell>();
  private readonly globals: Variable[];
  private current: Pick<Callable, "self" | "result" | "allArguments">;
  private parent?: Cell;

  /** A module has its `module` object. The variables at the top of any other script are globals. */
  constructor(
    private readonly trace: Trace,
    code: string,
    private readonly placeOf: (node: AnyNode) => string,
    private readonly module?: Value,
  ) {
    const flow = (this.flow = trace.flow);
    const program = parseScript(code);
    const scopes = withChildScopes(scopesOf(program));
    for (const variable of scopes.flatMap((scope) => scope.variables)) {
      trace.hidesPins ||= PinName.PATTERN.test(variable.name);
      for (const use of [...variable.identifiers, ...variable.references.map(({ identifier }) => identifier)])
        this.variableOf.set(use, variable);
    }
    this.globals = module ? [] : scopes[1].variables;
    const self = module ? module.field("exports") : flow.cell(flow.global);
    this.current = { self, result: flow.cell(), allArguments: flow.cell() };
    this.visit(program);
  }

  private at(node: AnyNode): () => string {
    return () => this.placeOf(node);
  }

  private variable(node: acorn.Identifier): Cell {
    const { flow, module } = this;
    const variable = this.variableOf.get(node);
    if (!variable || (variable.scope.upper?.type === "global" && !module)) return flow.global.field(node.name);
    if (!this.cells.has(variable)) this.cells.set(variable, flow.cell());
    return this.cells.get(variable)!;
  }

  private identifier(node: acorn.Identifier): Cell {
    const { flow, module } = this;
    if (node.name === "arguments") return this.arrayOf(this.current.allArguments);
    if (this.variableOf.has(node) && !this.globals.includes(this.variableOf.get(node)!)) return this.variable(node);
    const cell = flow.cell().from(this.variable(node), flow.global.field(ANY));
    if (this.variableOf.has(node) || node.name === "undefined") return cell;
    if (CODE_MAKERS.includes(node.name)) flow.lose(this.at(node), `${node.name} may run any code`);
    if (module && node.name === "exports") return module.field("exports");
    if (module && node.name === "module") return flow.cell(module);
    return cell.add(["global", "globalThis"].includes(node.name) ? flow.global : flow.native);
  }

  private arrayOf(...elements: (Cell | undefined)[]): Cell {
    const array = this.flow.value();
    array.field(ELEMENT).from(...elements);
    return this.flow.cell(array);
  }

  private elementsOf(cell: Cell, node: AnyNode): Cell {
    return this.flow.read(cell, ELEMENT, this.at(node));
  }

  private fieldOf(node: AnyNode & { computed: boolean }): Field {
    const key = "property" in node ? node.property : (node as acorn.Property).key;
    if (key.type === "PrivateIdentifier") return `#${key.name}`;
    if (node.computed) this.visit(key);
    return isPlainlyNumber(key) ? ELEMENT : (keyOf(node) ?? ANY);
  }

  private read(receiver: Cell, node: AnyNode & { computed: boolean }, written?: Argument[]): Cell {
    const name = this.fieldOf(node);
    const owners = this.flow.cell();
    if (typeof name === "string") this.trace.reads.push({ name, owners, written });
    const cell = this.flow.read(receiver, name, this.at(node), owners);
    // In a callback, `this` may be the global object.
    const isOfThis = node.type === "MemberExpression" && node.object.type === "ThisExpression";
    return isOfThis && typeof name === "string" ? cell.from(this.flow.global.field(name)) : cell;
  }

  private assign(target: AnyNode, value: Cell): void {
    const { flow } = this;
    if (target.type === "Identifier") {
      (target.name === "exports" && !this.variableOf.has(target)
        ? this.identifier(target)
        : this.variable(target)
      ).from(value);
    } else if (target.type === "MemberExpression") {
      flow.write(this.visit(target.object), this.fieldOf(target), value, this.at(target));
    } else if (target.type === "AssignmentPattern") {
      this.assign(target.left, flow.cell().from(value, this.visit(target.right)));
    } else if (target.type === "VariableDeclaration") {
      this.assign(target.declarations[0].id, value);
    } else if (target.type === "ArrayPattern") {
      for (const each of target.elements)
        if (each) this.assign(each, each.type === "RestElement" ? value : this.elementsOf(value, target));
    } else if (target.type === "ObjectPattern") {
      for (const each of target.properties)
        if (each.type === "RestElement") this.assign(each, value);
        else this.assign(each.value, this.read(value, each as never));
    } else if (target.type === "RestElement") {
      this.assign(target.argument, value);
    }
  }

  private function(node: acorn.Function, value = this.flow.value()): Value {
    const { flow, current: outer } = this;
    const parameters = node.params.map(() => flow.cell());
    const own = { parameters, allArguments: flow.cell(), self: flow.cell(), result: flow.cell() };
    value.callable = own;
    if (!value.field("prototype").entries.size) value.field("prototype").add(flow.value());
    if (node.id) this.variable(node.id).add(value);
    this.current = node.type === "ArrowFunctionExpression" ? { ...outer, result: own.result } : own;
    node.params.forEach((parameter, index) =>
      this.assign(parameter, parameter.type === "RestElement" ? this.arrayOf(own.allArguments) : parameters[index]),
    );
    own.result.from(this.visit(node.body));
    // A promise is taken for its value, and a generator for the built-in that it is.
    if (node.generator) own.result.add(flow.native);
    this.current = outer;
    return value;
  }

  private define(owner: Value, node: acorn.Property | acorn.MethodDefinition | acorn.PropertyDefinition): void {
    const field = owner.field(this.fieldOf(node as never));
    if (!isFunction(node.value)) return void field.from(node.value ? this.visit(node.value) : undefined);
    const value = this.function(node.value);
    const { self, result, parameters } = value.callable!;
    self.add(owner);
    if ("kind" in node && node.kind === "get") field.from(result);
    else if ("kind" in node && node.kind === "set") parameters[0].from(field);
    else field.add(value);
  }

  /** A prototype stands for its instances too. */
  private class(node: acorn.Class): Value {
    const { flow, current: outer, parent: outerParent } = this;
    const [value, instance] = [flow.value(), flow.value()];
    const parent = (this.parent = node.superClass ? this.visit(node.superClass) : flow.cell());
    value.field("prototype").add(instance);
    value.field(PROTOTYPE).from(parent);
    instance.field(PROTOTYPE).from(flow.read(parent, "prototype", this.at(node as AnyNode)));
    if (node.id) this.variable(node.id).add(value);
    for (const member of node.body.body) {
      const owner = member.type === "StaticBlock" || member.static ? value : instance;
      this.current = { ...outer, self: flow.cell(owner) };
      if (member.type === "StaticBlock") this.visitChildren(member);
      else if ("kind" in member && member.kind === "constructor") this.function(member.value, value);
      else this.define(owner, member);
    }
    if (!value.callable) {
      const own = (value.callable = {
        parameters: [],
        allArguments: flow.cell(),
        self: flow.cell(),
        result: flow.cell(),
      });
      flow.call(parent, { place: this.at(node as AnyNode), receiver: own.self, args: [], spread: own.allArguments });
    }
    [this.current, this.parent] = [outer, outerParent];
    return value;
  }

  private call(node: acorn.CallExpression | acorn.NewExpression): Cell {
    const { flow } = this;
    const place = this.at(node);
    // An imported function is called as `(0, module.name)(…)`.
    const callee = node.callee.type === "SequenceExpression" ? node.callee.expressions.at(-1)! : node.callee;
    const name = calledName({ ...node, type: "CallExpression", callee } as AnyNode);
    const isGlobal = (each: AnyNode, global: string): boolean =>
      each.type === "Identifier" && each.name === global && !this.variableOf.has(each);
    const written = argumentsOf(node);
    const args = node.arguments.map((arg) => this.visit(arg));
    if (isGlobal(callee, "require")) return this.trace.require(stringOf(node.arguments[0]));
    if (isGlobal(callee, "load") && args.length) flow.lose(place, "load may run any code");
    if (callee !== node.callee)
      (node.callee as acorn.SequenceExpression).expressions.slice(0, -1).forEach((each) => this.visit(each));
    if (CODE_ARGUMENTS.has(name!))
      this.noteCode(node.arguments[CODE_ARGUMENTS.get(name!)!], args[CODE_ARGUMENTS.get(name!)!]);

    const call = { place, name, args, written, spread: written ? undefined : flow.cell() };
    if (callee.type === "Super") return flow.call(this.parent!, { ...call, receiver: this.current.self });
    const owner = callee.type === "MemberExpression" ? this.visit(callee.object) : undefined;
    const target = owner ? this.read(owner, callee as acorn.MemberExpression, written) : this.visit(callee);
    if (callee.type === "MemberExpression" && isGlobal(callee.object, "Object")) this.noteReflection(name, args, node);
    if (node.type === "CallExpression") {
      const isOfSuper = callee.type === "MemberExpression" && callee.object.type === "Super";
      return flow.call(target, { ...call, receiver: isOfSuper ? this.current.self : owner });
    }
    if (isGlobal(callee, name!) && /(\d|Clamped)Array$/.test(name!)) return flow.cell(flow.value());
    const instance = flow.read(target, "prototype", place);
    return flow.call(target, { ...call, receiver: instance }).from(instance);
  }

  private noteCode(node: AnyNode | undefined, cell: Cell | undefined): void {
    const { flow } = this;
    const code = stringOf(node);
    if (code !== undefined && isScript(code)) new Tracer(this.trace, code, this.at(node!));
    else cell?.each((value) => value === flow.text && flow.lose(this.at(node!), "a string is run as code"));
  }

  private noteReflection(name: string | undefined, args: Cell[], node: AnyNode): void {
    if (name === "keys") return;
    const { flow } = this;
    const given = flow.cell().from(...args);
    given.each((value) => value === flow.panel && flow.lose(this.at(node), `Object.${name} is given the panel`));
    if (NAME_KEEPERS.includes(name!)) return;
    flow.toNatives.from(flow.read(given, ANY, this.at(node)));
    if (name !== "values" && name !== "entries") flow.native.field(ANY).from(flow.fromNatives);
  }

  private visitChildren(node: AnyNode): void {
    for (const child of Object.values(node).flat() as (AnyNode | null)[])
      if (typeof child?.type === "string") this.visit(child);
  }

  /** Gives what an expression may be. */
  private visit(node: AnyNode): Cell {
    const { flow } = this;
    switch (node.type) {
      case "Identifier":
        return this.identifier(node);
      case "ThisExpression":
        return this.current.self;
      case "Super":
        return flow.cell().from(this.parent, flow.read(this.parent ?? flow.cell(), "prototype", this.at(node)));
      case "MemberExpression":
        return this.read(this.visit(node.object), node);
      case "CallExpression":
      case "NewExpression":
        return this.call(node);
      case "ImportExpression":
        return this.trace.require(stringOf(node.source));
      case "FunctionDeclaration":
      case "FunctionExpression":
      case "ArrowFunctionExpression":
        return flow.cell(this.function(node));
      case "ClassDeclaration":
      case "ClassExpression":
        return flow.cell(this.class(node));
      case "ArrayExpression":
        return this.arrayOf(...node.elements.map((each) => (each ? this.visit(each) : undefined)));
      case "SpreadElement":
        return this.elementsOf(this.visit(node.argument), node);
      case "ObjectExpression": {
        const object = flow.value();
        for (const each of node.properties)
          if (each.type === "SpreadElement") object.field(PROTOTYPE).from(this.visit(each.argument));
          else this.define(object, each);
        return flow.cell(object);
      }
      case "AssignmentExpression": {
        const value = flow
          .cell()
          .from(this.visit(node.right), node.operator === "=" ? undefined : this.visit(node.left));
        this.assign(node.left, value);
        return value;
      }
      case "ConditionalExpression":
        this.visit(node.test);
        return flow.cell().from(this.visit(node.consequent), this.visit(node.alternate));
      case "LogicalExpression":
        return flow.cell().from(this.visit(node.left), this.visit(node.right));
      case "SequenceExpression":
        return node.expressions.map((each) => this.visit(each)).at(-1)!;
      case "ChainExpression":
        return this.visit(node.expression);
      case "AwaitExpression":
        return flow.cell().from(this.visit(node.argument), flow.fromNatives);
      case "YieldExpression":
      case "ThrowStatement":
        if (node.argument) flow.toNatives.from(this.visit(node.argument));
        return flow.fromNatives;
      case "TaggedTemplateExpression": {
        const args = [flow.cell(flow.native), ...node.quasi.expressions.map((each) => this.visit(each))];
        return flow.call(this.visit(node.tag), { place: this.at(node), args });
      }
      case "VariableDeclarator":
        if (node.init) this.assign(node.id, this.visit(node.init));
        break;
      case "ReturnStatement":
        if (node.argument) this.current.result.from(this.visit(node.argument));
        break;
      case "ForOfStatement":
        this.assign(node.left, this.elementsOf(this.visit(node.right), node));
        this.visit(node.body);
        break;
      case "CatchClause":
        if (node.param) this.assign(node.param, flow.fromNatives);
        this.visit(node.body);
        break;
      case "Literal":
      case "TemplateElement":
        this.trace.strings.push(String(node.type === "Literal" ? node.value : node.value.raw));
        break;
      default:
        this.visitChildren(node);
    }
    const isText =
      node.type === "TemplateLiteral" ||
      stringOf(node) !== undefined ||
      (node.type === "BinaryExpression" && node.operator === "+");
    return isText ? flow.cell(flow.text) : flow.cell();
  }
}

function isScript(code: string): boolean {
  try {
    return Boolean(parseScript(code));
  } catch {
    return false;
  }
}

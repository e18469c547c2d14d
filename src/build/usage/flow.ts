// What reading a field and making a call do to the values that flow through an app, the panel among them.
// Order and conditions are ignored, so a cell may hold more than it ever does on the board, and never less.
import type { Panel } from "../../device/api.js";
import type { Argument } from "../../device/plan/uses.js";
import type { Kit } from "../../kit/api.js";
import { ANY, type Callable, type Cell, ELEMENT, type Field, Graph, PROTOTYPE, type Value } from "./cells.js";

export interface Call {
  /** `file:line`. */
  place: () => string;
  /** The name by which the function is called, if it has one. */
  name?: string;
  receiver?: Cell;
  args: Cell[];
  /** What it spreads into its arguments. */
  spread?: Cell;
  /** What the text says of the arguments, if they can be counted. */
  written?: Argument[];
}

const EVENT_METHODS = ["on", "addListener", "prependListener", "removeListener", "removeAllListeners", "emit"];
const BUILT_IN_KINDS = [Array.prototype, Function.prototype, Promise.prototype];
/** These built-ins do nothing with what a callback returns. An arrow that draws returns the panel. */
const RESULT_IGNORERS = [...EVENT_METHODS, "setTimeout", "setInterval", "setWatch", "forEach"];
/** These methods give something other than the panel, or the kit. */
const DATA_GIVERS: string[] = ["pressed", "countdown", "edit"] satisfies (keyof Panel | keyof Kit)[];

export class Flow extends Graph {
  readonly panel = this.value();
  readonly driver = this.value();
  readonly global = this.value();
  readonly text = this.value();
  /** Any built-in, and any object or function of the app's that a built-in has been given. */
  readonly native = this.value();
  /** Whatever comes from a module that only the board has. */
  readonly unseen = this.value();
  private readonly connect = this.value();
  private readonly method = this.value();

  /** What built-ins are given. */
  readonly toNatives = this.cell();
  /** What they may give back. */
  readonly fromNatives = this.cell(this.native);

  /** Each call of `connect`. Nothing is known of one that a built-in makes. */
  readonly connects: Partial<Call>[] = [];
  /** Why the panel cannot be followed, after the file and line. */
  lostAt?: string;
  private readonly leaked = new Set<Value>();

  constructor() {
    super();
    this.toNatives.each((value) => this.giveToNatives(value));
    this.toNatives.from(this.native.field(ELEMENT));
  }

  lose(place: () => string, reason: string): void {
    this.lostAt ??= `${place()}: ${reason}`;
  }

  /** `owners` gains each object that the field may be read from, prototypes too. */
  read(receiver: Cell, name: Field, place: () => string, owners = this.cell()): Cell {
    const result = this.cell();
    owners.from(receiver).each((owner) => {
      if (owner === this.unseen) return void result.add(this.unseen);
      if (owner === this.text) return void result.add(this.native);
      if (owner === this.panel && name === ANY)
        this.lose(place, "a method of the panel is looked up by a computed name");
      if (owner === this.panel && name !== ELEMENT) result.add(this.method);
      else if (typeof name === "string" && isBuiltInMethod(name)) result.add(this.native);
      if (owner === this.driver) result.add(name === "default" ? this.driver : this.connect);
      if (owner === this.native) result.add(this.native);
      const take = (field: Field): unknown =>
        result.from(owner === this.native && field === ELEMENT ? this.fromNatives : owner.field(field));
      if (name === ANY) owner.names.each((field) => field !== PROTOTYPE && take(field));
      else [name, ANY].forEach((field) => take(field as Field));
      owners.from(owner.field(PROTOTYPE));
    });
    return result;
  }

  write(receiver: Cell, name: Field, value: Cell, place: () => string): void {
    receiver.each((owner) => (owner === this.unseen ? this.leak(value, place) : owner.field(name).from(value)));
  }

  call(callee: Cell, call: Call): Cell {
    const result = this.cell();
    const all = this.cell().from(...call.args, call.spread);
    callee.each((target) => {
      if (target.callable) {
        this.enter(target.callable, call, all);
        result.from(target.callable.result);
      } else if (target === this.unseen) {
        this.leak(this.cell().from(all, call.receiver), call.place);
        result.add(this.unseen);
      } else if (target === this.connect) {
        this.connects.push(call);
        result.add(this.panel);
      } else if (target === this.method) {
        all.each((value) => this.callBack(value, this.cell(this.panel)));
        result.add(DATA_GIVERS.includes(call.name!) ? this.native : this.panel);
      } else if (target === this.native) {
        if (RESULT_IGNORERS.includes(call.name!)) all.each((value) => this.callBack(value, this.fromNatives));
        else this.toNatives.from(all);
        this.toNatives.from(call.receiver);
        result.from(this.fromNatives);
      }
    });
    return result;
  }

  private enter(callable: Callable, { args, spread, receiver }: Call, all: Cell): void {
    callable.parameters.forEach((parameter, index) => parameter.from(spread ? all : args[index]));
    callable.allArguments.from(all);
    if (receiver) callable.self.from(receiver);
    else callable.self.add(this.global);
  }

  private enterFrom(callable: Callable, given: Cell, self = given): void {
    for (const cell of [...callable.parameters, callable.allArguments]) cell.from(given);
    callable.self.from(self);
  }

  private callBack(value: Value, self: Cell): void {
    if (value.callable) this.enterFrom(value.callable, this.fromNatives, self);
    else this.toNatives.add(value);
  }

  /** From here on `native` stands for an object or a function of the app's, which keeps the cells small. */
  private giveToNatives(value: Value): void {
    if (value === this.connect) this.connects.push({});
    if (value === this.connect || value === this.method) this.fromNatives.add(this.panel);
    if ([this.panel, this.driver, this.unseen].includes(value)) this.fromNatives.add(value);
    if ([this.panel, this.driver, this.unseen, this.connect, this.method, this.native, this.text].includes(value))
      return;
    value.field(PROTOTYPE).add(this.native);
    value.names.each((name) => this.native.field(name).from(value.field(name)));
    if (!value.callable) return;
    this.enterFrom(value.callable, this.fromNatives);
    this.toNatives.from(value.callable.result, value.field("prototype"));
  }

  /** Code that the build cannot see may do anything with what it is given, and with all that this leads to. */
  private leak(cell: Cell, place: () => string): void {
    cell.each((value) => {
      if ([this.panel, this.driver, this.connect, this.method].includes(value))
        return this.lose(place, "the panel reaches a module that the build cannot see");
      if (value === this.text || value === this.unseen || this.leaked.has(value)) return;
      this.leaked.add(value);
      value.names.each((name) => this.leak(value.field(name), place));
      if (value === this.native) this.leak(this.fromNatives, place);
      if (!value.callable) return;
      this.enterFrom(value.callable, this.cell(this.unseen));
      this.leak(value.callable.result, place);
    });
  }
}

function isBuiltInMethod(name: string): boolean {
  return name !== "length" && (EVENT_METHODS.includes(name) || BUILT_IN_KINDS.some((kind) => name in kind));
}

// The graph in which values flow. A cell is a variable, a field or an expression, and holds all that it may ever be.

/** Of an array, or any other index that is a number. */
export const ELEMENT = Symbol("element");
/** A name that is worked out on the board. */
export const ANY = Symbol("any");
export const PROTOTYPE = "__proto__";
export type Field = string | typeof ELEMENT | typeof ANY;

/** A list that grows, and tells each of its readers of every entry once. */
class Growing<T> {
  readonly entries = new Set<T>();
  private readonly readers: ((entry: T) => void)[] = [];

  constructor(protected readonly agenda: (() => void)[]) {}

  add(entry: T): this {
    if (this.entries.has(entry)) return this;
    this.entries.add(entry);
    for (const read of this.readers) this.agenda.push(() => read(entry));
    return this;
  }

  each(read: (entry: T) => void): void {
    this.readers.push(read);
    for (const entry of this.entries) this.agenda.push(() => read(entry));
  }
}

export class Cell extends Growing<Value> {
  /** Makes all that the others may be flow into this one. */
  from(...others: (Cell | undefined)[]): this {
    for (const other of others) other?.each((value) => this.add(value));
    return this;
  }
}

export interface Callable {
  parameters: Cell[];
  /** Every argument, for `arguments` and for a rest parameter. */
  allArguments: Cell;
  self: Cell;
  result: Cell;
}

/** All the objects or functions that one place in the text makes. */
export class Value {
  callable?: Callable;
  readonly names: Growing<Field>;
  private readonly fields = new Map<Field, Cell>();

  constructor(private readonly agenda: (() => void)[]) {
    this.names = new Growing(agenda);
  }

  field(name: Field): Cell {
    if (!this.fields.has(name)) this.fields.set(name, new Cell(this.agenda));
    this.names.add(name);
    return this.fields.get(name)!;
  }
}

export class Graph {
  private readonly agenda: (() => void)[] = [];

  cell(...values: Value[]): Cell {
    return values.reduce((cell, value) => cell.add(value), new Cell(this.agenda));
  }

  value(): Value {
    return new Value(this.agenda);
  }

  /** Lets the values flow until nothing changes. Says whether that took no more than `maxSteps`. */
  settle(maxSteps: number): boolean {
    for (let step = 0; step < maxSteps && this.agenda.length; step++) this.agenda.pop()!();
    return !this.agenda.length;
  }
}

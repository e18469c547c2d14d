// What SWC's output calls. SWC's own versions need Symbol, Array.from or a function's prototype chain.
// Each is a function without its name. It runs on the board, and in Node, which is known by its Reflect.

export const HELPER_PATH = "@swc/helpers/_/_";

/** An expression for a helper, in code that is about to go through SWC. */
export function helper(name: string): string {
  return `require("${HELPER_PATH}${name}")._`;
}

const LIST = `(values) {
  var list = [];
  for (var value of values) list.push(value);
  return list;
}`;

const SAME = "(value) { return value; }";

const ASSIGN = "() { return Object.assign.apply(Object, arguments); }";

const FOR_EXPRESSIONS = {
  to_array: LIST,
  to_consumable_array: LIST,
  sliced_to_array: SAME,
  to_property_key: '(key) { return "" + key; }',
  type_of: "(value) { return typeof value; }",
  throw: "(error) { throw error; }",
  read_only_error: `(name) { throw new TypeError('"' + name + '" is read-only'); }`,
  extends: ASSIGN,
  object_spread: ASSIGN,
  object_spread_props: ASSIGN,
  object_destructuring_empty: `(value) {
    if (value == null) throw new TypeError("Cannot destructure " + value);
    return value;
  }`,
  object_without_properties_loose: `(source, taken) {
    var rest = {};
    if (source != null) for (var key of Object.keys(source)) if (taken.indexOf(key) < 0) rest[key] = source[key];
    return rest;
  }`,
  define_property: "(object, key, value) { object[key] = value; return object; }",
  define_enumerable_properties: `(object, accessors) {
    for (var key in accessors) {
      accessors[key].configurable = accessors[key].enumerable = true;
      Object.defineProperty(object, key, accessors[key]);
    }
    return object;
  }`,
  tagged_template_literal_loose: "(strings, raw) { strings.raw = raw || strings.slice(0); return strings; }",
  construct: `(Class, args) {
    if (typeof Reflect != "undefined") return Reflect.construct(Class, args);
    var list = args.map((arg, index) => "args[" + index + "]").join();
    return new Function("Class", "args", "return new Class(" + list + ")")(Class, args);
  }`,
};

const FOR_CLASSES = {
  // Espruino lists every property, whatever it is told.
  hide: `(object, key) {
    if (typeof Reflect != "undefined") Object.defineProperty(object, key, { writable: true });
  }`,
  having: `(object, key) {
    if (!(key in object)) throw new TypeError("This object lacks the private name");
    return object;
  }`,
  class_name_tdz_error: `(name) { throw new ReferenceError("Class " + name + " is not defined yet"); }`,
  assert_this_initialized: `(self) {
    if (self === undefined) throw new ReferenceError("super() has not been called");
    return self;
  }`,
  possible_constructor_return: `(self, result) {
    return result && (typeof result == "object" || typeof result == "function") ? result : self;
  }`,
  // For super.name++ and its kin.
  update: `(prototype, key, self) {
    return { get _() { return prototype[key]; }, set _(value) { self[key] = value; } };
  }`,
  // On 2v16 a function can be given no accessor, so it gets the getter's value.
  create_class: `(Class, accessors, statics) {
    (accessors || []).forEach((each) => Object.defineProperty(Class.prototype, each.key, each));
    (statics || []).forEach((each) => {
      try { Object.defineProperty(Class, each.key, each); } catch (error) { Class[each.key] = each.get && each.get.call(Class); }
    });
    return Class;
  }`,
  inherits: `(child, parent) {
    child.prototype = Object.create(parent.prototype);
    child.prototype.constructor = child;
    if (typeof Reflect != "undefined") Object.setPrototypeOf(child, parent);
    else for (var key of Object.keys(parent)) if (key != "prototype") child[key] = parent[key];
    child._parentClass = parent;
  }`,
  call_super: `(self, child, args) {
    if (typeof Reflect != "undefined") return Reflect.construct(child._parentClass, args || [], self.constructor);
    var made = child._parentClass.apply(self, args || []);
    return typeof made == "object" && made ? made : self;
  }`,
  // A built-in constructor makes an object of its own, and an array cannot be given another prototype.
  wrap_native_super: `(Native) {
    if (typeof Reflect != "undefined") return Native;
    function Wrapper() {
      var made = Native.apply(null, arguments);
      if (Array.isArray(made)) for (var key in this) made[key] = this[key];
      else Object.setPrototypeOf(made, Object.getPrototypeOf(this));
      return made;
    }
    Wrapper.prototype = Object.create(Native.prototype);
    if (new Native() instanceof Error)
      Wrapper.prototype.toString = function () { return (this.name || this.type) + ": " + this.message; };
    return Wrapper;
  }`,
};

const FOR_ASYNC = {
  // Before 2v21, a promise that is resolved with another does not wait for it.
  async_to_generator: `(start) {
    return function () {
      var steps = start.apply(this, arguments);
      return new Promise((resolve, reject) => {
        function step(method, argument) {
          var result;
          try { result = steps[method](argument); } catch (error) { reject(error); }
          if (!result) return;
          if (result.done && !(result.value instanceof Promise)) return resolve(result.value);
          var awaited = result.value instanceof Promise ? result.value : Promise.resolve(result.value);
          if (result.done) awaited.then((value) => { resolve(value); }, (error) => { reject(error); });
          else awaited.then((value) => { step("next", value); }, (error) => { step("throw", error); });
        }
        step("next");
      });
    };
  }`,
  ts_values: SAME,
  // `body` runs from `state.label` and gives back an order: 2 return, 3 go to, 4 yield, 5 yield*, 7 end of a finally.
  // 0 is a value sent in, and 6 an error. Each entry of `trys` has the labels of a try, its catch, its finally and its end.
  ts_generator: `(self, body) {
    var sent, inner, postponed = [];
    var state = { label: 0, trys: [], sent: () => sent };
    function resume(order) {
      for (;;) {
        if (inner) {
          var step = undefined;
          try { step = inner[order[0] ? "throw" : "next"](order[1]); } catch (error) { order = [6, error]; }
          if (step && !step.done) return step;
          if (step) order = [0, step.value];
          inner = undefined;
        }
        var kind = order[0], value = order[1], labels = state.trys[state.trys.length - 1], runs = true;
        if (kind == 4 || kind == 5) state.label++;
        if (kind == 4) return { value: value, done: false };
        if (kind == 5) { inner = value; order = [0]; runs = false; }
        else if (kind == 7) { order = postponed.pop(); state.trys.pop(); runs = false; }
        else if (kind == 0) sent = value;
        else if (kind == 3 && (!labels || (value > labels[0] && value < labels[3]))) state.label = value;
        else if (!labels && kind == 6) throw value;
        else if (!labels) return { value: value, done: true };
        else if (kind == 6 && state.label < labels[1]) { state.label = labels[1]; sent = value; }
        else if (state.label < labels[2]) { state.label = labels[2]; postponed.push(order); }
        else { if (labels[2]) postponed.pop(); state.trys.pop(); runs = false; }
        if (runs) try { order = body.call(self, state); } catch (error) { order = [6, error]; }
      }
    }
    return { next: (value) => resume([0, value]), "throw": (error) => resume([6, error]) };
  }`,
};

export const HELPERS: Record<string, string> = { ...FOR_EXPRESSIONS, ...FOR_CLASSES, ...FOR_ASYNC };

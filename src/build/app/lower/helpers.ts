// What Babel's output calls, where Babel's own version needs Symbol, Array.from or a function's prototype chain.
// Each is a function without its name. It runs on the board, and in Node, which is known by its Reflect.

const LIST = `(values) {
  var list = [];
  for (var value of values) list.push(value);
  return list;
}`;

const INHERITS = `(child, parent) {
  child.prototype = Object.create(parent.prototype);
  child.prototype.constructor = child;
  if (typeof Reflect != "undefined") Object.setPrototypeOf(child, parent);
  else for (var key of Object.keys(parent)) if (key != "prototype") child[key] = parent[key];
  child._parentClass = parent;
}`;

export const HELPERS: Record<string, string> = {
  toArray: LIST,
  toConsumableArray: LIST,
  slicedToArray: "(values) { return values; }",
  toPropertyKey: '(key) { return "" + key; }',
  construct: `(Class, args) {
    if (typeof Reflect != "undefined") return Reflect.construct(Class, args);
    var list = args.map((arg, index) => "args[" + index + "]").join();
    return new Function("Class", "args", "return new Class(" + list + ")")(Class, args);
  }`,
  // In place of Object.defineProperty, which takes no function on 2v16.
  define: `(object, key, property) {
    if (typeof object != "function" || typeof Reflect != "undefined") Object.defineProperty(object, key, property);
    else object[key] = property.value;
    return object;
  }`,
  createForOfIteratorHelperLoose: `(values) {
    var list = [], index = 0;
    for (var value of values) list.push(value);
    return () => ({ done: index >= list.length, value: list[index++] });
  }`,
  // On 2v16 a function can be given no accessor, so it gets the getter's value.
  createClass: `(Class, accessors, statics) {
    (accessors || []).forEach((each) => Object.defineProperty(Class.prototype, each.key, each));
    (statics || []).forEach((each) => {
      try { Object.defineProperty(Class, each.key, each); } catch (error) { Class[each.key] = each.get && each.get.call(Class); }
    });
    return Class;
  }`,
  inherits: INHERITS,
  inheritsLoose: INHERITS,
  callSuper: `(self, child, args) {
    if (typeof Reflect != "undefined") return Reflect.construct(child._parentClass, args || [], self.constructor);
    var made = child._parentClass.apply(self, args || []);
    return typeof made == "object" && made ? made : self;
  }`,
  // A built-in constructor makes an object of its own, and an array cannot be given another prototype.
  wrapNativeSuper: `(Native) {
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
  // Before 2v21, a promise that is resolved with another does not wait for it.
  asyncToGenerator: `(start) {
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
};

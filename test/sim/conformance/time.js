// Programs that use timers, events and dates.
export default {
  "queued events": `var o = {}; o.on("x", function (n) { print("heard " + n); }); o.emit("x", 1); o.emit("x", 2); print("emitted")`,
  "listeners that come and go": `
    var o = {};
    function say(word) { return function (a, b) { print(word, a, b, this === o); }; }
    var second = say("second");
    o.on("x", say("first")); o.on("x", second); o.on("y", say("other")); o.emit("x", 1, 2);
    setTimeout(function () { o.removeListener("x", second); o.emit("x", 3); }, 100);
    setTimeout(function () { o.removeAllListeners("x"); o.emit("x"); o.emit("y"); }, 200);
    setTimeout(function () { o.removeAllListeners(); o.emit("y"); }, 300)`,
  prependListener: {
    isRecent: true,
    code: `var o = {}; o.on("x", print.bind(0, "last")); o.prependListener("x", print.bind(0, "first")); o.emit("x")`,
  },
  "timers and their arguments": `
    setTimeout(print, 200, "late"); setTimeout(print, 100, "early"); setTimeout('print("text")', 300);
    var t = setInterval(print, 130, "tick"); setTimeout(function () { clearInterval(t); }, 450);
    clearTimeout(setTimeout(print, 10, "never")); setTimeout(function () { print("at once"); })`,
  "timers that are misused": `
    print(throws(function () { clearTimeout(undefined); }), throws(function () { clearInterval(undefined); }));
    print(throws(function () { clearTimeout(77); }), throws(function () { clearTimeout(null); }));
    print(throws(function () { clearInterval(0); }), throws(function () { setTimeout(undefined, 1); }))`,
  "an interval that catches up": `
    var n = 0, t = setInterval(function () { n++; }, 100), end = getTime() + 0.55;
    while (getTime() < end);
    setTimeout(function () { print(n); clearInterval(t); }, 20)`,
  "timer ids": `
    function f() {}
    var t = global["\\xff"].timers, a = setInterval(f, 900), b = setTimeout(f, 900), was = t[a];
    print(a, b, Object.keys(t).join()); clearInterval(a); print(setTimeout(f, 900), t.length);
    clearInterval(); print(t.length, setInterval(f, 900), t[a] === was, t[a] === t[a]);
    setTimeout(function () { print(setTimeout(f, 5)); }, 5)`,
  changeInterval: `
    var n = 0, t = setInterval(function () { print(++n); if (n == 2) changeInterval(t, 300); }, 500);
    changeInterval(t, 100); setTimeout(print, 600, "late"); attempt(function () { changeInterval(9, 1); })`,
  "a promise": `
    new Promise(function (resolve) { setTimeout(resolve, 100, "kept"); }).then(print);
    Promise.resolve("soon").then(print); setTimeout(print, 200, "late"); print("first");
    new Promise(function (resolve, reject) { setTimeout(reject, 300, "broken"); }).catch(print)`,
  "a clock that is set": `
    setTimeout(function () { print(Math.round(getTime() * 10), Math.round(Date.now() / 100), new Date().getFullYear()); }, 500);
    setTime(1e9)`,
  "dates in the board's zone": `
    [0, 5.5, -8].forEach(function (zone) {
      E.setTimeZone(zone);
      var d = new Date(1e12);
      print(d.getFullYear(), d.getMonth(), d.getDate(), d.getDay(), d.getHours(), d.getMinutes(), d.getSeconds());
      print(d.getMilliseconds(), d.getTimezoneOffset(), d.toString(), d.toISOString());
      d.setFullYear(2020); d.setMonth(1); d.setDate(3); d.setHours(4); d.setMinutes(5); d.setSeconds(6); d.setMilliseconds(7);
      print(d.getTime(), new Date(2024, 1, 29, 12, 30).getTime(), Date.parse("2011-10-20T14:48:00"), Date(5).getTime());
      print(new Date("2011-10-20T14:48:00Z").getTime(), new Date("Mon, 25 Dec 1995 13:30:00").getTime());
    })`,
  "a handler for what is not caught": `
    process.on("uncaughtException", function (error) { print("caught", error.message); });
    setTimeout(function () { throw new Error("oops"); }, 10); setTimeout(print, 100, "goes on")`,
};

// Programs that use Storage and modules, or restart the board.
const STORAGE = `var S = require("Storage");`;
const BOOT = `
  require("Storage").write(".boot0", "echo(0)");
  E.setBootCode('print("boot", typeof kept); E.on("init", function () { print("init"); }); function onInit() { print("onInit"); }');
  E.on("kill", function () { print("kill"); });
  var kept = 1; digitalWrite(25, 1); setTimeout(print, 500, "never"); setWatch(print, 26, true);`;

export default {
  files: `${STORAGE}
    print(S.write("a", "hello"), S.read("a"), S.read("a", 1, 3), S.read("a", 2), JSON.stringify(S.read("a", 9)), S.read("b"));
    S.write("b", [1, 2, 200]); print(new Uint8Array(S.readArrayBuffer("b")).join(), S.readArrayBuffer("c"));
    S.write("a", "hi"); S.write("n", 65); print(S.read("a"), S.read("n"), S.list().sort().join(), S.list(/^b/).join());
    S.erase("a"); S.erase("nope"); S.compact(); print(S.read("a"), S.list().sort().join()); S.eraseAll(); print(S.list().length)`,
  "files of JSON": `${STORAGE}
    S.writeJSON("a", {n: 1.5, list: [true, null], text: "\\xb0C"}); print(JSON.stringify(S.readJSON("a").list), S.readJSON("a").text.length);
    S.write("b", {n: 2}); S.writeJSON("c", 85); S.writeJSON("u", undefined); print(S.readJSON("b").n, S.readJSON("c"), S.readJSON("u"));
    S.write("d", "{oops"); print(S.readJSON("d", true), S.readJSON("nope"), throws(function () { S.readJSON("d"); }))`,
  "a file written in pieces": `${STORAGE}
    S.write("a", "ab", 0, 5); print(E.toUint8Array(S.read("a")).join()); S.write("a", "cde", 2); print(S.read("a"));
    attempt(function () { S.write("a", "x", 1); }); attempt(function () { S.write("a", "xyz", 4); });
    attempt(function () { S.write("b", "x", 1); }); attempt(function () { S.write("c", ""); })`,
  "a long name": `${STORAGE} attempt(function () { S.write("abcdefghijklmnopqrstuvwxyz0123456789", "x"); }); print(S.list().join())`,
  "a log": `${STORAGE}
    var f = S.open("log", "w"); f.write("one\\n"); S.open("log", "a").write("two\\nthree"); attempt(function () { f.read(1); });
    f = S.open("log", "r"); print(f.getLength(), JSON.stringify([f.read(2), f.readLine(), f.readLine(), f.readLine()]), f.read(1));
    attempt(function () { f.write("x"); }); attempt(function () { S.open("log", "x"); });
    print(S.list(undefined, {sf: true}).join(), S.list(undefined, {sf: false}).length);
    f.erase(); print(S.open("log", "r").readLine(), S.list().length)`,
  "the room in Storage": `${STORAGE}
    var before = S.getFree(); S.write("a", "12345678"); print(before - S.getFree(), S.getStats().fileCount, S.getStats().fileBytes)`,
  modules: `${STORAGE}
    S.write("A", 'print("runs"); exports.n = 1; var hidden;'); S.write("B", "exports = function () { return 2; }");
    S.write("C", "module.exports = 3"); S.write("D", "this.n = 4");
    print(require("A").n, require("A").n, require("B")(), require("C"), require("D").n, typeof hidden);
    print(throws(function () { require("Nope"); }), throws(function () { require(5); }))`,
  "the cache of modules": `
    Modules.addCached("A", "exports.n = 1"); Modules.addCached("B", function () { exports.n = 2; });
    print(require("A").n, require("B").n, Modules.getCached().join()); Modules.removeCached("A"); print(Modules.getCached().join());
    print(throws(function () { Modules.removeCached("A"); })); Modules.removeAllCached(); print(Modules.getCached().length)`,
  load: `${BOOT} load(); print("goes on")`,
  "E.reboot": `${BOOT} E.reboot(); print("never")`,
  reset: `${BOOT} E.setBootCode('print("boot", typeof kept)', true); reset()`,
  "calls that do nothing here": `
    setDeepSleep(1); setSleepIndicator(); setBusyIndicator(); echo(0); save(); E.enableWatchdog(10); E.kickWatchdog();
    E.setConsole("USB"); E.setClock({}); E.defrag(); print("goes on")`,
  "what the board says of itself": `
    E.setFlags({pretokenise: 1});
    print(E.getFlags().pretokenise, E.getErrorFlags().length, E.getTemperature(), E.getAnalogVRef(), typeof getSerial());
    print(typeof process.version, typeof process.env.BOARD, process.memory().total, process.memory().blocksize)`,
};

// Programs that work on bytes, numbers and text.
export default {
  "byte functions": `
    var w = new Uint16Array(9); E.mapInPlace(E.toUint8Array("\\x81", [3]), w, [5, 600], -1);
    print(w.join(), E.CRC32(w), E.clip(9, 0, 7), E.clip(-1, 0, 7), E.toString([65, "b"]));
    print(E.reverseByte(0x13), E.reverseByte(0x180), new Uint8Array(E.toArrayBuffer("a\\xff")).join())`,
  toFlatString: { isRecent: true, code: `print(E.toFlatString([65, "b"]))` },
  "mapInPlace with any bits": `
    [0, 1, -1, 3, -3, 4, 12, -12, 16, 32].forEach(function (bits) {
      [Uint8Array, Uint16Array, Uint32Array].forEach(function (From) {
        var w = new Uint32Array(9); E.mapInPlace(new From([0x81, 0x1234, 0x7f5a3c]), w, undefined, bits); print(w.join());
      });
    })`,
  "mapInPlace with a map": `
    var w = new Uint8Array(7), x = new Uint32Array(3);
    E.mapInPlace(new Uint8Array([0x1b, 9]), w, function (v, i) { return v * 10 + i; }, 2); print(w.join());
    E.mapInPlace(w.buffer, x, new Uint32Array([0xfedcba98, 0x80000001]), -2); print(x.join())`,
  "maps with holes, and convolve": `
    var m = [], w = new Uint8Array([9, 9, 9]); m[2] = 7;
    E.mapInPlace(new Uint8Array([1, 2, 3]), w, m); print(w.join());
    E.mapInPlace(new Uint8Array([0, 5]), w, new Uint8Array([4]));
    print(w.join(), E.convolve(w, [1, 256, 3], 0), E.convolve([1, 2, 3], [4, 5], -1))`,
  "data in all its forms": `
    print(E.toString({data: [65, {data: "b", count: 2}], count: 2}, {callback: function () { return 67; }}, new Uint16Array([0x4445])));
    print(E.sum([1, 2.5]), E.sum("ab"), E.sum(new Uint8Array([200, 200])))`,
  "base 64": `print(btoa("a\\xff"), btoa(new Uint8Array([0, 200, 3, 4])), btoa([1, 2]), E.toUint8Array(atob("Yf8=")).join())`,
  "what Espruino adds to the language": `
    var o = {a: 1, b: 2}, copy = o.clone(); copy.a = 3;
    for (var value of o) print(value);
    print(Math.wrap(-1, 5), Math.wrap(7.5, 5), Math.clip(9, 0, 7), [1, 2].clone().join())`,
  "Math.randInt": { isRecent: true, code: `print(Math.randInt(1), Math.randInt(10) < 10)` },
  "the console": `
    print(); print("a", 1, 1.5, true, undefined, null); console.log("%d", 1); console.log("two\\nlines")`,
  "the console's other names": {
    isRecent: true,
    code: `console.debug("a"); console.info("b"); console.warn("c"); console.error("d")`,
  },
};

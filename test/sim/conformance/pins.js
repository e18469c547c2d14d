// Programs that use pins. `inputs` are `[ms, pin, value]`.
export default {
  "a pin list, last first": `digitalWrite([25, 26, 27], 5); digitalWrite([25, 26, 25], 6); digitalWrite(27, 0)`,
  "what counts as high": {
    isRecent: true,
    code: `
      [true, 2, -1, 0.5, "1", "", undefined, null, HIGH, LOW].forEach(function (value) {
        digitalWrite(25, value); digitalWrite([26, 27], value); D28.write(value); print("next");
      })`,
  },
  "a fresh output, which is low": `pinMode(25, "output"); digitalWrite(26, 1); pinMode(26, "output")`,
  "automatic modes": `digitalWrite(25, 1); digitalRead(25); digitalWrite(25, 0)`,
  "fixed modes": `
    pinMode(25, "input_pullup"); digitalWrite(25, 0);
    pinMode(26, "output"); digitalRead(26);
    pinMode(25, "auto"); digitalWrite(25, 1);
    pinMode(27, "input_pullup", true); digitalWrite(27, 0)`,
  "every mode": `
    ["output", "opendrain", "opendrain_pullup", "input", "input_pullup", "input_pulldown", "analog", "af_output",
      "af_opendrain"].forEach(function (mode) { pinMode(25, mode); print(getPinMode(25), D25.getMode()); });
    print(throws(function () { pinMode(25, "sideways"); }))`,
  "open drain": `
    pinMode(25, "opendrain"); digitalWrite(25, 1); digitalWrite(25, 0);
    pinMode(25, "opendrain_pullup"); digitalWrite(25, 1)`,
  "a wave": `shiftOut([25, 25, 26, 26], {}, ["?<", new Uint16Array([0x0c03]).buffer, [1, 2], {data: 8, count: 2}])`,
  "a repeated wave of wide elements": `shiftOut([25, 26, 27], {repeat: 4}, [new Uint16Array([0xa53, 0x0f7]), 5])`,
  "shiftOut with a clock": `
    pinMode(26, "input"); shiftOut(25, {clk: 26, repeat: 8}, [0xa5]);
    shiftOut([25, 27], {clk: 26, clkPol: true, repeat: 2}, 9)`,
  "shiftOut on a fixed input": `pinMode(25, "input_pullup"); shiftOut([25, 26], {}, [3, 0, 3])`,
  "the methods of a pin": `
    D25.set(); D26.write(1); D26.reset(); print(D26.toggle(), D26.toggle());
    D25.mode("input_pullup"); print(D25.read(), D26.read())`,
  "the methods that newer firmware gives a pin": {
    isRecent: true,
    code: `D25.pwm(0.25); D26.pulse(1, 5); print(D27.analog())`,
    inputs: [[0, 27, 0.5]],
  },
  "pins as values": `
    print(D25, B3, LED1, LED, BTN, BTN1, D25.toString(), 0 + D25, D25 == 25, D25 === D25, !D0, !D1);
    print(Pin(25), Pin("B3"), new Pin(26), Pin(D25) == D25, Pin("nope"), Pin(), Pin({}), Pin(null), D25 instanceof Pin);
    print(JSON.stringify({pin: D25}), [D25, B3].join(), [D25, B3].indexOf(B3), NodeMCU.D1)`,
  "what is no pin": `
    [undefined, "nope", 250, {}].forEach(function (pin) {
      [digitalWrite, digitalRead, pinMode, getPinMode, digitalPulse].forEach(function (call) {
        print(throws(function () { call(pin, call == pinMode ? "input" : 1, call == digitalPulse ? 1 : undefined); }));
      });
    })`,
  "a port expander's pins": {
    isRecent: true,
    code: `
      var pin = {write: function (value) { print("write", value); }, read: function () { return 1; }};
      digitalWrite(pin, 1); print(digitalRead(pin))`,
  },
  "bound functions": `new Uint8Array([1, 2, 3]).forEach(digitalWrite.bind(0, [25, 26]))`,
  "inputs and pulls": {
    code: `
      pinMode(27, "input_pullup"); pinMode(28, "input_pulldown"); pinMode(29, "input_pullup");
      print(digitalRead(25), digitalRead(26), digitalRead([25, 26, 27, 28, 29]), digitalRead(30));
      print(analogRead(25), analogRead(26), analogRead(27), analogRead(30), getPinMode(25), getPinMode(27))`,
    inputs: [
      [0, 25, 0.75],
      [0, 26, 0.25],
      [0, 29, 0],
    ],
  },
  analogWrite: `
    analogWrite(25, 0.25); print(getPinMode(25)); analogWrite(25, 0.5, {freq: 2000}); analogWrite(25, 7);
    analogWrite(26, -1); analogWrite(27, 0.75, {soft: true}); digitalWrite(27, 0);
    analogWrite(28, 0.5); digitalRead(28); pinMode(29, "output"); analogWrite(29, 0.125, {forceSoft: true}); D29.set()`,
  "pulses, which queue": `
    setWatch(function (e) { print(e.state, Math.round((e.time - e.lastTime) * 100)); }, 25, {repeat: true});
    pinMode(25, "output"); digitalPulse(25, 1, [50, 20, 30]); digitalPulse(25, 1, 40); print("returned");
    setTimeout(function () { digitalPulse(26, 0, 100); }, 300)`,
  "a pulse that is waited for": {
    isRecent: true,
    code: `
      digitalPulse(25, 1, 200); var start = getTime(); digitalPulse(25, 1, 0); print(Math.round((getTime() - start) * 10));
      print(throws(function () { digitalPulse(26, 1, -1); }))`,
  },
  "the edges of a watch": {
    code: `
      ["rising", "falling", "both", 1, -1, 0, undefined].forEach(function (edge) {
        setWatch(function (e) { print(edge, e.state, e.pin, e.lastTime === undefined); }, D25, {repeat: true, edge: edge});
      });
      setWatch(function () { print("once"); }, 25); setWatch('print("text")', 25, true);
      attempt(function () { setWatch(print, 25, {edge: "up"}); })`,
    inputs: [
      [100, 25, 1],
      [200, 25, 0],
      [300, 25, 0.4],
      [400, 25, 0.6],
    ],
  },
  "a watch with a debounce": {
    code: `
      var start = getTime();
      function tell(e) { print(e.state, Math.round((e.time - e.lastTime) * 100), Math.round((getTime() - e.time) * 100)); }
      setWatch(tell, 25, {repeat: true, debounce: 50}); setWatch(tell, 25, {edge: "falling", debounce: 30});
      setTimeout(function () { clearInterval(); }, 130)`,
    inputs: [
      [100, 25, 1],
      [110, 25, 0],
      [120, 25, 1],
      [300, 25, 0],
      [310, 25, 1],
      [500, 25, 0],
      [700, 25, 1],
    ],
  },
  "a button's defaults": {
    code: `setWatch(function (e) { print(e.state, e.pin, Math.round((getTime() - e.time) * 200)); }, BTN, true)`,
    inputs: [
      [100, "BTN", 1],
      [110, "BTN", 0],
      [200, "BTN", 1],
      [300, "BTN", 0],
      [400, "BTN", 1],
    ],
  },
  "edges while the code is busy": {
    code: `
      setWatch(function (e) { print(e.state, Math.round((e.time - e.lastTime) * 100)); }, 25, true);
      setWatch(function (e) { print("settled", e.state); }, 26, {repeat: true, debounce: 20});
      setTimeout(function () { for (var end = getTime() + 0.3; getTime() < end; ); print("free"); }, 50)`,
    inputs: [
      [100, 25, 1],
      [150, 25, 0],
      [200, 26, 1],
      [260, 26, 0],
    ],
  },
  "a watch and a pull": {
    code: `
      pinMode(25, "input_pullup"); digitalWrite(26, 1);
      [25, 26].forEach(function (pin) { setWatch(function (e) { print(pin, e.state); }, pin, true); print(getPinMode(pin)); })`,
    inputs: [
      [100, 25, 0],
      [200, 26, 1],
    ],
  },
  clearWatch: {
    code: `
      var a = setWatch(function () { print("a"); if (b) b = clearWatch(b); }, 25, true), b = setWatch(function () { print("b"); }, 25, true);
      print(a, b);
      attempt(function () { clearWatch(9); }); print(throws(function () { clearWatch(undefined); }));
      setTimeout(function () { clearWatch(); print(setWatch(print, 26)); }, 250)`,
    inputs: [
      [100, 25, 1],
      [200, 25, 0],
      [300, 25, 1],
    ],
  },
  "software SPI as a sampler": `
    pinMode(26, "input"); pinMode(27, "input_pullup");
    var s = new SPI(), send = s.send.bind(s);
    s.setup({mosi: 26, miso: 27}); print(getPinMode(26), getPinMode(27)); pinMode(27, "input_pullup");
    print(E.toUint8Array(send("\\xff\\0\\x0f")).join(), typeof send("a"), send([1]) instanceof Uint8Array, send(3));
    print(send(new Uint8Array([0, 255]), D28).join())`,
  "software SPI with a clock": `
    pinMode(28, "input_pullup");
    [0, 1, 2, 3].forEach(function (mode) {
      var s = new SPI();
      s.setup({sck: 25, mosi: 26, mode: mode, order: mode & 1 ? "lsb" : "msb"}); s.send([0xc5], D29); s.write(3, "a", D30);
    })`,
  "a hardware SPI with nothing attached": {
    ignoresPins: true,
    code: `
      SPI1.setup({sck: D25, mosi: D26, miso: D27, baud: 1e5});
      SPI1.write(1); SPI1.send4bit([1], 1, 3); SPI1.send8bit([1], 1, 3);
      print(SPI1.send([1, 2]).join(), SPI2.send(1))`,
  },
  "I2C with nothing attached": {
    ignoresPins: true,
    code: `
      [I2C1, I2C2, new I2C()].forEach(function (bus) {
        bus.setup({scl: D25, sda: D26}); bus.writeTo(0x40, [1, 2]); print(bus.readFrom(0x40, 2).join());
      })`,
  },
  "I2C's readReg": { isRecent: true, code: `print(I2C1.readReg(0x40, 1, 2).join())` },
  "Serial's flush": { isRecent: true, code: `Serial1.print("a"); Serial1.flush(); print("sent")` },
  "OneWire with nothing attached": {
    ignoresPins: true,
    code: `
      var bus = new OneWire(D25);
      print(bus.reset(), bus.search().length, bus.skip(), bus.select("28cc2e230500006b"), bus.write(0x44));
      print(bus.read(), bus.read(2).join())`,
  },
  "Serial with nothing attached": {
    ignoresPins: true,
    code: `
      [Serial1, Serial2, new Serial()].forEach(function (port) {
        port.setup(9600, {tx: D25, rx: D26}); port.print("a"); port.println("b"); port.write(1, [2]);
        print(port.available(), JSON.stringify(port.read()));
      });
      Serial1.on("data", function (text) { print("heard", text); Serial1.unsetup(); });
      Serial1.emit("data", "hi"); Serial2.emit("data", "ho");
      USB.println("line"); USB.print("a"); USB.write("b", 13, 10); USB.setConsole()`,
  },
};

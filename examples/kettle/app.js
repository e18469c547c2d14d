// A kettle on an ESP32. Run it with: tm16xx run app.js --panel kettle --board board.json
const storage = require("Storage");
const panel = require("TM16xx").connect({ slow: true });
const kit = require("TM16xx-kit").attach(panel, { draw, buzzer: D25 });

const RELAY = D26;
/** High while the lid is open. */
const LID = D27;
/** From 0 to 1 as the water goes from 0 to 125 °C, so it boils at 0.8. */
const SENSOR = D34;
const FULL_SCALE_C = 125;
const STEP_C = 5;
const SETTINGS_FILE = "kettle.json";

let target = (storage.readJSON(SETTINGS_FILE, true) || {}).target || 100;
let state = "off"; // or "heating", or "ready"
let editing;
let lastStatus;

function readCelsius() {
  return Math.round(analogRead(SENSOR) * FULL_SCALE_C);
}

function showCelsius(celsius) {
  panel.print(celsius + "°", { align: "right" });
}

function draw() {
  if (digitalRead(LID)) panel.print("Lid");
  else showCelsius(readCelsius());
  panel.icon("heat", state === "heating").icon("ready", state === "ready");
}

function enter(next) {
  if (next !== state) console.log(next);
  state = next;
  digitalWrite(RELAY, state === "heating");
  if (state === "ready") kit.beep(200, 200, 200);
}

function update() {
  if (digitalRead(LID)) enter("off");
  else if (state === "heating" && readCelsius() >= target) enter("ready");
  // No key is scanned during a redraw, which takes an ESP32 tens of milliseconds.
  const status = [state, digitalRead(LID), readCelsius()].join();
  if (status !== lastStatus) kit.redraw();
  lastStatus = status;
}

// Flash wears out, so the set point is stored only once the keys have been left alone.
function setTarget(celsius) {
  target = celsius;
  storage.writeJSON(SETTINGS_FILE, { target });
  console.log("set to", target);
}

function editFrom(value) {
  editing = kit.edit(
    { value, min: 40, max: 100, step: STEP_C, up: "up", down: "down", show: showCelsius, timeoutMs: 1500 },
    setTarget,
  );
}

kit.key("up", { step: () => editFrom(target + STEP_C) });
kit.key("down", { step: () => editFrom(target - STEP_C) });
kit.key("boil", () => {
  if (editing) editing.finish();
  if (!digitalRead(LID)) enter(state === "heating" ? "off" : "heating");
  update();
});
// With no panel, nobody could switch it off.
panel.on("lost", () => enter("off"));

digitalWrite(RELAY, 0);
pinMode(LID, "input_pulldown");
setWatch(update, LID, { repeat: true, edge: "both", debounce: 20 });
// Unlike an interval, this does not catch up if the clock jumps.
(function poll() {
  setTimeout(poll, 500);
  update();
})();

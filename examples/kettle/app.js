// A kettle on an ESP32. Run it with: tm16xx run app.js --panel kettle --board board.json
const storage = require("Storage");
const panel = require("TM16xx").connect({ slow: true });

const BUZZER = D25;
const RELAY = D26;
/** High while the lid is open. */
const LID = D27;
/** From 0 to 1 as the water goes from 0 to 125 °C, so it boils at 0.8. */
const SENSOR = D34;
const FULL_SCALE_C = 125;
const SET_POINT = { min: 40, max: 100, step: 5 };
const SETTINGS_FILE = "kettle.json";

let target = (storage.readJSON(SETTINGS_FILE, true) || {}).target || SET_POINT.max;
let state = "off"; // or "heating", or "ready"
let editing;

function readCelsius() {
  return Math.round(analogRead(SENSOR) * FULL_SCALE_C);
}

function draw() {
  panel.batch(() => {
    if (editing) panel.print(target + "°", { align: "right" });
    else if (digitalRead(LID)) panel.print("Lid");
    else panel.print(readCelsius() + "°", { align: "right" });
    panel.blink(editing ? [3] : [], 500);
    panel.icon("heat", state === "heating").icon("ready", state === "ready");
  });
}

function enter(next) {
  if (next !== state) console.log(next);
  state = next;
  digitalWrite(RELAY, state === "heating");
  if (state === "ready") digitalPulse(BUZZER, 1, [200, 200, 200]);
}

function update() {
  if (digitalRead(LID)) enter("off");
  else if (state === "heating" && readCelsius() >= target) enter("ready");
  draw();
}

// Flash wears out, so the set point is stored only once the keys have been left alone.
function finishEditing() {
  editing = undefined;
  storage.writeJSON(SETTINGS_FILE, { target });
  console.log("set to", target);
  draw();
}

function adjust(key) {
  if (key !== "up" && key !== "down") return;
  target = E.clip(target + (key === "up" ? SET_POINT.step : -SET_POINT.step), SET_POINT.min, SET_POINT.max);
  if (editing) clearTimeout(editing);
  editing = setTimeout(finishEditing, 1500);
  draw();
}

panel.on("press", adjust);
panel.on("repeat", adjust);
panel.on("click", (key) => {
  if (key !== "boil" || digitalRead(LID)) return;
  enter(state === "heating" ? "off" : "heating");
  update();
});
// With no panel, nobody could switch it off.
panel.on("lost", () => enter("off"));

digitalWrite([RELAY, BUZZER], 0);
pinMode(LID, "input_pulldown");
setWatch(update, LID, { repeat: true, edge: "both", debounce: 20 });
setInterval(update, 500);
draw();

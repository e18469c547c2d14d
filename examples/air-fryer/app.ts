// An air fryer on an ESP32. Run it with: tm16xx run app.ts --panel air-fryer --board board.json
// Add --set temperature=0.1@0, as a sensor that reads 0 has failed.
import { connect } from "TM16xx";
import { attach, type Countdown, type Edit } from "TM16xx-kit";

/** The basket switch is high while the basket is out. The sensor goes from 0 to 1 as the air goes from 0 to 250 °C. */
const PINS = { fan: D23, buzzer: D25, heater: D26, basket: D27, sensor: D34 };
const DEFAULTS = [
  { icon: "fries", celsius: 200, minutes: 18 },
  { icon: "chicken", celsius: 180, minutes: 25 },
  { icon: "fish", celsius: 170, minutes: 12 },
  { icon: "cake", celsius: 160, minutes: 30 },
];

const storage = require("Storage");
const panel = connect();
const kit = attach(panel, { draw, buzzer: PINS.buzzer });
const programmes = (storage.readJSON("fryer.json", true) as typeof DEFAULTS | undefined) || DEFAULTS;
let chosen = programmes[0];
let cooking: Countdown | undefined;
let editing: Edit | undefined;
let isLocked = false;

function draw(): void {
  if (cooking) panel.time(Math.floor(cooking.left / 60), cooking.left % 60);
  else panel.print(`${chosen.celsius}°`, { align: "right" });
  for (const programme of programmes) panel.icon(programme.icon, programme === chosen);
  panel.icon("heat", !!cooking?.running).icon("lock", isLocked);
}

/** The thermostat, which also pauses the cooking if that is not safe. A sensor at either end has failed. */
function regulate(): void {
  const celsius = analogRead(PINS.sensor) * 250;
  const fault = digitalRead(PINS.basket) ? "OPEn" : celsius < 1 || celsius > 249 ? "Err" : "";
  if (fault && cooking?.running) {
    cooking.pause();
    kit.say(fault, 3000);
  }
  digitalWrite(PINS.fan, !!cooking?.running);
  digitalWrite(PINS.heater, !!cooking?.running && celsius < chosen.celsius);
}

/** Unlike an interval, this does not catch up if the clock jumps. */
function poll(): void {
  setTimeout(poll, 250);
  regulate();
}

function stop(): void {
  cooking?.stop();
  cooking = undefined;
  regulate();
  kit.redraw();
}

function finish(): void {
  stop();
  kit.say("End", 5000);
  kit.beep(300, 200, 300, 200, 300);
}

function startOrPause(): void {
  editing?.finish();
  if (!cooking) cooking = kit.countdown(chosen.minutes * 60, finish);
  else if (cooking.running) cooking.pause();
  else cooking.resume();
  regulate();
}

function edit(setting: "celsius" | "minutes", ok: string, min: number, max: number, step: number): void {
  const show = (value: number) => panel.print(value + (setting === "celsius" ? "°" : "'"), { align: "right" });
  editing = kit.edit({ value: chosen[setting], min, max, step, up: "up", down: "down", ok, show }, (value) => {
    chosen[setting] = value;
    storage.writeJSON("fryer.json", programmes);
  });
}

kit.key("menu", () => {
  editing?.finish();
  if (!cooking) chosen = programmes[(programmes.indexOf(chosen) + 1) % programmes.length];
});
kit.key("temp", () => edit("celsius", "temp", 80, 200, 5));
kit.key("time", () => cooking || edit("minutes", "time", 1, 60, 1));
kit.key("start", { click: startOrPause, hold: stop });
kit.key("childLock", { hold: () => kit.lock((isLocked = !isLocked), ["childLock"]), holdMs: 2000 });
kit.standby({ afterMs: 60_000 });
// With no panel, nobody could switch it off.
panel.on("lost", stop);

pinMode(PINS.basket, "input_pulldown");
poll();
kit.redraw();

// A water heater with a backlit LCD. Run it with: tm16xx run app.ts --panel water-heater
import { connect } from "TM16xx";

const TARGET_C = 60;
const HYSTERESIS_C = 3;
const BACKLIGHT = { channel: 3, heating: 63, ready: 12 };

const panel = connect();
let celsius = 54;
let isHeating = true;

/** Stands in for a sensor. */
function readCelsius(): number {
  return celsius + (isHeating ? 0.75 : -0.1);
}

function draw(): void {
  panel
    .number(celsius, { width: 3, decimals: 1 })
    .icon("heating", isHeating)
    .icon("ready", !isHeating)
    .backlight(BACKLIGHT.channel, isHeating ? BACKLIGHT.heating : BACKLIGHT.ready);
}

/** Unlike an interval, this does not catch up if the clock jumps. */
function update(): void {
  setTimeout(update, 1000);
  celsius = readCelsius();
  isHeating = celsius < (isHeating ? TARGET_C : TARGET_C - HYSTERESIS_C);
  panel.batch(draw);
}

panel.print("°", { at: 3 });
update();

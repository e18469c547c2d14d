// A microwave oven. Run it with: tm16xx run app.js --panel microwave --board board.json
const panel = require("TM16xx").connect({ slow: true });

// These are an ESP32's pins. A board that lacks them works the panel alone.
const hasOven = typeof D32 !== "undefined";
/** High while the door is open. */
const DOOR = hasOven && D32;
const MAGNETRON = hasOven && D33;

const MAX_SECONDS = 99 * 60 + 59;
const QUICK_START_SECONDS = 30;
let seconds = 0;
let ticker;
let isLocked = false;

function draw() {
  panel.batch(() => {
    panel.time(Math.floor(seconds / 60), seconds % 60).blink(ticker ? ["colon"] : []);
    panel.icon("heat", Boolean(ticker)).icon("lock", isLocked);
  });
}

function add(more) {
  seconds = Math.min(seconds + more, MAX_SECONDS);
  draw();
}

function setHeating(isOn) {
  if (hasOven) digitalWrite(MAGNETRON, isOn);
  if (ticker) clearTimeout(ticker);
  ticker = isOn ? setTimeout(tick, 1000) : undefined;
  draw();
  console.log(isOn ? "heating" : "stopped");
}

function stop() {
  if (ticker) setHeating(false);
}

// If the clock jumped forward, an interval would make up for every second of the jump.
function tick() {
  ticker = setTimeout(tick, 1000);
  add(-1);
  if (seconds > 0) return;
  setHeating(false);
  panel.scroll("donE - EnJoy");
}

function onKey(key) {
  // Stop works even when locked.
  if (key === "stop" && ticker) return stop();
  if (isLocked) return panel.scroll("Loc", { stepMs: 150 });
  if (key === "minute") add(60);
  if (key === "tenSeconds") add(10);
  if (key === "stop") add(-seconds);
  if (key === "start" && !ticker) {
    if (hasOven && digitalRead(DOOR)) return panel.scroll("door", { stepMs: 150 });
    add(seconds ? 0 : QUICK_START_SECONDS);
    setHeating(true);
  }
}

panel.on("click", onKey);
panel.on("repeat", (key) => (key === "minute" || key === "tenSeconds") && onKey(key));
panel.on("hold", (key) => {
  if (key !== "childLock") return;
  isLocked = !isLocked;
  draw();
});
panel.on("scrolled", draw);
// With no panel there is no stop key.
panel.on("lost", stop);
draw();

if (hasOven) {
  digitalWrite(MAGNETRON, 0);
  pinMode(DOOR, "input_pulldown");
  setWatch(stop, DOOR, { repeat: true, edge: "rising" });
}

// A microwave oven. Run it with: tm16xx run app.js --panel microwave
const panel = require("TM16xx").connect();

const MAX_SECONDS = 99 * 60 + 59;
const QUICK_START_SECONDS = 30;
let seconds = 0;
let ticker;
let isLocked = false;

function showTime() {
  panel.time(Math.floor(seconds / 60), seconds % 60);
}

function add(more) {
  seconds = Math.min(seconds + more, MAX_SECONDS);
  showTime();
}

function setHeating(isOn) {
  if (ticker) clearInterval(ticker);
  ticker = isOn ? setInterval(tick, 1000) : undefined;
  panel.icon("heat", isOn).blink(isOn ? ["colon"] : []);
  console.log(isOn ? "heating" : "stopped");
}

function tick() {
  add(-1);
  if (seconds > 0) return;
  setHeating(false);
  panel.scroll("donE - EnJoy");
}

function onKey(key) {
  // Stop works even when locked.
  if (key === "stop" && ticker) return setHeating(false);
  if (isLocked) return panel.scroll("Loc", { stepMs: 150 });
  if (key === "minute") add(60);
  if (key === "tenSeconds") add(10);
  if (key === "stop") add(-seconds);
  if (key === "start" && !ticker) {
    add(seconds ? 0 : QUICK_START_SECONDS);
    setHeating(true);
  }
}

panel.on("click", onKey);
panel.on("repeat", (key) => (key === "minute" || key === "tenSeconds") && onKey(key));
panel.on("hold", (key) => {
  if (key !== "childLock") return;
  isLocked = !isLocked;
  panel.icon("lock", isLocked);
});
panel.on("scrolled", showTime);
// With no panel there is no stop key.
panel.on("lost", () => ticker && setHeating(false));
showTime();

// An induction hob with two zones. Run it with: tm16xx run app.js --panel hob
const panel = require("TM16xx").connect({ holdMs: 400 });

const MAX_LEVEL = 12;
const left = { at: 0, icon: "leftHot", level: 0 };
const right = { at: 2, icon: "rightHot", level: 0 };
let isOn = true;

function setLevel(zone, level) {
  zone.level = E.clip(level, 0, MAX_LEVEL);
  panel.number(zone.level, { at: zone.at, width: 2 }).icon(zone.icon, zone.level > 0);
}

function adjust(key) {
  if (!isOn) return;
  if (key === "leftDown") setLevel(left, left.level - 1);
  if (key === "leftUp") setLevel(left, left.level + 1);
  if (key === "rightDown") setLevel(right, right.level - 1);
  if (key === "rightUp") setLevel(right, right.level + 1);
}

function setPower(on) {
  isOn = on;
  setLevel(left, 0);
  setLevel(right, 0);
  panel.power(on);
}

panel.on("press", adjust);
panel.on("repeat", adjust);
panel.on("click", (key) => key === "power" && setPower(!isOn));
panel.on("lost", () => setPower(false));
setPower(true);

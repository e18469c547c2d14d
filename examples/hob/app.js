// An induction hob with two zones. Run it with: tm16xx run app.js --panel hob
const panel = require("TM16xx").connect({ holdMs: 400 });

const MAX_LEVEL = 12;
let left = 0;
let right = 0;
let isOn = true;

function draw() {
  panel.number(left, { width: 2 }).icon("leftHot", left > 0);
  panel.number(right, { at: 2 }).icon("rightHot", right > 0);
  panel.power(isOn);
}

function adjust(key) {
  if (!isOn) return;
  if (key === "leftDown" && left > 0) left--;
  if (key === "leftUp" && left < MAX_LEVEL) left++;
  if (key === "rightDown" && right > 0) right--;
  if (key === "rightUp" && right < MAX_LEVEL) right++;
  panel.batch(draw);
}

function setPower(on) {
  isOn = on;
  left = right = 0;
  panel.batch(draw);
}

panel.on("press", adjust);
panel.on("repeat", adjust);
panel.on("click", (key) => key === "power" && setPower(!isOn));
panel.on("lost", () => setPower(false));
setPower(true);

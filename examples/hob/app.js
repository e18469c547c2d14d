// An induction hob with two zones. Run it with: tm16xx run app.js --panel hob
const panel = require("TM16xx").connect({ holdMs: 400 });
const kit = require("TM16xx-kit").attach(panel, { draw });

const MAX_LEVEL = 12;
const levels = { left: 0, right: 0 };
let isOn = true;

function draw() {
  panel.number(levels.left, { width: 2 }).icon("leftHot", levels.left > 0);
  panel.number(levels.right, { at: 2 }).icon("rightHot", levels.right > 0);
  panel.power(isOn);
}

function adjust(zone, by) {
  if (isOn) levels[zone] = E.clip(levels[zone] + by, 0, MAX_LEVEL);
}

function setPower(on) {
  isOn = on;
  levels.left = levels.right = 0;
  kit.redraw();
}

kit.key("leftDown", { step: () => adjust("left", -1) });
kit.key("leftUp", { step: () => adjust("left", 1) });
kit.key("rightDown", { step: () => adjust("right", -1) });
kit.key("rightUp", { step: () => adjust("right", 1) });
kit.key("power", () => setPower(!isOn));
panel.on("lost", () => setPower(false));
setPower(true);

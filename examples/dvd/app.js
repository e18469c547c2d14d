// The front of a DVD player, with its spinning disc. Run it with: tm16xx run app.js --panel dvd-disc
const panel = require("TM16xx").connect();

const DISC_PARTS = 8;
let seconds = 0;
let gap = 0;

function spin() {
  panel.icon("disc" + (gap + 1));
  gap = (gap + 1) % DISC_PARTS;
  panel.icon("disc" + (gap + 1), false);
}

function showPosition() {
  panel.number(Math.floor(seconds / 60), { at: 3, width: 2, zeros: true });
  panel.number(seconds % 60, { at: 5, width: 2, zeros: true });
  seconds++;
}

function play() {
  panel.print("t1").icon("play").icon("colon2");
  for (let part = 1; part <= DISC_PARTS; part++) panel.icon("disc" + part);
  showPosition();
  setInterval(showPosition, 1000);
  setInterval(spin, 125);
}

panel.on("scrolled", play);
panel.icon("dvd").scroll("LoAd", { stepMs: 150 });

// The front of a DVD player, with its spinning disc. Run it with: tm16xx run app.js --panel dvd-disc
const panel = require("TM16xx").connect();

const DISC_PARTS = 8;
let seconds = 0;
let gap = 0;

// These two set their own next timeout. An interval would catch up if the clock jumped.
function spin() {
  setTimeout(spin, 125);
  panel.batch(() => {
    for (let part = 0; part < DISC_PARTS; part++) panel.icon("disc" + (part + 1), part !== gap);
  });
  gap = (gap + 1) % DISC_PARTS;
}

function showPosition() {
  setTimeout(showPosition, 1000);
  panel.time(Math.floor(seconds / 60) % 100, seconds % 60, { zeros: true });
  seconds++;
}

function play() {
  panel.print("t1").icon("play").icon("colon2");
  showPosition();
  spin();
}

panel.on("scrolled", play);
panel.icon("dvd").scroll("LoAd", { stepMs: 150 });

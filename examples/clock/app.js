// A clock on the common TM1637 module. Run it with: tm16xx run app.js --panel tm1637-clock
const panel = require("TM16xx").connect();

// Unlike an interval, this does not catch up when SNTP sets the board's clock.
function showTime() {
  setTimeout(showTime, 250);
  const now = new Date();
  panel.time(now.getHours(), now.getMinutes(), { colon: now.getSeconds() % 2 === 0 });
}

showTime();

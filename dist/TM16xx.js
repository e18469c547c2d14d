// What a build contains. These are the universal build's values; a fitted build
// swaps in its own, and Rollup drops the code behind each that is false.
/** The pins in the bus's order, with the board file's names if there is one. A function, so that they take no memory. */
// The three wires. Every transfer is a prepared wave, one byte for each clock phase, played by a
// native call. shiftOut's own `clk` option is of no use: its pulses are too short for the chips.
/** Moves no pin. A bound native function costs a third of a call by its global name. */
function bindBus(panel, slow) {
  panel._play = slow ? wave => toBytes(wave).forEach(digitalWrite.bind(0, panel._pins)) : shiftOut.bind(0, panel._pins, {});
  panel._setDioMode = pinMode.bind(0, panel._pins[0]);
  // The slower call is what gives DIO 50 µs to rise.
    panel._sampleDio = slow ? () => digitalRead(panel._pins[0]) : digitalRead.bind(0, panel._pins[0]);
}

/** The wave of one command and its data. */ function frame(data) {
  var bytes = toBytes(data);
  var wave = new Uint16Array(bytes.length * 8);
  mapInPlace(bytes, wave, BIT_WAVES, -1);
  return [ FRAME_START, wave.buffer, FRAME_END ];
}

// Checks on options and arguments. Pure, so that the PC can run them too.
function check(ok, name, value, problem) {
  if (!ok) {
    // Lists and stated problems come from the wiring's checks, and a fitted module has none of those.
    var shown = (value && typeof value != "number" ? JSON.stringify(value) : value) + (problem ? ": " + problem : "");
    throw Error("TM16xx: bad " + name + " " + shown);
  }
}

/** A whole number up to `max`. Without `max`, a time in milliseconds, which may have a fraction. */ function checkRange(name, value, min, max) {
  check(value === +value && value >= min && (max >= 0 ? value <= max && !(value % 1) : value < MAX_MS), name, value);
  return value;
}

function openOptions(given) {
  var unread = Object.assign({}, given);
  return (name, fallback, min, max) => {
    var value = unread[name];
    delete unread[name];
    if (!name) for (var unknown in unread) check(false, "option " + unknown, unread[unknown]);
    return value === void 0 ? fallback : min >= 0 ? checkRange(name, value, min, max) : value;
  };
}

/** Stops the slot's timer. Given an action, runs that every `ms` from now. */
function setTimer(panel, slot, action, ms) {
  if (panel._timers[slot]) clearInterval(panel._timers[slot]);
  panel._timers[slot] = action && setInterval(action, ms, panel);
}

function chooseTimes(panel, bitCount, lastBit) {
  panel._hasManyKeys = bitCount > FEW_KEYS;
  panel._pollMs = POLL_MS;
  panel._refreshMs = REFRESH_MS;
  if (panel._replySize && bitCount <= 2) panel._pollMs = WHOLE_REPLY_POLL_MS; else if (panel._chordMasks) {
    panel._pollMs = CHORD_POLL_MS;
    panel._refreshMs = TRIMMED_REFRESH_MS;
  } else if (bitCount > MOST_KEYS_OF_A_1668) panel._pollMs = MOST_KEYS_POLL_MS; else if (panel._hasManyKeys || lastBit > LAST_EARLY_BIT) {
    panel._pollMs = LONG_SCAN_POLL_MS;
    panel._refreshMs = TRIMMED_REFRESH_MS;
  }
}

/** The reading of a chip that does not answer. It is above every key's bit, and is debounced like one. */ function wireKeys(panel, take, chip) {
  var keys = take("keys", {});
  // Older firmware gives a name such as "1" as a number.
    var names = Object.keys(keys).map(name => "" + name);
  var isChord = key => Array.isArray(key) && typeof key[0] == "string";
  var hasSeveral = mask => mask & mask - 1;
  var nameOfBit = [];
  var readOrder = [];
  var waves = [];
  var masks = [];
  var columns = [];
  var lastBit = -1;
  for (var name of names) {
    var key = keys[name];
    if (!isChord(key)) {
      var onChip = key && key.length == 2 && chip._rows.includes(key[0]) && chip._segs.includes(key[1]) && key[1] <= chip._lastColumn;
      check(onChip, "keys." + name, key, "not on the chip");
      var keyBit = (key[1] - 1 >> 1) * 8 + (key[1] & 1 ? 0 : chip._evenColumnBit) + chip._rows.indexOf(key[0]);
      check(nameOfBit[keyBit] === void 0, "keys." + name, key, "used twice");
      nameOfBit[keyBit] = name;
    }
  }
  // Else holding a lone key would look like a lost chip, and cost a read of the whole reply in each scan.
    if (names.length == 1) nameOfBit[SPARE_BIT] = 0;
  nameOfBit.forEach((name, bit) => {
    readOrder.unshift(name);
    waves.push(PULSE.repeat(bit - lastBit));
    lastBit = bit;
  });
  names.forEach(name => {
    var key = keys[name];
    var mask = 0;
    for (var member of isChord(key) ? key : [ name ]) {
      check(readOrder.includes(member), "keys." + name, member, "not a key");
      mask |= 1 << readOrder.indexOf(member);
    }
    check(!masks.includes(mask), "keys." + name, key, "used twice");
    masks.push(mask);
    if (!isChord(key)) columns[key[1]] |= mask;
  });
  panel._allKeys = (1 << waves.length) - 1;
  panel._firstKeyWave = waves.shift();
  panel._keyWaves = waves.concat(PULSE.repeat(7 - (lastBit & 7)) + FRAME_END);
  panel._spareMask = masks[1] ? 0 : 3 ^ masks[0];
  panel._replySize = chip._hasZeroBit ? 0 : chip._replyBits;
  panel._keyNames = names;
  panel._keyMasks = masks;
  panel._chordMasks = masks.some(hasSeveral) ? masks.filter(hasSeveral) : 0;
  panel._columnMasks = !take("diodes", false) && columns.filter(hasSeveral)[1] ? columns.filter(hasSeveral) : 0;
  panel._scansOnlyAfterOn = names.length && chip._isFd668;
  chooseTimes(panel, waves.length + 1, lastBit);
}

// A key's debounced edges, and the click, double, hold and repeat that are made from them.
function followKey(panel, mask, changed) {
  var isDown = !(mask & ~panel._down);
  var emit = event => panel.emit(event, panel._keyNames[panel._keyMasks.indexOf(mask)]);
  var stillHeld = () => {
    // Starting anew each time keeps a timer that ran late from catching up in a burst.
    setTimer(panel, FIRST_HOLD_TIMER + mask, stillHeld, panel._repeatMs);
    // The scan's timer is older and runs first, so a release while the application blocked shows here.
        if (!(mask & panel._changing)) {
      emit(panel._canClick[mask] ? "hold" : "repeat");
      panel._canClick[mask] = false;
    }
  };
  // A chord that was not whole before and is not now has no edge.
    if (panel._chordMasks && !isDown && mask & ~(panel._down ^ changed)) return;
  emit(isDown ? "press" : "release");
  if (panel._canClick[mask] && panel._down < LOST) {
    emit("click");
    if (panel._timers[-mask]) emit("double");
    setTimer(panel, -mask, !panel._timers[-mask] && (() => setTimer(panel, -mask)), panel._doubleMs);
  }
  panel._canClick[mask] = isDown;
  setTimer(panel, FIRST_HOLD_TIMER + mask, isDown && stillHeld, panel._holdMs);
}

/** A chord that is down takes over the gestures of the keys and smaller chords within it. */ function muteChordMembers(panel, chord) {
  for (var mask of panel._keyMasks) if (mask != chord && !(mask & ~chord)) {
    panel._canClick[mask] = false;
    setTimer(panel, FIRST_HOLD_TIMER + mask);
  }
}

// The edges of keys and chords.
/** Flips the `changed` bits of the debounced reading, and emits what follows. */ function accept(panel, changed) {
  panel._down ^= changed;
  if (changed & LOST) panel.emit(panel._down & LOST ? "lost" : "found");
  for (var mask of panel._keyMasks) if (mask & changed) followKey(panel, mask, changed);
  if (panel._chordMasks) for (var chord of panel._chordMasks) if (chord & changed && !(chord & ~panel._down)) muteChordMembers(panel, chord);
}

function pressed() {
  return this._keyNames.filter((_name, key) => !(this._keyMasks[key] & ~this._down));
}

// The chips' command bytes.
function wireLamps(panel, take, chip) {
  var isLcd = chip._isLcd;
  var backlightCount = isLcd ? take("backlights", 0, 0, 3) : 0;
  var grids = chip._grids;
  var segs = chip._segs.slice(0, chip._segs.length - backlightCount);
  var commonAnode = take("commonAnode", false);
  var upsideDown = take("upsideDown", false);
  var icons = take("icons", {});
  // Older firmware gives a name such as "1" as a number.
    var iconNames = Object.keys(icons).map(name => "" + name);
  var defaultSegments = (commonAnode ? grids : segs).slice(0, SLOTS_PER_DIGIT);
  var segments = take("segments", defaultSegments);
  var digitLines = isLcd ? [] : commonAnode ? segs : grids;
  var countOrList = take("digits");
  var digits = Array.isArray(countOrList) ? countOrList : digitLines.slice(0, countOrList === void 0 ? 0 : checkRange("digits", countOrList, 0, digitLines.length));
  var digitCount = checkRange("digits", digits.length, 0, MAX_DIGITS);
  var firstDigitSlot = iconNames.length + 1;
  var slotOfBit = [];
  var undottedDigits = (1 << digitCount) - 1;
  var topGrid = MODE_0_GRIDS;
  var topSeg = 0;
  var bitOf = lamp => isLcd ? lamp[1] * 4 + lamp[0] - LCD_FIRST_ADDRESS * 8 : lamp[0] * 16 + lamp[1] - (16 + 1);
  var place = (name, lamp, slot) => {
    check(lamp && lamp.length == 2 && grids.includes(lamp[0]) && segs.includes(lamp[1]), name, lamp, "not on the chip");
    check(slotOfBit[bitOf(lamp)] === void 0, name, lamp, "used twice");
    topGrid = Math.max(topGrid, lamp[0]);
    topSeg = Math.max(topSeg, lamp[1]);
    check(isLcd || topGrid + topSeg < SHARED_PIN_SUM, name, lamp, "on a shared pin: GRID" + topGrid + ", SEG" + topSeg);
    slotOfBit[bitOf(lamp)] = slot;
  };
  var placeSegment = (digit, position, segment) => {
    var ownLamps = Array.isArray(digit);
    var name = ownLamps ? "digits" : "segments";
    var list = ownLamps ? digit : segments;
    var entry = list[segment];
    var lamp = ownLamps ? entry : commonAnode ? [ entry, digit ] : [ digit, entry ];
    var slot = firstDigitSlot + position * SLOTS_PER_DIGIT + segment;
    check(ownLamps || digitLines.includes(digit) && digits.indexOf(digit) == (upsideDown ? digitCount - 1 - position : position), "digits", digit);
    check(list.length == 7 || list.length == 8, name, list, "not 7 or 8 long");
    if (entry === null || entry === void 0) return;
    if (segment == DP) {
      var takenByIcon = !ownLamps && slotOfBit[bitOf(lamp)] < firstDigitSlot;
      var lacksEighthLine = list == defaultSegments && topGrid + entry >= SHARED_PIN_SUM;
      if (takenByIcon || lacksEighthLine) return;
      if (upsideDown) slot = UNLIT_SLOT; else undottedDigits ^= 1 << position;
    } else if (upsideDown && segment < 6) 
    // Half a turn swaps a, b, c with d, e, f.
    slot += segment < 3 ? 3 : -3;
    place(name, lamp, slot);
  };
  iconNames.forEach((name, index) => {
    var icon = icons[name];
    var lamps = icon && Array.isArray(icon[0]) ? icon : [ icon ];
    for (var lamp of lamps) place("icons." + name, lamp, index + 1);
  });
  // Decimal points come last, as they give way to whatever else needs their lamp or pin.
    for (var segment = 0; segment < SLOTS_PER_DIGIT; segment++) for (var index = 0; index < digitCount; index++) placeSegment(digits[index], upsideDown ? digitCount - 1 - index : index, segment);
  panel._digitCount = digitCount;
  panel._blanks = "\0".repeat(digitCount);
  panel._slotOfBit = new Uint8Array(slotOfBit);
  panel._colonSlot = iconNames.indexOf("colon") + 1;
  panel._firstDigitSlot = firstDigitSlot;
  panel._slotCount = firstDigitSlot + digitCount * SLOTS_PER_DIGIT;
  panel._iconNames = iconNames;
  panel._undottedDigits = undottedDigits;
  // A chip without a mode command gets a harmless one in its place.
    panel._modeCommand = isLcd ? backlightCount * LCD_MODE_PER_BACKLIGHT : chip._isTm1638 ? WRITE_RAM : topGrid - MODE_0_GRIDS;
  panel._addressCommand = isLcd ? ADDRESS + LCD_FIRST_ADDRESS : ADDRESS;
  panel._biasBit = isLcd && take("bias", 3, 2, 3) == 2 ? LCD_HALF_BIAS : 0;
  panel._onBit = isLcd ? LCD_ON : LED_ON;
  panel._ramSize = chip._isTm1638 ? 16 : 14;
  panel._backlightChannels = backlightCount && [ 3, 2, 0 ].slice(0, backlightCount);
}

// The picture, and its way to the chip. Any wiring is one native gather through a table.
/** The write command goes first each time, because a key scan leaves the chip reading. */ function blankRamFrames(panel) {
  return toBytes(frame(WRITE_RAM), frame([ panel._addressCommand, new Uint8Array(panel._ramSize) ]));
}

function iconSlot(panel, name) {
  var slot = panel._iconNames.indexOf(name) + 1;
  check(slot, "icon", name);
  return slot;
}

/** Sends the picture, unless the chip has it already. */ function show(panel) {
  var picture = panel._veiled ? panel._veiled() : panel._picture;
  // Smaller and quicker than a copy. One change in four billion has the same sum, and waits for the refresh.
    var checksum = E.CRC32(picture);
  if (checksum !== panel._sentChecksum) {
    panel._sentChecksum = checksum;
    mapInPlace(panel._slotOfBit, panel._ramWave, picture);
    // Each time, since others may share the line.
        panel._setDioMode("output");
    panel._play(panel._ramWave.buffer);
  }
  return panel;
}

/** Puts masks on a run of digits. */ function showDigits(panel, masks, at, width) {
  var first = panel._firstDigitSlot + at * SLOTS_PER_DIGIT;
  mapInPlace(masks, panel._picture.subarray(first, first + width * SLOTS_PER_DIGIT), BIT_WAVES, -1);
  return show(panel);
}

// The chip's settings. A change resends everything: "on" alone could light the random RAM of a
// chip that has just lost power.
/** Sends everything. Given a control command, does so only if that is a change. */
function resend(panel, control) {
  if (control == panel._control) return panel;
  panel._control = control || panel._control;
  // Each time, since a reboot may have reset the pins. High first: a fresh pin that is made an output drives low at once.
  digitalWrite(panel._pins, ALL_HIGH);
  for (var pin of panel._pins) pinMode(pin, "output");
  panel._play(frame(panel._modeCommand));
  // Such a chip needs an "on" after a change of mode, so in the dark it gets one with nothing to show.
    if (panel._scansOnlyAfterOn && !(panel._control & panel._onBit)) panel._play([ blankRamFrames(panel), frame(panel._control | panel._onBit), frame(panel._control) ]);
  panel._sentChecksum = -1;
  show(panel);
  if (panel._backlightChannels) panel._play([ frame(WRITE_PWM), frame([ ADDRESS, panel._control & panel._onBit ? panel._backlightLevels : new Uint8Array(PWM_REGISTERS) ]) ]);
  panel._play(frame(panel._control));
  return panel;
}

function refresh() {
  return resend(this);
}

function brightness(level) {
  check(level === +level, "brightness", level);
  return resend(this, this._control & ~MAX_BRIGHTNESS | CONTROL | Math.round(E.clip(level, 0, MAX_BRIGHTNESS)));
}

function power(on) {
  return resend(this, on || on === void 0 ? this._control | this._onBit : this._control & ~this._onBit);
}

function backlight(channel, level) {
  check(this._backlightChannels && this._backlightChannels.includes(channel), "channel", channel);
  if (this._backlightChannels) {
    var before = this._backlightLevels[channel];
    check(level === +level, "level", level);
    this._backlightLevels[channel] = Math.round(E.clip(level, 0, MAX_BACKLIGHT));
    if (this._backlightLevels[channel] != before) resend(this);
  }
  return this;
}

function close() {
  // Keys that are down get their release, and no click.
  this._canClick = [];
  accept(this, this._down & ~LOST);
  for (var slot in this._timers) setTimer(this, slot);
  return resend(this, this._control & ~this._onBit);
}

/**
 * Starts a write of `width` digits: ends any scroll and sets the colon. Gives a mask for each digit
 * that the text takes, then a display's width of blanks.
 */
function layOut(panel, source, width, maxLength) {
  if (typeof source != "string") check(false, "text", source);
  var text = source.slice(0, maxLength || MAX_PRINTED).split(UTF8_DEGREE).join(DEGREE);
  var masks = toBytes(text, panel._blanks);
  var dropped = 0;
  var at = 0;
  if (panel._timers[SCROLL_TIMER]) setTimer(panel, SCROLL_TIMER);
  if (panel._colonSlot && width == panel._digitCount) panel._picture[panel._colonSlot] = ZERO_BIT;
  mapInPlace(masks, masks, panel._font);
  while ((at = masks.indexOf(DOT, at)) >= 0) {
    var isColon = panel._colonSlot && text[at + dropped] == ":";
    if (isColon || at && masks[at - 1] < DOT) {
      if (isColon) panel._picture[panel._colonSlot] = BIT_WAVES[1]; else masks[at - 1] |= DOT;
      masks.set(masks.subarray(at + 1), at);
      // Only a scroll cares where the masks end.
            masks = masks.subarray(0, -1);
      dropped++;
    } else at++;
  }
  return masks;
}

function showInField(panel, value, format) {
  var take = openOptions(format);
  var at = take("at", 0, 0, panel._digitCount - 1);
  var width = take("width", panel._digitCount - at, 1, panel._digitCount - at);
  var decimals = take("decimals", AS_MANY_AS_FIT, 0, MAX_DECIMALS);
  var zeros = take("zeros");
  var text = value;
  take();
  // Espruino's toFixed drops carries, so the rounding is done here.
    if (typeof value == "number") {
    var size = Math.abs(value);
    // Half a unit of the last significant digit lifts 1.005 over the half that binary leaves it under.
        size += 5 * Math.pow(10, Math.floor(Math.log(size) / Math.LN10) - SIGNIFICANT_DIGITS);
    text = "-".repeat(width);
    // A whole number would lose its decimals one pass at a time, so it starts with none.
        for (var places = decimals < 0 ? value % 1 && width : decimals; places >= 0; places--) {
      var rounded = Math.round(size * Math.pow(10, places));
      var sign = value < 0 && rounded ? "-" : "";
      var padded = (sign + ("" + rounded).padStart(places + 1, "0").padStart(zeros ? width - sign.length : 0, "0")).padStart(width);
      var whole = width - places;
      var canShowPlaces = !places || !(panel._undottedDigits && panel._undottedDigits >> at + whole - 1 & 1) && (decimals > 0 || rounded % 10);
      if (canShowPlaces && rounded < TOO_LARGE && !padded[width]) {
        text = padded.slice(0, whole) + (places ? "." : "") + padded.slice(whole);
        break;
      }
    }
  }
  return showDigits(panel, layOut(panel, text, width), at, width);
}

// The rest is in `showInField`, because Espruino spends time even on code that it skips.
function print(text, format) {
  return format || typeof text != "string" ? showInField(this, text, format) : showDigits(this, layOut(this, text, this._digitCount), 0, this._digitCount);
}

function number(value, format) {
  check(typeof value == "number", "value", value);
  return showInField(this, value, format);
}

function time(left, right, format) {
  var take = openOptions(format);
  if (this._digitCount < TIME_DIGITS) check(false, "digits", this._digitCount);
  var at = take("at", this._digitCount - TIME_DIGITS, 0, this._digitCount - TIME_DIGITS);
  var text = ((take("zeros") ? "0" : " ") + checkRange("time", left, 0, 99)).slice(-2) + ":" + ("0" + checkRange("time", right, 0, 99)).slice(-2);
  take();
  return showDigits(this, layOut(this, text, TIME_DIGITS), at, TIME_DIGITS);
}

function raw(index, mask) {
  checkRange("index", index, 0, this._digitCount - 1);
  checkRange("mask", mask, 0, 255);
  setTimer(this, SCROLL_TIMER);
  return showDigits(this, toBytes(mask), index, 1);
}

function icon(name, on) {
  this._picture[iconSlot(this, name)] = BIT_WAVES[on || on === void 0 ? 1 : 0];
  return show(this);
}

function clear() {
  setTimer(this, SCROLL_TIMER);
  this._picture.fill(ZERO_BIT);
  return show(this);
}

function glyph(character, mask) {
  var single = character == UTF8_DEGREE ? DEGREE : character;
  check(single === ("" + single)[0], "character", single);
  // The font starts out only as long as it must be.
    var font = new Uint8Array(256);
  font.set(this._font);
  font[single.charCodeAt(0)] = checkRange("mask", mask, 0, 255);
  this._font = font;
  return this;
}

function scroll(text, options) {
  var take = openOptions(options);
  var stepMs = take("stepMs", STEP_MS, 1);
  var loops = take("loop");
  take();
  checkRange("length", ("" + text).length, 0, MAX_SCROLLED);
  var strip = toBytes(this._blanks, layOut(this, text, this._digitCount, MAX_SCROLLED));
  var step = 0;
  var advance = panel => {
    var masks = strip.subarray(++step);
    if (masks.length <= panel._digitCount) {
      step = 0;
      if (!loops) layOut(panel, "", panel._digitCount);
      panel.emit("scrolled");
    }
    return showDigits(panel, masks, 0, panel._digitCount);
  };
  setTimer(this, SCROLL_TIMER, advance, stepMs);
  return advance(this);
}

function blink(list, periodMs) {
  check(list && list.map, "list", list);
  var items = list.slice();
  var veiled = () => {
    var picture = new Uint16Array(this._picture);
    for (var item of items) if (item === +item) {
      checkRange("index", item, 0, this._digitCount - 1);
      picture.fill(ZERO_BIT, this._firstDigitSlot + item * SLOTS_PER_DIGIT, this._firstDigitSlot + SLOTS_PER_DIGIT + item * SLOTS_PER_DIGIT);
    } else picture[iconSlot(this, item)] = ZERO_BIT;
    return picture;
  };
  var toggle = panel => {
    panel._veiled = !panel._veiled && veiled;
    show(panel);
  };
  // Once now, to check the list.
    veiled();
  setTimer(this, BLINK_TIMER, items.length && toggle, checkRange("periodMs", periodMs === void 0 ? BLINK_MS : periodMs, 1) / 2);
  this._veiled = false;
  return show(this);
}

// The prototype that all panels share. A fitted build strikes out the methods that its app does not name.
// From the chip's reply to a debounced reading.
/**
 * Plays `first`, then reads a bit of the key reply before each of `waves`. Called with the panel
 * alone it is the periodic scan, which ends here unless something has changed.
 */
function scan(panel, first, waves) {
  var play = panel._play;
  var sample = panel._sampleDio;
  // Appending to a string is quicker than arithmetic.
    var bits = "";
  panel._setDioMode("output");
  play(READ_REQUEST);
  panel._setDioMode("input_pullup");
  play(first || panel._firstKeyWave);
  // Sampling as late as can be, inside the next call, gives DIO the loop's own 15 µs to rise in.
    for (var wave of waves || panel._keyWaves) play(wave, bits += sample());
  if (!first && bits != panel._quietBits) debounce(panel, bits);
  return bits;
}

/** Where bit 7 is always 0, that bit is enough to ask for. */ function isGone(panel) {
  return panel._replySize ? !scan(panel, PULSE, Array(panel._replySize - 1).fill(PULSE).concat(FRAME_END)).includes("0") : +scan(panel, PULSE.repeat(8), [ FRAME_END ]);
}

// A change counts once a scan a debounce time later still sees it. That scan has a timer of its
// own, so the idle scan can be slow and a burst of late scans proves nothing.
function debounce(panel, bits, isDue) {
  var reading = parseInt(bits, 2);
  // Every key down looks like a chip that is gone. Only more of the reply tells them apart.
    var doubt = reading == panel._allKeys ? LOST : 0;
  if (panel._spareMask) reading &= ~panel._spareMask;
  // The slow questions wait for the second scan, to report a press in time. Till then a chip that was lost stays so.
    if (!isDue) reading = doubt & panel._down || reading | doubt; else if (doubt && isGone(panel)) reading = LOST;
  // Two KS lines with two keys down on each make a rectangle, and any corner of it may be a ghost.
   else if (panel._columnMasks && (!panel._hasManyKeys || reading & reading - 1) && panel._columnMasks.filter(column => reading & column & (reading & column) - 1)[1]) reading &= panel._down;
  var changed = reading ^ panel._down;
  var lasting = changed & panel._changing;
  if (isDue) {
    accept(panel, lasting);
    changed ^= lasting;
    lasting = 0;
  }
  panel._quietBits = changed || reading < doubt ? "" : bits;
  panel._changing = lasting || changed;
  if (!lasting) {
    var confirm = () => debounce(panel, scan(panel, panel._firstKeyWave), true);
    setTimer(panel, DEBOUNCE_TIMER, changed && confirm, panel._debounceMs);
  }
}

// What the driver knows of each chip. Pure.
function findChip(name) {
  var lowerName = ("" + name).toLowerCase();
  // The table lives in the function so that it stays in flash and costs no memory afterwards.
    var chips = [ {
    _names: [ "aip1668", "cs1668", "fd668", "tm1668", "tm1628", "aip1628", "fd628", "pt6964" ],
    _grids: [ 1, 2, 3, 4, 5, 6, 7 ],
    _segs: [ 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 13, 14 ],
    _rows: [ 1, 2 ],
    _evenColumnBit: 3,
    _lastColumn: 10,
    _replyBits: 40,
    _hasZeroBit: lowerName == "aip1668" || lowerName == "cs1668",
    _isFd668: lowerName[0] == "f"
  }, {
    _names: [ "aip1617", "tm1617" ],
    _grids: [ 1, 2, 7 ],
    _segs: [ 5, 6, 7, 8, 9, 10, 11, 12 ],
    _rows: [ 1 ],
    _evenColumnBit: 3,
    _lastColumn: 10,
    _replyBits: 40,
    _hasZeroBit: lowerName == "aip1617"
  }, {
    _names: [ "aip1722", "tm1722" ],
    _grids: [ 0, 1, 2, 3 ],
    // The last three give their pins to the backlights, last first.
    _segs: [ 4, 5, 6, 7, 12, 13, 14, 15, 28, 29, 30, 31, 20, 22, 23 ],
    _rows: [],
    _isLcd: true
  }, {
    _names: [ "tm1638" ],
    _grids: [ 1, 2, 3, 4, 5, 6, 7, 8 ],
    _segs: [ 1, 2, 3, 4, 5, 6, 7, 8, 9, 10 ],
    _rows: [ 3, 2, 1 ],
    _evenColumnBit: 4,
    _lastColumn: 8,
    _replyBits: 32,
    _isTm1638: true
  } ];
  var found = chips.find(chip => chip._names.includes(lowerName));
  check(found, "chip", name, "unknown");
  return found;
}

// Turns a panel's options into tables. Pure: the universal build calls it on the
// board and the fitted build calls it on the PC, so the two cannot disagree.
function wire(panel, takeAny) {
  /** Refuses a value of another kind than its default, and so a table with the name `__proto__`, which its keys would hide. */
  var take = (name, fallback, min, max) => {
    var value = takeAny(name, fallback, min, max);
    if (fallback) check(value && value.__proto__ == fallback.__proto__, name, value);
    // What is left, with a default and no range, is a flag.
     else check(max || fallback === void 0 || value == !!value, name, value);
    return value;
  };
  var chip = findChip(take("chip"));
  take("name");
  take("source");
  wireLamps(panel, take, chip);
  wireKeys(panel, take, chip);
}

function connect(options) {
  var panel = Object.create(methods);
  var take = openOptions(options);
  wire(panel, take);
  var refreshMs = take("refreshMs", panel._refreshMs, 0);
  var pollMs = take("pollMs", panel._pollMs, 1);
  var level = take("brightness", DEFAULT_BRIGHTNESS);
  panel._pins = [];
  var defaults = defaultPins();
  for (var name in defaults) {
    var given = take(name);
    var pin = Pin(given);
    check(pin >= 0 && !panel._pins.includes(pin), name, given);
    panel._pins.push(pin, pin);
  }
  bindBus(panel, take("slow"));
  panel._debounceMs = take("debounceMs", DEBOUNCE_MS, 0);
  panel._holdMs = take("holdMs", HOLD_MS, 1);
  panel._repeatMs = take("repeatMs", REPEAT_MS, 1);
  panel._doubleMs = take("doubleMs", DOUBLE_MS, 0);
  take();
  panel._font = createFont();
  panel._picture = new Uint16Array(panel._slotCount).fill(ZERO_BIT);
  panel._ramWave = new Uint16Array(blankRamFrames(panel).buffer, RAM_WAVE_OFFSET);
  if (panel._backlightChannels) panel._backlightLevels = new Uint8Array(PWM_REGISTERS);
  panel._timers = {};
  panel._canClick = [];
  panel._control = panel._onBit | panel._biasBit | 0;
  // `brightness` checks the level, completes the control command and sends everything.
    panel.brightness(level);
  if (panel._hasManyKeys) {
    // So long a scan must count towards the debounce time, or a press would be reported late.
    var startS = getTime();
    scan(panel, panel._firstKeyWave);
    panel._debounceMs -= (getTime() - startS) * 1e3;
  }
  // Started first, so that a refresh that falls due with a scan does not delay it.
    setTimer(panel, POLL_TIMER, panel._allKeys && scan, pollMs);
  setTimer(panel, REFRESH_TIMER, refreshMs && resend, refreshMs);
  return panel;
}

var defaultPins = () => ({
  dio: 0,
  clk: 0,
  stb: 0
});

// Native functions under names of the module's own, which are shorter and quicker to look up.
var mapInPlace = E.mapInPlace;

var toBytes = E.toUint8Array;

// The pieces that waves are made of. Pure.

// A phase is a byte with two bits for each pin: STB lowest, then CLK, then DIO. Writing each pin
// twice stretches the phase past 500 ns on the fastest boards. The top two bits go to no pin, and
// are chosen to make the phase printable, so that it costs one byte in the module.
var ALL_HIGH = 63;

var IDLE = "?";

var CLK_HIGH = "<";

var CLK_LOW = "0";

// A written bit is two phases, CLK low and then high: as text, and as one 16-bit word.
var ZERO = "@L";

var ONE = CLK_LOW + CLK_HIGH;

var ZERO_BIT = 3072;

var ONE_BIT = 15408;

var BIT_WAVES = [ ZERO_BIT, ONE_BIT ];

var FRAME_START = IDLE + IDLE + CLK_HIGH;

var FRAME_END = CLK_HIGH + CLK_HIGH + CLK_HIGH + IDLE;

/** Where the RAM's bits start in the two frames that write it: after a whole command, and an address. */ var RAM_WAVE_OFFSET = 3 + 16 + 4 + 3 + 16;

/** The command 0x42, lowest bit first. Its one idle phase is for pins that a reboot left low. */ var READ_REQUEST = IDLE + CLK_HIGH + ZERO + ONE + ZERO + ZERO + ZERO + ZERO + ONE + ZERO;

/** Moves the key reply on by a bit. */ var PULSE = CLK_HIGH + CLK_LOW;

var MAX_MS = 1e9;

var POLL_TIMER = 0;

var REFRESH_TIMER = 1;

var DEBOUNCE_TIMER = 2;

var SCROLL_TIMER = 3;

var BLINK_TIMER = 4;

/** A key's slot for hold and repeat is its mask past this one. Its slot for a double click is its mask negated. */ var FIRST_HOLD_TIMER = 5;

var FEW_KEYS = 6;

var MOST_KEYS_OF_A_1668 = 20;

var LAST_EARLY_BIT = 23;

var POLL_MS = 27.027;

var REFRESH_MS = 1e3;

var TRIMMED_REFRESH_MS = 999.972;

/** A long scan comes a little less often, to spare the CPU. */ var LONG_SCAN_POLL_MS = 27.777;

var MOST_KEYS_POLL_MS = 25;

/** A chord has several events to work out at once. */ var CHORD_POLL_MS = 21.276;

/** With one or two keys, a plain press may need a read of the whole reply. */ var WHOLE_REPLY_POLL_MS = 20;

var LOST = 1 << 24;

/** A bit of the reply that is no key on any chip. */ var SPARE_BIT = 7;

var WRITE_RAM = 64;

var WRITE_PWM = 65;

var CONTROL = 128;

var ADDRESS = 192;

var LED_ON = 8;

var LCD_ON = 16;

var LCD_HALF_BIAS = 8;

var LCD_FIRST_ADDRESS = 2;

var LCD_MODE_PER_BACKLIGHT = 16;

var PWM_REGISTERS = 4;

var SLOTS_PER_DIGIT = 8;

var UNLIT_SLOT = 0;

var MAX_DIGITS = 12;

var DP = 7;

/** GRID5, 6 and 7 share pins with SEG14, 13 and 12, so no mode has two lines that add up to this. */ var SHARED_PIN_SUM = 19;

/** Mode 0 has the grids up to this one, and each mode after it has one more. */ var MODE_0_GRIDS = 4;

var MAX_BRIGHTNESS = 7;

var MAX_BACKLIGHT = 63;

var createFont = () => toBytes(new Uint8Array(33), atob("giJ27VJbIDkPY3CAQIBSPwZbT2ZtfQd/b4ANYUhDU193fDleeXE9djAedThVNz9zZ1BteD4+anZuWzlkDyMIAl98WF57cW90EA51MFVUXHNnUG14HBxqdm5bRjBwAQ=="), new Uint8Array(49), 99);

// Text to segment masks. The font is applied natively; only dots and colons cost script time.
var DOT = 128;

var DEGREE = "\xb0";

/** Some uploaders send `°` as these two bytes. */ var UTF8_DEGREE = "\xc2\xb0";

/** Enough to fill the widest display with two-byte characters, each with a dot and a colon. */ var MAX_PRINTED = 64;

var AS_MANY_AS_FIT = -1;

var MAX_DECIMALS = 20;

var SIGNIFICANT_DIGITS = 12;

/** No display is this wide, and beyond it a number's text may be short again: "1e+21", "NaN". */ var TOO_LARGE = 1e12;

var TIME_DIGITS = 4;

var MAX_SCROLLED = 500;

var STEP_MS = 300;

var BLINK_MS = 1e3;

var methods = {
  print,
  number,
  time,
  icon,
  raw,
  clear,
  scroll,
  blink,
  glyph,
  brightness,
  power,
  backlight,
  refresh,
  close,
  pressed
};

var DEFAULT_BRIGHTNESS = 3;

var HOLD_MS = 600;

var REPEAT_MS = 150;

var DOUBLE_MS = 300;

/** The chip holds each sample for 10 ms, so scans this far apart never both see one blip. */ var DEBOUNCE_MS = 10;

exports.connect = connect;

delete (exports.connect = (options) => {
// Checks on options and arguments.
/** About 11 days. It keeps out Infinity, which a timer would refuse only after other things had changed. */
var MAX_MS = 1e9;
var fail = (name, value, problem) => {
    // JSON would turn NaN and undefined into null.
    var shown = typeof value == "number" || value == null ? value : JSON.stringify(value);
    throw Error("TM16xx: bad " + name + " " + shown + (problem ? ": " + problem : ""));
};
/** A whole number up to `max`. Without `max`, a time in milliseconds, which may have a fraction. */
var checkRange = (name, value, min, max) => {
    var isGood = value === +value && value >= min && (max === undefined ? value < MAX_MS : value <= max && !(value % 1));
    return isGood ? value : fail(name, value);
};
/** Any number will do: it is rounded, and clamped to 0..max. */
var toLevel = (name, value, max) => {
    return value === +value ? Math.round(value < 0 ? 0 : value > max ? max : value) : fail(name, value);
};
/** Refuses any option that is neither among the `names` nor the same as in `fixed`. */
var checkNames = (given, names, fixed) => {
    for (var name in given) {
        var value = given[name];
        if (!names.includes(name) && value !== (fixed))
            fail("option " + name, value);
    }
};
/** Options that may be left out. */
var readOptions = (given, names) => {
    if (given == null)
        return {};
    if (typeof given != "object" || Array.isArray(given))
        fail("options", given);
    checkNames(given, names);
    return given;
};

/** Places in the list. */
var DIO = 0;
var CLK = 1;
var STB = 2;
/** A function, so that the list takes no memory once it has been used. */
var pinOptions = () => {
    return ["dio", "clk", "stb"];
};
var readPins = (given, defaults) => {
    var pins = [];
    for (var role of pinOptions()) {
        var name = given[role];
        var pin = Pin(name);
        pins.push(pin >= 0 && !pins.includes(pin) ? pin : fail(role, name));
    }
    return pins;
};

// The command bytes that all the chips share.
var WRITE_RAM = 0x40;
var WRITE_BACKLIGHTS = 0x41;
var READ_KEYS = 0x42;
var CONTROL = 0x80;
var ADDRESS = 0xc0;

// All that the driver knows of each chip.
var findChip = (name) => {
    // All this is made here, so that it takes no memory afterwards.
    var lines = (first, last) => {
        var list = [];
        for (var line = first; line <= last; line++)
            list.push(line);
        return list;
    };
    var tm1668 = {
        names: "aip1668 cs1668 tm1668 tm1628 tm1628a aip1628 pt6964",
        grids: lines(1, 7),
        segs: lines(1, 10).concat(12, 13, 14),
        modes: [
            [0, 4, 14],
            [1, 5, 13],
            [2, 6, 12],
            [3, 7, 11],
        ],
        firstAddress: 0,
        ramSize: 14,
        ramBit: (grid, seg) => 16 * (grid - 1) + seg - 1,
        onBit: 8,
        keyRows: [1, 2],
        keyColumns: lines(1, 10),
        replySize: 5,
        replyBit: (row, column) => 8 * ((column - 1) >> 1) + (column % 2 ? 0 : 3) + row - 1,
    };
    // Each of these is a TM1668 in all that it does not say.
    // prettier-ignore
    var records = [
        tm1668,
        { names: "fd668 fd628", modeStopsScan: true },
        { names: "aip1617 tm1617", grids: [1, 2, 7], segs: lines(5, 12), modes: [[0, 2, 12], [3, 7, 11]],
            keyRows: [1], keyColumns: lines(5, 10) },
        { names: "tm1616", grids: lines(1, 4), segs: lines(1, 7), keyRows: [] },
        { names: "tm1618 aip1618", segs: lines(1, 5).concat(12, 13, 14), keyRows: [2], keyColumns: lines(1, 5), replySize: 3 },
        { names: "tm1620", grids: lines(1, 6), segs: lines(1, 8).concat(13, 14), ramSize: 12, keyRows: [] },
        { names: "tm1624", segs: lines(1, 14), keyRows: [] },
        { names: "tm1630", grids: lines(1, 5), segs: lines(2, 8).concat(14), modes: [[0, 4, 14], [3, 5, 8]], ramSize: 10,
            keyRows: [2], keyColumns: lines(2, 8), replySize: 4 },
        { names: "fd620", grids: lines(1, 5), segs: lines(1, 8), modes: [[0, 4, 8], [1, 5, 7]], ramSize: 10,
            ramBit: (grid, seg) => tm1668.ramBit(grid, seg == 8 ? 14 : seg),
            keyRows: [1], keyColumns: lines(1, 7), replySize: 4, modeStopsScan: true },
        { names: "pt6961", segs: lines(1, 12), modes: [[2, 6, 12], [3, 7, 11]], keyRows: [1, 2, 3] },
        // These two have no mode command, and get a harmless one in its place.
        { names: "tm1629a", grids: lines(1, 8), segs: lines(1, 16), modes: [[WRITE_RAM, 8, 16]], ramSize: 16, keyRows: [] },
        { names: "tm1638", grids: lines(1, 8), segs: lines(1, 10), modes: [[WRITE_RAM, 8, 10]], ramSize: 16,
            keyRows: [1, 2, 3], keyColumns: lines(1, 8), replySize: 4, replyBit: (row, column) => 4 * column - 1 - row },
        { names: "aip1722 tm1722", grids: lines(0, 3), segs: lines(4, 7).concat(lines(12, 15), lines(28, 31), 20, 22, 23),
            modes: [[0, 3, 31]], firstAddress: 2, ramBit: (com, seg) => 4 * (seg - 4) + com, onBit: 16, keyRows: [],
            spreadsDigits: true, halfBiasBit: 8, backlightOrder: [3, 2, 0], backlightModeStep: 16 },
    ];
    var record = records.find((each) => each.names.split(" ").includes(("" + name).toLowerCase()));
    return Object.assign({}, tm1668, record || fail("chip", name, "unknown"));
};

// A reading is a number with a bit for each key that is down: three for each KS line, one for each K line.
var ROWS = 3;
/** The bit of K1 in every column. */
var FIRST_ROW = 0o1111111111;
/** The reading of a chip that does not answer. It lies above every key's bit, and is debounced like one. */
var LOST = 1 << 30;

// Three keys on the corners of a K × KS rectangle make the fourth read as down.
/** Whether two KS lines have two keys down each. Then any corner may be a ghost. */
var hasRectangle = (reading) => {
    var crowdedColumns = ((reading & (reading >> 1)) | ((reading | (reading >> 1)) & (reading >> 2))) & FIRST_ROW;
    return (crowdedColumns & (crowdedColumns - 1)) > 0;
};

var NO_BIT = -1;
var planKeys = (wiring, chip) => {
    var keys = wiring.keys || {};
    // Older firmware gives a name such as "1" as a number.
    var keyNames = Object.keys(keys).map((name) => "" + name);
    var isChord = (name) => Array.isArray(keys[name]) && typeof keys[name][0] == "string";
    var keyMasks = [];
    var allKeys = 0;
    var replySize = 0;
    var keyBits = keyNames.map((name) => {
        var key = keys[name];
        if (isChord(name))
            return NO_BIT;
        if (!(key && key.length == 2 && chip.keyRows.includes(key[0]) && chip.keyColumns.includes(key[1])))
            fail("keys." + name, key, "not on the chip");
        var bit = chip.replyBit(key[0], key[1]);
        // One byte more than the keys need has a bit that is surely 0, and so tells a chip from a loose wire.
        replySize = Math.max(replySize, Math.min((bit >> 3) + 2, chip.replySize));
        return bit;
    });
    for (var name of keyNames) {
        var mask = 0;
        for (var member of (isChord(name) ? keys[name] : [name])) {
            if (!keyNames.includes(member) || isChord(member))
                fail("keys." + name, member, "not a key");
            var key = keys[member];
            mask |= 1 << (ROWS * (key[1] - 1) + key[0] - 1);
        }
        if (keyMasks.includes(mask))
            fail("keys." + name, keys[name], "used twice");
        keyMasks.push(mask);
        allKeys |= mask;
    }
    return {
        keyMasks,
        keyBits,
        keyNames,
        replySize,
        hasChords: keyNames.some(isChord),
        mayGhost: !wiring.diodes && hasRectangle(allKeys),
        modeStopsScan: !!(replySize && chip.modeStopsScan),
    };
};

/** In the picture's first byte, on a panel that has one. */
var COLON_BIT = 2;
var MAX_DIGITS = 16;
var UNLIT_SLOT = 0;
var G = 6;
var DP = 7;
var ALL_SEGMENTS = 0x7f;
var listDigits = (given, lines) => {
    var digits = Array.isArray(given)
        ? given
        : lines.slice(0, given === undefined ? 0 : checkRange("digits", given, 0, lines.length));
    checkRange("digits", digits.length, 0, MAX_DIGITS);
    digits.forEach((digit, index) => {
        if (!Array.isArray(digit) && !(lines.includes(digit) && digits.indexOf(digit) == index))
            fail("digits", digit);
    });
    return digits;
};
var planLamps = (wiring, chip) => {
    var backlightCount = wiring.backlights || 0;
    var segs = chip.segs.slice(0, chip.segs.length - backlightCount);
    var digits = listDigits(wiring.digits, chip.spreadsDigits ? [] : wiring.commonAnode ? segs : chip.grids);
    var segments = wiring.segments || (wiring.commonAnode ? chip.grids : segs).slice(0, DP + 1);
    var icons = wiring.icons || {};
    // Older firmware gives a name such as "1" as a number.
    var names = Object.keys(icons).map((name) => "" + name);
    var iconNames = names.includes("colon") ? ["colon"].concat(names.filter((name) => name != "colon")) : names;
    var firstDigit = (iconNames.length >> 3) + 1;
    var slotOfBit = [];
    var missing = digits.map(() => ALL_SEGMENTS);
    var undotted = (1 << digits.length) - 1;
    var topGrid = 0;
    var topSeg = 0;
    var findMode = (grid, seg) => chip.modes.find((mode) => Math.max(grid, topGrid) <= mode[1] && Math.max(seg, topSeg) <= mode[2]);
    var place = (name, lamp, slot) => {
        if (!(lamp && lamp.length == 2 && chip.grids.includes(lamp[0]) && segs.includes(lamp[1])))
            fail(name, lamp, "not on the chip");
        var bit = chip.ramBit(lamp[0], lamp[1]);
        if (slotOfBit[bit] !== undefined)
            fail(name, lamp, "used twice");
        slotOfBit[bit] = slot;
        topGrid = Math.max(topGrid, lamp[0]);
        topSeg = Math.max(topSeg, lamp[1]);
        if (!findMode(0, 0))
            fail(name, lamp, "on a shared pin: GRID" + topGrid + ", SEG" + topSeg);
    };
    /** A point that only `segments` gave yields to an icon, and a default one also to a mode that lacks its line. */
    var pointGivesWay = (lamp) => slotOfBit[chip.ramBit(lamp[0], lamp[1])] < firstDigit * 8 || (!wiring.segments && !findMode(lamp[0], lamp[1]));
    var placeSegment = (digit, index, segment) => {
        var hasOwnLamps = typeof digit != "number";
        var name = hasOwnLamps ? "digits" : "segments";
        var list = hasOwnLamps ? digit : segments;
        if (!list || (list.length != DP && list.length != DP + 1))
            fail(name, list, "not 7 or 8 long");
        var entry = list[segment];
        var lamp = (hasOwnLamps ? entry : wiring.commonAnode ? [entry, digit] : [digit, entry]);
        if (entry == null || (segment == DP && !hasOwnLamps && pointGivesWay(lamp)))
            return;
        // Half a turn reverses the digits, swaps a, b, c with d, e, f, and puts the points where they mean nothing.
        if (wiring.upsideDown && segment == DP)
            return place(name, lamp, UNLIT_SLOT);
        var position = wiring.upsideDown ? digits.length - 1 - index : index;
        var shown = wiring.upsideDown && segment < G ? (segment + 3) % G : segment;
        place(name, lamp, (firstDigit + position) * 8 + shown);
        if (shown == DP)
            undotted ^= 1 << position;
        else
            missing[position] ^= 1 << shown;
    };
    for (var name of names) {
        var icon = icons[name];
        for (var lamp of (icon && Array.isArray(icon[0]) ? icon : [icon]))
            place("icons." + name, lamp, iconNames.indexOf(name) + 1);
    }
    // Decimal points come last, so that they know what to give way to.
    for (var segment = 0; segment <= DP; segment++) {
        for (var index = 0; index < digits.length; index++)
            placeSegment(digits[index], index, segment);
    }
    return {
        digitCount: digits.length,
        firstDigit,
        hasColon: iconNames[0] === "colon",
        blanks: "\0".repeat(digits.length),
        slotOfBit: new Uint8Array(slotOfBit),
        undotted,
        missingSegments: missing.some((mask) => mask) && missing,
        iconNames,
        modeCommand: findMode(0, 0)[0] + (backlightCount && backlightCount * chip.backlightModeStep),
    };
};

/** A function, so that the list takes no memory once it has been used. */
var wiringOptions = () => {
    return "name source chip digits segments commonAnode upsideDown icons keys diodes bias backlights".split(" ");
};
var checkKinds = (wiring, chip) => {
    var check = (name, isRight, label) => {
        if (wiring[name] !== undefined && !isRight(wiring[name]))
            fail((label || "") + name, wiring[name]);
    };
    var isFlag = (value) => value == !!value;
    // This also refuses a table with the name `__proto__`, which its keys would hide.
    var isTable = (value) => value && value.__proto__ == Object.prototype;
    check("commonAnode", isFlag);
    check("upsideDown", isFlag);
    check("diodes", isFlag);
    check("icons", isTable);
    check("keys", isTable);
    check("segments", (value) => Array.isArray(value));
    check("bias", () => chip.halfBiasBit, "option ");
    check("bias", (value) => value === 2 || value === 3);
    check("backlights", () => chip.backlightOrder, "option ");
    check("backlights", (value) => checkRange("backlights", value, 0, chip.backlightOrder.length) >= 0);
};
var makePlan = (wiring) => {
    var chip = findChip(wiring.chip);
    checkKinds(wiring, chip);
    var commands = {
        addressCommand: ADDRESS + chip.firstAddress,
        ramSize: chip.ramSize,
        controlCommand: CONTROL + (wiring.bias == 2 ? chip.halfBiasBit : 0),
        onBit: chip.onBit,
        backlightChannels: !!wiring.backlights && chip.backlightOrder.slice(0, wiring.backlights),
    };
    return Object.assign(planLamps(wiring, chip), commands, planKeys(wiring, chip));
};

var MAX_BRIGHTNESS = 7;
/** A function, so that the list takes no memory once it has been used. */
var settingOptions = () => {
    return "slow brightness pollMs debounceMs holdMs repeatMs doubleMs refreshMs".split(" ");
};
var readSettings = (given) => {
    var time = (name, fallback, min) => given[name] === undefined ? fallback : checkRange(name, given[name], min);
    return {
        slow: !!given.slow,
        brightness: given.brightness === undefined ? 3 : toLevel("brightness", given.brightness, MAX_BRIGHTNESS),
        // A press of 60 ms must be seen twice: this and `debounceMs` leave 25 ms for work that delays a scan.
        pollMs: time("pollMs", 25, 1),
        // The chip holds each sample of its keys for 10 ms, so scans this far apart never both see one blip.
        debounceMs: time("debounceMs", 10, 0),
        holdMs: time("holdMs", 600, 1),
        repeatMs: time("repeatMs", 150, 1),
        doubleMs: time("doubleMs", 300, 0),
        // A whole number of scans, so that a refresh always comes just after one and delays none.
        refreshMs: time("refreshMs", 1000, 0),
    };
};

var plan = makePlan(readOptions(options, wiringOptions().concat(settingOptions(), pinOptions())));
var settings = readSettings(options);
var pins = readPins(options);

// Native functions under names of our own, which Espruino finds sooner than a global's property.
var mapInPlace = E.mapInPlace;
var toBytes = E.toUint8Array;

// Measures how quick this board is, so that a slow one does not pay for a fast one's padding.
/** Enough that the call around them adds under a fifth to their time. */
var ELEMENTS = 500;
/** An interrupt can only make a run longer, so the shortest is the true one. */
var RUNS = 3;
var ALL_HIGH = -1;
/** The microseconds that `play` takes for each element of an array of this kind. It moves no line from idle. */
var microsecondsEach = (play, Kind) => {
    var idle = new Kind(ELEMENTS);
    var seconds = 1;
    idle.fill(ALL_HIGH);
    for (var run = 0; run < RUNS; run++) {
        var start = getTime();
        play(idle);
        seconds = Math.min(seconds, getTime() - start);
    }
    return seconds * (1e6 / ELEMENTS);
};

// The panel's timers, each in a slot of its own. All timing is by timers, since getTime() jumps when the clock is set.
//
// The board keeps the slots of each STB pin's latest panel. That lets the next `connect` stop them, and tells a panel
// that it has been replaced.
var REFRESH_TIMER = 0;
var SCAN_TIMER = 1;
var DEBOUNCE_TIMER = 2;
var BLINK_TIMER = 3;
/** Plus the scroll's first digit. */
var SCROLL_TIMERS = 4;
/** Plus twice the key's index. */
var HOLD_TIMERS = 20;
var DOUBLE_TIMERS = 21;
var board = global["\xff"];
var claim = "TM16xx" + pins[STB];
var timers = board[claim];
var isInCharge = () => {
    return board[claim] === timers;
};
var isRunning = (slot) => {
    return board.timers.indexOf(timers[slot]) >= 0;
};
/** Stops the slot's timer. Given an action, runs that every `ms` from now. */
var setTimer = (slot, action, ms) => {
    var id = board.timers.indexOf(timers[slot]);
    if (id >= 0)
        clearInterval(id);
    timers[slot] = action && isInCharge() && board.timers[setInterval(action, ms)];
};
var stopTimers = () => {
    for (var slot in timers)
        setTimer(slot);
};
stopTimers();
board[claim] = timers = {};

// Writes to the chip. A frame is a prepared wave, an element for each phase of the clock, that one native call plays.
// shiftOut's own `clk` option is of no use: its pulses are too short for the chips.
// The three levels of a phase. Espruino writes a list of pins last first, from bit 0.
var DIO_HIGH = 4;
var CLK_HIGH = 2;
var STB_HIGH = 1;
var IDLE = DIO_HIGH | CLK_HIGH | STB_HIGH;
var SELECTED = DIO_HIGH | CLK_HIGH;
// A phase is stretched by holding its levels several times over. Two make 500 ns on the fastest board.
var REPEATS = 2;
var MAX_SLOW_REPEATS = 5;
/** The 5 µs that `slow` promises, and half as much again for what measuring cannot know. */
var SLOW_PHASE_US = 7.5;
/** A phase is a byte, or 16 bits with `slow`. A step is two phases in one element. */
var Phases = settings.slow ? Uint16Array : Uint8Array;
var Steps = settings.slow ? Uint32Array : Uint16Array;
var step = (first, second) => {
    return settings.slow ? (first | (second << 16)) * 0o11111 : (first | (second << 8)) * 0o11;
};
/** The steps that write a 0 and a 1. */
var BIT_STEPS = [step(0, CLK_HIGH), step(DIO_HIGH, DIO_HIGH | CLK_HIGH)];
var setDioMode = pinMode.bind(0, pins[DIO]);
/** Makes all three pins high outputs, as a reboot may have undone that. */
var resetPins = () => {
    if (!isInCharge())
        return;
    // High first, because a fresh pin that is made an output drives low at once.
    digitalWrite(pins, IDLE);
    for (var pin of pins)
        pinMode(pin, "output");
};
var chooseSlowPlayer = () => {
    resetPins();
    for (var repeat = 1; repeat <= MAX_SLOW_REPEATS; repeat++) {
        var candidate = shiftOut.bind(0, pins, { repeat });
        if (microsecondsEach(candidate, Uint16Array) > SLOW_PHASE_US)
            return candidate;
    }
    // On the fastest boards only a call for each phase is slow enough.
    return (wave) => toBytes(wave).forEach(digitalWrite.bind(0, pins));
};
var play = settings.slow ? chooseSlowPlayer() : shiftOut.bind(0, pins, { repeat: REPEATS });
/** The wave of one command and its data: a step that lowers STB, a step for each bit, and one that raises STB. */
var frame = (data) => {
    var bytes = toBytes(data);
    var steps = new Steps(bytes.length * 8 + 2);
    steps.fill(step(SELECTED, IDLE));
    steps[0] = step(IDLE, SELECTED);
    mapInPlace(bytes, steps.subarray(1), BIT_STEPS, -1);
    return new Phases(steps.buffer);
};
var send = (frames) => {
    if (!isInCharge())
        return;
    // Each time, since a scan or another driver may have left it an input.
    setDioMode("output");
    play(frames);
};

var panel = {};

/** The write command goes first each time, because a key scan leaves the chip reading. */
var blankRamFrames = () => {
    return [frame(WRITE_RAM), frame([plan.addressCommand, new Uint8Array(plan.ramSize)])];
};
/** A bit for each icon, and then a byte for each digit. `show` sends what is drawn here. */
var picture = new Uint8Array(plan.firstDigit + plan.digitCount);
/** The step that writes each of the picture's bits. */
var slots = new Steps((plan.firstDigit + plan.digitCount) * 8);
var ramFrames = blankRamFrames();
/** Fills the RAM's part of those frames, which follows the start and the eight steps of the address. */
var gather = mapInPlace.bind(0, plan.slotOfBit, new Steps(ramFrames[1].buffer).subarray(1 + 8), slots);
var toText = btoa;
/** The picture that the chip has, as text that can be compared. */
var sent = "";
/** While it is set, the chip gets what this makes of the picture. */
var veil;
/** Set during a batch, to what will send its changes. */
var afterBatch;
/** Sends the picture, if it has changed or if `isForced`. */
var show = (isForced) => {
    var visible = veil ? veil(picture) : picture;
    var text = toText(visible);
    if (!afterBatch && (text != sent || isForced)) {
        sent = text;
        mapInPlace(visible, slots, BIT_STEPS, -1);
        gather();
        send(ramFrames);
    }
    return panel;
};
var setVeil = (next) => {
    veil = next;
    return show();
};
/** Makes the batch that is running end with more than `show`. */
var endBatchWith = (sender) => {
    afterBatch = sender;
    return panel;
};
var batch = (draw) => {
    if (typeof draw != "function")
        fail("fn", draw);
    var isOutermost = !afterBatch;
    if (isOutermost)
        afterBatch = show;
    try {
        draw();
    }
    finally {
        if (isOutermost) {
            var sender = afterBatch;
            afterBatch = undefined;
            sender();
        }
    }
    return panel;
};

/** Not set until something has scrolled. */
var stopScrolls;
/** Where text last put the colon: a bit for each digit that had it on its left. */
var colonPlaces = 0;
var onWrite = (stopper) => {
    stopScrolls = stopper;
};
/** `colons` has a bit for each of the masks that has a colon on its left. */
var writeDigits = (masks, at, width, colons) => {
    if (stopScrolls)
        stopScrolls(at, width);
    if (plan.hasColon) {
        if (colons) {
            colonPlaces = colons << at;
            picture[0] |= COLON_BIT;
        }
        else if (width == plan.digitCount || (colonPlaces >> at) & ((1 << width) - 2)) {
            picture[0] &= ~COLON_BIT;
        }
    }
    mapInPlace(masks, picture.subarray(plan.firstDigit + at, plan.firstDigit + at + width));
    return show();
};

var iconSlot = (name) => {
    return plan.iconNames.indexOf(name) + 1 || fail("icon", name);
};
var icon = (name, on) => {
    var slot = iconSlot(name);
    if (on || on === undefined)
        picture[slot >> 3] |= 1 << (slot % 8);
    else
        picture[slot >> 3] &= ~(1 << (slot % 8));
    return show();
};
var raw = (index, mask) => {
    checkRange("index", index, 0, plan.digitCount - 1);
    return writeDigits(toBytes(checkRange("mask", mask, 0, 255)), index, 1);
};
var clear = () => {
    picture.fill(0);
    return writeDigits(toBytes(plan.blanks), 0, plan.digitCount);
};

var PERIOD_MS = 1000;
/** What the timer was last started for. */
var blinking = "";
var blink = (list, periodMs) => {
    if (!list || !list.map)
        fail("list", list);
    var hidden = new Uint8Array(plan.firstDigit + plan.digitCount);
    for (var item of list) {
        if (typeof item == "number") {
            hidden[plan.firstDigit + checkRange("index", item, 0, plan.digitCount - 1)] = 0xff;
        }
        else {
            var slot = iconSlot(item);
            hidden[slot >> 3] |= 1 << (slot % 8);
        }
    }
    var halfMs = (periodMs === undefined ? PERIOD_MS : checkRange("periodMs", periodMs, 1)) / 2;
    var request = hidden + " " + halfMs;
    if (request == blinking && isRunning(BLINK_TIMER))
        return panel;
    var hide = (picture) => picture.map((byte, index) => byte & ~hidden[index]);
    blinking = request;
    setTimer(BLINK_TIMER, list.length && (() => setVeil(!veil && hide)), halfMs);
    return setVeil();
};

var MAX_BACKLIGHT = 63;
var BACKLIGHT_REGISTERS = 4;
var level = settings.brightness;
var isOn = true;
var backlightLevels = new Uint8Array(BACKLIGHT_REGISTERS);
var refresh = () => {
    if (afterBatch)
        return endBatchWith(refresh);
    var off = plan.controlCommand | level;
    resetPins();
    send(frame(plan.modeCommand));
    // Such a chip needs an "on" after a change of mode, so in the dark it gets one with nothing to show.
    if (plan.modeStopsScan && !isOn)
        send([blankRamFrames(), frame(off | plan.onBit), frame(off)]);
    show(true);
    if (plan.backlightChannels)
        send([frame(WRITE_BACKLIGHTS), frame([ADDRESS, isOn ? backlightLevels : new Uint8Array(BACKLIGHT_REGISTERS)])]);
    send(frame(isOn ? off | plan.onBit : off));
    return panel;
};
var brightness = (given) => {
    var before = level;
    level = toLevel("brightness", given, MAX_BRIGHTNESS);
    return level == before ? panel : refresh();
};
var power = (on) => {
    var before = isOn;
    isOn = !!on || on === undefined;
    return isOn == before ? panel : refresh();
};
/** Lights the display, and resends everything even if it was lit. */
var relight = () => {
    isOn = true;
    return refresh();
};
var backlight = (channel, given) => {
    if (!plan.backlightChannels || !plan.backlightChannels.includes(channel))
        fail("channel", channel);
    var before = backlightLevels[channel];
    backlightLevels[channel] = toLevel("level", given, MAX_BACKLIGHT);
    return backlightLevels[channel] == before ? panel : refresh();
};

// Reads the chip's reply. A software SPI with no clock pin of its own is a native sampler: it plays prepared bytes on
// CLK, gives back what DIO did meanwhile, and never writes DIO. On an ESP32 any write would drive it against the chip.
var PHASE_US = settings.slow ? 5 : 0.5;
/** The time that DIO gets to rise through its pull-up. */
var RISE_US = settings.slow ? 50 : 15;
/** A third of the sampler's time goes on storing what it read, and so is no part of any phase. */
var MARGIN = 2;
/** Past the end of any trace, where a sample reads as low. */
var NOWHERE = 0xffff;
/** For each bit that was asked for, eight samples of DIO as the bit ended: 0xff if it was high. */
var samples;
/** A trace's bytes before this one show only DIO's rise from the command. */
var replyStart;
var request;
var exchange;
/** Where each of the samples is in a trace. */
var taps;
/** Prepares to clock `size` bytes of the reply, and to wait for DIO only at these `bits`. */
var openSampler = (bits, size) => {
    var spi = new SPI();
    resetPins();
    spi.setup({ mosi: pins[CLK], miso: pins[DIO] });
    var bytesPerUs = MARGIN / microsecondsEach(spi.send.bind(spi), Uint8Array);
    var hold = (level, us) => level.repeat(Math.ceil(us * bytesPerUs));
    var low = hold("\0", PHASE_US);
    var high = hold("\xff", PHASE_US);
    var rise = hold("\xff", RISE_US);
    var clock = rise;
    replyStart = clock.length;
    samples = new Uint8Array(bits.length);
    taps = new Uint16Array(bits.length).fill(NOWHERE);
    for (var bit = 0; bit < size * 8; bit++) {
        var index = bits.indexOf(bit);
        clock += low + (index < 0 ? high : rise);
        if (index >= 0)
            taps[index] = clock.length - 1;
    }
    // The frame's last step would raise STB. The exchange does that instead.
    request = frame(READ_KEYS).subarray(0, -2);
    exchange = spi.send.bind(spi, toBytes(clock), pins[STB]);
};
/** Fills `samples`, and gives the whole trace of DIO. */
var sampleReply = () => {
    setDioMode("output");
    play(request);
    setDioMode("input_pullup");
    var trace = exchange();
    mapInPlace(taps, samples, trace);
    return trace;
};

// From the chip's reply to a reading.
var sum = E.sum;
/** With no chip, nothing ever pulls DIO low. */
var isLost = (trace) => {
    return trace.indexOf(0, replyStart) < 0;
};
var decode = () => {
    // A sample that is not all high was caught rising too late to be trusted.
    var bitOfSample = [];
    bitOfSample[0xff] = 1;
    mapInPlace(samples, samples, bitOfSample);
    return E.convolve(samples, plan.keyMasks, 0);
};
var scan = () => {
    var trace = sampleReply();
    // Nearly every scan finds no key down, and ends with the sum.
    return sum(samples) && (isLost(trace) ? LOST : decode());
};

var FRESH = 0;
var HELD = 1;
/** A chord has taken over its gestures. */
var MUTED = 2;
/** For each key and chord. A release makes it fresh again. */
var stages = new Uint8Array(plan.keyMasks.length);
var muteMembers = (chord) => {
    plan.keyMasks.forEach((mask, key) => {
        if (mask != chord && !(mask & ~chord))
            stages[key] = MUTED;
    });
};
var followGestures = (key, isDown, isLost) => {
    var mask = plan.keyMasks[key];
    var holdTimer = HOLD_TIMERS + 2 * key;
    var doubleTimer = DOUBLE_TIMERS + 2 * key;
    var emit = (event) => panel.emit(event, plan.keyNames[key]);
    var stillHeld = () => {
        // Starting anew each time keeps a timer that ran late from catching up in a burst.
        setTimer(holdTimer, stillHeld, settings.repeatMs);
        // A scan of its own, because the key may have been let go while the app blocked or the panel slept.
        if (stages[key] == MUTED || mask & ~scan())
            return;
        emit(stages[key] == HELD ? "repeat" : "hold");
        stages[key] = HELD;
    };
    // A press whose timer was stopped, as `sleep` and `close` do, ends in no click.
    if (!isDown && stages[key] == FRESH && !isLost && isRunning(holdTimer)) {
        var isSecond = isRunning(doubleTimer);
        emit("click");
        if (isSecond)
            emit("double");
        setTimer(doubleTimer, !isSecond && (() => setTimer(doubleTimer)), settings.doubleMs);
    }
    if (!isDown)
        stages[key] = FRESH;
    else if (plan.hasChords && mask & (mask - 1))
        muteMembers(mask);
    setTimer(holdTimer, isDown && stillHeld, settings.holdMs);
};

// A change counts once a scan a debounce time later still sees it. That scan has a timer of its own, so the idle scan
// can be seldom, and a burst of late scans proves nothing.
/** The bits that have differed in every scan since the timer started. */
var changing = 0;
/**
 * Takes the bits in which a scan differs from what is settled, and gives those that have lasted.
 * `confirm` must scan again, and call this with `isDue`.
 */
var debounce = (differing, isDue, confirm) => {
    // With no timer, as after `sleep` or a bare clearInterval(), nothing is under way.
    changing &= isRunning(DEBOUNCE_TIMER) ? differing : 0;
    var lasting = isDue ? changing : 0;
    if (changing == lasting) {
        changing = differing ^ lasting;
        setTimer(DEBOUNCE_TIMER, changing && confirm, settings.debounceMs);
    }
    return lasting;
};

// The key loop: scan, filter ghosts, debounce, and emit the edges of keys and chords.
/** The debounced reading. */
var settled = 0;
var edgeListener;
var onKeyEdge = (listener) => {
    edgeListener = listener;
};
/** Flips these bits of the debounced reading, and emits what follows. */
var settle = (changed) => {
    var announce = (mask) => {
        var key = plan.keyMasks.indexOf(mask);
        var isDown = !(mask & ~settled);
        // A chord that was not whole before and is not now has no edge.
        if (plan.hasChords && !isDown && mask & ~(settled ^ changed))
            return;
        panel.emit(isDown ? "press" : "release", plan.keyNames[key]);
        if (edgeListener)
            edgeListener(key, isDown, settled & LOST);
    };
    settled ^= changed;
    if (changed & LOST)
        panel.emit(settled & LOST ? "lost" : "found");
    for (var mask of plan.keyMasks)
        if (mask & changed)
            announce(mask);
};
var follow = (reading, isDue) => {
    var trusted = plan.mayGhost && hasRectangle(reading) ? reading & settled : reading;
    var lasting = debounce(trusted ^ settled, isDue, () => follow(scan(), true));
    if (lasting)
        settle(lasting);
};
var poll = () => {
    var reading = scan();
    if (reading != settled || changing)
        follow(reading);
};
var releaseKeys = () => {
    settle(settled & ~LOST);
};
var pressed = () => {
    return plan.keyNames.filter((_name, key) => !(plan.keyMasks[key] & ~settled));
};

var startTimers = () => {
    // First, so that a refresh that falls due with a scan does not delay it.
    if (plan.replySize)
        setTimer(SCAN_TIMER, poll, settings.pollMs);
    setTimer(REFRESH_TIMER, settings.refreshMs && refresh, settings.refreshMs);
};
/** Ends the timers and the effects, in the dark. */
var rest = () => {
    stopTimers();
    power(false);
    // A piece of a scrolled text could read as something else.
    if (stopScrolls)
        stopScrolls(0, plan.digitCount, true);
    if (veil)
        setVeil();
};
var close = () => {
    rest();
    if (plan.replySize)
        releaseKeys();
    return panel;
};
var sleep = (pollMs) => {
    if (pollMs === undefined)
        return close();
    checkRange("pollMs", pollMs, 1);
    rest();
    if (plan.replySize)
        setTimer(SCAN_TIMER, poll, pollMs);
    return panel;
};
var wake = () => {
    // A bare clearInterval() may have stopped a blink in its dark half.
    if (veil && !isRunning(BLINK_TIMER))
        setVeil();
    relight();
    startTimers();
    return panel;
};

var createFont = () => /*@__PURE__*/toBytes(new Uint8Array(33),/*@__PURE__*/atob("giJ27VJbIDkPY3CAQIBSPwZbT2ZtfQd/b4ANYUhDU193fDleeXE9djAedThVNz9zZ1BteD4+anZuWzlkDyMIAl98WF57cW90EA51MFVUXHNnUG14HBxqdm5bRjBwAQ=="),new Uint8Array(49),99,new Uint8Array(17),128);

var DOT = 0x80;
var UNDERSCORE = 0x08;
/** Some uploaders send `°` as two bytes, and this is the first. The font has it as a dot, so that one search finds all. */
var DEGREE_LEAD = "\xc2";
var DEGREE = "\xb0";
/** Shifts of more bits than this differ between processors. */
var WORD_BITS = 32;
/** A bit for each digit of the latest `layOut` that has a colon on its left. */
var colons = 0;
var font = createFont();
/** Takes out each mark that needs no digit of its own. `at` is the first. */
var joinMarks = (masks, at, text, undotted) => {
    for (var dropped = 0; at >= 0; at = masks.indexOf(DOT, at)) {
        var index = at + dropped;
        var stays = false;
        if (text[index] == DEGREE_LEAD) {
            stays = text[index + 1] != DEGREE;
            masks[at] = 0;
        }
        else if (plan.hasColon && text[index] == ":") {
            colons |= 1 << (at % WORD_BITS);
        }
        else if (!at || masks[at - 1] >= DOT) {
            stays = true;
        }
        else if (plan.undotted && (undotted >> (at - 1)) & 1 && /\d[.,]\d/.test(text.substr(index - 1, 3))) {
            // Left out, it would turn the reading into another number.
            stays = true;
            masks[at] = UNDERSCORE;
        }
        else {
            masks[at - 1] |= DOT;
        }
        if (stays) {
            at++;
        }
        else {
            masks = toBytes(masks.subarray(0, at), masks.subarray(at + 1));
            dropped++;
        }
    }
    return masks;
};
/**
 * Gives a mask for each digit that the text takes, and then a display's width of blanks.
 * `undotted` has a bit for each of those digits that has no decimal point.
 */
var layOut = (text, undotted) => {
    var masks = toBytes(text, plan.blanks);
    mapInPlace(masks, masks, font);
    colons = 0;
    var firstMark = masks.indexOf(DOT);
    return firstMark < 0 ? masks : joinMarks(masks, firstMark, text, undotted);
};
var glyph = (character, mask) => {
    var single = character == DEGREE_LEAD + DEGREE ? DEGREE : character;
    if (single !== ("" + single)[0])
        fail("character", single);
    // The font starts out only as long as it must be.
    font = toBytes(font, "\0".repeat(256 - font.length));
    font[single.charCodeAt(0)] = checkRange("mask", mask, 0, 255);
    return panel;
};

/** `render` is given the options and the field, and gives the field's masks. */
var writeField = (format, render) => {
    var options = readOptions(format, ["at", "width", "align", "decimals", "zeros"]);
    var at = options.at === undefined ? 0 : checkRange("at", options.at, 0, plan.digitCount - 1);
    var room = plan.digitCount - at;
    var width = options.width === undefined ? room : checkRange("width", options.width, 1, room);
    return writeDigits(render(options, at, width), at, width, colons);
};

// Numerals on digits that lack lamps, such as a half digit or a lone minus.
/**
 * Whether the masks read rightly from digit `at` on. What lies before `firstNumeral` is padding: a digit that cannot
 * show it is made blank, and a sign moves on to the next. `signAt` is negative if there is no sign.
 */
var fitToGlass = (masks, at, width, firstNumeral, signAt) => {
    for (var index = 0; index < width; index++) {
        if (masks[index] & plan.missingSegments[at + index]) {
            if (index == signAt)
                masks[++signAt] = masks[index];
            if (index >= firstNumeral || signAt == firstNumeral)
                return false;
            masks[index] = 0;
        }
    }
    return true;
};

var MAX_DECIMALS = 20;
/** Fewer than a double has, so that 1.005 is a half and not the little less that binary makes of it. */
var SIGNIFICANT_DIGITS = 12;
/** Finer than any display, and far from overflowing. */
var MAX_SCALE = 30;
/** A little above this, doubles no longer hold every whole number. */
var MAX_EXACT = 9e15;
/** As many decimals as are wanted and fit, or dashes. Powers of ten are made from text, as Math.pow is not exact. */
var layOutNumber = (value, options, at, width) => {
    var size = value < 0 ? -value : value;
    var scale = size % 1 && E.clip(SIGNIFICANT_DIGITS - 1 - Math.floor(Math.log(size) / Math.LN10), 0, MAX_SCALE);
    /** The size as a whole number of units, each ten to the minus `scale`. */
    var units = Math.round(size * +("1e" + scale));
    var wanted = options.decimals === undefined ? scale : checkRange("decimals", options.decimals, 0, MAX_DECIMALS);
    for (var places = wanted < width ? wanted : width - 1; places >= 0; places--) {
        var rounded = units && Math.round(+(units + "e" + (places - scale)));
        var lacksPoint = plan.undotted && (plan.undotted >> (at + width - 1 - places)) & 1;
        if (rounded < MAX_EXACT && (!places || (!lacksPoint && (options.decimals || rounded % 10)))) {
            var sign = value < 0 && rounded ? "-" : "";
            var numerals = ("" + rounded).padStart(places + 1, "0");
            var text = (sign + (options.zeros ? numerals.padStart(width - sign.length, "0") : numerals)).padStart(width);
            var masks = !text[width] && layOut(text);
            if (masks &&
                (!plan.missingSegments || fitToGlass(masks, at, width, width - numerals.length, text.indexOf("-")))) {
                if (places)
                    masks[width - 1 - places] |= DOT;
                return masks;
            }
        }
    }
    return layOut("-".repeat(width));
};
var number = (value, format) => {
    var reading = value == null ? NaN : value;
    if (typeof reading != "number")
        fail("value", value);
    // The common case is a whole number that fits the whole display. It is its own text.
    var text = ("" + (reading | 0)).padStart(plan.digitCount);
    return +text == reading && !text[plan.digitCount] && format === undefined && !plan.missingSegments
        ? writeDigits(layOut(text), 0, plan.digitCount)
        : writeField(typeof format == "number" ? { decimals: format } : format, (options, at, width) => layOutNumber(reading, options, at, width));
};

/** Enough to fill the widest display with two-byte characters, each with a dot and a colon. */
var MAX_PRINTED = 64;
var BLANK = "\0";
/** Pads a blank at a time, because a dot takes a digit or not by where it lands. */
var padLeft = (text, undotted, width) => {
    var padded = text.padStart(width, BLANK);
    while (layOut(BLANK + padded, undotted).length <= width + plan.digitCount)
        padded = BLANK + padded;
    return padded;
};
/** Text in a field. */
var printField = (text, format) => {
    if (typeof text != "string")
        fail("text", text);
    return writeField(format || undefined, (options, at, width) => {
        var shown = text.slice(0, MAX_PRINTED);
        var undotted = plan.undotted && plan.undotted >> at;
        if (options.align === "right")
            return layOut(padLeft(shown, undotted, width), undotted);
        if (options.align !== undefined && options.align !== "left")
            fail("align", options.align);
        return layOut(shown, undotted);
    });
};
/** Text or a number. */
var print = (text, format) => {
    return typeof text == "string" && !format
        ? writeDigits(layOut(text.slice(0, MAX_PRINTED), plan.undotted), 0, plan.digitCount, colons)
        : typeof text == "number"
            ? number(text, format)
            : printField(text, format);
};

var MAX_SCROLLED = 500;
var STEP_MS = 300;
var EVERY_DIGIT = -1;
/** By its first digit, what each running scroll was asked for. The width comes first. */
var requests = [];
var scroll = (text, given) => {
    var options = readOptions(given, ["at", "width", "stepMs", "loop"]);
    var at = options.at === undefined ? 0 : checkRange("at", options.at, 0, plan.digitCount - 1);
    var room = plan.digitCount - at;
    var width = options.width === undefined ? room : checkRange("width", options.width, 1, room);
    var stepMs = options.stepMs === undefined ? STEP_MS : checkRange("stepMs", options.stepMs, 1);
    var request = [width, stepMs, !options.loop, text];
    if (typeof text != "string")
        fail("text", text);
    checkRange("length", text.length, 0, MAX_SCROLLED);
    if (isRunning(SCROLL_TIMERS + at) && "" + requests[at] == "" + request)
        return panel;
    // A bit for each gap between two of the field's digits. The text's dots and colons pass them all.
    var gaps = (1 << (width - 1)) - 1;
    var strip = toBytes(plan.blanks.slice(0, width), layOut(text, (plan.undotted >> at) & gaps && EVERY_DIGIT));
    var step = 1;
    var stop = (start, count, blanks) => {
        requests.forEach((running, from) => {
            var its = running && running[0];
            if (its && from < start + count && start < from + its) {
                requests[from] = undefined;
                setTimer(SCROLL_TIMERS + from);
                if (blanks)
                    writeDigits(toBytes(plan.blanks), from, its);
            }
        });
    };
    var advance = () => {
        picture.set(strip.subarray(++step, step + width), plan.firstDigit + at);
        show();
        if (step + plan.digitCount < strip.length)
            return;
        step = 0;
        if (!options.loop)
            stop(at, width, true);
        panel.emit("scrolled");
    };
    writeDigits(strip.subarray(step), at, width, colons && gaps << 1);
    onWrite(stop);
    requests[at] = request;
    setTimer(SCROLL_TIMERS + at, advance, stepMs);
    return panel;
};

var NO_SIGN = -1;
/** A bit for each digit that starts a pair, other than the first. */
var PAIR_STARTS = 0b10100;
var writeTime = (parts, format) => {
    var options = readOptions(format, ["at", "zeros", "colon"]);
    var width = 2 * parts.length;
    var last = plan.digitCount - width;
    if (last < 0)
        fail("digits", plan.digitCount);
    var at = options.at === undefined ? last : checkRange("at", options.at, 0, last);
    var hasColon = options.colon === undefined || options.colon;
    var text = "";
    for (var part of parts)
        text += (checkRange("time", part, 0, 99) > 9 ? "" : text || options.zeros ? "0" : " ") + part;
    var masks = layOut(text);
    if (plan.missingSegments && !fitToGlass(masks, at, width, parts[0] > 9 ? 0 : 1, NO_SIGN))
        masks = layOut("-".repeat(width));
    if (plan.hasColon) {
        if (!hasColon)
            picture[0] &= ~COLON_BIT;
    }
    else if (hasColon) {
        for (var index = 1; index < width - 1; index += 2)
            masks[index] |= DOT;
    }
    return writeDigits(masks, at, width, hasColon ? PAIR_STARTS % (1 << width) : 0);
};
var time = (first, second, third, format) => {
    var hasThree = typeof third == "number" || format;
    return writeTime(hasThree ? [first, second, third] : [first, second], hasThree ? format : third);
};

// Everything that a panel can do. Nothing else imports these features, so each stands or falls with its line here.
onKeyEdge(followGestures);
// prettier-ignore
Object.assign(panel, {
    print, number, time, icon, raw, clear, batch, scroll, blink, glyph,
    brightness, power, backlight, refresh, sleep, wake, close, pressed,
});

// One panel. `connect(options)` runs these files anew each time, so the state at the top of a file is that panel's alone.
if (plan.replySize)
    openSampler(plan.keyBits, plan.replySize);
refresh();
startTimers();

options = undefined;
return panel;
})["\xffsco"];

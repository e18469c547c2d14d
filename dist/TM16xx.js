delete (exports.connect = (options) => {
// Checks on options and arguments.
/** About 11 days. It keeps out Infinity, which a timer would refuse only after other things had changed. */
var MAX_MS = 1e9;
var isArray = Array.isArray;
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
        // What an instance inherits is no option. That is asked last, as it takes longest.
        if (!names.includes(name) && value !== (fixed) && Object.keys(given).includes(name))
            fail("option " + name, value);
    }
};
/** Options that may be left out. */
var readOptions = (given, names) => {
    if (given == null)
        return {};
    if (typeof given != "object" || isArray(given))
        fail("options", given);
    checkNames(given, names);
    return given;
};

/** Places in the list. */
var DIO = 0;
var CLK = 1;
var STB = 2;
var PIN_OPTIONS = ["dio", "clk", "stb"];
var readPins = (given, defaults) => {
    var pins = [];
    for (var role of PIN_OPTIONS) {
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
var LINE_LIMIT = 32;
var findChip = (name) => {
    var is = (names) => names.split(" ").includes(("" + name).toLowerCase());
    var numbers = new Array(LINE_LIMIT).fill(0).map((_zero, line) => line);
    var lines = (first, last) => numbers.slice(first, last + 1);
    var tm1668 = {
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
    // Each is a TM1668 in all that it does not say. Only the one that is asked for is made, as all would fill a small board.
    // prettier-ignore
    var records = [
        is("aip1668 cs1668 tm1668 tm1628 tm1628a aip1628 pt6964") && tm1668,
        is("fd668 fd628") && { modeStopsScan: true },
        is("aip1617 tm1617") && { grids: [1, 2, 7], segs: lines(5, 12), modes: [[0, 2, 12], [3, 7, 11]],
            keyRows: [1], keyColumns: lines(5, 10) },
        is("tm1616") && { grids: lines(1, 4), segs: lines(1, 7), keyRows: [] },
        is("tm1618 aip1618") && { segs: lines(1, 5).concat(12, 13, 14), keyRows: [2], keyColumns: lines(1, 5), replySize: 3 },
        is("tm1620") && { grids: lines(1, 6), segs: lines(1, 8).concat(13, 14), ramSize: 12, keyRows: [] },
        is("tm1624") && { segs: lines(1, 14), keyRows: [] },
        is("tm1630") && { grids: lines(1, 5), segs: lines(2, 8).concat(14), modes: [[0, 4, 14], [3, 5, 8]], ramSize: 10,
            keyRows: [2], keyColumns: lines(2, 8), replySize: 4 },
        is("fd620") && { grids: lines(1, 5), segs: lines(1, 8), modes: [[0, 4, 8], [1, 5, 7]], ramSize: 10,
            ramBit: (grid, seg) => tm1668.ramBit(grid, seg == 8 ? 14 : seg),
            keyRows: [1], keyColumns: lines(1, 7), replySize: 4, modeStopsScan: true },
        is("pt6961") && { segs: lines(1, 12), modes: [[2, 6, 12], [3, 7, 11]], keyRows: [1, 2, 3] },
        // These two have no mode command, and get a harmless one in its place.
        is("tm1629a") && { grids: lines(1, 8), segs: lines(1, 16), modes: [[WRITE_RAM, 8, 16]], ramSize: 16, keyRows: [] },
        is("tm1638") && { grids: lines(1, 8), segs: lines(1, 10), modes: [[WRITE_RAM, 8, 10]], ramSize: 16,
            keyRows: [1, 2, 3], keyColumns: lines(1, 8), replySize: 4, replyBit: (row, column) => 4 * column - 1 - row },
        is("aip1722 tm1722") && { grids: lines(0, 3), segs: lines(4, 7).concat(lines(12, 15), lines(28, 31), 20, 22, 23),
            modes: [[0, 3, 31]], firstAddress: 2, ramBit: (com, seg) => 4 * (seg - 4) + com, onBit: 16, keyRows: [],
            spreadsDigits: true, halfBiasBit: 8, backlightOrder: [3, 2, 0], backlightModeStep: 16 },
    ];
    var record = records.find((each) => each);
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
    var isChord = (name) => isArray(keys[name]) && typeof keys[name][0] == "string";
    var keyMasks = [];
    var allKeys = 0;
    var replySize = 0;
    var keyBits = keyNames.map((name) => {
        var key = keys[name];
        if (isChord(name))
            return NO_BIT;
        if (!(key && key.length == 2 && chip.keyRows.includes(key[0]) && chip.keyColumns.includes(key[1])))
            fail("keys." + name, key, "not on the chip");
        // One KS line more than the keys need is surely low, and so tells a chip from a loose wire.
        replySize = Math.max(replySize, Math.min((chip.replyBit(key[0], key[1] + 1) >> 3) + 1, chip.replySize));
        return chip.replyBit(key[0], key[1]);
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
        allKeys,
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
    var digits = isArray(given)
        ? given
        : lines.slice(0, given === undefined ? 0 : checkRange("digits", given, 0, lines.length));
    checkRange("digits", digits.length, 0, MAX_DIGITS);
    digits.forEach((digit, index) => {
        if (!isArray(digit) && !(lines.includes(digit) && digits.indexOf(digit) == index))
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
        if (lamp[0] <= topGrid && lamp[1] <= topSeg)
            return;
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
        for (var lamp of (icon && isArray(icon[0]) ? icon : [icon]))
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

var isFlag = (value) => value == !!value;
// This also refuses a table with the name `__proto__`, which its keys would hide.
var isTable = (value) => value && value.__proto__ == Object.prototype;
var isAny = () => true;
/** Each option of a wiring, with a first check on its value. The rest is checked where it is used. */
var WIRING_OPTIONS = {
    name: isAny,
    source: isAny,
    chip: isAny,
    digits: isAny,
    segments: isArray,
    commonAnode: isFlag,
    upsideDown: isFlag,
    icons: isTable,
    keys: isTable,
    diodes: isFlag,
    bias: (value, chip) => chip.halfBiasBit && (value === 2 || value === 3),
    backlights: (value, chip) => chip.backlightOrder && checkRange("backlights", value, 0, chip.backlightOrder.length) >= 0,
};
var makePlan = (wiring) => {
    var chip = findChip(wiring.chip);
    for (var name of Object.keys(WIRING_OPTIONS))
        if (wiring[name] !== undefined && !WIRING_OPTIONS[name](wiring[name], chip))
            fail(name, wiring[name]);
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
/** The times for which 0 would mean a timer that never rests. */
var NEVER_ZERO = ["pollMs", "holdMs", "repeatMs"];
var defaultSettings = (hasChords) => {
    return {
        slow: false,
        brightness: 3,
        // A press of 60 ms must be seen twice: this and `debounceMs` leave 25 ms for work that delays a scan.
        // A chord has several events to emit, and would be late without a sooner scan.
        pollMs: hasChords ? 15 : 25,
        // The chip holds each sample of its keys for 10 ms, so scans this far apart never both see one blip.
        debounceMs: 10,
        holdMs: 600,
        repeatMs: 150,
        doubleMs: 300,
        // A whole number of scans, so that a refresh always comes just after one and delays none.
        refreshMs: 1000,
    };
};
var readSetting = (name, value) => {
    if (name == "slow")
        return !!value;
    if (name == "brightness")
        return toLevel(name, value, MAX_BRIGHTNESS);
    return checkRange(name, value, +NEVER_ZERO.includes(name));
};
var readSettings = (given, hasChords) => {
    var settings = defaultSettings(hasChords);
    for (var name in settings) {
        var value = given[name];
        if (value !== undefined)
            settings[name] = readSetting(name, value);
    }
    return settings;
};

var plan = makePlan(readOptions(options, Object.keys(WIRING_OPTIONS).concat(Object.keys(defaultSettings()), PIN_OPTIONS)));
var settings = readSettings(options, plan.hasChords);
var pins = readPins(options);

// Native functions under names of our own, which Espruino finds sooner than a global's property.
var mapInPlace = E.mapInPlace;
var now = getTime;
var sum = E.sum;
var convolve = E.convolve;
var startTimer = setInterval;
var toBytes = E.toUint8Array;
/** A string's own bytes, with no copy. */
var asBytes = E.toArrayBuffer;
/** Bytes as a string, which is how two arrays can be compared in one step. */
var toText = btoa;

// Measures how quick this board is, so that a slow one does not pay for a fast one's padding.
/** Enough that the call around them adds under a fifth to their time. */
var ELEMENTS = 500;
/** An interrupt can only make a run longer, so the shortest is the true one. */
var RUNS = 3;
/** The microseconds that `play` takes for each of the ELEMENTS of `idle`, which should move no line. */
var microsecondsEach = (play, idle) => {
    var seconds = 1;
    for (var run = 0; run < RUNS; run++) {
        var start = now();
        play(idle);
        seconds = Math.min(seconds, now() - start);
    }
    return seconds * (1e6 / ELEMENTS);
};

// The panel's timers, each in a slot of its own. All timing is by timers, since getTime() jumps when the clock is set.
//
// The board keeps the slots of each STB pin's latest panel. The next `connect` empties them, which stops that panel's
// timers and tells it that it has been replaced.
/** This slot holds no timer, only `true`. */
var IN_CHARGE = 0;
var REFRESH_TIMER = 1;
var SCAN_TIMER = 2;
var DEBOUNCE_TIMER = 3;
var BLINK_TIMER = 4;
/** Plus the scroll's first digit. */
var SCROLL_TIMERS = 5;
/** Plus twice the key's index. */
var HOLD_TIMERS = 21;
var DOUBLE_TIMERS = 22;
var board = global["\xff"];
var running = board.timers;
var claim = "TM16xx" + pins[STB];
/** Timer objects and not ids, because after a bare clearInterval() an id may be one of the app's. */
var timers = board[claim];
var isInCharge = () => {
    return timers[IN_CHARGE];
};
var isRunning = (slot) => {
    return running.indexOf(timers[slot]) >= 0;
};
/** Stops the slot's timer. Given an action, runs that every `ms` from now. */
var setTimer = (slot, action, ms) => {
    var id = running.indexOf(timers[slot]);
    if (id >= 0)
        clearInterval(id);
    timers[slot] = action && isInCharge() && running[startTimer(action, ms)];
};
var stopTimers = () => {
    for (var slot in timers)
        if (+slot > IN_CHARGE)
            setTimer(+slot);
};
for (var formerSlot in timers)
    setTimer(+formerSlot);
board[claim] = timers = [true];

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
/** Levels times these fill a step's first and second phase with all their repeats. */
var FIRST = settings.slow ? 0o11111 : 0o11;
var SECOND = FIRST << (settings.slow ? 16 : 8);
var START_STEP = IDLE * FIRST + SELECTED * SECOND;
var END_STEP = SELECTED * FIRST + IDLE * SECOND;
/** The steps that write a 0 and a 1. */
var BIT_STEPS = [CLK_HIGH * SECOND, DIO_HIGH * FIRST + (DIO_HIGH | CLK_HIGH) * SECOND];
var setDioMode = pinMode.bind(0, pins[DIO]);
/** Makes CLK and STB high outputs, as a reboot may have undone that. Each transfer sees to DIO. */
var resetPins = () => {
    if (!isInCharge())
        return;
    // High first, because a fresh pin that is made an output drives low at once.
    digitalWrite(pins, IDLE);
    pinMode(pins[CLK], "output");
    pinMode(pins[STB], "output");
};
/** On the fastest boards only a call for each phase is slow enough. */
var playByCalls = (wave) => {
    toBytes(wave).forEach(digitalWrite.bind(0, pins));
};
var chooseSlowPlayer = () => {
    var idle = new Phases(ELEMENTS).fill(IDLE * FIRST);
    resetPins();
    for (var repeat = 1; repeat <= MAX_SLOW_REPEATS; repeat++) {
        var candidate = shiftOut.bind(0, pins, { repeat });
        if (microsecondsEach(candidate, idle) > SLOW_PHASE_US)
            return candidate;
    }
    return playByCalls;
};
var play = settings.slow ? chooseSlowPlayer() : shiftOut.bind(0, pins, { repeat: REPEATS });
/** The wave of one command and its data: a step that lowers STB, a step for each bit, and one that raises STB. */
var frame = (data) => {
    var bytes = toBytes(data);
    var steps = new Steps(bytes.length * 8 + 2).fill(END_STEP);
    steps[0] = START_STEP;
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
/** The picture that the chip has, as text that can be compared. */
var sent;
/** While it is set, the chip gets what this makes of the picture. */
var veil;
/** Set during a batch, to what will send its changes. */
var afterBatch;
/** Sends the picture if it has changed. Given `frames`, with `ramFrames` among them, it sends those in any case. */
var show = (frames) => {
    var visible = veil ? veil(picture) : picture;
    var text = toText(visible);
    if (afterBatch)
        return panel;
    if (text != sent) {
        sent = text;
        mapInPlace(visible, slots, BIT_STEPS, -1);
        gather();
        frames = frames || ramFrames;
    }
    if (frames)
        send(frames);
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

var allDigits = picture.subarray(plan.firstDigit);
/** Set while something scrolls. */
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
            colonPlaces = 0;
            picture[0] &= ~COLON_BIT;
        }
    }
    mapInPlace(masks, width == plan.digitCount ? allDigits : allDigits.subarray(at, at + width));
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
var blinking;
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
/** A level for each of the four registers. */
var BACKLIGHTS_OFF = "\0\0\0\0";
var level = settings.brightness;
var isOn = true;
var backlightLevels = (plan.backlightChannels && toBytes(BACKLIGHTS_OFF));
/** All that the chip must be told. It is kept ready, so that sending it is too short to make a key scan late. */
var everything;
var resend = () => {
    resetPins();
    return show(everything);
};
var refresh = () => {
    if (afterBatch)
        return endBatchWith(refresh);
    var off = plan.controlCommand | level;
    var on = off | plan.onBit;
    // Such a chip needs an "on" after a change of mode, so in the dark it gets one with nothing to show.
    var mode = plan.modeStopsScan && !isOn
        ? [frame(plan.modeCommand), blankRamFrames(), frame(on), frame(off)]
        : frame(plan.modeCommand);
    var lamps = plan.backlightChannels
        ? [ramFrames, frame(WRITE_BACKLIGHTS), frame([ADDRESS, isOn ? backlightLevels : BACKLIGHTS_OFF])]
        : ramFrames;
    everything = [mode, lamps, frame(isOn ? on : off)];
    return resend();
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

// A change counts once a scan a debounce time later still sees it. That scan has a timer of its own, so the idle scan
// can be seldom, and a burst of late scans proves nothing.
/** The bits that have differed in every scan since the timer started. */
var changing = 0;
var isDue = false;
/** Takes the bits in which a scan differs from what is settled, and gives those that have lasted. */
var debounce = (differing, scannedAt, scanAgain) => {
    var confirm = () => {
        isDue = true;
        scanAgain();
    };
    // With no timer, as after `sleep` or a bare clearInterval(), nothing is under way.
    changing &= changing && isRunning(DEBOUNCE_TIMER) ? differing : 0;
    var lasting = isDue ? changing : 0;
    isDue = false;
    if (changing == lasting) {
        changing = differing ^ lasting;
        // From the start of one scan to the start of the next, so that a long scan adds no delay.
        setTimer(DEBOUNCE_TIMER, changing && confirm, settings.debounceMs - (now() - scannedAt) * 1000);
    }
    return lasting;
};

// Reads the chip's reply. A software SPI with no clock pin of its own is a native sampler: it plays prepared bytes on
// CLK, gives back what DIO did meanwhile, and never writes DIO. On an ESP32 any write would drive it against the chip.
var PHASE_US = settings.slow ? 5 : 0.5;
/** From the read command to the first bit. */
var WAIT_US = settings.slow ? 5 : 2;
/** The time that DIO gets to rise through its pull-up. */
var RISE_US = settings.slow ? 50 : 15;
/** Over a third of the sampler's measured time goes on storing what it read, and so is no part of any phase. */
var MARGIN = 1.6;
var HALF_LOW_HALF_HIGH = "\x0f";
/** Past the end of any trace, where a sample reads as low. */
var NOWHERE = 0xffff;
/** For each bit that was asked for, the byte of a trace that shows how it ended. */
var taps;
/** A trace's bytes before this one may still show DIO rising from the command. */
var replyStart;
/** Sparse, so it takes no room for the zeros. */
var bitOfByte = [];
var request;
var exchange;
/** A string in one piece of memory takes the same time for each byte. Any other takes longer the longer it is. */
var inOnePiece = (text) => {
    return E.toString(toBytes(text));
};
/** Prepares to clock `size` bytes of the reply, and to wait for DIO only at these `bits`. The pins must be high. */
var openSampler = (bits, size) => {
    var spi = new SPI();
    spi.setup({ mosi: pins[CLK], miso: pins[DIO] });
    var bytesPerUs = MARGIN / microsecondsEach(spi.send.bind(spi), inOnePiece("\xff".repeat(ELEMENTS)));
    var hold = (level, us) => level.repeat(Math.ceil(us * bytesPerUs));
    var high = hold("\xff", PHASE_US);
    var pulse = PHASE_US * bytesPerUs > 0.5 ? hold("\0", PHASE_US) + high : HALF_LOW_HALF_HIGH;
    // The chip lets go of DIO as the clock falls. The wait comes then, so that a logic analyser reads the bit too.
    var longPulse = hold("\0", RISE_US) + high;
    var clock = hold("\xff", WAIT_US);
    bitOfByte[0xff] = 1;
    replyStart = longPulse.length;
    taps = new Uint16Array(bits.length).fill(NOWHERE);
    for (var bit = 0; bit < size * 8; bit++) {
        var index = bits.indexOf(bit);
        clock += index < 0 ? pulse : longPulse;
        if (index >= 0)
            taps[index] = clock.length - 1;
    }
    // The frame's last step would raise STB. The exchange does that instead.
    request = frame(READ_KEYS).subarray(0, -2);
    exchange = spi.send.bind(spi, inOnePiece(clock), pins[STB]);
};
/** Asks for the keys, and gives what DIO did during the reply, at eight samples a byte. */
var traceReply = () => {
    setDioMode("output");
    play(request);
    setDioMode("input_pullup");
    return exchange();
};
/** Turns bytes of a trace into 0 and 1. One that is not all high was caught rising too late to be trusted. */
var readSamples = (bytes) => {
    mapInPlace(bytes, bytes, bitOfByte);
};

// From the chip's reply to a reading.
// A scan makes no new array: Espruino's search for room in one piece grows slower the longer it has run.
/** For each key, the byte of the trace that shows it. */
var samples = new Uint8Array(plan.keyMasks.length);
/** What the latest scan found. */
var reading;
/** When it began, in seconds. */
var scannedAt;
/** With no chip, nothing ever pulls DIO low. */
var isLost = (reply) => {
    return reply.endsWith("\xff".repeat(reply.length - replyStart));
};
var decode = (reply) => {
    readSamples(samples);
    var keys = convolve(samples, plan.keyMasks, 0);
    // The samples cannot tell a lost chip from one whose keys are all down.
    return keys == plan.allKeys && isLost(reply) ? LOST : keys;
};
var scan = () => {
    scannedAt = now();
    var reply = traceReply();
    mapInPlace(taps, samples, asBytes(reply));
    // Nearly every scan finds no key down, and ends with the sum.
    reading = sum(samples) && decode(reply);
    return reading;
};

// Click, double, hold and repeat, made from a key's debounced edges.
var HELD = 1;
/** A chord has taken over its gestures. */
var MUTED = 2;
/** By its mask, for each key and chord that is past its first moments. A release takes it out. */
var stages = [];
var followGestures = (key, isDown, isLost, scanAgain) => {
    var mask = plan.keyMasks[key];
    var holdTimer = HOLD_TIMERS + 2 * key;
    var name = plan.keyNames[key];
    var stillHeld = () => {
        // Starting anew each time keeps a timer that ran late from catching up in a burst.
        setTimer(holdTimer, stillHeld, settings.repeatMs);
        // A scan of its own, because the key may have been let go while the app blocked or the panel slept.
        scanAgain();
        if (stages[mask] == MUTED || mask & ~reading)
            return;
        panel.emit(stages[mask] == HELD ? "repeat" : "hold", name);
        stages[mask] = HELD;
    };
    // A press whose timer was stopped, as `sleep` and `close` do, ends in no click.
    if (!isDown && !stages[mask] && !isLost && isRunning(holdTimer)) {
        var doubleTimer = DOUBLE_TIMERS + 2 * key;
        var isSecond = isRunning(doubleTimer);
        panel.emit("click", name);
        if (isSecond)
            panel.emit("double", name);
        setTimer(doubleTimer, !isSecond && (() => setTimer(doubleTimer)), settings.doubleMs);
    }
    if (!isDown)
        delete stages[mask];
    else if (plan.hasChords && mask & (mask - 1))
        for (var member of plan.keyMasks)
            if (member != mask && !(member & ~mask))
                stages[member] = MUTED;
    setTimer(holdTimer, isDown && stillHeld, settings.holdMs);
};

// The key loop: scan, filter ghosts, debounce, and emit the edges of keys and chords.
/** The debounced reading. */
var settled = 0;
/** Flips these bits of the debounced reading, and emits what follows. */
var settle = (changed) => {
    var announce = (key) => {
        var mask = plan.keyMasks[key];
        var isDown = !(mask & ~settled);
        // A chord that was not whole before and is not now has no edge.
        if (plan.hasChords && !isDown && mask & ~(settled ^ changed))
            return;
        panel.emit(isDown ? "press" : "release", plan.keyNames[key]);
        followGestures(key, isDown, settled & LOST, poll);
    };
    settled ^= changed;
    if (changed & LOST)
        panel.emit(settled & LOST ? "lost" : "found");
    // One key alone is found at once. A walk through thirty would delay its event by 5 ms.
    var onlyKey = plan.hasChords ? -1 : plan.keyMasks.indexOf(changed);
    if (onlyKey >= 0)
        announce(onlyKey);
    else
        plan.keyMasks.forEach((mask, key) => mask & changed && announce(key));
};
var follow = () => {
    var trusted = plan.mayGhost && reading & (reading - 1) && hasRectangle(reading) ? reading & settled : reading;
    var lasting = debounce(trusted ^ settled, scannedAt, poll);
    if (lasting)
        settle(lasting);
};
var poll = () => {
    if (scan() != settled || changing)
        follow();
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
    setTimer(REFRESH_TIMER, settings.refreshMs && resend, settings.refreshMs);
};
var sleep = (pollMs) => {
    if (pollMs !== undefined)
        checkRange("pollMs", pollMs, 1);
    stopTimers();
    power(false);
    // A piece of a scrolled text could read as something else.
    if (stopScrolls)
        stopScrolls(0, plan.digitCount, true);
    if (veil)
        setVeil();
    if (!plan.replySize)
        return panel;
    if (pollMs)
        setTimer(SCAN_TIMER, poll, pollMs);
    else
        releaseKeys();
    return panel;
};
var close = () => {
    return sleep();
};
var wake = () => {
    // A bare clearInterval() may have stopped a blink in its dark half.
    if (veil && !isRunning(BLINK_TIMER))
        setVeil();
    relight();
    startTimers();
    return panel;
};

var readField = (options) => {
    var at = options.at === undefined ? 0 : checkRange("at", options.at, 0, plan.digitCount - 1);
    var room = plan.digitCount - at;
    return { at, width: options.width === undefined ? room : checkRange("width", options.width, 1, room) };
};

// Numerals on digits that lack lamps, such as a half digit or a lone minus.
var MINUS = 0x40;
/**
 * Whether the masks read rightly from digit `at` on. What lies before `firstNumeral` is padding: a digit that cannot
 * show it is made blank, and a sign moves to one that can. `signAt` is negative if there is no sign.
 */
var fitToGlass = (masks, at, width, firstNumeral, signAt) => {
    var missing = plan.missingSegments.slice(at, at + width);
    if (signAt >= 0) {
        // It starts beside the numerals or, ahead of zeros, at the edge.
        var step = signAt ? -1 : 1;
        for (; missing[signAt] & MINUS; signAt += step)
            masks[signAt] = 0;
        if (signAt < 0 || signAt >= firstNumeral)
            return false;
        masks[signAt] = MINUS;
    }
    return missing.every((lacking, index) => {
        if (masks[index] & lacking && index < firstNumeral)
            masks[index] = 0;
        return !(masks[index] & lacking);
    });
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
/** As in 2.5, -.5 and .5, but not in a label such as P.1. Right-aligned text is padded with zero bytes. */
var isDecimalPoint = (text, index) => {
    return /[\d\0 +-][.,]\d/.test((" " + text).substr(index, 3));
};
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
        else if (plan.undotted && (undotted >> (at && at - 1)) & 1 && isDecimalPoint(text, index)) {
            // Left out, it would turn the reading into another number.
            stays = true;
            masks[at] = UNDERSCORE;
        }
        else if (!at || masks[at - 1] >= DOT) {
            stays = true;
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

var MAX_DECIMALS = 20;
/** Fewer than a double has, so that 1.005 is a half and not the little less that binary makes of it. */
var SIGNIFICANT_DIGITS = 12;
/** A little above this, Espruino's Math.round is no longer exact. */
var MAX_EXACT = 4.5e15;
/** As many decimals as are wanted and fit, or dashes. Powers of ten are made from text, as Math.pow is not exact. */
var writeNumber = (value, format) => {
    var options = readOptions(format, ["at", "width", "align", "decimals", "zeros"]);
    var field = readField(options);
    var at = field.at;
    var width = field.width;
    var size = value < 0 ? -value : value;
    var fraction = size % 1;
    var wholeDigits = ("" + (size - fraction)).length;
    var scale = fraction && wholeDigits < SIGNIFICANT_DIGITS ? SIGNIFICANT_DIGITS - (size < 1 ? 0 : wholeDigits) : 0;
    /** The size as a whole number of units, each ten to the minus `scale`. */
    var units = Math.round(size * +("1e" + scale));
    var decimals = options.decimals;
    var wanted = decimals === undefined ? scale : checkRange("decimals", decimals, 0, MAX_DECIMALS);
    if (options.align !== undefined && options.align !== "right")
        fail("align", options.align);
    // Past its significant digits, a fraction's zeros would be made up.
    for (var places = Math.min(width - wholeDigits, wanted, fraction ? scale : wanted); places >= 0; places--) {
        // Espruino cannot read "0e1".
        var rounded = units && Math.round(+(units + "e" + (places - scale)));
        for (; !decimals && places && rounded % 10 == 0; places--)
            rounded /= 10;
        var sign = value < 0 && rounded ? "-" : "";
        var numerals = ("" + rounded).padStart(places + 1, "0");
        var text = (sign + (options.zeros ? numerals.padStart(width - sign.length, "0") : numerals)).padStart(width);
        var lacksPoint = plan.undotted && places && (plan.undotted >> (at + width - 1 - places)) & 1;
        var masks = rounded < MAX_EXACT && !lacksPoint && !text[width] && layOut(text);
        if (masks && (!plan.missingSegments || fitToGlass(masks, at, width, width - numerals.length, text.indexOf("-")))) {
            if (places)
                masks[width - 1 - places] |= DOT;
            return writeDigits(masks, at, width);
        }
    }
    return writeDigits(layOut("-".repeat(width)), at, width);
};
var number = (value, format) => {
    var reading = value == null ? NaN : value;
    if (typeof reading != "number")
        fail("value", value);
    // The common case is a whole number that fits the whole display. It is its own text.
    var text = reading == (reading | 0) && format === undefined && ("" + (reading | 0)).padStart(plan.digitCount);
    return text && !text[plan.digitCount] && !plan.missingSegments
        ? writeDigits(layOut(text), 0, plan.digitCount)
        : writeNumber(reading, typeof format == "number" ? { decimals: format } : format);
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
    var options = readOptions(format || undefined, ["at", "width", "align", "decimals", "zeros"]);
    var field = readField(options);
    var undotted = plan.undotted && plan.undotted >> field.at;
    var shown = text.slice(0, MAX_PRINTED);
    if (options.align === "right")
        shown = padLeft(shown, undotted, field.width);
    else if (options.align !== undefined && options.align !== "left")
        fail("align", options.align);
    return writeDigits(layOut(shown, undotted), field.at, field.width, colons);
};
/** Text or a number. */
var print = (text, format) => {
    if (typeof text == "string" && !format && !text[MAX_PRINTED])
        return writeDigits(layOut(text, plan.undotted), 0, plan.digitCount, colons);
    return typeof text == "number" ? number(text, format) : printField(text, format);
};

var MAX_SCROLLED = 500;
var STEP_MS = 300;
var EVERY_DIGIT = -1;
/** By its first digit, what each running scroll was asked for. The width comes first. */
var requests = [];
var scroll = (text, given) => {
    var options = readOptions(given, ["at", "width", "stepMs", "loop"]);
    var field = readField(options);
    var at = field.at;
    var width = field.width;
    var stepMs = options.stepMs === undefined ? STEP_MS : checkRange("stepMs", options.stepMs, 1);
    var isOnce = !options.loop;
    var request = [width, stepMs, isOnce, text];
    if (typeof text != "string")
        fail("text", text);
    checkRange("length", text.length, 0, MAX_SCROLLED);
    if (isRunning(SCROLL_TIMERS + at) && "" + requests[at] == "" + request)
        return panel;
    // A bit for each gap between two of the field's digits. The text's dots and colons pass them all.
    var gaps = (1 << (width - 1)) - 1;
    var strip = toBytes(plan.blanks.slice(0, width), layOut(text, (plan.undotted >> at) & gaps && EVERY_DIGIT));
    var step = 1;
    // Made here, and let go with the last scroll, so that a panel with none spends no time or memory on it.
    var stop = (start, count, blanks) => {
        onWrite(undefined);
        requests.forEach((asked, from) => {
            if (!asked)
                return;
            var itsWidth = asked[0];
            if (from >= start + count || start >= from + itsWidth)
                return onWrite(stop);
            requests[from] = undefined;
            setTimer(SCROLL_TIMERS + from);
            if (blanks)
                writeDigits(toBytes(plan.blanks), from, itsWidth);
        });
    };
    var advance = () => {
        picture.set(strip.subarray(++step, step + width), plan.firstDigit + at);
        show();
        if (step + plan.digitCount < strip.length)
            return;
        step = 0;
        if (isOnce)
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
/** A third number comes before the options. */
var hasSeconds = (third, fourth) => {
    return typeof third == "number" || fourth;
};
var time = (first, second, third, fourth) => {
    var isLong = hasSeconds(third, fourth);
    var options = readOptions(isLong ? fourth : third, ["at", "zeros", "colon"]);
    var width = isLong ? 6 : 4;
    var last = plan.digitCount - width;
    if (last < 0)
        fail("digits", plan.digitCount);
    var at = options.at === undefined ? last : checkRange("at", options.at, 0, last);
    var hasColon = options.colon === undefined || options.colon;
    var text = "";
    for (var part of isLong ? [first, second, third] : [first, second])
        text += (checkRange("time", part, 0, 99) > 9 ? "" : text || options.zeros ? "0" : " ") + part;
    var masks = layOut(text);
    if (plan.missingSegments && !fitToGlass(masks, at, width, first > 9 ? 0 : 1, NO_SIGN))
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

// Everything that a panel can do. Nothing else imports these features, so each stands or falls with its line here.
// prettier-ignore
Object.assign(panel, {
    print, number, time, icon, raw, clear, batch, scroll, blink, glyph,
    brightness, power, backlight, refresh, sleep, wake, close, pressed,
});

// One panel. `connect(options)` runs these files anew each time, so the state at the top of a file is that panel's alone.
refresh();
if (plan.replySize)
    openSampler(plan.keyBits, plan.replySize);
startTimers();


options = 0;
return panel;
})["\xffsco"];

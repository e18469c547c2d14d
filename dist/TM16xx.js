delete (exports.connect = (options) => {
var builtIn_font = [{data:0,count:33},/*@__PURE__*/atob("giJ27VJbIDkPY3CAQIBSPwZbT2ZtfQd/b4ANYUhDU193fDleeXE9djAedThVNz9zZ1BteD4+anZuWzlkDyMIAl98WF57cW90EA51MFVUXHNnUG14HBxqdm5bRjBwAQ=="),{data:0,count:49},99,{data:0,count:17},{data:128,count:51}];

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
/**
 * Any number will do: it is rounded, and clamped to 0..max.
 * @inline
 */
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
/** Options must be an object with only these names, or be left out. */
var checkOptions = (given, names) => {
    if (given != null && (typeof given != "object" || Array.isArray(given)))
        fail("options", given);
    checkNames(given, names);
};

var MAX_DECIMALS = 20;
/** For `number` and `print`. A number cannot be aligned left, and text has no use for `decimals`. */
var checkFormat = (format, isNumber) => {
    checkOptions(format, ["decimals", "at", "width", "align", "zeros"]);
    if (isNumber && format.decimals !== undefined)
        checkRange("decimals", format.decimals, 0, MAX_DECIMALS);
    var align = format.align;
    if (align !== undefined && align !== "right" && (isNumber || align !== "left"))
        fail("align", align);
};
var checkTimeFormat = (format) => {
    checkOptions(format, ["at", "zeros", "colon"]);
};
var checkScrollOptions = (given) => {
    checkOptions(given, ["at", "width", "stepMs", "loop"]);
    if (given && given.stepMs !== undefined)
        checkRange("stepMs", given.stepMs, 1);
};

var MAX_BRIGHTNESS = 7;
/** The times for which 0 would mean a timer that never rests. */
var NEVER_ZERO = ["pollMs", "holdMs", "repeatMs"];
var defaultSettings = () => {
    return {
        slow: false,
        brightness: 3,
        // A press of 60 ms must be seen twice. This and `debounceMs` leave 25 ms for work that delays a scan.
        pollMs: 25,
        // The chip holds each sample of its keys for 10 ms, so scans this far apart never both see one blip.
        debounceMs: 10,
        holdMs: 600,
        repeatMs: 150,
        doubleMs: 300,
        // A whole number of scans, so that a refresh always comes just after one and delays none.
        refreshMs: 1000,
    };
};
var readSettings = (given) => {
    var settings = defaultSettings();
    for (var name in settings) {
        var value = given[name];
        if (value === undefined)
            continue;
        if (name == "slow")
            settings[name] = !!value;
        else if (name == "brightness")
            settings[name] = toLevel(name, value, MAX_BRIGHTNESS);
        else
            settings[name] = checkRange(name, value, +NEVER_ZERO.includes(name));
    }
    return settings;
};
var readPins = (given, roles) => {
    var pins = [];
    for (var role of roles) {
        var pin = Pin(given[role]);
        pins.push(pin >= 0 && !pins.includes(pin) ? pin : fail(role, given[role]));
    }
    return pins;
};

// What a chip record says, on either bus.
/** The commands that nearly all the chips share. */
var WRITE_RAM = 0x40;
var READ_KEYS = 0x42;
var CONTROL = 0x80;
var ADDRESS = 0xc0;
/** The line numbers from `first` to `last`. */
var lines = (first, last) => {
    var numbers = [];
    while (first <= last)
        numbers.push(first++);
    return numbers;
};
/** Whether a chip's name, in any letter case, is in a list that has spaces between. */
var isNamed = (name, names) => {
    return names.split(" ").includes(("" + name).toLowerCase());
};
/** The record that is not `false`, if there is one, with all that it leaves out taken from `base`. */
var pickRecord = (base, records) => {
    var record = records.find((each) => each);
    return record ? Object.assign({}, base, record) : undefined;
};

var UNLIT_SLOT = 0;
var MAX_DIGITS = 16;
var G = 6;
var DP = 7;
var ALL_SEGMENTS = 0x7f;
var listDigits = (given, lines) => {
    var count = Array.isArray(given) || given === undefined ? 0 : checkRange("digits", given, 0, lines.length);
    var digits = Array.isArray(given) ? given : lines.slice(0, count);
    checkRange("digits", digits.length, 0, MAX_DIGITS);
    for (var index = 0; index < digits.length; index++) {
        var digit = digits[index];
        if (!Array.isArray(digit) && !(lines.includes(digit) && digits.indexOf(digit) == index))
            fail("digits", digit);
    }
    return digits;
};
// This has loops where callbacks would be shorter, since each level of calls takes much of a small board's stack.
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
    /** The first mode that has this lamp's lines, and all that are placed so far. */
    var findMode = (lamp) => {
        for (var mode of chip.modes)
            if (lamp[0] <= mode[1] && topGrid <= mode[1] && lamp[1] <= mode[2] && topSeg <= mode[2])
                return mode;
    };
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
        if (!findMode(lamp))
            fail(name, lamp, "on a shared pin: GRID" + topGrid + ", SEG" + topSeg);
    };
    for (var name of names) {
        var icon = icons[name];
        for (var lamp$7571 of (icon && Array.isArray(icon[0]) ? icon : [icon]))
            place("icons." + name, lamp$7571, iconNames.indexOf(name) + 1);
    }
    // Decimal points come last, so that they know what to give way to.
    for (var segment = 0; segment <= DP; segment++) {
        for (var index = 0; index < digits.length; index++) {
            var digit = digits[index];
            var hasOwnLamps = typeof digit != "number";
            var option = hasOwnLamps ? "digits" : "segments";
            var list = hasOwnLamps ? digit : segments;
            if (!list || (list.length != DP && list.length != DP + 1))
                fail(option, list, "not 7 or 8 long");
            var entry = list[segment];
            if (entry == null)
                continue;
            var lamp$8356 = (hasOwnLamps ? entry : wiring.commonAnode ? [entry, digit] : [digit, entry]);
            // A point that only `segments` gave yields to an icon, and a default one also to a mode that lacks its line.
            var mayYield = segment == DP && !hasOwnLamps;
            if (mayYield && slotOfBit[chip.ramBit(lamp$8356[0], lamp$8356[1])] < firstDigit * 8)
                continue;
            if (mayYield && !wiring.segments && !findMode(lamp$8356))
                continue;
            // Half a turn reverses the digits, swaps a, b, c with d, e, f, and puts the points where they mean nothing.
            var isUseless = wiring.upsideDown && segment == DP;
            var position = wiring.upsideDown ? digits.length - 1 - index : index;
            var shown = wiring.upsideDown && segment < G ? (segment + 3) % G : segment;
            place(option, lamp$8356, isUseless ? UNLIT_SLOT : (firstDigit + position) * 8 + shown);
            if (shown != DP)
                missing[position] ^= 1 << shown;
            else if (!isUseless)
                undotted ^= 1 << position;
        }
    }
    while (slotOfBit.length % 8)
        slotOfBit.push(UNLIT_SLOT);
    return {
        digitCount: digits.length,
        firstDigit:firstDigit,
        frameBytes: firstDigit + digits.length,
        hasColon: iconNames[0] === "colon",
        blanks: "\0".repeat(digits.length),
        slotOfBit: new Uint8Array(slotOfBit),
        wiredBits: slotOfBit.length,
        undotted:undotted,
        missingSegments: missing.some((mask) => mask) && missing,
        iconNames:iconNames,
        modeCommand: findMode([0, 0])[0] + (backlightCount && backlightCount * chip.backlightModeStep),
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
    segments: Array.isArray,
    commonAnode: isFlag,
    upsideDown: isFlag,
    icons: isTable,
    keys: isTable,
    diodes: isFlag,
    bias: (value, chip) => chip.halfBiasBit && (value === 2 || value === 3),
    backlights: (value, chip) => chip.backlightOrder && checkRange("backlights", value, 0, chip.backlightOrder.length) >= 0,
};
/** Each family of chips adds the keys' half in its own way. */
var planDisplay = (wiring, chip) => {
    for (var name of Object.keys(WIRING_OPTIONS))
        if (wiring[name] !== undefined && !WIRING_OPTIONS[name](wiring[name], chip))
            fail(name, wiring[name]);
    var commands = {
        addressCommand: chip.addressCommand,
        ramSize: chip.ramSize,
        controlCommand: CONTROL + (wiring.bias == 2 ? chip.halfBiasBit : 0),
        onBit: chip.onBit,
        backlightChannels: !!wiring.backlights && chip.backlightOrder.slice(0, wiring.backlights),
    };
    return Object.assign(planLamps(wiring, chip), commands);
};

var ROWS = 3;
/** The bit of K1 in every column. */
var FIRST_ROW = 0o2222222222;
var FIRST_COLUMN = 0b1110;
/** The reading of a chip that does not answer. It is debounced like a key. */
var LOST = 1;
var NO_BIT = -1;
/**
 * Whether two KS lines have two keys down each. Three keys on the corners of such a rectangle make the fourth read as
 * down, so any of them may be a ghost.
 * @inline
 */
var hasRectangle = (keys) => {
    var crowdedColumns = ((keys & (keys >> 1)) | ((keys | (keys >> 1)) & (keys >> 2))) & FIRST_ROW;
    return (crowdedColumns & (crowdedColumns - 1)) > 0;
};
var planKeys = (wiring, chip) => {
    var keys = wiring.keys || {};
    // Older firmware gives a name such as "1" as a number.
    var keyNames = Object.keys(keys).map((name) => "" + name);
    var isChord = (name) => Array.isArray(keys[name]) && typeof keys[name][0] == "string";
    var keyMasks = [];
    var keyBits = [];
    var allKeys = 0;
    for (var name of keyNames) {
        var mask = 0;
        var bit = NO_BIT;
        for (var member of (isChord(name) ? keys[name] : [name])) {
            var key = keys[member];
            if (!keyNames.includes(member) || isChord(member))
                fail("keys." + name, member, "not a key");
            if (!(key && key.length == 2 && chip.keyRows.includes(key[0]) && chip.keyColumns.includes(key[1])))
                fail("keys." + member, key, "not on the chip");
            if (member == name)
                bit = chip.replyBit(key[0], key[1]);
            mask |= 1 << (ROWS * (key[1] - 1) + key[0]);
        }
        if (keyMasks.includes(mask))
            fail("keys." + name, keys[name], "used twice");
        keyMasks.push(mask);
        keyBits.push(bit);
        allKeys |= mask;
    }
    // A key that is not there is never down, and so tells a chip from a loose wire. On a line that has no key at all, it
    // is no ghost either. If every line has one, all keys down must pass for a loose wire.
    var hasChords = keyBits.includes(NO_BIT);
    var spareBits = [];
    for (var column of chip.keyColumns)
        for (var row of chip.keyRows)
            if (!(allKeys & (FIRST_ROW << (row - 1)) && allKeys & (FIRST_COLUMN << (ROWS * (column - 1)))))
                spareBits.push(chip.replyBit(row, column));
    keyBits.push(spareBits.length ? spareBits[0] : Math.max.apply(0, keyBits));
    var replySize = allKeys && (Math.max.apply(0, keyBits) >> 3) + 1;
    return {
        keyMasks:keyMasks,
        keyBits:keyBits,
        keyNames:keyNames,
        allKeys:allKeys,
        replySize:replySize,
        hasChords:hasChords,
        mayGhost: !wiring.diodes && hasRectangle(allKeys),
        modeStopsScan: !!(replySize && chip.modeStopsScan),
    };
};

var PIN_ROLES = ["dio", "clk", "stb"];
/** Places in that list. */
var DIO = 0;
var CLK = 1;
var STB = 2;
/** The pin that no other panel shares. */
var OWN_PIN = STB;
var UNKNOWN_CHIP = "unknown. Two-wire chips are in TM16xx-2wire.min.js";
var findChip = (name) => {
    var is = (names) => isNamed(name, names);
    var tm1668 = {
        grids: lines(1, 7),
        segs: lines(1, 10).concat(12, 13, 14),
        modes: [
            [0, 4, 14],
            [1, 5, 13],
            [2, 6, 12],
            [3, 7, 11],
        ],
        addressCommand: ADDRESS,
        ramSize: 14,
        ramBit: (grid, seg) => 16 * (grid - 1) + seg - 1,
        onBit: 8,
        keyRows: [1, 2],
        keyColumns: lines(1, 10),
        replyBit: (row, column) => 8 * ((column - 1) >> 1) + (column % 2 ? 0 : 3) + row - 1,
    };
    // Each is a TM1668 in all that it does not say. Only the one that is asked for is made, as all would fill a small board.
    // prettier-ignore
    var records = [
        is("aip1668 cs1668 tm1668 tm1628 tm1628a aip1628 sm1628 sm1628c pt6964") && tm1668,
        is("fd668 fd628") && { modeStopsScan: true },
        is("aip1617 tm1617") && { grids: [1, 2, 7], segs: lines(5, 12), modes: [[0, 2, 12], [3, 7, 11]],
            keyRows: [1], keyColumns: lines(5, 10) },
        is("tm1616") && { grids: lines(1, 4), segs: lines(1, 7), keyRows: [] },
        is("tm1618 aip1618") && { segs: lines(1, 5).concat(12, 13, 14), keyRows: [2], keyColumns: lines(1, 5) },
        is("tm1620") && { grids: lines(1, 6), segs: lines(1, 8).concat(13, 14), ramSize: 12, keyRows: [] },
        is("tm1624") && { segs: lines(1, 14), keyRows: [] },
        is("tm1630") && { grids: lines(1, 5), segs: lines(2, 8).concat(14), modes: [[0, 4, 14], [3, 5, 8]], ramSize: 10,
            keyRows: [2], keyColumns: lines(2, 8) },
        is("fd620") && { grids: lines(1, 5), segs: lines(1, 8), modes: [[0, 4, 8], [1, 5, 7]], ramSize: 10,
            ramBit: (grid, seg) => tm1668.ramBit(grid, seg == 8 ? 14 : seg),
            keyRows: [1], keyColumns: lines(1, 7), modeStopsScan: true },
        is("pt6961") && { segs: lines(1, 12), modes: [[2, 6, 12], [3, 7, 11]], keyRows: [1, 2, 3] },
        // These two have no mode command, and get a harmless one in its place.
        is("tm1629a") && { grids: lines(1, 8), segs: lines(1, 16), modes: [[WRITE_RAM, 8, 16]], ramSize: 16, keyRows: [] },
        is("tm1638") && { grids: lines(1, 8), segs: lines(1, 10), modes: [[WRITE_RAM, 8, 10]], ramSize: 16,
            keyRows: [1, 2, 3], keyColumns: lines(1, 8), replyBit: (row, column) => 4 * column - 1 - row },
        is("aip1722 tm1722") && { grids: lines(0, 3), segs: lines(4, 7).concat(lines(12, 15), lines(28, 31), 20, 22, 23),
            modes: [[0, 3, 31]], addressCommand: ADDRESS + 2, ramBit: (com, seg) => 4 * (seg - 4) + com, onBit: 16, keyRows: [],
            spreadsDigits: true, halfBiasBit: 8, backlightOrder: [3, 2, 0], backlightModeStep: 16 },
    ];
    return pickRecord(tm1668, records);
};
var makePlan = (wiring, chip) => {
    return Object.assign(planDisplay(wiring, chip), planKeys(wiring, chip));
};

var given = (options || {});
{
    checkOptions(options, Object.keys(WIRING_OPTIONS).concat(Object.keys(defaultSettings()), PIN_ROLES));
}
// An error among the arguments of a function makes Espruino keep that function for ever, so this is checked by itself.
var chip = findChip(given.chip);
if (!chip)
    fail("chip", given.chip, UNKNOWN_CHIP);
/**
 * In a fitted module, the build has worked out each of its fields.
 * @record
 */
var plan = (makePlan(given, chip));
/**
 * In a fitted module, the build fills in each field that the app never varies.
 * @record
 */
var settings = (readSettings(given));
/** In the order of `PIN_ROLES`. Espruino writes a whole list in one call. */
var pins = readPins(given, PIN_ROLES);

// The native functions that every scan or print calls. Espruino finds a variable much sooner than a built-in.
var mapInPlace = E.mapInPlace;
var setMode = pinMode;
var now = getTime;
var checksum = E.CRC32;
var toBytes = E.toUint8Array;
/** A string's own bytes, with no copy. */
var asBytes = E.toArrayBuffer;
/** Bytes as a string, which is how two arrays can be compared in one step. */
var toText = btoa;

// Measures how quick this board is, so that a slow one does not pay for a fast one's padding.
/** A native function is timed on this many elements, so that the call around them adds under a fifth. */
var ELEMENTS = 500;
/** An interrupt can only make a run longer, so the shortest is the true one. */
var RUNS = 3;
/**
 * The seconds that `run` takes with these arguments. If the clock stands still or steps back, this is 0 or less. The
 * caller then takes the board for the quickest there is, which is safe on any.
 */
var shortestRun = (run, a, b, c) => {
    var seconds = 1;
    for (var count = 0; count < RUNS; count++) {
        var start = now();
        run(a, b, c);
        seconds = Math.min(seconds, now() - start);
    }
    return seconds;
};
/** Over a third of a software SPI's time goes on storing what it read, and so is no part of any phase. */
var SAMPLE_MARGIN = 1.6;
/** No board samples a byte in less. */
var MIN_BYTE_US = 0.7;
/**
 * A string in one piece of memory takes the same time for each byte. Any other takes longer the longer it is.
 * @inline
 */
var inOnePiece = (text) => {
    return E.toString(toBytes(text));
};
/** The time that a software SPI takes for a byte. It keeps its output high meanwhile. */
var sampleMicroseconds = (spi) => {
    return Math.max(shortestRun(spi.send.bind(spi), inOnePiece(atob("/w==").repeat(ELEMENTS))) * (1e6 / ELEMENTS), MIN_BYTE_US);
};

// Writes on three wires. A wave is an array of pin levels, one element for each phase of the clock, and one native call
// plays it. shiftOut's own `clk` option is of no use, because its pulses are too short for the chips.
// The three levels of a phase. Espruino writes a list of pins last first, from bit 0.
var DIO_HIGH = 4;
var CLK_HIGH = 2;
var STB_HIGH = 1;
var IDLE = DIO_HIGH | CLK_HIGH | STB_HIGH;
var SELECTED = DIO_HIGH | CLK_HIGH;
// A phase is stretched by writing its levels several times. Twice makes 500 ns on the fastest board.
var REPEATS = 2;
var MAX_SLOW_REPEATS = 5;
/** The 5 µs that `slow` promises, and half as much again for what measuring cannot know. */
var SLOW_PHASE_US = 7.5;
/** A phase takes a byte, or 16 bits with `slow`. A step is the two phases of one bit, seen as one element. */
var Phases = settings.slow ? Uint16Array : Uint8Array;
var Steps = settings.slow ? Uint32Array : Uint16Array;
/** Multiplying three levels by this copies them for each repeat, and gives a step's first phase. */
var FIRST = settings.slow ? 0o11111 : 0o11;
/** The same for its second phase. */
var SECOND = FIRST << (settings.slow ? 16 : 8);
/** The two phases that end a frame. */
var LAST_BIT_PHASE = SELECTED * FIRST;
var IDLE_PHASE = IDLE * FIRST;
var ZERO_STEP = CLK_HIGH * SECOND;
var ONE_STEP = DIO_HIGH * FIRST + (DIO_HIGH | CLK_HIGH) * SECOND;
var BIT_STEPS = [ZERO_STEP, ONE_STEP];
var dio = pins[DIO];
var shiftOptions = { repeat: settings.slow ? 1 : REPEATS };
var play = shiftOut;
/** Each transfer sees to DIO. */
var resetPins = () => {
    // High first, because a fresh pin that is made an output drives low at once.
    digitalWrite(pins, IDLE);
    setMode(pins[CLK], "output");
    setMode(pins[STB], "output");
};
/** On quick boards only a call for each phase is slow enough. A callback would be four times as slow again. */
var playByCalls = (bus, _options, wave) => {
    var write = digitalWrite;
    for (var levels of toBytes(wave))
        write(bus, levels);
};
if (settings.slow) {
    var idle$21955 = new Phases(ELEMENTS).fill(IDLE_PHASE);
    digitalWrite(pins, IDLE);
    while (shiftOptions.repeat <= MAX_SLOW_REPEATS &&
        shortestRun(shiftOut, pins, shiftOptions, idle$21955) < (SLOW_PHASE_US * ELEMENTS) / 1e6)
        shiftOptions.repeat++;
    if (shiftOptions.repeat > MAX_SLOW_REPEATS)
        play = playByCalls;
}
/**
 * A frame is a command and its data. It takes a step that lowers STB, a step for each bit, and one that raises STB.
 * An idle step comes before them all, so that each byte starts at an even step.
 */
var makeWave = (frames) => {
    var steps = new Steps(toBytes(frames).length * 8 + frames.length * 2 + 1).fill(SELECTED * FIRST + IDLE * SECOND);
    var at = 1;
    steps[0] = IDLE * (FIRST + SECOND);
    for (var frame of frames) {
        var bytes = toBytes(frame);
        steps[at] = IDLE * FIRST + SELECTED * SECOND;
        mapInPlace(bytes, steps.subarray(at + 1), BIT_STEPS, -1);
        at += bytes.length * 8 + 2;
    }
    return new Phases(steps.buffer);
};
var send = (wave) => {
    // Each time, since a scan or another driver may have left it an input.
    setMode(dio, "output");
    play(pins, shiftOptions, wave);
};

// Reads on three wires. A software SPI with no clock pin of its own is a native sampler: it plays prepared bytes on
// CLK, gives back what DIO did meanwhile, and never writes DIO. On an ESP32 any write would drive it against the chip.
var PHASE_US = settings.slow ? 5 : 0.5;
/** From the read command to the first bit. */
var WAIT_US = settings.slow ? 5 : 2;
/** The time that DIO gets to rise through its pull-up. */
var RISE_US = settings.slow ? 50 : 15;
var HIGH = 0xff;
var HALF_LOW_HALF_HIGH = "\x0f";
/** Past the end of any reply, where a sample reads as low. */
var NOWHERE = 0xffff;
/** For each bit that was asked for, the byte of a reply that shows how it ended. */
var taps;
var stb = pins[STB];
var request;
var clock;
var exchange;
/** Prepares to clock `size` bytes of the reply, and to wait for DIO only at these `bits`. The pins must be high. */
var openSampler = (bits, size) => {
    var spi = new SPI();
    spi.setup({ mosi: pins[CLK], miso: dio });
    exchange = spi.send.bind(spi);
    var byteUs = sampleMicroseconds(spi) / SAMPLE_MARGIN;
    var hold = (level, us) => level.repeat(Math.ceil(us / byteUs));
    var high = hold(atob("/w=="), PHASE_US);
    var pulse = byteUs < 2 * PHASE_US ? hold("\0", PHASE_US) + high : HALF_LOW_HALF_HIGH;
    // The chip lets go of DIO as the clock falls. The wait comes then, so that a logic analyser reads the bit too.
    var longPulse = hold("\0", RISE_US) + high;
    var endOfBit = [];
    clock = hold(atob("/w=="), WAIT_US);
    for (var bit = 0; bit < size * 8; bit++) {
        clock += bits.includes(bit) ? longPulse : pulse;
        endOfBit[bit] = clock.length - 1;
    }
    taps = new Uint16Array(bits.map((bit) => endOfBit[bit] || NOWHERE));
    clock = inOnePiece(clock);
    // The frame's last step would raise STB. The exchange does that instead.
    request = makeWave([READ_KEYS]).subarray(0, -2);
};
/**
 * Asks for the keys, and gives what DIO did during the reply, at eight samples a byte.
 * @inline
 */
var readReply = () => {
    setMode(dio, "output");
    play(pins, shiftOptions, request);
    setMode(dio, "input_pullup");
    return exchange(clock, stb);
};

// The three-wire bus: the frames that its chips take, and the meaning of their reply.
var KEY_SCAN_MS = 10;
var WRITE_BACKLIGHTS = 0x41;
/** A level for each of the four registers. */
var BACKLIGHTS_OFF = "\0\0\0\0";
// Where things are in `wave`, counted in steps. A frame of one byte takes ten.
var WRITE_AT = 11;
var RAM_AT = 30;
var CONTROL_AT = -9;
/** The mode, the write command, the RAM and the control command. A key scan leaves the chip reading, not writing. */
var wave = makeWave([plan.modeCommand, WRITE_RAM, [plan.addressCommand, new Uint8Array(plan.ramSize)], 0]);
var ramSteps = new Steps(wave.buffer).subarray(RAM_AT);
var fullWave = wave;
/** It stops after the last byte that has a lamp. */
var ramWave = [wave.subarray(2 * WRITE_AT, 2 * (RAM_AT + plan.wiredBits)), LAST_BIT_PHASE, IDLE_PHASE];
/** The step that writes each bit of the frame buffer. */
var slots = new Steps(plan.frameBytes * 8);
var slotOfBit = (toBytes(plan.slotOfBit));
var loadRam = (frameBuffer) => {
    {
        // Any wiring is one native gather through the plan's table.
        mapInPlace(frameBuffer, slots, BIT_STEPS, -1);
        mapInPlace(slotOfBit, ramSteps, slots);
    }
};
var loadSettings = (isOn, level, backlightLevels) => {
    var off = plan.controlCommand | level;
    var on = off | plan.onBit;
    mapInPlace(toBytes(isOn ? on : off), ramSteps.subarray(CONTROL_AT), BIT_STEPS, -1);
    if (plan.backlightChannels)
        fullWave = [wave, makeWave([WRITE_BACKLIGHTS, [ADDRESS, isOn ? backlightLevels : BACKLIGHTS_OFF]])];
    // Such a chip needs an "on" after a change of mode, so in the dark it first gets one with nothing to show.
    if (plan.modeStopsScan)
        fullWave = isOn
            ? wave
            : [makeWave([plan.modeCommand, WRITE_RAM, [plan.addressCommand, new Uint8Array(plan.ramSize)], on, off]), wave];
};
/** For each of the plan's bits, the byte of the reply that shows it. The reply's other bits may be anything. */
var samples = new Uint8Array(plan.keyBits.length);
var openKeys = () => {
    openSampler(plan.keyBits, plan.replySize);
};
/** @inline */
var readKeys = () => {
    mapInPlace(taps, samples, asBytes(readReply()));
};
var decodeKeys = () => {
    // A byte that is not all high was caught rising too late to be trusted.
    var bitOfSample = [];
    bitOfSample[HIGH] = 1;
    mapInPlace(samples, samples, bitOfSample);
    var keys = E.convolve(plan.keyMasks, samples, 0);
    // With no chip, nothing pulls DIO low: every key seems down, and so does the spare one at the end.
    return keys == plan.allKeys && samples[plan.keyMasks.length] ? LOST : keys;
};

/** Each method returns it, and it emits the events. */
var panel = {};
/** This slot holds no timer, only `true`. */
var IN_CHARGE = 0;
var REFRESH_TIMER = 1;
var BLINK_TIMER = 2;
/** Plus the scroll's first digit. */
var SCROLL_TIMERS = 3;
/** The slots from here on are the keys'. */
var SCAN_TIMER = 19;
var DEBOUNCE_TIMER = 20;
/** Plus the key's index. */
var HOLD_TIMERS = 21;
var board = global[atob("/w==")];
var running = board.timers;
var claim = "TM16xx" + pins[OWN_PIN];
/** These are timer objects and not ids, because after a bare clearInterval() an id may belong to the app. */
var timers = board[claim];
/** @inline */
var isInCharge = () => {
    return timers[IN_CHARGE];
};
/** @inline */
var isRunning = (slot) => {
    return running.indexOf(timers[slot]) >= 0;
};
/** Stops the slot's timer. Given an action, runs that every `ms` from now. */
var setTimer = (slot, action, ms) => {
    var id = timers[slot] ? running.indexOf(timers[slot]) : -1;
    if (id >= 0)
        clearInterval(id);
    timers[slot] = action && isInCharge() && running[setInterval(action, ms)];
};
/**
 * Runs the action once, after `ms`, in a slot that has no timer running. This takes half the time of `setTimer`.
 * @inline
 */
var setOneShot = (slot, action, ms) => {
    timers[slot] = running[setTimeout(action, ms)];
};
/**
 * Whether an interval's tick is out of step with the one before. Espruino makes up for every tick that it has missed,
 * which never ends once SNTP has moved the clock on by years. So such an interval must be started anew.
 * @inline
 */
var isOutOfStep = (seconds, periodMs) => {
    return Math.abs(seconds * 1000 - periodMs) > periodMs / 2;
};
/** As `setTimer`, for an interval that neither drifts nor catches up. */
var setSteadyTimer = (slot, action, ms) => {
    var tickedAt = now();
    var tick = () => {
        if (isOutOfStep(now() - tickedAt, ms))
            setSteadyTimer(slot, action, ms);
        tickedAt = now();
        action();
    };
    setTimer(slot, tick, ms);
};
for (var formerSlot in timers)
    setTimer(+formerSlot);
board[claim] = timers = [true];

/** It has a bit for each icon, and a byte for each digit. */
var frameBuffer = new Uint8Array(plan.frameBytes);
/** What the chip has of it, as text that can be compared. */
var sent;
/** In the dark half of a blink, the chip gets what this makes of the frame buffer. */
var blinkFilter;
/** During a batch, this is what will send its changes. */
var afterBatch;
/** Sends the frame buffer if it has changed. Given a wave that includes the RAM, it sends that in any case. */
var show = (wave) => {
    if (afterBatch)
        return panel;
    var visible = blinkFilter ? blinkFilter(frameBuffer) : frameBuffer;
    var text = toText(visible);
    if (text != sent)
        loadRam(visible);
    else if (!wave)
        return panel;
    sent = text;
    if (isInCharge())
        send(wave || ramWave);
    return panel;
};
/** @inline */
var setBlinkFilter = (filter) => {
    blinkFilter = filter;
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

var COLON_BYTE = (1) >> 3;
var COLON_BIT = 1 << ((1) % 8);
var allDigits = new (Uint8Array)(frameBuffer.buffer, plan.firstDigit, plan.digitCount);
/** This is set while something scrolls. */
var stopScrolls;
/** Where text last put the colon: a bit for each digit that had it on its left. */
var colonPlaces = 0;
/** @inline */
var setScrollStopper = (stopper) => {
    stopScrolls = stopper;
};
/** @inline */
var fieldStart = (field) => {
    return field.at !== undefined ? checkRange("at", field.at, 0, plan.digitCount - 1) : 0;
};
/** @inline */
var fieldWidth = (field, room) => {
    return field.width !== undefined ? checkRange("width", field.width, 1, room) : room;
};
/** @inline */
var clearColon = () => {
    colonPlaces = 0;
    frameBuffer[COLON_BYTE] &= ~COLON_BIT;
};
/** `colons` has a bit for each of the masks that has a colon on its left. */
var writeDigits = (masks, at, width, colons) => {
    if (stopScrolls)
        stopScrolls(at, width);
    if (plan.hasColon) {
        if (colons) {
            colonPlaces = colons << at;
            frameBuffer[COLON_BYTE] |= COLON_BIT;
        }
        else if (width == plan.digitCount || (colonPlaces >> at) & ((1 << width) - 2)) {
            clearColon();
        }
    }
    mapInPlace(masks, width == plan.digitCount ? allDigits : allDigits.subarray(at, at + width));
    return show();
};
var raw = (index, mask) => {
    checkRange("index", index, 0, plan.digitCount - 1);
    checkRange("mask", mask, 0, 255);
    return writeDigits(toBytes(mask), index, 1);
};
var clear = () => {
    return writeDigits(frameBuffer.fill(0), 0, plan.digitCount);
};
/** @inline */
var iconSlot = (name) => {
    var index = plan.iconNames.indexOf(name);
    return index < 0 ? fail("icon", name) : index + 1;
};
var icon = (name, on) => {
    var slot = iconSlot(name);
    if (on || on === undefined)
        frameBuffer[slot >> 3] |= 1 << (slot % 8);
    else
        frameBuffer[slot >> 3] &= ~(1 << (slot % 8));
    return show();
};

var PERIOD_MS = 1000;
/** What the timer was last started for. */
var blinking;
var blink = (list, periodMs) => {
    if (!list || !list.map)
        fail("list", list);
    var hidden = new Uint8Array(frameBuffer.length);
    for (var item of list) {
        if (typeof item == "number") {
            hidden[plan.firstDigit + checkRange("index", item, 0, plan.digitCount - 1) * (1)] = 0xff;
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
    var hide = (lamps) => lamps.map((byte, index) => byte & ~hidden[index]);
    blinking = request;
    if (list.length)
        setSteadyTimer(BLINK_TIMER, () => setBlinkFilter(!blinkFilter && hide), halfMs);
    else
        setTimer(BLINK_TIMER);
    return setBlinkFilter();
};

var MAX_BACKLIGHT = 63;
var BACKLIGHT_REGISTERS = 4;
var level = settings.brightness;
var isOn = true;
var backlightLevels = (plan.backlightChannels && new Uint8Array(BACKLIGHT_REGISTERS));
/** This only plays a wave that is ready, so that it is too short to make a key scan late. */
var resend = () => {
    if (isInCharge())
        resetPins();
    return show(fullWave);
};
var refresh = () => {
    if (afterBatch)
        return endBatchWith(refresh);
    loadSettings(isOn, level, backlightLevels);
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
var switchOn = () => {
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

// Numerals on digits that lack lamps, such as a half digit or a lone minus.
var MINUS = 0x40;
/**
 * Whether the masks read rightly from digit `at` on. What lies before `firstNumeral` is padding: a digit that cannot
 * show it is made blank, and a sign moves to one that can. `signAt` is negative if there is no sign.
 */
var fitToLamps = (masks, at, width, firstNumeral, signAt) => {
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

/** Shifts of more bits than this differ between processors. */
var WORD_BITS = 32;
/** No byte below this starts a character of UTF-8. */
var FIRST_LEAD = atob("wg==");
var NOT_IN_FONT = "\n";
/** A bit for each digit of the latest `layOut` that has a colon on its left. */
var colons = 0;
var font = toBytes(builtIn_font);
/** @inline */
var masksOf = (text) => {
    var masks = toBytes(text, plan.blanks);
    mapInPlace(masks, masks, font);
    colons = 0;
    return masks;
};
/**
 * Turns each character of UTF-8 into what the font has for it, or a blank. Other bytes stay, since some uploaders send
 * a character such as ° as one byte.
 * @inline
 */
var fromUtf8 = (text) => {
    return text.replace(/[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf][\x80-\xbf][\x80-\xbf]/g, (bytes) => bytes == atob("wrA=") ? atob("sA==") : bytes == atob("4oiS") ? "-" : bytes == atob("4oSD") ? atob("sEM=") : NOT_IN_FONT);
};
/**
 * A dot counts as a decimal point in 2.5, -.5 and .5, but not in P.1. Right-aligned text is padded with zero bytes.
 * @inline
 */
var isDecimalPoint = (text, index) => {
    return /[\d\0 +-][.,]\d/.test((" " + text).substr(index, 3));
};
/**
 * Takes out each dot and colon that needs no digit of its own. The first is at `at`.
 * @cold
 */
var joinMarks = (masks, at, text, undotted) => {
    for (var dropped = 0; at >= 0; at = masks.indexOf((128), at)) {
        var index = at + dropped;
        var isColon = plan.hasColon && text[index] == ":";
        if (!isColon && text[index] >= FIRST_LEAD) {
            // Without `uses.utf8`, such text can only come from the console.
            var plain = fromUtf8(text) ;
            masks[at] = 0;
            if (plain != text) {
                // It starts again, with a byte for each character.
                masks = masksOf((text = plain));
                at = dropped = 0;
            }
        }
        else if (!isColon && plan.undotted && (undotted >> (at && at - 1)) & 1 && isDecimalPoint(text, index)) {
            // Left out, it would turn the reading into another number.
            masks[at] = (8);
        }
        else if (!isColon && (!at || masks[at - 1] & (128))) {
            at++;
        }
        else {
            if (isColon)
                colons |= 1 << (at % WORD_BITS);
            else
                masks[at - 1] |= (128);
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
    var masks = masksOf(text);
    var firstMark = masks.indexOf((128));
    return firstMark < 0 ? masks : joinMarks(masks, firstMark, text, undotted);
};
var glyph = (character, mask) => {
    var single = character == atob("wrA=") ? atob("sA==") : character;
    if (single !== ("" + single)[0])
        fail("character", single);
    // The font starts out only as long as it must be.
    font = toBytes(font, "\0".repeat(256 - font.length));
    font[single.charCodeAt(0)] = checkRange("mask", mask, 0, 255);
    return panel;
};

/** Fewer than a double has, so that 1.005 is a half and not the little less that binary makes of it. */
var SIGNIFICANT_DIGITS = 12;
/** A little above this, Espruino's Math.round is no longer exact. */
var MAX_EXACT = 4.5e15;
/** Further than this from a whole number, a value may be a half that binary cannot hold. */
var SURELY_ROUNDS = 0.49;
/** @hot */
var number = (value, given) => {
    if (value == null)
        value = NaN;
    if (typeof value != "number")
        fail("value", value);
    var format = typeof given == "number" ? { decimals: given } : given;
    var at = 0;
    var width = plan.digitCount;
    var decimals = undefined;
    var zeros = false;
    if (format != null) {
        checkFormat(format, true);
        at = fieldStart(format);
        width = fieldWidth(format, width - at);
        // A value that nothing has checked can come from the console. Any count of decimals shows a true reading.
        decimals = format.decimals ;
        zeros = format.zeros;
    }
    // Most numbers fit, need no leading zero and are not near a half. Rounding then gives their text at once.
    var scaled = decimals ? value * +("1e" + decimals) : value;
    var rounded = (scaled + (scaled < 0 ? -0.5 : 0.5)) | 0;
    var text = ("" + rounded).padStart(width);
    var isRounded = rounded == scaled || (decimals !== undefined && Math.abs(scaled - rounded) < SURELY_ROUNDS);
    if (!isRounded || text[width] || zeros || plan.missingSegments || (decimals && (plan.undotted || value * value < 1)))
        return writeNumber(value, at, width, decimals, zeros);
    var masks = layOut(text);
    if (decimals)
        masks[width - 1 - decimals] |= (128);
    return writeDigits(masks, at, width);
};
/**
 * Shows as many decimals as are wanted and fit, or dashes. Powers of ten are made from text, as Math.pow is not exact.
 * @cold
 */
var writeNumber = (value, at, width, decimals, zeros) => {
    var size = value < 0 ? -value : value;
    var fraction = size % 1;
    var wholeDigits = ("" + (size - fraction)).length;
    var scale = fraction && wholeDigits < SIGNIFICANT_DIGITS ? SIGNIFICANT_DIGITS - (size < 1 ? 0 : wholeDigits) : 0;
    /** The size as a whole number of units, each ten to the minus `scale`. */
    var units = Math.round(size * +("1e" + scale));
    var wanted = decimals === undefined ? scale : decimals;
    // Past its significant digits, a fraction's zeros would be made up.
    for (var places = Math.min(width - wholeDigits, wanted, fraction ? scale : wanted); places >= 0; places--) {
        // Espruino cannot read "0e1".
        var rounded = units && Math.round(+(units + "e" + (places - scale)));
        for (; !decimals && places && rounded % 10 == 0; places--)
            rounded /= 10;
        var sign = value < 0 && rounded ? "-" : "";
        var numerals = ("" + rounded).padStart(places + 1, "0");
        var padded = zeros ? numerals.padStart(width - sign.length, "0") : numerals;
        var text = (sign + padded).padStart(width);
        var lacksPoint = plan.undotted && places && (plan.undotted >> (at + width - 1 - places)) & 1;
        var masks = rounded < MAX_EXACT && !lacksPoint && !text[width] && layOut(text);
        if (masks && (!plan.missingSegments || fitToLamps(masks, at, width, width - numerals.length, text.indexOf("-")))) {
            if (places)
                masks[width - 1 - places] |= (128);
            return writeDigits(masks, at, width);
        }
    }
    return writeDigits(layOut("-".repeat(width)), at, width);
};

/** Enough to fill the widest display with two-byte characters, each with a dot and a colon. */
var MAX_PRINTED = 64;
var BLANK = "\0";
var CLOCK_DIGITS = 4;
/** Looking a method up takes longer than this search does. */
var digitsInclude = /*@__PURE__*/ allDigits.includes.bind(allDigits);
/** @hot */
var print = (text, format) => {
    // Most text has a digit for each character. It goes through the font straight into the frame buffer.
    if (typeof text == "string" && !text[plan.digitCount] && !(format) && !stopScrolls) {
        mapInPlace(asBytes(text + plan.blanks), allDigits, font);
        if (!digitsInclude((128))) {
            if (plan.hasColon)
                clearColon();
            return show();
        }
    }
    return typeof text == "number"
        ? number(text, format)
        : printField(text, (format) || undefined);
};
/** @cold */
var printField = (text, format) => {
    if (typeof text != "string")
        fail("text", text);
    var at = 0;
    var width = plan.digitCount;
    var shown = text.slice(0, MAX_PRINTED);
    if (format) {
        checkFormat(format);
        at = fieldStart(format);
        width = fieldWidth(format, width - at);
        if (format.align == "right") {
            // A blank at a time, because a dot takes a digit or not by where it lands.
            shown = shown.padStart(width, BLANK);
            while (layOut(BLANK + shown, plan.undotted >> at).length <= width + plan.digitCount)
                shown = BLANK + shown;
        }
    }
    else if (text[1] == ":" && plan.hasColon && width == CLOCK_DIGITS && /^\d:\d\d$/.test(text)) {
        // The colon's lamp is in the middle, where 1:30 would read as 13:0.
        shown = BLANK + text;
    }
    return writeDigits(layOut(shown, plan.undotted && plan.undotted >> at), at, width, colons);
};

var MAX_SCROLLED = 500;
var STEP_MS = 300;
var EVERY_DIGIT = -1;
/** By its first digit, what each running scroll was asked for. The width comes first. */
var requests = [];
var scroll = (text, given) => {
    checkScrollOptions(given);
    var format = given || {};
    var at = fieldStart(format);
    var width = fieldWidth(format, plan.digitCount - at);
    var stepMs = (format.stepMs) || STEP_MS;
    var isOnce = !(format.loop);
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
    // This is made here, and let go with the last scroll, so that a panel with none spends no time or memory on it.
    var stop = (start, count, blanks) => {
        setScrollStopper(undefined);
        requests.forEach((asked, from) => {
            if (!asked)
                return;
            var itsWidth = asked[0];
            if (from >= start + count || start >= from + itsWidth)
                return setScrollStopper(stop);
            requests[from] = undefined;
            setTimer(SCROLL_TIMERS + from);
            if (blanks)
                writeDigits(toBytes(plan.blanks), from, itsWidth);
        });
    };
    var advance = () => {
        allDigits.set(strip.subarray(++step, step + width), at);
        show();
        if (step + plan.digitCount < strip.length)
            return;
        step = 0;
        if (isOnce)
            stop(at, width, true);
        panel.emit("scrolled");
    };
    writeDigits(strip.subarray(step), at, width, colons && gaps << 1);
    setScrollStopper(stop);
    requests[at] = request;
    setSteadyTimer(SCROLL_TIMERS + at, advance, stepMs);
    return panel;
};

var NO_SIGN = -1;
/** A bit for each digit that starts a pair, other than the first. */
var PAIR_STARTS = 0b10100;
var time = (first, second, third, fourth) => {
    var hasSeconds = (typeof third == "number" || fourth);
    var given = (hasSeconds ? fourth : third);
    if (given != null)
        checkTimeFormat(given);
    var format = given || {};
    var width = hasSeconds ? 6 : 4;
    var last = plan.digitCount - width;
    if (last < 0)
        fail("digits", plan.digitCount);
    var at = format.at !== undefined ? checkRange("at", format.at, 0, last) : last;
    var text = "";
    for (var part of (hasSeconds ? [first, second, third] : [first, second])) {
        var isInRange = part != null && part >= 0 && part <= 99;
        if (typeof part == "number" ? isInRange && part % 1 : part != null)
            fail("time", part);
        if (isInRange)
            text += (part > 9 ? "" : text || (format.zeros) ? "0" : " ") + part;
    }
    var isValid = text.length == width;
    var hasColon = isValid && (format.colon === undefined || format.colon);
    var masks = isValid && layOut(text);
    if (!masks || (plan.missingSegments && !fitToLamps(masks, at, width, first > 9 ? 0 : 1, NO_SIGN)))
        masks = layOut("-".repeat(width));
    if (plan.hasColon) {
        if (!hasColon)
            clearColon();
    }
    else if (hasColon) {
        for (var index = 1; index < width - 1; index += 2)
            masks[index] |= (128);
    }
    return writeDigits(masks, at, width, hasColon ? PAIR_STARTS % (1 << width) : 0);
};

// A change counts once two scans that are `debounceMs` or more apart have seen it, and all between them have too. Any
// scan may be the second.
/** If a scan seems this much overdue, then the clock was set, and the time since the one before is unknown. */
var MAX_OVERDUE_MS = 10000;
var ALL_BITS = -1;
/** The bits that differed in the latest scan and do not count yet, and the time of that scan. */
var pending = 0;
var pendingAtMs = 0;
/** Those of them that were seen first, and when. */
var oldest = 0;
var oldestAtMs = 0;
/** Whether a change is under way that cannot count yet. */
var isTooSoon = (atMs) => {
    return pending && atMs >= oldestAtMs && atMs < oldestAtMs + settings.debounceMs;
};
/** Notes a scan that has not been decoded, in which any bit may differ. */
var suspectAll = (atMs) => {
    pending = oldest = ALL_BITS;
    pendingAtMs = oldestAtMs = atMs;
};
/**
 * Takes the bits in which a scan differs from the debounced reading, and those in which it differs from the scan
 * before. Gives the differences that have lasted.
 */
var debounce = (differing, flipped, atMs) => {
    var gapMs = atMs - pendingAtMs;
    if (gapMs < 0 || gapMs > settings.debounceMs + MAX_OVERDUE_MS)
        pending = oldest = 0;
    var lasting = differing &
        ~flipped &
        (gapMs >= settings.debounceMs ? pending : atMs - oldestAtMs >= settings.debounceMs ? oldest : 0);
    pending = differing ^ lasting;
    pendingAtMs = atMs;
    oldest &= pending & ~flipped;
    if (!oldest) {
        oldest = pending;
        oldestAtMs = atMs;
    }
    return lasting;
};

// Click, double, hold and repeat, made from a key's debounced edges.
/** Until a key counts as held, its timer ticks this often, to notice if the app blocks. */
var WATCH_MS = 50;
/** With this long between two ticks, the key may have been let go and pressed again unseen. */
var BLOCKED_MS = 150;
var HELD = 1;
/** A chord has taken over its gestures. */
var MUTED = 2;
/** By its mask, the stage of each key and chord that is past its first moments. A release takes it out. */
var stages = [];
/** The key or chord whose next click may be a double, and when it clicked. */
var clickedMask = 0;
var clickedAt;
/** A press of any other key ends the wait for a double. A chord's own keys do not. */
var endOtherDouble = (pressedMask) => {
    if (pressedMask & ~clickedMask)
        clickedMask = 0;
};
/**
 * Follows a press, which comes with a way to scan the keys, or a release. A key's timer runs from the one to the other.
 * If `sleep`, `close` or the loss of the chip stops it sooner, that press ends in no gesture.
 * @cold
 */
var followGestures = (key, scanAgain) => {
    var mask = plan.keyMasks[key];
    var name = plan.keyNames[key];
    var timer = HOLD_TIMERS + key;
    var isDown = !!scanAgain;
    var tickedAt = now();
    var leftMs = settings.holdMs;
    if (isDown) {
        if (plan.hasChords && mask & (mask - 1))
            for (var member of plan.keyMasks)
                if (member != mask && !(member & ~mask))
                    stages[member] = MUTED;
    }
    else if (!stages[mask] && isRunning(timer)) {
        panel.emit("click", name);
        {
            var isDouble = mask == clickedMask && Math.abs(tickedAt - clickedAt) * 1000 < settings.doubleMs;
            if (isDouble)
                panel.emit("double", name);
            clickedMask = isDouble ? 0 : mask;
            clickedAt = tickedAt;
        }
    }
    if (!isDown)
        delete stages[mask];
    // In a variable, `tick` would make a cycle, and collecting those would now and then delay a press.
    setTimer(timer, isDown &&
        !stages[mask] &&
        function tick() {
            if (plan.hasChords && stages[mask] == MUTED)
                return setTimer(timer);
            var passedMs = Math.abs(now() - tickedAt) * 1000;
            tickedAt = now();
            leftMs = stages[mask] ? 0 : passedMs > BLOCKED_MS ? settings.holdMs : leftMs - passedMs;
            // Starting anew each time keeps a timer that ran late from catching up.
            setTimer(timer, tick, leftMs > 0 ? Math.min(leftMs, WATCH_MS) : settings.repeatMs);
            if (leftMs > 0)
                return;
            // It makes a scan of its own, because the key may have been let go since the last.
            scanAgain();
            if (pending & (mask | LOST) || stages[mask] == MUTED || !isRunning(timer))
                return;
            panel.emit(stages[mask] ? "repeat" : "hold", name);
            stages[mask] = HELD;
        }, Math.min(leftMs, WATCH_MS));
};

// The key loop: read the chip, filter ghosts, debounce, and emit the edges of keys and chords.
/** No board goes round an empty loop more often, so this ends a wait on a clock that stands still. */
var MAX_LOOPS_PER_MS = 1000;
/** Of the time that a scan was measured to take, this much is sure to pass in any other. */
var SURE_SHARE = 0.9;
/** The checksum of the latest scan's samples. A copy of them would now and then start the garbage collector. */
var latest;
/** The same, if that scan left nothing to do. */
var idle;
/** The latest scan's reading. */
var reading = 0;
/** The debounced reading. */
var settled = 0;
/** The keys that were down before scanning started. Nobody was seen to press them, so they give no events. */
var stuck = 0;
var isFirstScan = false;
/** From the end of a scan that saw a change to the start of the one that confirms it. */
var confirmMs = 0;
/**
 * Nearly every scan finds what the one before it found, and ends here.
 * @hot
 */
var scan = () => {
    readKeys();
    // With a block or a variable here, each scan takes an ESP32 a tenth longer.
    return checksum(samples) != idle && (idle ? notice() : follow());
};
/** A scan's time is noted at its end, so the time that it takes counts toward the wait for the next. */
var timeScans = () => {
    confirmMs =
        settings.debounceMs -
            Math.max(shortestRun(() => readKeys()), 0) *
                1000 *
                SURE_SHARE;
};
/**
 * Starts the wait for the next scan before all else, or a short press could be over by then.
 * @cold
 */
var notice = () => {
    suspectAll(now() * 1000);
    setOneShot(DEBOUNCE_TIMER, scan, confirmMs);
    latest = checksum(samples);
    reading = decodeKeys();
    idle = undefined;
};
/** @cold */
var follow = () => {
    var atMs = now() * 1000;
    var earlier = latest;
    var earlierReading = reading;
    latest = checksum(samples);
    // Scans that catch up after a block come in quick succession, and must not hold up the one that counts.
    if (latest == earlier && isTooSoon(atMs))
        return;
    if (latest != earlier)
        reading = decodeKeys();
    if (isFirstScan && reading != LOST) {
        isFirstScan = false;
        stuck |= reading & ~settled;
        settled |= stuck;
    }
    var differing = reading ^ settled;
    // A chip that is lost, or not yet found again, says nothing of its keys. A scan with ghosts starts no press.
    if ((reading | settled) & LOST)
        differing &= LOST;
    else if (plan.mayGhost && reading & (reading - 1) && hasRectangle(reading))
        differing &= settled;
    var lasting = debounce(differing, earlier ? reading ^ earlierReading : -1, atMs);
    // A scan that confirms a change comes from the timer, or at its time, and then there is none to stop.
    if (pending || !lasting)
        setTimer(DEBOUNCE_TIMER);
    if (!pending)
        idle = latest;
    // After the first scan there is no hurry, and the app has yet to add its listeners.
    else if (earlier)
        setOneShot(DEBOUNCE_TIMER, scan, confirmMs);
    if (lasting)
        settle(lasting == LOST ? reading & LOST : settled ^ lasting);
};
/** Takes a new debounced reading, and emits what follows from it. */
var settle = (next) => {
    var before = settled & ~stuck;
    var changed = before ^ (next & ~stuck);
    settled = next;
    stuck &= next;
    if (changed & LOST)
        panel.emit(next & LOST ? "lost" : "found");
    // One key alone is found at once. A walk through thirty would delay its event by 5 ms.
    (!plan.hasChords && plan.keyMasks.includes(changed) ? [changed] : plan.keyMasks).forEach((mask) => {
        var isDown = !(mask & ~(before ^ changed));
        // A chord that was not whole before, and is not now, has no edge.
        if (!(mask & changed) || (plan.hasChords && !isDown && mask & ~before))
            return;
        var key = plan.keyMasks.indexOf(mask);
        panel.emit(isDown ? "press" : "release", plan.keyNames[key]);
        if (next & LOST)
            setTimer(HOLD_TIMERS + key);
        // A press's listeners run only once this has returned, so its gestures are set up after them.
        if (isDown)
            setOneShot(HOLD_TIMERS + key, () => followGestures(key, scan), 0);
        else
            followGestures(key);
        if (isDown && (true))
            endOtherDouble(mask);
    });
    if (before & ~next & LOST) {
        resend();
        firstScan();
    }
};
/** Waits until the chip has looked at its keys, and notes those that are down already. */
var firstScan = () => {
    if (!isInCharge())
        return;
    var until = now() + KEY_SCAN_MS / 1000;
    for (var loops = KEY_SCAN_MS * MAX_LOOPS_PER_MS; loops && now() < until;)
        loops--;
    isFirstScan = true;
    idle = latest = undefined;
    scan();
};
var releaseKeys = () => {
    settle(settled & LOST);
};
var pressed = () => {
    return plan.keyNames.filter((_name, key) => !(plan.keyMasks[key] & ~settled));
};

/** A refresh that comes this often can keep the scan in step, which spares every scan a look at the clock. */
var MAX_GUARDING_REFRESH_MS = 1000;
var refreshedAt;
/** The time between scans, while the panel sleeps with a wake key. */
var sleepPollMs;
/** With keys, both timers run on for as long as they are in step, so that a refresh always comes just after a scan. */
var keepAlive = () => {
    if (!plan.replySize || isOutOfStep(now() - refreshedAt, settings.refreshMs))
        startTimers();
    else
        refreshedAt = now();
    resend();
};
var startTimers = () => {
    if (plan.replySize) {
        var isGuarded = settings.refreshMs && settings.refreshMs <= MAX_GUARDING_REFRESH_MS;
        (isGuarded ? setTimer : setSteadyTimer)(SCAN_TIMER, scan, settings.pollMs);
        refreshedAt = now();
    }
    setTimer(REFRESH_TIMER, settings.refreshMs && keepAlive, settings.refreshMs);
};
var sleep = (pollMs) => {
    if (pollMs !== undefined)
        checkRange("pollMs", pollMs, 1);
    var wasScanning = isRunning(SCAN_TIMER);
    var keepsScan = wasScanning && pollMs && pollMs == sleepPollMs;
    for (var slot in timers)
        if (+slot && !(keepsScan && +slot >= SCAN_TIMER))
            setTimer(+slot);
    power(false);
    // A piece of a scrolled text could read as something else.
    if (stopScrolls)
        stopScrolls(0, plan.digitCount, true);
    if (blinkFilter)
        setBlinkFilter();
    if (!plan.replySize || keepsScan)
        return panel;
    sleepPollMs = pollMs;
    if (pollMs) {
        if (!wasScanning)
            firstScan();
        setSteadyTimer(SCAN_TIMER, scan, pollMs);
    }
    else {
        releaseKeys();
    }
    return panel;
};
var close = () => {
    return sleep();
};
var wake = () => {
    var wasScanning = isRunning(SCAN_TIMER);
    // A bare clearInterval() may have stopped a blink in its dark half.
    if (blinkFilter && !isRunning(BLINK_TIMER))
        setBlinkFilter();
    switchOn();
    if (plan.replySize && !wasScanning)
        firstScan();
    if (sleepPollMs || !wasScanning)
        startTimers();
    sleepPollMs = undefined;
    return panel;
};

// The entry of one panel. `connect(options)` runs the driver's files anew each time, so each panel has its own copy of
// the variables at the top of every file.
refresh();
if (plan.replySize) {
    openKeys();
    timeScans();
    firstScan();
}
startTimers();
// A fitted module keeps only the methods that its app can call.
// prettier-ignore
var index = Object.assign(panel, /** @methods */ {
    print:print, number:number, time:time, icon:icon, raw:raw, clear:clear, batch:batch, scroll:scroll, blink:blink, glyph:glyph,
    brightness:brightness, power:power, backlight:backlight, refresh:refresh, sleep:sleep, wake:wake, close:close, pressed:pressed,
});


options = 0;
return index;
})[atob("/3Njbw==")];

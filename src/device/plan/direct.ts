// The direct layout, for a panel whose digits are each one byte of RAM. The frame buffer then holds the chip's own
// bytes, and nothing has to be moved bit by bit. Only the build runs this, for a fitted module.
import { createFont, maskOf, SEGMENT_NAMES } from "../display/font.js";
import type { builtIn } from "../fitting.js";
import { UNLIT_SLOT } from "./lamps.js";
import type { Plan } from "./plan.js";
import type { Uses } from "./uses.js";

export interface Layout {
  plan: Plan;
  builtIn: Partial<typeof builtIn>;
}

/** The address of a digit's byte and the segment that each of its bits lights, if the digit is one whole byte. */
function findDigit(slots: number[], digitByte: number): { address: number; order: string } | undefined {
  const address = slots.indexOf(digitByte * 8) >> 3;
  const own = address < 0 ? [] : slots.slice(address * 8, address * 8 + 8).filter((slot) => slot >> 3 == digitByte);
  return own.length == 8 ? { address, order: own.map((slot) => SEGMENT_NAMES[slot % 8]).join("") } : undefined;
}

/** Gives the plan as it is if the panel, or what the app does with it, does not allow the direct layout. */
export function layOutDirectly(plan: Plan, uses: Uses): Layout {
  const slots = Array.from(plan.slotOfBit);
  const digits = Array.from({ length: plan.digitCount }, (_, index) => findDigit(slots, plan.firstDigit + index));
  const order = digits[0]?.order;
  const iconNames = plan.iconNames.filter((name) => uses.icons || name == "colon");
  const iconBits = iconNames.map((name) => slots.indexOf(plan.iconNames.indexOf(name) + 1));
  const isDirect =
    order &&
    digits.every((digit) => digit?.order == order) &&
    // Other orders go into the font, but the app's own masks would have to be converted.
    (order == SEGMENT_NAMES || !uses.masks) &&
    iconBits.every((bit) => slots[bit] != UNLIT_SLOT && slots.lastIndexOf(slots[bit]) == bit);
  if (!isDirect) return { plan, builtIn: {} };

  const addresses = digits.map((digit) => digit!.address);
  const size = Math.max(...addresses, ...iconBits.map((bit) => bit >> 3)) + 1;
  const [first, second = first + 1] = addresses;
  const stride = second - first;
  const hasIconBetween = iconBits.some((bit) => bit >> 3 > first && bit >> 3 < first + stride * plan.digitCount);
  const isInPlace =
    addresses.every((address, index) => address == first + index * stride) &&
    (stride == 1 || (stride == 2 && first % 2 == 0 && !hasIconBetween));
  // Digits in any other order follow the RAM's bytes, and a table brings them to their addresses.
  const byteOfAddress = Uint8Array.from({ length: size }, (_, address) =>
    addresses.includes(address) ? size + addresses.indexOf(address) : address,
  );
  return {
    plan: {
      ...plan,
      iconNames,
      wiredBits: size * 8,
      firstDigit: isInPlace ? first : size,
      frameBytes: isInPlace ? Math.max(size, first + stride * plan.digitCount) : size + plan.digitCount,
    },
    builtIn: {
      isDirect: true,
      byteOfAddress: isInPlace ? undefined : byteOfAddress,
      digitStride: isInPlace ? stride : 1,
      iconSlots: iconBits,
      colonSlot: plan.hasColon ? iconBits[0] : 0,
      font: createFont(order),
      dot: maskOf("p", order),
      underscore: maskOf("d", order),
    },
  };
}

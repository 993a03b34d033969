// Any bits are a row. An owner that cheats can share bits that no cell is written as, so each becomes the nearest value
// that an honest file could hold. A crafted file can then do no more than one with made-up rows, and nothing aborts.

import { type ByteRange, type ColumnType, codesOf, STAND_IN_BYTE, TEXT_FAULTS, valueBits } from "@blindsort/columns";
import {
  all,
  any,
  choose,
  constant,
  equals,
  exceeds,
  not,
  or,
  resize,
  type Wire,
  type Wires,
  where,
} from "@blindsort/protocol";
import type { Placed } from "@blindsort/query";

/** The field is ascending. If all its patterns are values, the same wires come back. */
export function clamp({ column: { type } }: Placed, bits: Wires): Wires {
  const value = type.nullable ? bits.slice(0, -1) : bits;
  const valid = type.kind === "text" ? clampText(value, valueBits(type)) : clampCode(value, type);
  if (!type.nullable) return valid === value ? bits : valid;
  const empty = bits[value.length];
  return [...where(not(empty), valid), empty];
}

function clampCode(code: Wires, type: Exclude<ColumnType, { kind: "text" }>): Wires {
  const { least, most, hole } = codesOf(type);
  const literal = (value: bigint): Wires => constant(value, code.length);
  let valid = code;
  if (most < 2n ** BigInt(code.length) - 1n) valid = choose(exceeds(code, literal(most)), literal(most), valid);
  if (least > 0n) valid = choose(exceeds(literal(least), code), literal(least), valid);
  if (hole !== undefined) valid = choose(equals(code, literal(hole)), literal(hole + 1n), valid);
  return valid;
}

/** Bits that are no text become "?". Above the text may lie its fold, which can be empty. */
function clampText(bits: Wires, width: number): Wires {
  const halves = bits.length > width ? [bits.slice(0, width), bits.slice(width)] : [bits];
  const broken = or(not(any(halves[0].slice(-8))), any(halves.map(breaksUtf8)));
  const standIn = resize(constant(STAND_IN_BYTE, 8), width, width - 8);
  return choose(
    broken,
    halves.flatMap(() => standIn),
    bits,
  );
}

function breaksUtf8(text: Wires): Wire {
  const padding = (byte: number): Wires[] => Array(3).fill(constant(byte, 8));
  const own = Array.from({ length: text.length / 8 }, (_, index) => text.slice(8 * index, 8 * index + 8)).reverse();
  const bytes = [...padding(1), ...own, ...padding(0)].map((byte) => {
    const known = new Map<number, Wire>();
    const above = (bound: number): Wire =>
      known.get(bound) ?? (known.set(bound, exceeds(byte, constant(bound, 8))).get(bound) as Wire);
    return ([least, most]: ByteRange): Wire =>
      all([...(least > 0 ? [above(least - 1)] : []), ...(most < 0xff ? [not(above(most))] : [])]);
  });
  return any(
    TEXT_FAULTS.flatMap((run) =>
      bytes.slice(run.length - 1).map((_, start) => all(run.map((range, step) => bytes[start + step](range)))),
    ),
  );
}

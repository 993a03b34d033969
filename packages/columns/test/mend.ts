// What the parties do on shares to a contributor's bits, in the clear.

import { codesOf, type Field, fieldBits, STAND_IN_BYTE, TEXT_FAULTS } from "../src/index.ts";

export function hasTextFault(stored: number[]): boolean {
  const padded = [1, 1, 1, ...stored, 0, 0, 0];
  return TEXT_FAULTS.some((run) =>
    padded.some((_, start) =>
      run.every(([least, most], at) => padded[start + at] >= least && padded[start + at] <= most),
    ),
  );
}

/** Takes and gives a field's bits as they lie in a row. */
export function mend(field: Field, stored: bigint): bigint {
  const { type } = field.column;
  const bits = fieldBits(field) - (type.nullable ? 1 : 0);
  if (type.nullable && stored >> BigInt(bits) === 1n) return 1n << BigInt(bits);
  const flip = field.descending ? (1n << BigInt(bits)) - 1n : 0n;
  const code = stored ^ flip;
  if (type.kind !== "text") {
    const { least, most, hole } = codesOf(type);
    return flip ^ (code < least ? least : code > most ? most : code === hole ? code + 1n : code);
  }
  const bytes = [...Buffer.from(code.toString(16).padStart(bits / 4, "0"), "hex")];
  const [fold, text] = [bytes.slice(0, -type.maxBytes), bytes.slice(-type.maxBytes)];
  if (text[0] !== 0 && !hasTextFault(text) && !hasTextFault(fold)) return stored;
  const standIn = BigInt(STAND_IN_BYTE) << BigInt(8 * type.maxBytes - 8);
  return flip ^ (field.alpha ? (standIn << BigInt(8 * type.maxBytes)) | standIn : standIn);
}

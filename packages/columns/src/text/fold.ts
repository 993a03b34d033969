import { bytesOf } from "../utf8.ts";
import { ACCENTS, CAPITALS, LETTERS } from "./fold-table.ts";

let folds: Map<number, Uint8Array> | undefined;

function listFolds(): Map<number, Uint8Array> {
  const all = new Map<number, Uint8Array>();
  for (const [first, last] of ACCENTS) for (let point = first; point <= last; point++) all.set(point, bytesOf(""));
  for (const [first, last, step, distance] of CAPITALS) {
    for (let point = first; point <= last; point += step)
      all.set(point, bytesOf(String.fromCodePoint(point + distance)));
  }
  for (const entry of LETTERS.trim().split(/[ \n]/)) {
    const [fold, letters] = entry.split("=");
    for (const letter of letters) all.set(letter.codePointAt(0) ?? 0, bytesOf(fold));
  }
  return all;
}

/** Writes UTF-8 text without its case and accents to the start of `out`, and returns its length, which is no greater. */
export function foldText(bytes: Uint8Array, start: number, end: number, out: Uint8Array): number {
  let length = 0;
  for (let at = start; at < end; ) {
    const lead = bytes[at];
    if (lead < 0x80) {
      out[length++] = lead >= 0x41 && lead <= 0x5a ? lead | 0x20 : lead;
      at++;
      continue;
    }
    const size = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    let point = lead & (0x7f >> size);
    for (let next = 1; next < size; next++) point = (point << 6) | (bytes[at + next] & 0x3f);
    folds ??= listFolds();
    const fold = folds.get(point);
    if (fold === undefined) for (let next = 0; next < size; next++) out[length++] = bytes[at + next];
    else for (const byte of fold) out[length++] = byte;
    at += size;
  }
  return length;
}

// What a cell's number format says about its number (ECMA-376, part 1, 18.8.30 and 18.8.31).

import { parseSpelledNumber } from "../../values/number-spelling.ts";
import type { NumberFormat } from "../records.ts";

/** The formats that have a number and no code, with the East Asian and Thai ones. */
const BUILT_IN: [first: number, last: number, display: NumberFormat["display"]][] = [
  [9, 10, "percent"],
  [14, 17, "date"],
  [18, 22, "moment"],
  [27, 31, "date"],
  [32, 36, "moment"],
  [45, 45, "moment"],
  [46, 46, "duration"],
  [47, 47, "moment"],
  [50, 58, "moment"],
  [71, 74, "date"],
  [75, 81, "moment"],
];
/** Excel allows 255 characters. */
const LONGEST_CODE = 1000;

export function formatOf(id: number, code: string | undefined): NumberFormat {
  if (code === undefined)
    return { display: BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2] ?? "number" };
  if (code.length > LONGEST_CODE) throw new Error(`The format ${id} is too long`);
  const display = displayOf(code);
  if (display !== "number") return { display };
  const currency = currencyOf(code);
  return currency === undefined ? { display, mask: maskOf(code) } : { display, currency };
}

function displayOf(code: string): NumberFormat["display"] {
  const bare = code.replace(/"[^"]*"|[\\_*].|general|am\/pm|a\/p/gi, "");
  if (/\[(?:h+|m+|s+)\]/i.test(bare)) return "duration";
  const [tokens] = bare.replace(/\[[^\]]*\]|(?<=s)[.,]0+/gi, "").split(";");
  if (/[0#?]/.test(tokens)) return tokens.includes("%") ? "percent" : "number";
  return /[hs]/i.test(tokens) ? "moment" : /[ymd]/i.test(tokens) ? "date" : "number";
}

/** As in [$€-407]#,##0, "CHF" 0 and $0. After _ or *, a sign only makes room. */
function currencyOf(code: string): string | undefined {
  const shown = code.replace(/[_*].|\\/g, "");
  for (const [, tagged, quoted, bare] of shown.matchAll(
    /\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|"([^"]*)"|([\p{L}\p{Sc}]+)/gu,
  )) {
    const sign = parseSpelledNumber(`1 ${(tagged ?? quoted ?? bare ?? "").trim()}`)?.currency;
    if (sign ?? /^[A-Z]{3}$/.test(tagged ?? "")) return sign ?? tagged;
  }
  return undefined;
}

/** As in 00000, 000-00-0000 and "E"0000, which show a number as a code. */
function maskOf(code: string): string | undefined {
  const shown = code.replace(/\[\$-[^\]]*\]|;@$|["\\]/g, "");
  return /^(?:[A-Z]+-?)?00+(?:-0+)*$/.test(shown) ? shown : undefined;
}

/** Digits for which the mask has no room stand at its first 0. */
export function masked(digits: string, mask: string | undefined): string {
  if (mask === undefined || !/^\d+$/.test(digits)) return digits;
  const room = mask.split("0").length - 1;
  const padded = digits.padStart(room, "0");
  let taken = 0;
  let next = padded.length - room;
  return mask.replace(/0/g, () => {
    const part = padded.slice(taken, ++next);
    taken = next;
    return part;
  });
}

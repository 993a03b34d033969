import { latin1Of, textOf } from "@blindsort/columns";
import { analyse } from "chardet";

const SAMPLE_BYTES = 2 ** 16;
/** Letters that the other Latin code pages have at the same byte, or where they have only rare ones. */
const SHARED_LETTERS = "ÁÄÉÍÓÔÖÚÜßáäéíóôöúü";
/** Signs of windows-1252, by byte. Other code pages have letters there, so they count only outside words. */
const SIGNS = "\x80\x85\x91\x92\x93\x94\x96\x97\x99\xa0£¥§©«®°±µ·»×";
/** chardet names the ISO page unless it sees a byte that only Windows has. These two agree on every letter. */
const WINDOWS_PAGES: Record<string, string> = { "ISO-8859-1": "windows-1252", "ISO-8859-9": "windows-1254" };
const MULTIBYTE = /^(?:Shift_JIS|EUC-|GB18030|Big5)/;
/** With fewer bytes outside ASCII, or a smaller lead over the next language's page, chardet is often wrong. */
const ENOUGH_BYTES = 40;
const ENOUGH_CONFIDENCE = 25;
const ENOUGH_LEAD = 1.5;

/** The cells and their like that have bytes outside ASCII, read as Latin-1. */
function* foreignPassages(bytes: Uint8Array): Generator<string> {
  const ends = (byte: number): boolean => byte < 0x20 || byte === 0x2c || byte === 0x3b || byte === 0x22;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;
    let start = at;
    while (start > 0 && !ends(bytes[start - 1])) start--;
    while (at < bytes.length && !ends(bytes[at])) at++;
    yield latin1Of(bytes.subarray(start, Math.min(at, start + SAMPLE_BYTES)));
  }
}

function distinctPassages(bytes: Uint8Array): string[] {
  const passages = new Set<string>();
  let size = 0;
  for (const passage of foreignPassages(bytes)) {
    if (!passages.has(passage)) size += passage.length;
    passages.add(passage);
    if (size > SAMPLE_BYTES) break;
  }
  return [...passages];
}

function joinPassages(passages: readonly string[]): Uint8Array {
  return Uint8Array.from(passages.join(" "), (character) => character.charCodeAt(0));
}

/** Whether this is UTF-8 with stray bytes. Code pages for Asian scripts look like UTF-8 now and then, by chance. */
export function holdsUtf8(bytes: Uint8Array): boolean {
  const passages = distinctPassages(bytes);
  const decoded = textOf(joinPassages(passages));
  const good = decoded.match(/[^\0-\x7f\ufffd]/gu)?.length ?? 0;
  const bad = decoded.match(/\ufffd/g)?.length ?? 0;
  return good >= bad || passages.some((passage) => /[a-z]\xc3[\x80-\xbf]|\xc3[\x80-\xbf][a-z]{2}/i.test(passage));
}

/** Whether Latin code pages agree on the passage, and no other script could be meant. */
function isPlainlyWestern(passage: string): boolean {
  for (const { 0: run, index } of passage.matchAll(/[\x80-\xff]+/g)) {
    const before = /[a-z]/i.test(passage.charAt(index - 1));
    const after = /[a-z]/i.test(passage.charAt(index + run.length));
    const consistsOf = (characters: string): boolean => [...run].every((one) => characters.includes(one));
    const letters = consistsOf(SHARED_LETTERS) && (before || after) && run.length <= 2;
    const signs = consistsOf(SIGNS) && run.length <= 2 && (!(before || after) || (run === "\xa0" && before));
    const apostrophe = run === "\x92" && /^(?:s\b|t\b|[A-Z])/.test(passage.slice(index + 1));
    // Baltic pages have common vowels at these two bytes, but seldom in these surroundings.
    const typical = /^(?:[a-z]ç[aou]|oë)/i.test(passage.slice(index - 1, index + 2)) && run.length === 1;
    if (!letters && !signs && !apostrophe && !typical) return false;
  }
  return true;
}

/** The code page of bytes that are not UTF-8, if it is beyond reasonable doubt. */
export function detectCodePage(bytes: Uint8Array): string | undefined {
  const passages = distinctPassages(bytes);
  if (passages.every(isPlainlyWestern)) return "windows-1252";

  const sample = joinPassages(passages);
  if (sample.filter((byte) => byte >= 0x80).length < ENOUGH_BYTES) return undefined;
  const [best, next] = analyse(sample).filter((match) => !/^(?:UTF|ASCII|ISO-2022)/.test(match.name));
  if (best === undefined) return undefined;
  const needed = MULTIBYTE.test(best.name) ? 100 : ENOUGH_CONFIDENCE;
  if (best.confidence < Math.max(needed, ENOUGH_LEAD * (next?.confidence ?? 0))) return undefined;
  // The other ISO pages put some letters at other bytes than their Windows twins, and chardet cannot tell them apart.
  return best.name.startsWith("ISO") ? WINDOWS_PAGES[best.name] : best.name;
}

// The cells of a key that are no number, date or time. A few that repeat are likelier marks for "no value" than names.

import type { Cells } from "../cells.ts";
import type { Cell } from "../problems/facts.ts";

export interface Word {
  text: string;
  count: number;
  /** The first that holds it. */
  cell: Cell;
}

/** A column with more distinct words than this holds names, and they are not listed. */
const MOST_WORDS = 64;
export const FEW_WORDS: number = 8;
const AMOUNT = String.raw`\p{Sc}?-?[\d.,]*[1-9][\d.,' ]*%?`;
/** A value with a mark, such as 12*, 12 (est), 1,200 CR, 15/hour or =1200. */
const FOOTNOTED = new RegExp(
  String.raw`^(?=.{2,40}$)(?:${AMOUNT}(?:[*†‡]+|[([][a-z]{1,4}\.?[)\]]|[ /]\p{L}[\p{L}. ]+|CR|DR)|(?:[='~≈]|about|approx\.?|ca?\.|circa|est\.?) ?${AMOUNT})$`,
  "iu",
);
/** Words that stand in for a value, and are hardly ever a name. */
const EXCUSE = new RegExp(
  "^(?:(?:not?|too|less|fewer|under|nicht|keine?|non|sin) .*|absent|cancell?ed|closed|confidential|declined|d[nq][fsq]?|" +
    "dsq|error|excused|exempt|ill|incomplete|masked|ongoing|pending|redacted|refused|sick|suppressed|tb[acd]|" +
    "vacant|varies|void|withdrawn|withheld)$",
  "i",
);

/** Such as Lobby, but not a sign, one small letter or "withheld". */
export function mayBeName({ text }: Word): boolean {
  return /[\p{L}\d]/u.test(text) && !/^[a-z]$/.test(text) && !EXCUSE.test(text);
}

export function isExcuse({ text }: Word): boolean {
  return EXCUSE.test(text);
}

/** Such as 12A, AB-1 and SW1A 1AA. */
export function isCode({ text }: Word): boolean {
  return /^(?=.*\d)(?=.*[a-z])[a-z\d -]+$/i.test(text) && !/(?:^|[ -])[A-Za-z][a-z]+(?:[ -]|$)/.test(text);
}

/** Finds a word by a hash of its bytes, so that only a new one becomes a string. */
export class WordTally {
  private words: Map<number, Word> | undefined = new Map();

  add(cells: Cells): void {
    if (this.words === undefined) return;
    let hash = 0;
    for (let at = cells.start; at < cells.end; at++) hash = Math.imul(hash + cells.bytes[at], 0x01000193) & 0x3fffffff;
    const word = this.words.get(hash);
    if (word !== undefined) word.count++;
    else if (this.words.size === MOST_WORDS) this.words = undefined;
    else this.words.set(hash, { text: cells.text(), count: 1, cell: cells.current() });
  }

  list(): Word[] | undefined {
    return this.words && [...this.words.values()];
  }
}

/** The words of several files, whatever their case, the most frequent first. Undefined if there are too many to list. */
export function mergeWords(lists: readonly (Word[] | undefined)[]): Word[] | undefined {
  const merged = new Map<string, Word>();
  for (const list of lists) {
    if (list === undefined) return undefined;
    for (const word of list) {
      const known = merged.get(word.text.toLowerCase());
      if (known === undefined) merged.set(word.text.toLowerCase(), { ...word });
      else known.count += word.count;
    }
  }
  return merged.size > MOST_WORDS ? undefined : [...merged.values()].sort((one, other) => other.count - one.count);
}

/** Those that may mean "no value". There are none to offer if the first is like 12*, which has a value. */
export function mayMeanEmpty(strays: readonly string[]): string[] {
  return FOOTNOTED.test(strays[0]) ? [] : strays.filter((word) => !FOOTNOTED.test(word));
}

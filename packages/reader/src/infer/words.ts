// The cells of a key that are no number, date or time. A few that repeat are likelier marks for "no value" than names.

import { shellWord } from "@blindsort/columns";
import type { Cells } from "../cells.ts";
import { edit, option, type Problem, type Remedy } from "../file-error.ts";
import { offerSkip } from "../read/line-set.ts";

export interface Word {
  text: string;
  count: number;
  /** Its first cell, as the start of a message. */
  cell: string;
  /** Drops the row of that cell, which may be one of units or remarks. */
  skip: Remedy[];
}

/** A column with more distinct words than this holds names, and they are not listed. */
const MOST_WORDS = 64;
export const FEW_WORDS: number = 8;
const FOOTNOTED = /^\p{Sc}?-?[\d.,]*[1-9][\d.,]*%? ?(?:[*†‡]+|[([][a-z]{1,4}\.?[)\]])$/iu;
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
    else
      this.words.set(hash, {
        text: cells.text(),
        count: 1,
        cell: cells.describe(),
        skip: offerSkip(cells.source, [cells.line()]).remedies,
      });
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

/** Sorting as text is not among the remedies: it would put 10 before 9. Nor is taking 12* as empty, which has a value. */
export function strayWord(text: string, strays: readonly string[]): Problem {
  if (FOOTNOTED.test(strays[0])) return { text, remedies: [edit("write the number without its mark")] };
  const words = strays.filter((word) => !FOOTNOTED.test(word));
  const flags = words.map((word) => `--missing ${shellWord(word)}`).join(" ");
  const meaning = words.length === 1 ? 'if it means "no value"' : 'if such cells mean "no value"';
  return {
    text,
    remedies: [edit("correct it"), { ...option(`${meaning}, say so with ${flags}`), page: `${meaning}, say so` }],
    choice: { option: "missing", values: [...words] },
  };
}

// The words with which a row announces a total or an average. They only make it a suspect: it must add up too.

import { bytesOf, textOf } from "@blindsort/columns";
import type { Table } from "../../table.ts";
import type { Records } from "../records.ts";

export type Statistic = "sum" | "mean" | "median" | "least" | "greatest";

export interface Label {
  row: number;
  position: number;
  text: string;
  statistic: Statistic;
  /** "County Totals" is plain. "Total Recall" and "All Saints" are not, and need better evidence. */
  plain: boolean;
  /** It has the capitals of a name, as "All regions" and "Overall" do not. */
  nameLike: boolean;
}

const WORDS: [statistic: Statistic, words: string][] = [
  [
    "mean",
    "average averages avg mean durchschnitt mittelwert moyenne promedio media média gemiddelde gemiddeld medel średnia průměr среднее 평균 平均",
  ],
  ["median", "median médiane mediana"],
  ["least", "minimum"],
  ["greatest", "maximum"],
  [
    "sum",
    "total totals subtotal subtotals sum totale totales totaal totalt totaux summe gesamt gesamtsumme gesamtergebnis " +
      "tot 計 المجموع الإجمالي gesamtwert gesamtzahl gesamtbetrag totali totais eindtotaal subtotaal totalsumma sammanlagt spolu összesen ukupno jumlah " +
      "разом усього σύνολο 총계 소계 zwischensumme insgesamt zusammen somme suma summa soma razem ogółem celkem yhteensä toplam итого всего " +
      "合計 合计 总计 総計 總計 小計 小计 합계",
  ],
];
/** These name the whole, and may stand for its sum or its mean. */
const WHOLES =
  "all alle overall combined national nationwide statewide countywide citywide districtwide systemwide companywide " +
  "worldwide wide entire whole everyone aggregate ensemble tous toutes todos todas tutti tutte 全国 全体";
const STATISTICS = new Map(WORDS.flatMap(([statistic, words]) => words.split(" ").map((word) => [word, statistic])));
const WHOLE_WORDS = new Set(WHOLES.split(" "));
const LONGEST_LABEL = 80;
const MOST_WORDS = 7;
const MOST_KNOWN = 2 ** 16;
const MOST_SPENT = 8;

/** A label on more rows than this is a category or a run of subtotals, and as many from the top show which. */
export const MOST_REPEATS: number = 200;

/** Bytes as they count in a word: letters without their case, and 0 for what ends a word. */
const LETTERS = Uint8Array.from({ length: 256 }, (_, byte) =>
  byte >= 0x80 ? byte : /[a-z]/i.test(String.fromCharCode(byte)) ? byte | 0x20 : 0,
);
/** A filter on the hashes of words, which spares nearly all cells from becoming strings. */
const HASHES = new Uint8Array(2 ** 16);
/** A coarser one, on the three bytes that open a word and the three that close it. */
const EDGES = new Uint8Array(2 ** 16);
/** In a longer table, only a cell that opens or closes with such a word, or with a sign, is looked at further. */
const MOST_READ_WHOLE = 50_000;
for (const word of [...STATISTICS.keys(), ...WHOLE_WORDS]) {
  for (const form of [word, word.toUpperCase(), word[0].toUpperCase() + word.slice(1)]) {
    const bytes = bytesOf(form);
    HASHES[bytes.reduce((hash, byte) => (31 * hash + LETTERS[byte]) & 0xffff, 0)] = 1;
    EDGES[edge(bytes, 0)] |= 1;
    EDGES[edge(bytes, bytes.length - 3)] |= 2;
  }
}

function edge(bytes: Uint8Array, at: number): number {
  return ((bytes[at] | 0x20) * 961 + (bytes[at + 1] | 0x20) * 31 + (bytes[at + 2] | 0x20)) & 0xffff;
}

function hasLabelEdge(bytes: Uint8Array, start: number, end: number): boolean {
  const last = bytes[end - 1];
  const signed = last < 0x30 || last === 0x3a;
  return signed || (EDGES[edge(bytes, start)] & 1) !== 0 || (EDGES[edge(bytes, end - 3)] & 2) !== 0;
}

function mayBeLabel(bytes: Uint8Array, start: number, end: number): boolean {
  let hash = 0;
  for (let at = start; at < end; at++) {
    const letter = LETTERS[bytes[at]];
    if (letter === 0) {
      if (HASHES[hash] === 1) return true;
      hash = 0;
    } else if (letter >= 0xc2 && (HASHES[hash] === 1 || isCounted(bytes, at))) return true;
    else hash = (31 * hash + letter) & 0xffff;
  }
  return HASHES[hash] === 1;
}

/** Whether 計, 计 or 均 stands here. Their scripts have no spaces between words. */
function isCounted(bytes: Uint8Array, at: number): boolean {
  const three = (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
  return three === 0xe8a888 || three === 0xe8aea1 || three === 0xe59d87;
}

function readLabel(text: string): Pick<Label, "statistic" | "plain" | "nameLike"> | undefined {
  const wordsOf = (part: string): string[] =>
    part.toLowerCase().match(/[合总総總小][計计]|平均|(?:(?![合总総總小][計计]|平均)\p{L})+/gu) ?? [];
  const words = wordsOf(text);
  if (words.length > MOST_WORDS) return undefined;
  const nameLike = / \p{Lu}\p{Ll}/u.test(text);
  const statistic = WORDS.find(([one]) => words.some((word) => STATISTICS.get(word) === one))?.[0];
  if (statistic === undefined) {
    const edges = [words[0], words[words.length - 1]];
    return edges.some((word) => WHOLE_WORDS.has(word)) ? { statistic: "sum", plain: false, nameLike } : undefined;
  }
  const lead = wordsOf(text.split(/[:(,]| - | (?:for|of|all|across) /i)[0]);
  const last = lead[lead.length - 1];
  // These are names and ordinary words too.
  const ambiguous = /^(?:media|soma)$/.test(last) || (lead.length > 1 && /^(?:m..imum|mean|sum)$/.test(last));
  return { statistic, plain: STATISTICS.has(last) && !ambiguous && !text.includes("_"), nameLike };
}

/** At most one for each row, in their order, and `most` with the same text. */
export function findLabels({ source, rows }: Table, most: number): Label[] {
  const { bytes, bounds, firstCells } = source.records;
  const known = new Map<string, { kind: ReturnType<typeof readLabel>; count: number }>();
  /** A cell for each text that has been seen often enough. Comparing bytes spares its like a string. */
  const spent: number[] = [];
  const labels: Label[] = [];
  const long = rows.length > MOST_READ_WHOLE;
  const mayHoldLabel = (cell: number): boolean => {
    const start = bounds[cell] | 0;
    const end = bounds[cell + 1] | 0;
    if (end - start < 3 || end - start > LONGEST_LABEL) return false;
    const last = bytes[end - 1];
    // What opens and closes with a digit is a number or a date.
    if (last <= 0x39 && last >= 0x30 && bytes[start] <= 0x39) return false;
    if (long && !hasLabelEdge(bytes, start, end)) return false;
    return !isAmong(source.records, cell, spent) && mayBeLabel(bytes, start, end);
  };
  for (let row = 0; row < rows.length; row++) {
    const first = firstCells[rows[row]];
    const next = firstCells[rows[row] + 1];
    let best: Label | undefined;
    for (let cell = first; cell < next; cell++) {
      if (!mayHoldLabel(cell)) continue;
      const text = textOf(bytes, bounds[cell], bounds[cell + 1]);
      const seen = known.get(text) ?? { kind: readLabel(text), count: 0 };
      if (known.size < MOST_KNOWN) known.set(text, seen);
      if (++seen.count === most && spent.length < MOST_SPENT) spent.push(cell);
      if (seen.kind === undefined || seen.count > most) continue;
      if (!best || (seen.kind.plain && !best.plain)) best = { row, position: cell - first, text, ...seen.kind };
    }
    if (best) labels.push(best);
  }
  return labels;
}

function isAmong(records: Records, cell: number, others: readonly number[]): boolean {
  for (const other of others) if (records.haveSameBytes(cell, other, 1, 1)) return true;
  return false;
}

export function countTexts(rows: readonly { text: string }[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { text } of rows) counts.set(text, (counts.get(text) ?? 0) + 1);
  return counts;
}

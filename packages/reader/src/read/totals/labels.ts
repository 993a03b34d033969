// The words with which a row announces a total or an average. They only make it a suspect: it must add up too.

import { textOf } from "@blindsort/columns";
import type { Table } from "../../table.ts";
import { wordSieve } from "./word-sieve.ts";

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
const mayBeLabel = wordSieve([...STATISTICS.keys(), ...WHOLE_WORDS]);
const MOST_WORDS = 7;
/** In a longer table, only a cell that opens or closes with such a word, or with a sign, can be a label. */
const MOST_READ_WHOLE = 50_000;

/** A label on more rows than this is a category or a run of subtotals, and as many from the top show which. */
export const MOST_REPEATS: number = 200;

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
export function findLabels({ source: { records }, rows }: Table, most: number): Label[] {
  const { bytes, bounds, firstCells } = records;
  const known = new Map<string, { kind: ReturnType<typeof readLabel>; count: number }>();
  /** A cell for each of the first texts that have been seen often enough. Comparing bytes spares its like a string. */
  const spent: number[] = [];
  const isSpent = (cell: number): boolean => spent.some((other) => records.haveSameBytes(cell, other, 1, 1));
  const labels: Label[] = [];
  for (let row = 0; row < rows.length; row++) {
    const first = firstCells[rows[row]];
    let best: Label | undefined;
    for (let cell = first, next = firstCells[rows[row] + 1]; cell < next; cell++) {
      if (!mayBeLabel(bytes, bounds[cell] | 0, bounds[cell + 1] | 0, rows.length > MOST_READ_WHOLE) || isSpent(cell))
        continue;
      const text = textOf(bytes, bounds[cell], bounds[cell + 1]);
      const seen = known.get(text) ?? { kind: readLabel(text), count: 0 };
      if (known.size < 2 ** 16) known.set(text, seen);
      if (++seen.count === most && spent.length < 8) spent.push(cell);
      if (seen.kind === undefined || seen.count > most) continue;
      if (!best || (seen.kind.plain && !best.plain)) best = { row, position: cell - first, text, ...seen.kind };
    }
    if (best) labels.push(best);
  }
  return labels;
}

/** Node 20 lacks Map.groupBy. */
export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map(items.map((item): [unknown, Item[]] => [keyOf(item), []]));
  for (const item of items) groups.get(keyOf(item))?.push(item);
  return [...groups.values()];
}

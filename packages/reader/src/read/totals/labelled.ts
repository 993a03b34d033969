// Whether rows that are labelled as totals or averages add up. The more a label may be a name, the better they must.

import type { Table } from "../../table.ts";
import { isValue } from "../header.ts";
import { type Agreement, agreeWith } from "./agreement.ts";
import { amountIn, amountsOf, marksOf } from "./amounts.ts";
import { countTexts, type Label, MOST_REPEATS } from "./labels.ts";

export interface Suspect {
  row: number;
  text: string;
  /** A column in which it adds up. */
  addsUpAt?: number;
  /** Otherwise it earns only a note. */
  certain: boolean;
}

/** Of more labelled rows than twice this, only as many from each end are judged. */
const MOST_LABELS = 2000;
/** In a table of this many rows, a total is as likely anywhere as at the top or the bottom. */
const FEW_ROWS = 30;
/** Elsewhere, how many coincidences as good as this one the table may be expected to hold. */
const PLAIN_COINCIDENCES = 2;
const OTHER_COINCIDENCES = 0.01;
const EDGE_COINCIDENCES = 0.1;
/** A mean agrees with a typical row more often than this by chance alone. */
const TELLING_MEAN = 0.2;

export function findLabelledTotals(table: Table, found: readonly Label[]): Suspect[] {
  const all = found.filter((label) => !isRating(table, label));
  const labels = all.filter((_, index) => index < MOST_LABELS || index >= all.length - MOST_LABELS);
  const verdicts = compare(labelledPart(table, labels), labels).map((columns, index) =>
    judge(table, labels[index], columns),
  );

  // A label that repeats, such as a category "All", is a total only if most of its rows add up. And where most rows
  // with such labels do, each needs no more evidence of its own.
  const tally = (keyOf: (label: Label) => string): ((label: Label) => { rows: number; mostly: boolean }) => {
    const counts = new Map<string, [rows: number, agreeing: number]>();
    for (const [index, label] of labels.entries()) {
      const [rows, agreeing] = counts.get(keyOf(label)) ?? [0, 0];
      counts.set(keyOf(label), [rows + 1, agreeing + Number(verdicts[index].addsUpAt !== undefined)]);
    }
    return (label) => {
      const [rows, agreeing] = counts.get(keyOf(label)) ?? [0, 0];
      return { rows, mostly: rows > 0 && 3 * agreeing >= 2 * rows };
    };
  };
  const byText = tally(({ text }) => text);
  const byKind = tally(({ statistic, plain }) => `${statistic} ${plain}`);
  const isTotal = (label: Label, index: number): boolean =>
    verdicts[index].certain ||
    (verdicts[index].likely && [byText, byKind].some((by) => by(label).rows > 2 && by(label).mostly));
  const totalTexts = new Set(
    labels.filter((label, index) => byText(label).mostly && isTotal(label, index)).map(({ text }) => text),
  );

  return labels.flatMap((label, index): Suspect[] => {
    const { row, text, plain, statistic } = label;
    const addsUpAt = verdicts[index].addsUpAt;
    if (totalTexts.has(text) && (plain || addsUpAt !== undefined)) {
      return [{ row, text, addsUpAt, certain: true }];
    }
    const doubtful =
      (plain && statistic === "sum") || (byText(label).rows === 1 && (row === 0 || row === table.rowCount - 1));
    return doubtful ? [{ row, text, certain: false }] : [];
  });
}

/** Where every label was cut off for repeating, the rows below the last have nothing to add. */
function labelledPart(table: Table, labels: readonly Label[]): Table {
  const repeats = countTexts(labels);
  if (labels.length === 0 || [...repeats.values()].some((count) => count < MOST_REPEATS)) return table;
  return { ...table, rows: table.rows.subarray(0, labels[labels.length - 1].row + 1) };
}

/** In "Ann, Average, 20" the row has a name of its own, and the word is a grade. */
function isRating({ source, rows }: Table, { row, position, statistic }: Label): boolean {
  if (statistic === "sum" || position === 0) return false;
  const [above, own, below] = [row - 1, row, row + 1].map((at) => (at in rows ? source.records.cell(rows[at], 0) : ""));
  return own !== "" && !isValue(own) && own !== above && own !== below;
}

interface Compared {
  position: number;
  agreement: Agreement | undefined;
  /** A column that counts the rows has 1 + 2 = 3 in it, and its mean in the middle. */
  counts: boolean;
}

/** For each label, the columns in which its row has an amount. */
function compare(table: Table, labels: readonly Label[]): Compared[][] {
  const { source, rows } = table;
  const found = labels.map(() => new Map<number, Compared>());
  const marks = marksOf(source);
  for (const position of table.positions) {
    for (const mark of marks) {
      if (!labels.some(({ row }) => amountIn(source.records, rows[row], position, mark))) continue;
      const amounts = amountsOf(table, position, mark);
      for (const [index, agreement] of agreeWith(amounts, labels).entries()) {
        const { row } = labels[index];
        if (!amounts[row] || found[index].get(position)?.agreement) continue;
        const [before, step, after] = [row - 1, row, row + 1].map((at) => amounts[at] - amounts[at - 1]);
        found[index].set(position, { position, agreement, counts: step === 1 && (before === 1 || after === 1) });
      }
    }
  }
  return found.map((columns) => [...columns.values()]);
}

/** A `likely` total adds up well enough to be one among others of its kind. */
function judge(
  { rowCount }: Table,
  { row, plain }: Label,
  columns: Compared[],
): { addsUpAt?: number; likely: boolean; certain: boolean } {
  const telling = columns.length > 1 || !plain ? columns.filter(({ counts }) => !counts) : columns;
  const atEdge = row === 0 || row >= rowCount - 3;
  const wellPlaced = atEdge || rowCount <= FEW_ROWS;
  const agreeing = telling.flatMap(({ position, agreement }) => {
    // A name that repeats may have one typical value throughout, so only a plain label can be a mean in the middle.
    const weak =
      agreement?.as === "mean" &&
      (plain ? agreement.chance > TELLING_MEAN && !wellPlaced : agreement.chance > TELLING_MEAN || !wellPlaced);
    return agreement === undefined || weak ? [] : [{ position, ...agreement }];
  });
  const real = agreeing.filter(({ as }) => as !== "copy" || (plain && rowCount === 2));
  const addsUpAt = (real[0] ?? agreeing[0])?.position;
  if (real.length === 0) return { addsUpAt, likely: false, certain: false };

  // Any of the columns could have been the ones to agree.
  const chance = real.reduce(
    (product, one, at) => product * Math.min(1, (one.chance * (telling.length - at)) / (at + 1)),
    1,
  );
  const most = 2 * real.length >= telling.length;
  const summed = real.some(({ as }) => as !== "mean");
  const likely = most || (plain && summed);
  const placed =
    wellPlaced &&
    likely &&
    (plain || summed || (real.length === telling.length && (row === 0 || row === rowCount - 1)));
  const unlikelyByChance =
    chance * (atEdge ? 1 : rowCount) <= (plain && likely ? PLAIN_COINCIDENCES : OTHER_COINCIDENCES);
  // The other columns may hold rates, which add up to nothing.
  const edgeSum = atEdge && summed && chance <= EDGE_COINCIDENCES;
  return { addsUpAt, likely, certain: placed || edgeSum || unlikelyByChance };
}

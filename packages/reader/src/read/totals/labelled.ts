// Rows that are labelled as totals or averages. The more a label may be a name, the better its row must add up.

import type { Table } from "../../table.ts";
import { isValue } from "../header.ts";
import { type Agreement, agreeWith } from "./agreement.ts";
import { amountColumns } from "./amounts.ts";
import { groupBy, type Label, MOST_REPEATS } from "./labels.ts";

/** A row that may be a total, with a column in which it adds up. Unless it is `certain`, it earns only a note. */
export type Suspect = { row: number; text: string; addsUpAt?: number; certain: boolean };

interface Evidence extends Label {
  addsUpAt?: number;
  /** The share of the row's amounts that add up, and whether one does so as a sum. */
  share: number;
  summed: boolean;
  /** That a true row would add up as well, and how many such coincidences the table should hold. */
  chance: number;
  coincidences: number;
  place: "outermost" | "edge" | "short table" | "middle";
}

const isLikely = (row: Evidence): boolean => row.share >= 0.5 || (row.plain && row.summed);
const isAtEdge = (place: Evidence["place"]): boolean => place === "outermost" || place === "edge";

/** A row is a total in any of these cases. */
const TOTALS: Record<string, (row: Evidence) => boolean> = {
  "a plain label where totals stand": (row) => row.plain && isLikely(row) && row.place !== "middle",
  "a plain label elsewhere, which fits closely": (row) => row.plain && isLikely(row) && row.coincidences <= 2,
  "a sum in most columns, where totals stand": (row) => row.summed && row.share >= 0.5 && row.place !== "middle",
  "a close sum at an edge, beside columns of rates": (row) => row.summed && isAtEdge(row.place) && row.chance <= 0.1,
  "a mean in every column of the first or last row": (row) => row.share === 1 && row.place === "outermost",
  "a fit beyond chance, anywhere": (row) => row.coincidences <= 0.01,
};

/** Of more labelled rows than twice this, only as many from each end are judged. */
const MOST_LABELS = 2000;

export function findLabelledTotals(table: Table, found: readonly Label[]): Suspect[] {
  const labels = found
    .filter((label) => !isRating(table, label))
    .filter((_, index, all) => index < MOST_LABELS || index >= all.length - MOST_LABELS);
  const rows = compare(table, labels).map((columns, index) => weigh(labels[index], columns, table.rowCount));
  const mostlyAddUp = (some: Evidence[]): boolean =>
    3 * some.filter(({ addsUpAt }) => addsUpAt !== undefined).length >= 2 * some.length;
  // In a series of subtotals, each needs no more evidence of its own.
  const byText = groupBy(rows, ({ text }) => text);
  const byKind = groupBy(rows, ({ statistic, plain }) => `${statistic} ${plain}`);
  const inSeries = new Set([...byText, ...byKind].filter((some) => some.length > 2 && mostlyAddUp(some)).flat());
  const isTotal = (row: Evidence): boolean =>
    Object.values(TOTALS).some((holds) => holds(row)) || (inSeries.has(row) && isLikely(row));

  // Rows with one label stand or fall together, so that a category "All" is no total for adding up once.
  const suspects = byText.flatMap((alike) => {
    const totals = mostlyAddUp(alike) && alike.some(isTotal);
    return alike.flatMap(({ row, text, plain, statistic, addsUpAt, place }): Suspect[] => {
      if (totals && (plain || addsUpAt !== undefined)) return [{ row, text, addsUpAt, certain: true }];
      const doubtful = (plain && statistic === "sum") || (alike.length === 1 && place === "outermost");
      return doubtful ? [{ row, text, certain: false }] : [];
    });
  });
  return suspects.sort((one, other) => one.row - other.row);
}

/** In "Ann, Average, 20" the row has a name of its own, and the word is a grade. */
function isRating({ source, rows }: Table, { row, position, statistic }: Label): boolean {
  if (statistic === "sum" || position === 0) return false;
  const [above, own, below] = [row - 1, row, row + 1].map((at) => (at in rows ? source.records.cell(rows[at], 0) : ""));
  return own !== "" && !isValue(own) && own !== above && own !== below;
}

/** A column that `counts` the rows has 1 + 2 = 3 in it, and its mean in the middle. */
type Compared = Partial<Agreement> & { position: number; counts: boolean };

/** For each label, the columns in which its row has an amount. */
function compare(table: Table, labels: readonly Label[]): Compared[][] {
  // Where every label was cut off for repeating, the rows below the last have nothing to add.
  const cutOff = groupBy(labels, ({ text }) => text).every(({ length }) => length >= MOST_REPEATS);
  const part = cutOff ? { ...table, rows: table.rows.subarray(0, (labels.at(-1)?.row ?? 0) + 1) } : table;
  const found = labels.map(() => new Map<number, Compared>());
  for (const { position, amounts } of amountColumns(part, (amountOf) => labels.some(({ row }) => amountOf(row)))) {
    for (const [index, agreement] of agreeWith(amounts, labels).entries()) {
      const { row } = labels[index];
      if (!amounts[row] || found[index].get(position)?.as) continue;
      const [before, step, after] = [row - 1, row, row + 1].map((at) => amounts[at] - amounts[at - 1]);
      found[index].set(position, { ...agreement, position, counts: step === 1 && (before === 1 || after === 1) });
    }
  }
  return found.map((columns) => [...columns.values()]);
}

function placeOfRow(row: number, rowCount: number): Evidence["place"] {
  if (row === 0 || row === rowCount - 1) return "outermost";
  if (row >= rowCount - 3) return "edge";
  return rowCount <= 30 ? "short table" : "middle";
}

function weigh(label: Label, all: Compared[], rowCount: number): Evidence {
  const place = placeOfRow(label.row, rowCount);
  const columns = label.plain && all.length === 1 ? all : all.filter(({ counts }) => !counts);
  // A typical row is near the mean by chance. So a plain label needs a close fit or a good place, and any other both.
  const isWeakMean = ({ as, chance = 1 }: Compared): boolean =>
    as === "mean" && [chance <= 0.2, place !== "middle"].filter(Boolean).length < (label.plain ? 1 : 2);
  const agreeing = columns.filter((column) => column.as !== undefined && !isWeakMean(column));
  const real = label.plain && rowCount === 2 ? agreeing : agreeing.filter(({ as }) => as !== "copy");
  // Any of the columns could have been the ones to agree.
  const chance = real.reduce(
    (p, { chance = 1 }, at) => p * Math.min(1, (chance * (columns.length - at)) / (at + 1)),
    1,
  );
  return {
    ...label,
    addsUpAt: (real[0] ?? agreeing[0])?.position,
    share: real.length / columns.length,
    summed: real.some(({ as }) => as !== "mean"),
    chance,
    coincidences: isAtEdge(place) ? chance : chance * rowCount,
    place,
  };
}

// Subtotals that no word announces: each is what the block of rows above it, or below it, comes to.

import type { Table } from "../../table.ts";
import { amountColumns, isSmall, lastPlace } from "./amounts.ts";
import type { Suspect } from "./labelled.ts";

/** In a large table, the top shows whether a column is worth reading. */
const PROBED_ROWS = 500;
/** Of the columns with empty cells, so many are tried as the one that names the rows. */
const MOST_GAPPED = 4;

/** A row that sums up `parts` rows, as a true row would by this `chance`. */
type Closing = Record<"row" | "amount" | "parts" | "chance", number>;
type Search = (amounts: Float64Array, upwards: boolean) => Closing[] | undefined;

/** Most of the rows that leave one column empty add up. They are totals. */
function amongUnnamed(isUnnamed: (row: number) => boolean): Search {
  return (amounts, upwards) => {
    const found = closingsOf(amounts, upwards, isUnnamed);
    const unnamed = amounts.filter((amount, row) => amount && isUnnamed(row)).length;
    const tiles = found.length > 1 && rowsIn(found) === amounts.length;
    return 3 * found.length >= 2 * unnamed && chanceOf(found) <= (tiles ? 0.05 : 1e-4) ? found : undefined;
  };
}

/** Rows like any other add up, block after block. They may still be data, as payments of invoices are. */
const amongAll: Search = (amounts, upwards) => {
  const found = closingsOf(amounts, upwards);
  // In 1, 2, 3, 5, 8, 13 every third row closes a block.
  const grows = found.every(({ row }) => !(amounts[upwards ? row - 1 : row + 1] < amounts[row]));
  return found.length > 1 && 2 * rowsIn(found) > amounts.length && !grows && chanceOf(found) <= 1e-4
    ? found
    : undefined;
};

export function findSubtotals(table: Table): Suspect[] {
  const { source, rows, positions } = table;
  const probed = isSmall(table) ? rows.length : Math.min(rows.length, PROBED_ROWS);
  const top = Array.from({ length: probed }, (_, row) => row);
  const lacks = (position: number) => (row: number) => !source.records.isFilled(rows[row], position);
  const gapped = positions.map(lacks).filter((isUnnamed) => top.some(isUnnamed) && !top.every(isUnnamed));
  const searches = [...gapped.slice(0, MOST_GAPPED).map(amongUnnamed), amongAll];
  const promises = (amountOf: (row: number) => number): boolean => {
    const amounts = new Float64Array(top.map(amountOf));
    return searches.some((search) => search(amounts, false) ?? search(amounts, true));
  };
  let suspects: Suspect[] = [];
  for (const { position, amounts } of amountColumns(
    table,
    (amountOf) => probed === rows.length || promises(amountOf),
  )) {
    for (const search of searches) {
      const certain = search !== amongAll;
      const found = search(amounts, false) ?? search(amounts, true)?.reverse();
      if (found === undefined) continue;
      suspects = found.map(({ row }) => ({ row, text: source.records.text(rows[row]), addsUpAt: position, certain }));
      if (certain) return suspects;
    }
  }
  return suspects;
}

const rowsIn = (found: readonly Closing[]): number => found.reduce((sum, { parts }) => sum + parts + 1, 0);

/** An amount that comes again is no new evidence. */
const chanceOf = (found: readonly Closing[]): number =>
  [...new Map(found.map(({ amount, chance }) => [amount, chance])).values()].reduce((all, one) => all * one, 1);

/** The rows that close the block since the last such row, or that sum up the earlier sums. */
function closingsOf(amounts: Float64Array, upwards: boolean, isUnnamed?: (row: number) => boolean): Closing[] {
  const found: Closing[] = [];
  let block: number[] = [];
  let sum = 0;
  let sumOfSums = 0;
  for (let at = 0; at < amounts.length; at++) {
    const row = upwards ? amounts.length - 1 - at : at;
    const amount = amounts[row];
    if (Number.isNaN(amount)) continue;
    let fit: Fit | undefined;
    if (block.length === 0 && found.length > 1 && isNear(amount, sumOfSums, found.length))
      fit = { parts: 0, chance: 1 };
    else if (isUnnamed?.(row)) fit = asSumOfLast(amount, block) ?? asMean(amount, block, sum);
    // Two rows with the same amount are common, so a block of one cannot be the first.
    else if (!isUnnamed && isNear(amount, sum, block.length) && block.length + found.length > 1)
      fit = asSumOfLast(amount, block);
    if (fit) {
      found.push({ row, amount, ...fit });
      sumOfSums = fit.parts > 0 ? sumOfSums + amount : 0;
      [block, sum] = [[], 0];
    } else if (isUnnamed?.(row)) [block, sum] = [[], 0];
    else {
      block.push(amount);
      sum += amount;
    }
  }
  return found;
}

type Fit = Pick<Closing, "parts" | "chance">;

/** Each of the terms may have been rounded. */
function isNear(amount: number, figure: number, terms: number): boolean {
  const gap = Math.abs(figure - amount);
  return gap < Math.abs(amount) / 1000 && gap <= 0.501 * lastPlace(amount, 1) * Math.sqrt(terms);
}

/** A group of one often has no subtotal, so the sum may leave out the first rows of the block. */
function asSumOfLast(amount: number, block: readonly number[]): Fit | undefined {
  let sum = 0;
  for (let parts = 1; parts <= block.length; parts++) {
    sum += block[block.length - parts];
    const whole = parts === block.length;
    if (!isNear(amount, sum, parts) || (parts === 1 && !whole)) continue;
    // A term that is too small to change the sum is no evidence.
    const terms = block.slice(-parts).filter((part) => Math.abs(part) > Math.abs(amount) / 1e9);
    const unit = terms.reduce((least, part) => lastPlace(part, least), Math.abs(amount));
    return { parts, chance: terms.length < 2 ? 1 : Math.min(1, (unit * (whole ? 1 : parts)) / Math.abs(amount)) };
  }
  return undefined;
}

function asMean(amount: number, block: readonly number[], sum: number): Fit | undefined {
  if (!isNear(amount, sum / block.length, 1) || block.includes(amount)) return undefined;
  const spread = block.reduce((all, part) => all + Math.abs(part - amount), 0) / block.length;
  // One mean alone is never enough.
  return { parts: block.length, chance: Math.max(0.005, Math.min(1, lastPlace(amount, spread) / spread)) };
}

import { foldName, matchName } from "@blindsort/columns";
import { FileError } from "../../file-error.ts";
import { isValue, likeliestHeader, SAMPLE_RECORDS } from "../header.ts";
import type { ReadOptions } from "../options.ts";
import type { Book, Tab } from "./package.ts";
import { readSheet, type Sheet, textOfCell } from "./sheet.ts";
import { recordsOf } from "./sheet-records.ts";

export interface Choice {
  sheet: Sheet;
  title: string;
  /** Other sheets have cells too, and the owner did not choose. */
  hasRivals: boolean;
}

/** The top of a sheet. Names are folded. */
interface Glimpse {
  title: string;
  sheet: Sheet;
  header: string[];
  matches: number;
  /** The cells of the first columns. */
  columns: string[][];
  /** The share of the cells that are numbers or dates. */
  values: number;
}

/** A dictionary lists names near its left edge. */
const LISTING_COLUMNS = 4;
const GLIMPSED_COLUMNS = 1000;
const ABOUT_THE_DATA =
  /\b(?:read ?me|about|notes|dictionary|code ?book|metadata|descriptions?|definitions|glossary|legend|sources|contents|instructions)\b/i;

export function chooseSheet(
  book: Book,
  tabs: readonly Tab[],
  name: string,
  options: ReadOptions,
  expected: readonly string[],
): Choice {
  if (options.sheet !== undefined) {
    const titles = tabs.map((tab) => tab.name);
    const tab = tabs[matchName(options.sheet, titles)[0] ?? Number(options.sheet) - 1];
    if (tab?.xml !== undefined) return { sheet: readSheet(tab.xml(), book), title: tab.name, hasRivals: false };
    const sheets = tabs.filter(({ xml }) => xml !== undefined).map((one) => one.name);
    throw new FileError({ code: "noSuchSheet", file: name, sheet: options.sheet, sheets });
  }
  const filled = tabs
    .flatMap(({ name: title, hidden, xml }) => (xml ? [{ title, hidden, sheet: readSheet(xml(), book) }] : []))
    .filter(({ sheet }) => sheet.rows.length > 0);
  const visible = prefer(filled, ({ hidden }) => !hidden).map(({ title, sheet }) => glimpse(title, sheet, expected));
  const tables = prefer(visible, (one) => !visible.some((other) => describes(one, other) && !describes(other, one)));
  const most = Math.max(...tables.map(({ matches }) => matches));
  const matching = tables.filter(({ matches }) => matches === most);
  const untitled = prefer(matching, ({ title, values }) => !ABOUT_THE_DATA.test(title) || values > 1 / 3);
  const best = most > 0 ? untitled : prefer(untitled, ({ header, values }) => header.length > 1 || values > 0.5);
  if (best.length > 1) {
    throw new FileError({ code: "severalSheets", file: name, sheets: best.map(({ title }) => title) });
  }
  const [{ sheet, title } = { sheet: { rows: [], merges: [] }, title: "" }] = best;
  return { sheet, title, hasRivals: filled.length > 1 };
}

function prefer<Item>(items: Item[], wanted: (item: Item) => boolean): Item[] {
  return items.some(wanted) ? items.filter(wanted) : items;
}

function glimpse(title: string, sheet: Sheet, expected: readonly string[]): Glimpse {
  const top = sheet.rows
    .slice(0, SAMPLE_RECORDS)
    .map((row) => ({ ...row, cells: row.cells.slice(0, GLIMPSED_COLUMNS) }));
  const records = recordsOf(top, title, {});
  const { record, matches } = records.count === 0 ? { record: 0, matches: 0 } : likeliestHeader(records, {}, expected);
  const cells = top.flatMap((row) => row.cells.flatMap((cell) => textOfCell(cell)));
  const columns = Array.from({ length: LISTING_COLUMNS }, (_, column) =>
    top.map((row) => foldName(textOfCell(row.cells[column]))).filter(Boolean),
  );
  const header = records.count === 0 ? [] : records.cells(record).filter(Boolean).map(foldName);
  return { title, sheet, header, matches, columns, values: cells.filter(isValue).length / cells.length };
}

/** A data dictionary is mostly words, and lists another sheet's column names down a column, once each. */
function describes(dictionary: Glimpse, table: Glimpse): boolean {
  if (dictionary === table || dictionary.values > 1 / 3) return false;
  const names = new Set(table.header);
  return dictionary.columns.some((column) => {
    const listed = column.filter((cell, row) => names.has(cell) && (row > 0 || dictionary.values < table.values));
    if (listed.length === 0 || new Set(listed).size < listed.length) return false;
    const beside = dictionary.header.filter((cell) => names.has(cell)).length;
    return beside <= dictionary.header.length / 2 && 2 * listed.length >= Math.min(names.size, column.length);
  });
}

import { foldName, matchName } from "@blindsort/columns";
import { FileError } from "../../file-error.ts";
import { isValue, likeliestHeader, SAMPLE_RECORDS } from "../header.ts";
import { Records } from "../records.ts";
import type { Book, Tab } from "./package.ts";
import { readSheet } from "./sheet.ts";
import { Sheet } from "./sheet-cells.ts";

/** The top of a sheet. Names are folded. */
interface Glimpse {
  tab: Tab;
  header: Set<string>;
  matches: number;
  /** The cells of the first columns. */
  columns: string[][];
  /** The share of the cells that are numbers or dates. */
  values: number;
}

/** A dictionary lists names near its left edge. */
const LISTING_COLUMNS = 4;
/** Of more sheets than this, less of each is looked at. */
const FEW_SHEETS = 10;
const ABOUT_THE_DATA =
  /\b(?:read ?me|about|notes|dictionary|code ?book|metadata|descriptions?|definitions|glossary|legend|sources|contents|instructions)\b/i;

/** By its name, or its position from 1. */
export function namedSheet(tabs: readonly Tab[], file: string, sheet: string): Tab {
  const titles = tabs.map(({ name }) => name);
  const tab = tabs[matchName(sheet, titles)[0] ?? Number(sheet) - 1];
  if (tab?.xml !== undefined) return tab;
  throw new FileError({ code: "noSuchSheet", file, sheet, sheets: titles.filter((_, at) => tabs[at].xml) });
}

/** `others` have cells too. Of those, `rivals` are tables with some of the expected columns. */
export function chooseSheet(
  book: Book,
  tabs: readonly Tab[],
  file: string,
  expected: readonly string[],
): { tab?: Tab; others: boolean; rivals: string[] } {
  const share = Math.sqrt(Math.min(1, FEW_SHEETS / tabs.length));
  const corner = { rows: SAMPLE_RECORDS * share, columns: 1000 * share ** 2 + 30, characters: 100 };
  const filled = tabs.flatMap((tab) => {
    const top = tab.xml && readSheet(tab.xml(), book, new Sheet(file, corner));
    return top?.rows.length ? glimpse(tab, top.fillOut(new Records(file, top.characters)), expected) : [];
  });
  const visible = prefer(filled, ({ tab }) => !tab.hidden);
  const tables = prefer(visible, (one) => !visible.some((other) => describes(one, other) && !describes(other, one)));
  const most = Math.max(...tables.map(({ matches }) => matches));
  const matching = tables.filter(({ matches }) => matches === most);
  const untitled = prefer(matching, ({ tab, values }) => !ABOUT_THE_DATA.test(tab.name) || values > 1 / 3);
  const best = most > 0 ? untitled : prefer(untitled, ({ header, values }) => header.size > 1 || values > 0.5);
  if (best.length > 1) throw new FileError({ code: "severalSheets", file, sheets: best.map(({ tab }) => tab.name) });
  const rivals = tables.filter((one) => one !== best[0] && one.matches > 0).map(({ tab }) => tab.name);
  return { tab: best[0]?.tab, others: filled.length > 1, rivals };
}

function prefer<Item>(items: Item[], wanted: (item: Item) => boolean): Item[] {
  return items.some(wanted) ? items.filter(wanted) : items;
}

function glimpse(tab: Tab, records: Records, expected: readonly string[]): Glimpse {
  const { record, matches } = records.count === 0 ? { record: 0, matches: 0 } : likeliestHeader(records, {}, expected);
  const rows = Array.from({ length: records.count }, (_, row) => row);
  const cells = rows.flatMap((row) => records.filledCells(row));
  const columns = Array.from({ length: LISTING_COLUMNS }, (_, column) =>
    rows.map((row) => foldName(records.cell(row, column))).filter(Boolean),
  );
  const header = new Set(records.count === 0 ? [] : records.filledCells(record).map(foldName));
  return { tab, header, matches, columns, values: cells.filter(isValue).length / cells.length };
}

/** A data dictionary is mostly words, and lists another sheet's column names down a column, once each. */
function describes(dictionary: Glimpse, table: Glimpse): boolean {
  if (dictionary === table || dictionary.values > 1 / 3) return false;
  const names = table.header;
  return dictionary.columns.some((column) => {
    const listed = column.filter((cell, row) => names.has(cell) && (row > 0 || dictionary.values < table.values));
    if (listed.length === 0 || new Set(listed).size < listed.length) return false;
    const beside = [...dictionary.header].filter((cell) => names.has(cell)).length;
    return beside <= dictionary.header.size / 2 && 2 * listed.length >= Math.min(names.size, column.length);
  });
}

// Whether a column writes a decimal point or a decimal comma, from the evidence in its file.

import type { Cells } from "../cells.ts";
import type { Evidence, Mark } from "../problems/facts.ts";
import { parseSpelledNumber, type SpelledNumber, unexported } from "./number-spelling.ts";
import { Numeral, POINT } from "./numeral.ts";
import type { Settled } from "./reading.ts";
import { settleBySiblings } from "./siblings.ts";

const LONGEST_SPELLING = 400;
/** A sibling that has not shown its mark by now is unlikely to, and a file may have hundreds. */
const SIBLING_ROWS = 1000;
/** Currencies that are written first only where a comma groups thousands. Canada's 5,25 $ and Brazil's R$ are not. */
const POINT_CURRENCY = /^[-+(]? ?(?:(?:US|CA|AU|NZ|HK|[ACS])?\$|[£¥₹]|USD|GBP)/;
const POINT_CURRENCY_IN_NAME = /£|(?<![A-Z])\$|\b(?:US\$|USD|GBP)/;

/** Most text is turned away before it becomes a string. Of the currencies, only "kr" starts like a word. */
export function spelledNumber(cells: Cells): SpelledNumber | undefined {
  if (cells.startsLikeWord() && cells.bytes[cells.start + 1] !== 0x72) return undefined;
  if (cells.end - cells.start > LONGEST_SPELLING || !cells.outline().mayBeNumber) return undefined;
  return parseSpelledNumber(cells.source.options.edition === 1 ? cells.text() : unexported(cells.text()));
}

function onlyMark({ point, comma }: SpelledNumber): Mark | undefined {
  return point === undefined ? "comma" : comma === undefined ? "point" : undefined;
}

/** The first cell that can be read in only one way decides. A later one that disagrees is reported as it is read. */
export function settleMark(cells: Cells): Settled<Mark> {
  const { options, semicolons } = cells.source;
  if (options.decimal !== undefined) return { choice: options.decimal, because: "asked" };
  const numeral = new Numeral();
  let commas = false;
  let currency: Evidence | undefined;
  for (let row = 0; row < cells.count; row++) {
    cells.moveTo(row);
    if (cells.isStoredNumber() || cells.isNamedMissing()) continue;
    const plain = numeral.scan(cells.bytes, cells.start, cells.end, POINT);
    if (plain && (!numeral.hasMark || numeral.mayBeGrouped)) continue;
    const spelled = spelledNumber(cells);
    if (spelled === undefined) continue;
    const choice = onlyMark(spelled);
    if (choice !== undefined) return { choice, because: cells.current() };
    commas ||= cells.text().includes(",");
    if (currency === undefined && spelled.currency && POINT_CURRENCY.test(cells.text())) currency = cells.current();
  }
  if (POINT_CURRENCY_IN_NAME.test(cells.name)) currency ??= "name";
  if (commas && currency !== undefined) return { choice: "point", because: currency };

  // A sibling such as 1.2 may be a version, so it only confirms the mark that is usual beside the file's delimiter.
  const usual: Mark = semicolons ? "comma" : "point";
  const siblings = settleBySiblings(cells, siblingMark);
  if (siblings?.choice === usual) return siblings;
  const doubtful = commas || semicolons || siblings !== undefined;
  return { choice: doubtful ? undefined : usual, because: "usual" };
}

/** Only a column of nothing but numbers counts, since a list such as 1,2 stands among others such as 1,2,3. */
function siblingMark(cells: Cells): Mark | undefined {
  let settled: Mark | undefined;
  for (let row = 0; row < Math.min(cells.count, SIBLING_ROWS); row++) {
    cells.moveTo(row);
    if (cells.isMissing() || cells.isStoredNumber()) continue;
    const spelled = spelledNumber(cells);
    if (spelled === undefined) return undefined;
    const mark = onlyMark(spelled);
    settled ??= mark;
    if (mark !== undefined && mark !== settled) return undefined;
  }
  return settled;
}

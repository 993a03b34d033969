// A result as the output has it. It never scrolls sideways, where half a number would read as another number.

import type { Result } from "@blindsort/columns";
import { counted, formatCount } from "./figures.ts";
import { html, type Markup } from "./markup.ts";
import { remark } from "./page.ts";
import { TABLE_WIDTHS } from "./run-style.ts";

/** Past any of these a browser grows slow, and the page too large to mail. */
const MOST_ROWS = 2500;
const MOST_CELLS = 20_000;
const MOST_CHARACTERS = 500_000;
/** Text may wrap to this many characters a line, and is still easy to read. */
const WRAPPED_TEXT = 12;
/** Up to this length, text without a space stays on one line, as a timestamp should. */
const UNBROKEN_TEXT = 27;
const CELL_PADDING = 2;

export function resultTable(result: Result): Markup {
  const rows = firstRows(result);
  const columns = result.columns.map(({ name, kind }, index) => {
    const cells = rows.map((row) => row[index]);
    const longest = Math.max(...cells.map(({ length }) => length));
    const unbroken = kind === "number" || (longest <= UNBROKEN_TEXT && !cells.some((cell) => cell.includes(" ")));
    const least = Math.max(Math.min(name.length, WRAPPED_TEXT), unbroken ? longest : Math.min(longest, WRAPPED_TEXT));
    return { name, least, look: kind === "number" ? "number" : unbroken ? "unbroken" : "wrapped" };
  });
  const needed = columns.reduce((sum, { least }) => sum + least + CELL_PADDING, 0);
  const head = columns.map(
    ({ name, look }) =>
      html`<th scope="col" class="${look}${name.length <= WRAPPED_TEXT ? " brief" : ""}">${name}</th>`,
  );
  const body = rows.map((row) => {
    const cells = columns.map(({ name, look }, at) => html`<td class="${look}" data-name="${name}">${row[at]}</td>`);
    return html`<tr>${cells}</tr>\n`;
  });
  return html`<div class="result">${remark(extent(rows.length, result.rowCount))}
<div class="lines needs-${TABLE_WIDTHS.find((width) => needed <= width) ?? "more"}" role="region" aria-label="The table" tabindex="0">
<table><thead><tr>${head}</tr></thead><tbody>\n${body}</tbody></table></div></div>`;
}

function firstRows({ rowCount, columns }: Result): string[][] {
  const most = Math.min(rowCount, MOST_ROWS, Math.ceil(MOST_CELLS / columns.length));
  const heading = columns.reduce((sum, { name }) => sum + name.length, 0);
  const rows: string[][] = [];
  let characters = 0;
  while (rows.length < most && characters < MOST_CHARACTERS) {
    const cells = columns.map((column) => column.cell(rows.length) ?? "");
    characters += cells.reduce((sum, { length }) => sum + length, heading);
    rows.push(cells);
  }
  return rows;
}

function extent(shown: number, total: number): Markup {
  if (shown === total) return html`The table has ${counted(total, "line")}.`;
  const rest = total - shown;
  return html`<strong>These are the first ${formatCount(shown)} of ${counted(total, "line")}; ${formatCount(rest)}
${rest === 1 ? "is" : "are"} left out.</strong> The run's output (<code>--output</code>) has them all.`;
}

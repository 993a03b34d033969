import type { Result } from "@blindsort/columns";
import { counted, formatCount } from "./figures.ts";
import { html, type Markup } from "./markup.ts";
import { remark, section, table } from "./page.ts";

/** Past any of these a browser grows slow, and the page too large to mail. */
const MOST_ROWS = 1000;
const MOST_CELLS = 20_000;
const MOST_CHARACTERS = 500_000;

export function resultSection(result: Result | undefined, plot?: Markup): Markup {
  if (result === undefined) {
    return section("The answer", remark("Nothing was revealed here. See below for who learned what."));
  }
  const rows = firstRows(result);
  return section(
    "The answer",
    remark(html`${extent(rows.length, result.rowCount)} Share this page only with those who may see the result.`),
    html`<div class="answer"><div class="fitted">${table("The answer", result.columns, rows)}</div>${plot ?? ""}</div>`,
  );
}

function firstRows({ rowCount, columns }: Result): string[][] {
  const most = Math.min(rowCount, MOST_ROWS, Math.ceil(MOST_CELLS / columns.length));
  const rows: string[][] = [];
  let characters = 0;
  while (rows.length < most && characters < MOST_CHARACTERS) {
    const cells = columns.map((column) => column.cell(rows.length) ?? "");
    for (const { length } of cells) characters += length;
    rows.push(cells);
  }
  return rows;
}

function extent(shown: number, total: number): Markup {
  if (shown === total) return html`${counted(total, "row")} ${total === 1 ? "was" : "were"} revealed.`;
  const rest = total - shown;
  return html`<strong>These are the first ${formatCount(shown)} of ${counted(total, "row")}; ${formatCount(rest)}
${rest === 1 ? "is" : "are"} left out.</strong> The run's output (<code>--output</code>) has them all.`;
}

import type { ResultColumn } from "@blindsort/columns";
import { html, type Markup } from "./markup.ts";

/** These cells of a line, each in a box of its own, so that "a, b" and "c" do not read as "a" and "b, c". */
export function labelOf(columns: readonly ResultColumn[], line: number): Markup {
  const parts = columns.map(({ name, kind, cell }) => {
    const value = cell(line);
    if (value === null) return html`<i>no ${name}</i> `;
    return html`<bdi>${kind === "number" ? html`<small>${name}</small> ` : ""}${value}</bdi> `;
  });
  return html`${parts}`;
}

/** Labels for these lines. Those that would differ only in spaces or in what is invisible get their line's number. */
export function distinctLabels(columns: readonly ResultColumn[], lines: readonly number[]): Markup[] {
  const looks = lines.map((line) => JSON.stringify(columns.map(({ cell }) => lookOf(cell(line)))));
  return lines.map((line, index) => {
    const alike = looks.indexOf(looks[index]) !== looks.lastIndexOf(looks[index]);
    return html`${labelOf(columns, line)}${alike ? html`<i>line ${line + 1}</i>` : ""}`;
  });
}

function lookOf(cell: string | null): string | undefined {
  return cell?.normalize("NFKC").replace(/[\s\p{Default_Ignorable_Code_Point}]/gu, "");
}

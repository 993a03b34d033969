import type { Result } from "@blindsort/columns";
import { answerFigures } from "./answer-figure.ts";
import type { Asked } from "./asked.ts";
import { type Content, html, type Markup } from "./markup.ts";
import { remark } from "./page.ts";
import { minimumsInWords } from "./question-words.ts";
import { resultTable } from "./result-table.ts";

/** `result` is undefined if whoever wrote the report was not given it. */
export function resultSection(id: string, heading: string, asked: Asked, result: Result | undefined): Markup {
  const name = asked.name === undefined ? "" : html`<p class="kind">${asked.name}</p>`;
  const minimums = minimumsInWords(asked);
  return html`<section id="${id}">${name}<h2>${heading}</h2>${minimums && remark(minimums)}${answer(asked, result)}</section>\n`;
}

function answer(asked: Asked, result: Result | undefined): Content {
  if (asked.pick.kind === "ranks") return html`<p>Each owner can learn its own rows' ranks. None is on this page.</p>`;
  if (result === undefined) return html`<p>The answer went to others, who are named below. It is not on this page.</p>`;
  if (result.rowCount === 0) return html`<p>The answer is empty: no row took part, or all were left out.</p>`;
  const figures = answerFigures(asked, result);
  return html`<div class="answer">${figures.length > 0 ? html`<div class="plots">${figures}</div>` : ""}${resultTable(result)}</div>`;
}

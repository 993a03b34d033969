import type { Answer, Output, Query } from "@blindsort/query";
import { answerFigures } from "./answer-figure.ts";
import { type Content, html, type Markup } from "./markup.ts";
import { remark } from "./page.ts";
import { minimumsInWords, type Naming } from "./question-words.ts";
import { resultTable } from "./result-table.ts";

/** All that stands under a question's heading. `answer` is undefined if whoever writes the report was not given it. */
export function resultSection(query: Query, output: Output, answer: Answer | undefined, nameOf: Naming): Markup {
  const minimums = minimumsInWords(query, output, nameOf);
  return html`${minimums && remark(minimums)}${contentOf(output, answer, nameOf)}`;
}

function contentOf({ pick }: Output, answer: Answer | undefined, nameOf: Naming): Content {
  if (pick.kind === "ranks") return html`<p>Each owner can learn its own rows' ranks. None is on this page.</p>`;
  if (answer === undefined) return html`<p>The answer went to others, who are named below. It is not on this page.</p>`;
  if (answer.rowCount === 0) return html`<p>The answer is empty: no row took part, or all were left out.</p>`;
  const figures = answerFigures(answer, nameOf);
  const plots = figures.length > 0 ? html`<div class="plots">${figures}</div>` : "";
  return html`<div class="answer">${plots}${resultTable(answer)}</div>`;
}

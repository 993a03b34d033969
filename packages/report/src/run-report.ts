import { describeTrust, disclosures, type Job, queryOf, type Stats } from "@blindsort/job";
import type { Answer } from "@blindsort/query";
import { costSection } from "./cost-section.ts";
import { counted } from "./figures.ts";
import { html, type Markup } from "./markup.ts";
import { page, remark, type Term, terms } from "./page.ts";
import { type Naming, questionInWords } from "./question-words.ts";
import { resultSection } from "./result-section.ts";
import { RUN_STYLE } from "./run-style.ts";

/**
 * One page that opens offline. `answers` are the tables that whoever writes it was given, if any. A `local` run is one
 * person's, who had all the files.
 */
export function runReport(job: Job, stats: Stats, answers: readonly Answer[], local = false): string {
  const query = queryOf(job);
  const { outputs } = query;
  const labels = new Map(job.columns.map(({ name, label }) => [name, label]));
  const nameOf: Naming = (cell) => ("owner" in cell ? "owner" : (labels.get(cell.column.name) ?? cell.column.name));
  const questions = outputs.map((output) => questionInWords(output, nameOf));
  const title = job.title ?? (outputs.length === 1 ? questions[0] : `Answers to ${outputs.length} questions`);
  const headings = questions.map((question) => (question === title ? "The answer" : question));

  const links = headings.map(
    (heading, at) =>
      html`<li class="${outputs.length > 1 ? "question" : ""}"><a href="#answer-${at + 1}">${heading}</a></li>`,
  );
  const sections = outputs.map((output, at) => {
    const answer = answers.find((one) => one.output.name === output.name);
    const name = output.name === undefined ? "" : html`<p class="kind">${output.name}</p>`;
    return html`<section id="answer-${at + 1}">${name}<h2>${headings[at]}</h2>
${resultSection(query, output, answer, nameOf)}</section>\n`;
  });
  const body = [
    html`<nav><ul>${links}<li><a href="#learned">Who learned what</a></li><li><a href="#cost">Cost</a></li></ul></nav>`,
    sections,
    learnedSection(job, local),
    costSection(job, stats, local),
  ];
  const caution = answers.length > 0 ? " Share this page only with those who may see what is on it." : "";
  return page("report", title, `${origin(job, stats)}${caution}`, body, RUN_STYLE);
}

function origin({ padRows }: Job, { parties, rows, contributors }: Stats): string {
  const padding = padRows === undefined ? "" : ", padding included";
  const from = contributors ? `, with ${counted(contributors, "contributor")}` : "";
  return `${parties} parties computed this on secret shares of ${counted(rows, "row")}${padding}${from}.`;
}

function learnedSection(job: Job, local: boolean): Markup {
  // In a local run the orchestrator's process is not who writes this page, and one that receives nothing is nobody.
  const roles = disclosures(local ? { ...job, orchestrator: undefined } : job);
  const learned = [...new Set(roles.map(({ who }) => who))].map((who): Term => {
    const own = roles.filter((role) => role.who === who);
    return [who, own.map(({ learns }, at) => html`<p>${at === 0 ? "learns" : "It also learns"} ${learns}</p>`)];
  });
  const launcher: Term = [
    "Whoever started this run",
    "had every file, ran all the parties on one machine, and was given the result. Nothing was kept from that person.",
  ];
  return html`<section id="learned"><h2>Who learned what</h2>
${terms("cards", local ? [launcher, ...learned] : learned)}${remark(describeTrust(job))}</section>\n`;
}

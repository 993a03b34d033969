import type { Result } from "@blindsort/columns";
import { describeTrust, disclosures, type Job, type Stats } from "@blindsort/job";
import { type Asked, askedBy } from "./asked.ts";
import { costSection } from "./cost-section.ts";
import { counted } from "./figures.ts";
import { html, type Markup } from "./markup.ts";
import { page, remark, type Term, terms } from "./page.ts";
import { questionInWords } from "./question-words.ts";
import { resultSection } from "./result-section.ts";
import { RUN_STYLE } from "./run-style.ts";

/** A question, and its table if whoever writes the report was given it. */
export interface Answer {
  asked: Asked;
  result: Result | undefined;
}

/** One page that opens offline. A `local` run is one person's, who had all the files. */
export function runReport(job: Job, stats: Stats, result: Result | undefined, local = false): string {
  return reportOn(job, stats, [{ asked: askedBy(job), result }], local);
}

export function reportOn(job: Job, stats: Stats, answers: readonly Answer[], local: boolean): string {
  const questions = answers.map(({ asked }) => questionInWords(asked));
  const title = job.title ?? (answers.length === 1 ? questions[0] : `Answers to ${answers.length} questions`);
  const headings = questions.map((question) => (question === title ? "The answer" : question));
  const links = [
    ...headings.map(
      (heading, index) =>
        html`<li class="${answers.length > 1 ? "question" : ""}"><a href="#answer-${index + 1}">${heading}</a></li>`,
    ),
    html`<li><a href="#learned">Who learned what</a></li><li><a href="#cost">Cost</a></li>`,
  ];
  const body = [
    html`<nav><ul>${links}</ul></nav>`,
    answers.map(({ asked, result }, index) => resultSection(`answer-${index + 1}`, headings[index], asked, result)),
    learnedSection(job, local),
    costSection(job, stats, local),
  ];
  const caution = answers.some(({ result }) => result)
    ? " Share this page only with those who may see the answer."
    : "";
  return page("report", title, `${origin(stats)}${caution}`, body, RUN_STYLE);
}

function origin({ parties, rows, contributors }: Stats): string {
  const from = contributors ? `, with ${counted(contributors, "contributor")}` : "";
  return `${parties} parties computed this on secret shares of ${counted(rows, "row")}${from}.`;
}

function learnedSection(job: Job, local: boolean): Markup {
  // In a local run the orchestrator's process is not who writes this page, and one that receives nothing is nobody.
  const roles = disclosures(local ? { ...job, orchestrator: undefined } : job);
  const learned = roles.map(({ who, learns }): Term => [who, `learns ${learns}`]);
  const launcher: Term = [
    "Whoever started this run",
    "had every file, ran all the parties on one machine, and was given the result. Nothing was kept from that person.",
  ];
  return html`<section id="learned"><h2>Who learned what</h2>
${terms("cards", local ? [launcher, ...learned] : learned)}${remark(describeTrust(job))}</section>\n`;
}

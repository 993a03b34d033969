// What a contributor reads before its first step. The exact account folds out.

import { showControls } from "@blindsort/columns";
import { describeTrust, disclosures, type Job, jobCode, queryOf } from "@blindsort/job";
import type { Output } from "@blindsort/query";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import {
  describeTable,
  nameOf,
  partiesOf,
  tablesOf,
  whatIsPublished,
  whatIsWithheld,
  whoCanSee,
} from "../published.ts";
import { sampleOf } from "../sample.ts";
import { showClose } from "../wording.ts";
import { gridOf } from "../work/grid.ts";
import { GridTable } from "./grid-table.tsx";
import { Contact } from "./messages.tsx";
import type { Visit } from "./visit.ts";

/** Each is shown if the exact account uses the word. */
const GLOSSARY: [word: RegExp, term: string, meaning: string][] = [
  [/job/, "Job", "This survey."],
  [/part(?:y|ies)/, "Party", "One of those who hold a key, and work out the result together."],
  [/contributor/, "Contributor", "Anyone who sends in rows, as you do."],
  [/owner/, "Owner", "A contributor, or a party that adds rows of its own."],
  [/orchestrator/, "Orchestrator", "The organiser, who starts the work. That role comes with no key to your file."],
  [/receiver/, "Receiver", "Whoever is given the result."],
  [/quantile/, "Quantile", "A place in the sorted rows: 0.5 is the middle, and 0.25 is a quarter of the way."],
  [/interpolated/, "Interpolated", "Worked out from the two nearest rows."],
  [/\bmean\b/, "Mean", "The average."],
  [/\brank/, "Rank", "A row's place once the rows are sorted, from 1."],
  [/descending/, "Descending", "With the highest first."],
  [/filled-in/, "Filled-in rows", "Rows that have a value to sort by."],
  [/seed/, "Seed and attempts", "Technical details of how the sorting was done."],
];

export function Asker({ job, notice, link }: Visit): JSX.Element {
  const closes = link?.standing?.closed ? undefined : (link?.standing?.closes ?? notice.closes);
  return (
    <p class="lead">
      {link && job.inviter ? (
        <>
          For <b>{link.invitation.name}</b>, from {nameOf(job.inviter)}.
        </>
      ) : (
        `Run by ${partiesOf(job)}.`
      )}{" "}
      {closes && `Closing time: ${showClose(closes)}. `}
      {notice.contact && <Contact {...notice} />}
    </p>
  );
}

export function About({ job }: { job: Job }): JSX.Element {
  const { outputs } = queryOf(job);
  return (
    <section class="about">
      <h2>What will be published</h2>
      <p>
        {whatIsPublished(job)} {whatIsWithheld(job)}
      </p>
      <Sample job={job} output={tablesOf(job)[0] ?? outputs[0]} />
      <h2>Who could see what</h2>
      <p>{whoCanSee(job)}</p>
      <details>
        <summary>{outputs.length > 1 ? "Every table, and the exact account" : "The exact account"}</summary>
        {outputs.length > 1 &&
          outputs.map((output) => (
            <div key={output.name}>
              <p>
                <b>{showControls(output.name ?? "")}</b>: {output.pick.kind === "ranks" && "each participant learns "}
                {describeTable(job, output)}.
              </p>
              <Sample job={job} output={output} />
            </div>
          ))}
        <Account job={job} />
      </details>
    </section>
  );
}

function Sample({ job, output }: { job: Job; output: Output }): JSX.Element {
  const grid = useMemo(() => gridOf(sampleOf(job, output)), [output]);
  return (
    <figure>
      <GridTable grid={grid} label={`A made-up example of ${output.name ?? "the result"}`} />
      <figcaption>A made-up example</figcaption>
    </figure>
  );
}

function Account({ job }: { job: Job }): JSX.Element {
  const told = disclosures(job);
  const said = [describeTrust(job), ...told.map(({ who, learns }) => `${who} ${learns}`)].join(" ");
  return (
    <>
      <ul class="told">
        {told.map(({ who, learns }, at) => (
          <li key={at}>
            <b>{who}</b> learns {showControls(learns)}
          </li>
        ))}
      </ul>
      <p>{describeTrust(job)}</p>
      <dl>
        {GLOSSARY.filter(([word]) => word.test(said)).map(([, term, meaning]) => (
          <div key={term}>
            <dt>{term}</dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
      <p>
        Whoever wrote this survey could have put in keys of their own. To be sure, ask every party whether it has this
        code:
        <code class="code">{jobCode(job)}</code>
      </p>
    </>
  );
}

import { showControls } from "@blindsort/columns";
import { describeTrust, disclosures, type Job, jobCode } from "@blindsort/job";
import type { JSX } from "preact";
import { listed, showTime } from "../wording.ts";
import { Contact } from "./messages.tsx";
import type { Visit } from "./visit.ts";

/** Each is shown if the job's description uses the word. */
const GLOSSARY: [word: RegExp, term: string, meaning: string][] = [
  [/contributor/, "Contributor", "Anyone who sends in rows, as you do."],
  [/owner/, "Owner", "A contributor, or a party that adds rows of its own."],
  [/orchestrator/, "Orchestrator", "The organiser, who starts the work and holds no key to your file."],
  [/receiver/, "Receiver", "Whoever is given the result."],
  [/quantile/, "Quantile", "A place in the sorted rows: 0.5 is the middle, and 0.25 is a quarter of the way."],
  [/\brank/, "Rank", "A row's place once the rows are sorted, from 1."],
  [/descending/, "Descending", "With the highest first."],
  [/filled-in/, "Filled-in rows", "Rows that have a value to sort by."],
  [/seed/, "Seed and attempts", "Technical details of how the sorting was done."],
];

export function Asker({ notice, link }: Visit): JSX.Element {
  return (
    <p class="lead">
      {link && (
        <>
          For <b>{link.invitation.name}</b>.{" "}
        </>
      )}
      {notice.closes && `It closes on ${showTime(notice.closes)}. `}
      {notice.contact && <Contact {...notice} />}
    </p>
  );
}

export function About({ job }: { job: Job }): JSX.Element {
  const told = disclosures(job);
  const said = told.map(({ who, learns }) => `${who} ${learns}`).join(" ");
  return (
    <section class="about">
      <h2>Who computes</h2>
      <p>
        <b>{listed(job.parties.map(({ name }) => name))}</b> are the parties. They work out the result together, and
        none of them can open your file alone.
      </p>
      <p>{describeTrust(job)}</p>

      <h2>What is revealed, and to whom</h2>
      <ul class="told">
        {told.map(({ who, learns }) => (
          <li key={who}>
            <b>{who}</b> learns {showControls(learns)}
          </li>
        ))}
      </ul>
      <details>
        <summary>What these words mean</summary>
        <dl>
          {GLOSSARY.filter(([word]) => word.test(said)).map(([, term, meaning]) => (
            <div key={term}>
              <dt>{term}</dt>
              <dd>{meaning}</dd>
            </div>
          ))}
        </dl>
      </details>

      <h2>The job's code</h2>
      <p>
        <code class="code">{jobCode(job)}</code>
      </p>
      <p>
        Ask two of the parties whether they have the same code. Use this page only if you trust whoever gave it to you,
        since it reads your rows.
      </p>
    </section>
  );
}

import { showControls } from "@blindsort/columns";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { counted, listed, SETTINGS } from "../wording.ts";
import type { Fault } from "../work/inspect.ts";
import type { Preview, Tally } from "../work/preview.ts";
import { GridTable } from "./grid-table.tsx";
import type { Interview, Interviewer } from "./interview.ts";
import { Alert, Status } from "./messages.tsx";
import { QuestionField, SettingField } from "./question-field.tsx";

const MOST_LISTED = 12;
const MOST_LABELS = 1000;

export function CheckStep({ interviewer: { interview, answer, set } }: { interviewer: Interviewer }): JSX.Element {
  const { entry, answers, inspection, busy } = interview;
  const { questions = [], faults = [], settings = [], ready } = inspection ?? {};
  const [settingsOpen, setSettingsOpen] = useState(false);
  return (
    <>
      <Status busy={busy}>{statusOf(interview)}</Status>
      {questions.map((question) => (
        <QuestionField key={question.id} question={question} answer={answers[question.id]} onAnswer={answer} />
      ))}
      <div class={busy ? "stale" : undefined}>
        {faults.length > 0 && <Faults faults={faults} typed={entry !== undefined && "typed" in entry} />}
        {ready && <Rows {...ready} />}
      </div>
      {settings.length > 0 && (
        <details open={settingsOpen} onToggle={(event) => setSettingsOpen(event.currentTarget.open)}>
          <summary>{SETTINGS}</summary>
          {settingsOpen &&
            settings
              .filter(({ id }) => !questions.some((question) => question.id === id))
              .map((one) => (
                <SettingField key={one.id} question={one} answer={interview.settings[one.id]} onAnswer={set} />
              ))}
        </details>
      )}
    </>
  );
}

export function openQuestions({ inspection, answers }: Interview): number {
  return inspection?.questions.filter(({ id }) => !answers[id]).length ?? 0;
}

function statusOf(interview: Interview): string {
  const { inspection, busy } = interview;
  if (busy) return "Reading your rows…";
  if (!inspection) return "You will see them here before they are sealed.";
  const open = openQuestions(interview);
  if (!inspection.ready) return open > 0 ? `${counted(open, "question")} to answer.` : "";
  const { rowCount, columns } = inspection.ready.grid;
  const rows = counted(rowCount, "row");
  return columns.length === 0 ? `Only the number of rows will be sealed: ${rows}.` : `${rows} will be sealed.`;
}

function Faults({ faults, typed }: { faults: Fault[]; typed: boolean }): JSX.Element {
  return (
    <Alert>
      <ul class="faults">
        {faults.map(({ text }, at) => (
          <li key={at}>{showControls(text)}</li>
        ))}
      </ul>
      {!typed && (
        <p>
          Correct your file, save it and choose it again. Your answers are kept. If it is misread, open “{SETTINGS}”.
        </p>
      )}
    </Alert>
  );
}

function Rows({ grid, tallies, leftOut, notes }: Preview): JSX.Element {
  const names = leftOut.slice(0, MOST_LISTED).map((name) => `“${name}”`);
  if (leftOut.length > MOST_LISTED) names.push(`${leftOut.length - MOST_LISTED} more`);
  return (
    <>
      {notes.map((note) => (
        <p key={note} class="note">
          {note}
        </p>
      ))}
      {grid.rowCount > 1 && (
        <dl class="tallies">
          {tallies.map((tally) => (
            <TallyLine key={tally.label} {...tally} />
          ))}
        </dl>
      )}
      <GridTable grid={grid} label="Your rows" />
      {names.length > 0 && <p class="hint">Not included, and never sent: {listed(names)}.</p>}
    </>
  );
}

/** So that a zero too many stands out. Four digits may be a year. */
const grouped = (value: string): string => value.replace(/^-?\d{5,}/, (whole) => BigInt(whole).toLocaleString("en"));

function TallyLine({ label, labels = [], ends, empty }: Tally): JSX.Element {
  const parts: [string, string | number][] = ends
    ? [
        ["lowest", grouped(ends[0])],
        ["highest", grouped(ends[1])],
      ]
    : labels.slice(0, MOST_LABELS);
  if (labels.length > MOST_LABELS) parts.push(["other labels", labels.length - MOST_LABELS]);
  if (empty > 0) parts.push(["empty", empty]);
  return (
    <div>
      <dt>{label}</dt>
      <dd>
        {parts.map(([name, figure], at) => (
          <span key={at}>
            <bdi>{name}</bdi> <b>{figure.toLocaleString("en")}</b>{" "}
          </span>
        ))}
      </dd>
    </div>
  );
}

import { parseType, showControls } from "@blindsort/columns";
import type { Job } from "@blindsort/job";
import type { JSX } from "preact";
import { describeType } from "../wording.ts";
import { csvOf } from "../work/csv.ts";
import type { Tasks } from "../work/tasks.ts";
import { CheckStep } from "./check-step.tsx";
import { FileField } from "./file-field.tsx";
import { useInterview } from "./interview.ts";
import { save } from "./save.ts";
import { SealStep } from "./seal-step.tsx";

interface Props {
  job: Job;
  tasks: Tasks;
  hidden: boolean;
}

export function Contribute({ job, tasks, hidden }: Props): JSX.Element {
  const interviewer = useInterview(job, tasks);
  return (
    <div hidden={hidden}>
      <section class="step">
        <h2>Choose your table</h2>
        {job.columns.length > 0 && <Wanted job={job} />}
        <FileField
          id="rows"
          label="Your table"
          hint="An Excel workbook (.xlsx) or a CSV file"
          file={interviewer.interview.file}
          onChoose={interviewer.choose}
        />
      </section>
      <section class="step">
        <h2>Check your rows</h2>
        <CheckStep interviewer={interviewer} />
      </section>
      <section class="step">
        <h2>Lock them into one file</h2>
        <SealStep job={job} tasks={tasks} interviewer={interviewer} />
      </section>
    </div>
  );
}

function Wanted({ job }: { job: Job }): JSX.Element {
  async function saveTemplate(): Promise<void> {
    const columns = job.columns.map(({ name }) => ({ name, kind: "text" as const, cell: () => null }));
    save({ path: "template.csv", bytes: (await csvOf({ rowCount: 0, columns })).bytes });
  }
  return (
    <>
      <p>It needs {job.columns.length === 1 ? "this column" : "these columns"}. Any others are left out.</p>
      <ul class="wanted">
        {job.columns.map(({ name, type }) => (
          <li key={name}>
            <b>{showControls(name)}</b>: {describeType(type, true)}
            {parseType(type).nullable && ", or empty"}
          </li>
        ))}
      </ul>
      <p>
        <button type="button" class="link" onClick={saveTemplate}>
          Download an empty template
        </button>
      </p>
    </>
  );
}

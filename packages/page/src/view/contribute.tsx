import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type Field, fieldsOf } from "../fields.ts";
import { describeType } from "../wording.ts";
import { csvOf } from "../work/csv.ts";
import type { Typed } from "../work/own-table.ts";
import { CheckStep } from "./check-step.tsx";
import { FileField } from "./file-field.tsx";
import { useInterview } from "./interview.ts";
import { save } from "./save.ts";
import { SealStep } from "./seal-step.tsx";
import { TypedRows } from "./typed-rows.tsx";
import type { Visit } from "./visit.ts";

export function Contribute({ visit, hidden }: { visit: Visit; hidden: boolean }): JSX.Element {
  const interviewer = useInterview(visit);
  const { entry, inspection } = interviewer.interview;
  const [fields] = useState(() => fieldsOf(visit.job));
  const [typing, setTyping] = useState(false);
  const [typed, setTyped] = useState<Typed>([fields.map(() => "")]);

  function type(rows: Typed): void {
    setTyped(rows);
    interviewer.draft(rows.flat().some((text) => text.trim()) ? { typed: rows } : undefined);
  }
  function switchWay(): void {
    if (typing) interviewer.draft(undefined);
    else type(typed);
    setTyping(!typing);
  }
  return (
    <div hidden={hidden}>
      <section class="step">
        <div class="switch">
          <h2>Add your rows</h2>
          {fields.length > 0 && (
            <button type="button" onClick={switchWay}>
              {typing ? "Use a file" : "Type it in"}
            </button>
          )}
        </div>
        {typing ? (
          <TypedRows
            fields={fields}
            rows={typed}
            faults={inspection?.faults}
            onChange={type}
            onDone={interviewer.settled}
          />
        ) : (
          <>
            <FileField
              id="rows"
              label="Your table"
              hint="Excel (.xlsx) or CSV"
              file={entry && "path" in entry ? entry : undefined}
              onChoose={interviewer.choose}
            />
            {fields.length > 0 && <Wanted fields={fields} />}
          </>
        )}
      </section>
      <section class="step">
        <h2>Check them</h2>
        <CheckStep interviewer={interviewer} />
      </section>
      <section class="step">
        <h2>{visit.link ? "Lock them, and send" : "Lock them into one file"}</h2>
        <SealStep visit={visit} interviewer={interviewer} />
      </section>
    </div>
  );
}

function Wanted({ fields }: { fields: Field[] }): JSX.Element {
  async function saveTemplate(): Promise<void> {
    const columns = fields.map(({ label }) => ({ name: label, kind: "text" as const, cell: () => null }));
    save({ path: "template.csv", bytes: (await csvOf({ rowCount: 0, columns })).bytes });
  }
  return (
    <>
      <p>It needs {fields.length === 1 ? "this column" : "these columns"}. Any others are left out.</p>
      <ul class="wanted">
        {fields.map(({ name, label, help, type }) => (
          <li key={name}>
            <b>{label}</b>: {describeType(type, true)}
            {type.nullable && ", or empty"}
            {help && <span class="hint">{help}</span>}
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

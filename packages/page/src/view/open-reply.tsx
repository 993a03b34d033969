import { jobCode } from "@blindsort/job";
import type { NamedBytes } from "@blindsort/sealed";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { explainRanks } from "../published.ts";
import { counted } from "../wording.ts";
import type { Ranked } from "../work/tasks.ts";
import { FileField } from "./file-field.tsx";
import { GridTable } from "./grid-table.tsx";
import { Alert, Status } from "./messages.tsx";
import { save } from "./save.ts";
import type { Failure, Visit } from "./visit.ts";

const FIELDS = [
  { id: "reply", label: "The reply", hint: "It came back, and ends in .reply" },
  { id: "receipt", label: "Your receipt", hint: "You kept it, and it ends in .receipt" },
  { id: "table", label: "Your table, if you like", hint: "To see its other columns too" },
] as const;

type Files = Partial<Record<(typeof FIELDS)[number]["id"], NamedBytes>>;

/** With a link, the reply comes from the mailbox. */
export function OpenReply(visit: Visit): JSX.Element {
  const { tasks, link } = visit;
  const [files, setFiles] = useState<Files>({});
  const [opened, setOpened] = useState<{ files: Files; result: Ranked | Failure }>();
  const complete = Boolean(files.receipt && (link ?? files.reply));

  async function open({ receipt, table }: Files): Promise<void> {
    const reply = receipt && (link ? await link.reply() : files.reply);
    if (!receipt || !reply) return;
    const counted = link?.standing?.file?.digest;
    setOpened({ files, result: "refusal" in reply ? reply : await tasks.open({ reply, receipt, table, counted }) });
  }
  useEffect(() => void open(files), [files]);

  const result = opened?.files === files ? opened.result : undefined;
  const ranked = result && "csv" in result ? result : undefined;
  const waiting = complete ? "Opening the reply…" : "They will be shown here.";
  return (
    <>
      <section class="step">
        <h2>{link ? "Choose your receipt" : "Choose your files"}</h2>
        {FIELDS.slice(link ? 1 : 0).map((field) => (
          <FileField
            key={field.id}
            {...field}
            file={files[field.id]}
            onChoose={(coming) => coming.then((file) => setFiles((others) => ({ ...others, [field.id]: file })))}
          />
        ))}
      </section>
      <section class="step">
        <h2>See your ranks</h2>
        <Status busy={complete && !result}>
          {result ? ranked && `The reply ranks ${counted(ranked.grid.rowCount, "row")}.` : waiting}
        </Status>
        {result && "refusal" in result && (
          <Alert>
            {result.refusal}{" "}
            {result.passing && (
              <button type="button" onClick={() => setFiles({ ...files })}>
                Try again
              </button>
            )}
          </Alert>
        )}
        {ranked && <Ranks {...visit} ranked={ranked} />}
      </section>
    </>
  );
}

function Ranks({ job, ranked: { grid, csv, escaped, code, changed } }: Visit & { ranked: Ranked }): JSX.Element {
  return (
    <>
      {code === jobCode(job) ? (
        <p>{explainRanks(job)}</p>
      ) : (
        <p class="note">These ranks are from another survey than this page's, with code {code}.</p>
      )}
      {changed && (
        <p class="note">
          Your table no longer has the same rows in the same order, so the rows are shown as you sealed them.
        </p>
      )}
      <GridTable grid={grid} label="Your ranks" pinned />
      {escaped > 0 && (
        <p class="note">
          The saved table has a ' before {counted(escaped, "cell")} that a spreadsheet would run as a formula.
        </p>
      )}
      <p>
        <button type="button" class="primary" onClick={() => save(csv)}>
          Save the ranked table
        </button>
      </p>
    </>
  );
}

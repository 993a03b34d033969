import { showControls } from "@blindsort/columns";
import { givesRanks } from "@blindsort/job";
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { counted, showTime } from "../wording.ts";
import { About, Asker } from "./about.tsx";
import { Contribute } from "./contribute.tsx";
import { Alert, Contact, Status } from "./messages.tsx";
import { OpenReply } from "./open-reply.tsx";
import { invitationIn, type Link, useLink, type Visit } from "./visit.ts";

export function App({ job, notice, tasks }: Visit): JSX.Element {
  const invited = useMemo(() => notice.served && invitationIn(job, location.href), []);
  const refused = invited && "refusal" in invited ? invited : undefined;
  const link = useLink(job, invited && "name" in invited ? invited : undefined);
  const visit = { job, notice, tasks, link };
  const title = showControls(job.title ?? "Contribute your rows");
  useEffect(() => {
    document.title = title;
  }, [title]);
  return (
    <>
      <header>
        <h1>{title}</h1>
        <Asker {...visit} />
        {refused && (
          <Alert>
            {refused.refusal} <Contact {...notice} />
          </Alert>
        )}
      </header>
      <main>
        {!refused && !link?.standing?.closed && <About job={job} />}
        <div class="steps">
          {link && <Linked {...visit} link={link} />}
          {!notice.served && <Offline {...visit} />}
        </div>
      </main>
      <footer>
        This page reads your rows, so use it only if you trust whoever sent it. It was made with blindsort, whose
        licences are at the end of its source.
      </footer>
    </>
  );
}

function Offline(visit: Visit): JSX.Element {
  const { job, notice } = visit;
  const [replying, setReplying] = useState(false);
  const late = notice.closes && Date.parse(notice.closes) < Date.now();
  return (
    <>
      {late && !replying && (
        <p class="note">
          The closing time has passed, so a file may no longer be taken. <Contact {...notice} />
        </p>
      )}
      {givesRanks(job) && (
        <p class="switch">
          {replying ? "Not sent your rows yet?" : "Has your reply come?"}
          <button type="button" onClick={() => setReplying(!replying)}>
            {replying ? "Go back" : "Open a reply"}
          </button>
        </p>
      )}
      {/* Hidden, not removed: it may hold the only copy of a receipt. */}
      <Contribute visit={visit} hidden={replying} />
      {replying && <OpenReply {...visit} />}
    </>
  );
}

function Linked(visit: Visit & { link: Link }): JSX.Element {
  const { job, notice, link } = visit;
  const { standing, failure } = link;
  if (!standing && !failure) return <Status busy>Opening your link…</Status>;
  const { file, closed, hasReply } = standing ?? {};
  // The mailbox cannot tell padding from real rows.
  const rows = file && job.padRows === undefined ? counted(file.rows, "row") : "rows";
  const onFile = file && `On file: ${rows} from you, received on ${showTime(file.received)}.`;
  if (!closed) {
    return (
      <>
        {failure && <p class="note">What you have sent before cannot be shown. {failure.refusal}</p>}
        {onFile && <p class="good">{onFile} If you send again, the new file replaces it.</p>}
        <Contribute visit={visit} hidden={false} />
      </>
    );
  }
  if (!onFile) {
    return (
      <Alert>
        The survey has closed, and has nothing from you. <Contact {...notice} />
      </Alert>
    );
  }
  return (
    <>
      <p class="good">
        The survey has closed. {onFile}{" "}
        {givesRanks(job) &&
          (hasReply ? "Your ranks are ready." : "Your ranks are not ready yet: come back by the same link.")}
      </p>
      {hasReply && <OpenReply {...visit} />}
    </>
  );
}

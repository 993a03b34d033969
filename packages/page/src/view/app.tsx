import { showControls } from "@blindsort/columns";
import type { Job } from "@blindsort/job";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Tasks } from "../work/tasks.ts";
import { About } from "./about.tsx";
import { Contribute } from "./contribute.tsx";
import { OpenReply } from "./open-reply.tsx";

export function App({ job, tasks }: { job: Job; tasks: Tasks }): JSX.Element {
  const [replying, setReplying] = useState(false);
  const title = showControls(job.title ?? "Contribute your rows");
  useEffect(() => {
    document.title = title;
  }, [title]);
  return (
    <>
      <header>
        <h1>{title}</h1>
        <p class="lead">
          You are asked to add your rows to a joint result. This page seals them into one locked file, which you then
          send. It works on your device alone, even offline, and uploads nothing.
        </p>
      </header>
      <main>
        <About job={job} />
        <div class="steps">
          {job.ranks && (
            <p class="switch">
              {replying ? "Not sent your rows yet?" : "Has your reply come?"}
              <button type="button" onClick={() => setReplying(!replying)}>
                {replying ? "Go back" : "Open a reply"}
              </button>
            </p>
          )}
          {/* Hidden, not removed: it may hold the only copy of a receipt. */}
          <Contribute job={job} tasks={tasks} hidden={replying} />
          {replying && <OpenReply job={job} tasks={tasks} />}
        </div>
      </main>
      <footer>Made with blindsort. The licences of its code are at the end of this file's source.</footer>
    </>
  );
}

// One script is both the page and its worker, so that the file holds each library once.

import { InputError } from "@blindsort/errors";
import { parseJob } from "@blindsort/job";
import { expose } from "comlink";
import { type JSX, render } from "preact";
import { config } from "zod";
import { App } from "./view/app.tsx";
import { Alert } from "./view/messages.tsx";
import { startWorker } from "./view/worker.ts";
import { refusalOf } from "./work/refusal.ts";
import { TASKS } from "./work/tasks.ts";

// Otherwise zod tries to compile code, which the page's policy forbids.
config({ jitless: true });

// Safari has it from version 17 on.
URL.canParse ??= (url: string | URL): boolean => {
  try {
    return Boolean(new URL(url));
  } catch {
    return false;
  }
};

async function pageOf(jobFile: string, notice: string, script: string): Promise<JSX.Element> {
  try {
    const job = await parseJob(new TextEncoder().encode(jobFile), "in this page");
    return <App job={job} notice={JSON.parse(notice)} tasks={startWorker(script)} />;
  } catch (error) {
    const damaged = error instanceof InputError || error instanceof SyntaxError;
    return (
      <Alert>{damaged ? "This page is damaged. Ask whoever sent it for a new copy." : refusalOf(error).refusal}</Alert>
    );
  }
}

if (typeof document === "undefined") expose(TASKS);
else {
  const [root, job, notice] = document.querySelectorAll("#page, #job, #notice");
  pageOf(job.textContent, notice.textContent, document.currentScript?.textContent ?? "").then((page) => {
    root.replaceChildren();
    render(page, root);
  });
  // A link that differs only after its # sign is another contributor's, and a browser would not load it anew.
  addEventListener("hashchange", () => location.reload());
}

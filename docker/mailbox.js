// The mailbox's container. It has no key, and outlasts the run, so that contributors can fetch their replies.
import { JOB, post, read } from "./board.js";
import { blindsort, waitFor, words } from "./role.js";

// The parties wait for a mailbox that was stopped, and it loses nothing however it ends.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(130));

try {
  await waitFor("the orchestrator", () => read("job.json"));
  await blindsort([
    "collect",
    "--job",
    JOB,
    "--sealed",
    ".",
    "--listen",
    "0.0.0.0:8080",
    ...words(process.env.OPTIONS),
  ]);
} catch (error) {
  if (error instanceof Error && error.message) console.error(error.message);
  post("failed", "mailbox");
  process.exitCode = 2;
}

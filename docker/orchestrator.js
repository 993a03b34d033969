// The orchestrator's container, which also writes the job. The arguments are the parties' names.
import { createReadStream, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { JOB, read, readJob } from "./board.js";
import { blindsort, KEY, MAILBOX, makeKey, playRole, waitFor, words } from "./role.js";

const SHOWN_LINES = 50;
/** The containers are on one machine, which `init` cannot tell from their names. */
const LINK = ["--rtt", "0", "--bandwidth", "10000"];

await playRole("orchestrator", async () => {
  await writeJob(process.argv.slice(2), await makeKey());
  if (read("inbox-empty") !== undefined) return invite();
  const { receivers, isStudy } = readJob();
  const receives = receivers.includes("orchestrator");
  const result = isStudy ? "result.xlsx" : "sorted.csv";
  const outputs = ["--stats", "stats.json", ...(receives ? ["--output", result] : [])];
  const mailbox = MAILBOX ? ["--mailbox", MAILBOX] : [];
  await blindsort(["orchestrate", "--job", JOB, "--key", KEY, ...mailbox, ...outputs, ...words(process.env.OPTIONS)]);
  if (receives && !isStudy) await showStart(result);
  console.log(receives ? `Wrote out/${result} and out/stats.json.` : "Wrote out/stats.json.");
});

/** The same keys and options give the same job, so the run that follows accepts what is sealed for this one. */
async function invite() {
  rmSync("job.json", { force: true });
  writeFileSync("job.json", readFileSync(JOB));
  await blindsort(["page", "--job", JOB, "--out", "contribute.html"]);
  console.log(
    `There is no sealed file in ${process.env.SEALED} yet. Give the contributors out/contribute.html or out/job.json, ` +
      "put their files in that folder, and run the same command again.",
  );
}

/**
 * @param {string[]} names
 * @param {string} ownFingerprint
 */
async function writeJob(names, ownFingerprint) {
  const participants = ["--orchestrator", ownFingerprint, ...(MAILBOX ? ["--inviter", "alpha"] : [])];
  for (const name of names) {
    const fingerprint = await waitFor(name, () => read(`${name}.fingerprint`));
    participants.push("--party", `${name},wss://${name}:7001,${fingerprint}`);
  }
  const { JOB: given, STUDY: study } = process.env;
  const options = study ? ["--study", "/study.yaml", ...words(given)] : words(given || "--by salary:desc");
  // Declared columns replace those of the examples' sample, and add to those of a user's own.
  const declared = study || options.some((word) => /^--column(=|$)/.test(word));
  const sample = process.env.OWN_SAMPLE || !declared ? ["--like", "/sample.csv"] : [];
  await blindsort(["init", ...participants, ...LINK, ...sample, ...options, "--out", JOB], { quiet: true });
}

/** @param {string} path */
async function showStart(path) {
  let shown = 0;
  for await (const line of createInterface({ input: createReadStream(path) })) {
    if (shown++ === SHOWN_LINES) return console.log("…");
    // The log goes to a terminal, which would obey a cell's control characters.
    console.log(line.replace(/\p{Cc}/gu, "\uFFFD"));
  }
}

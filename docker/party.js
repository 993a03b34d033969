// A party's container. The argument is its name.
import { readdirSync, statSync } from "node:fs";
import { JOB, post, read, readJob } from "./board.js";
import { blindsort, KEY, MAILBOX, makeKey, playRole, SURVEY, waitFor, words } from "./role.js";

const [name] = process.argv.slice(2);
const INBOX = "/inbox";
/** In a survey the examples' rows stay out, and a party has rows only if it is given a file. */
const HAS_ROWS = !SURVEY || Boolean(process.env.OWN_INPUT);

await playRole(name, async () => {
  const fingerprint = await makeKey();
  const entry = SURVEY ? (await blindsort(["keygen", "--show", KEY, "--public"], { quiet: true })).trim() : fingerprint;
  const tooEarly = SURVEY && !MAILBOX && isInboxEmpty();
  await waitFor("the orchestrator", () => {
    // Posted anew if need be: after a start that failed halfway, the next one clears the board under a waiting party.
    if (tooEarly) post("inbox-empty", "");
    post(`${name}.fingerprint`, entry);
    return read("job.json");
  });
  if (MAILBOX && name === "alpha") await invite();
  if (!tooEarly) await takePart();
});

async function invite() {
  const url = process.env.MAILBOX_URL;
  if (!url) throw new Error("error: BLINDSORT_ROSTER needs a mailbox. Add -f docker-compose.mailbox.yml.");
  await blindsort([
    "invite",
    "--job",
    JOB,
    "--key",
    KEY,
    "--roster",
    "/roster",
    "--url",
    url,
    "--out",
    "/to/invitations.csv",
  ]);
  console.log("The links are in out/to/alpha/invitations.csv.");
}

function isInboxEmpty() {
  return statSync(INBOX).isDirectory() && !readdirSync(INBOX).some((file) => /\.sealed$/i.test(file));
}

async function takePart() {
  const { ranks, receivers, isStudy } = readJob();
  const args = ["party", "--job", JOB, "--key", KEY];
  const written = [];
  if (HAS_ROWS) args.push("--input", `/input/${name}.csv`);
  if (SURVEY) args.push("--sealed", MAILBOX ?? INBOX);
  if (receivers.includes(name)) {
    // A study's workbook also holds the party's own ranks.
    const result = isStudy ? "result.xlsx" : "sorted.csv";
    args.push("--output", `/to/${result}`);
    written.push(`out/to/${name}/${result}`);
  } else if (ranks && HAS_ROWS) {
    args.push("--output", "ranks.csv");
    written.push(`out/ranks/${name}/ranks.csv`);
  }
  if (ranks && SURVEY) {
    args.push("--replies", ".");
    written.push(`the replies in out/ranks/${name}/`);
  }
  await blindsort([...args, ...words(process.env.OPTIONS)]);
  if (written.length > 0) console.log(`Wrote ${written.join(" and ")}.`);
}

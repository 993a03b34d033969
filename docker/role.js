// What every role's container does around its blindsort commands: make a key, wait for others, and stop with them.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { post, read, withdraw } from "./board.js";

export const MAILBOX = process.env.ROSTER ? "http://mailbox:8080" : undefined;
/** Contributors seal for the keys in the job, so a survey's keys must outlive the run that writes it. */
export const SURVEY = Boolean(process.env.SEALED || MAILBOX);
export const KEY = SURVEY ? "/keys/role.key" : "/tmp/role.key";

const POLL_MS = 100;
/** Time for a command that is failing too to give its own account. */
const GRACE_MS = 1000;
const START_SECONDS = 120;

class Stop extends Error {
  /** @param {number} exitCode */
  constructor(exitCode, message = "") {
    super(message);
    this.exitCode = exitCode;
  }
}

/**
 * A party with a bad file ends before it has connected, and its peers cannot tell that from a late start.
 * So a failure is posted on the board, where it stops the others at once.
 * @param {string} name
 * @param {() => Promise<void>} work
 */
export async function playRole(name, work) {
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => interrupt(name));
  await Promise.race([work(), failureOfAnother()]).catch((error) => leave(name, error));
}

async function failureOfAnother() {
  while (read("failed") === undefined) await sleep(POLL_MS, null, { ref: false });
  await sleep(GRACE_MS, null, { ref: false });
  throw new Stop(3, `error: ${read("failed")} has stopped. Its lines in this log say why.`);
}

/**
 * Until there is a job, this may be Compose replacing the container, whose successor must find its place free.
 * @param {string} name
 */
function interrupt(name) {
  if (read("job.json") !== undefined) leave(name, new Stop(130, "Interrupted."));
  withdraw(`${name}.fingerprint`);
  process.exit(130);
}

/**
 * The container ends with this process, and any command with the container.
 * @param {string} name
 * @param {Error & { exitCode?: number }} error
 */
function leave(name, error) {
  if (error.message) console.error(error.message);
  post("failed", name);
  process.exit(error.exitCode ?? 1);
}

/**
 * Returns the command's standard output. A `quiet` command's notes are shown only if it fails.
 * @param {string[]} args
 */
export async function blindsort(args, { quiet = false } = {}) {
  const child = spawn(process.execPath, ["/app/dist/blindsort.js", ...args], {
    stdio: ["ignore", "pipe", quiet ? "pipe" : "inherit"],
  });
  const [output, notes, [code]] = await Promise.all([
    child.stdout ? text(child.stdout) : "",
    child.stderr ? text(child.stderr) : "",
    once(child, "exit"),
  ]);
  if (code !== 0) throw new Stop(code ?? 1, notes.trim());
  return output;
}

/** Makes a key unless one is kept, and returns its fingerprint. */
export async function makeKey() {
  return (await blindsort(["keygen", existsSync(KEY) ? "--show" : "--out", KEY], { quiet: true })).trim();
}

/**
 * Returns what `look` finds, once it finds something.
 * @param {string} container
 * @param {() => string | undefined} look
 */
export async function waitFor(container, look) {
  for (const deadline = performance.now() + START_SECONDS * 1000; performance.now() < deadline; await sleep(POLL_MS)) {
    const found = look();
    if (found !== undefined) return found;
  }
  throw new Stop(3, `error: ${container} did not start within ${START_SECONDS} s. Look for Compose's error above.`);
}

/** Splits options at spaces, except within quotes. Nothing else is special, so `text(20)?` needs no escape. */
export function words(options = "") {
  const quoted = /"([^"]*)"|'([^']*)'/g;
  if (/["']/.test(options.replace(quoted, ""))) throw new Stop(2, `error: A quote is not closed in: ${options}`);
  return (options.match(/(?:"[^"]*"|'[^']*'|[^\s"'])+/g) ?? []).map((word) => word.replace(quoted, "$1$2"));
}

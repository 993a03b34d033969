// The one folder that all containers share. It holds the public keys, the job, and notes on how the run goes.
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";

export const BOARD = "/board";
export const JOB = `${BOARD}/job.json`;

/** @param {string} name */
export function read(name) {
  return existsSync(`${BOARD}/${name}`) ? readFileSync(`${BOARD}/${name}`, "utf8") : undefined;
}

/**
 * The first note under a name stays. A reader sees it whole or not at all.
 * @param {string} name
 * @param {string} text
 */
export function post(name, text) {
  if (read(name) !== undefined) return;
  const draft = `${BOARD}/${crypto.randomUUID()}.tmp`;
  writeFileSync(draft, text);
  renameSync(draft, `${BOARD}/${name}`);
}

/** @param {string} name */
export function withdraw(name) {
  rmSync(`${BOARD}/${name}`, { force: true });
}

/** What the posted job says about who gets which file. */
export function readJob() {
  const job = JSON.parse(readFileSync(JOB, "utf8"));
  /** @type {{ ranks: boolean }[]} */
  const questions = job.questions ?? [job];
  /** @type {string[]} */
  const receivers = questions.every(({ ranks }) => ranks) ? [] : (job.to ?? ["orchestrator"]);
  return { ranks: questions.some(({ ranks }) => ranks), receivers, isStudy: job.questions !== undefined };
}

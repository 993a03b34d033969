// Jobs with contributors, and what their parties do with a sealed file, all in the clear.

import { createHash, createPrivateKey, createPublicKey } from "node:crypto";
import { queryOf } from "@blindsort/job";
import { makeInquiry, rankBits, requestColumns } from "@blindsort/query";
import { readTable } from "@blindsort/reader";
import { deriveSealKey, draftReply, invite, partsHeldBy, partsOf, readLink, replyMasks, unseal } from "../src/index.ts";

const NAMES = ["alpha", "beta", "gamma"];

/** Made up, and public. */
export const KEYS = await Promise.all(NAMES.map((_, party) => deriveSealKey(new Uint8Array(32).fill(party + 1))));

/** Every column must be declared. */
export function jobOf(options = {}, parties = 3) {
  const asked = { column: ["pay:uint16"], by: ["pay"], ...options };
  return {
    ...makeInquiry(asked, requestColumns(asked).declared, "the test"),
    parties: NAMES.slice(0, parties).map((name, party) => ({
      name,
      url: `wss://${name}.example:7000`,
      fingerprint: String(party).repeat(64),
      sealKey: KEYS[party].publicKey,
    })),
    orchestrator: "f".repeat(64),
    minContributors: 1,
  };
}

/** The secrets of alpha, beta, gamma and the orchestrator. */
export const SECRETS = [1, 2, 3, 4].map((fill) => new Uint8Array(32).fill(fill));

function fingerprintOf(secret) {
  const key = Buffer.concat([Buffer.from("302e020100300506032b657004220420", "hex"), secret]);
  const publicKey = createPublicKey(createPrivateKey({ key, format: "der", type: "pkcs8" }));
  return createHash("sha256")
    .update(publicKey.export({ type: "spki", format: "der" }))
    .digest("hex");
}

/** A job in which alpha invites, and the participants have the keys in SECRETS. */
export function invitingJob(options = {}) {
  const job = jobOf(options);
  const parties = job.parties.map((entry, party) => ({ ...entry, fingerprint: fingerprintOf(SECRETS[party]) }));
  return { ...job, parties, orchestrator: fingerprintOf(SECRETS[3]), inviter: "alpha" };
}

export function invitationTo(job, name, mailbox = "https://survey.example/") {
  return readLink(job, invite(job, SECRETS[0], name, mailbox));
}

export function tableOf(job, csv, read = {}) {
  const expected = job.columns.map(({ name }) => name);
  return readTable(new TextEncoder().encode(csv), "rows.csv", read, expected);
}

export function unsealAll(job, bytes) {
  return Promise.all(job.parties.map((_, party) => unseal(job, party, KEYS[party], { path: "acme.sealed", bytes })));
}

export function sum(...parts) {
  return { ...parts[0], words: parts[0].words.map((_, at) => parts.reduce((word, { words }) => word ^ words[at], 0)) };
}

/** What the parties' parts add up to. Party i holds part i first. */
export async function rowsIn(job, bytes) {
  return sum(...(await unsealAll(job, bytes)).map((held) => partsOf(held)[0]));
}

/** `ranks` has one word for each row, as the parties would have computed it. */
export async function replyWith(job, bytes, ranks, runId = new Uint8Array(32)) {
  const held = await unsealAll(job, bytes);
  const bits = rankBits(queryOf(job).outputs[0], 100);
  const masks = held.map((own) => replyMasks(own, runId, bits)[0]);
  const masked = sum({ count: ranks.length, bits, words: Uint32Array.from(ranks) }, ...masks);
  const drafts = held.map((own) => draftReply(own, runId, masked));
  const tags = drafts.map(({ tags }, party) => tags[partsHeldBy(party, held.length).indexOf(party)]);
  return { path: "acme.reply", bytes: drafts[0].finish(tags) };
}

export function cellsOf({ rowCount, columns }) {
  return Array.from({ length: rowCount }, (_, row) => columns.map(({ cell }) => cell(row)).join(","));
}

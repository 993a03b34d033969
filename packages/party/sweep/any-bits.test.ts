// A contributor can seal any bits. In a job of version 3, the result is one that an honest file gives too.

import { decodeRows } from "@blindsort/columns";
import { ORCHESTRATOR, queryOf, revealedTables } from "@blindsort/job";
import { seal } from "@blindsort/sealed";
import { generateIdentity } from "@blindsort/transport";
import fc from "fast-check";
import { expect, test } from "vitest";
import { mend } from "../../columns/test/mend.ts";
import { quoted } from "../../reader/test/fixtures.ts";
import { writeSealed } from "../../sealed/src/sealed-file.ts";
import { cellsOf, jobOf, tableOf } from "../../sealed/test/survey.ts";
import { loadContributions, runOrchestrator, runParty, sealKeyOf } from "../src/index.ts";
import { MemoryNetwork } from "../test/memory-mesh.ts";
import "../test/world.ts";

const IDENTITIES = await Promise.all([0, 1, 2].map(() => generateIdentity()));
const SEAL_KEYS = await Promise.all(IDENTITIES.map(sealKeyOf));
const COLUMNS = ["role:choice(Nurse,Cook,Clerk)?", "pay:int16[-5..900]?", "site:text(3)?", "day:date", "rate:float64"];
const ROWS = 24;

async function answer(job, file) {
  const network = new MemoryNetwork();
  const session = (name, fingerprint) => ({ job, identity: { name, fingerprint, network } });
  const parties = job.parties.map(async ({ name, fingerprint }, party) => {
    const held = await loadContributions(job, IDENTITIES[party], [{ path: "acme.sealed", bytes: file.bytes }]);
    const none = { rows: { count: 0, bits: queryOf(job).row.bits, words: new Uint32Array() }, real: 0 };
    return runParty(session(name, fingerprint), undefined, none, held);
  });
  const [{ records }] = await Promise.all([runOrchestrator(session(ORCHESTRATOR, job.orchestrator)), ...parties]);
  return cellsOf(revealedTables(job, records)[0]);
}

function rowsOf(numbers: bigint[], bits: number) {
  const width = Math.ceil(bits / 32);
  const word = (_, at: number) =>
    Number(BigInt.asUintN(32, numbers[Math.floor(at / width)] >> BigInt(32 * (at % width))));
  return { count: numbers.length, bits, words: Uint32Array.from({ length: numbers.length * width }, word) };
}

test.for([
  { by: ["pay:desc", "rate", "day", "site:desc", "role"] },
  { by: [], groupBy: ["role", "site"], count: true, sum: ["pay"], minRows: 1 },
  { by: ["pay"], groupBy: ["role"], quantiles: [0, 0.5, 1], count: true, minRows: 1, security: "malicious" },
])("sealed bits answer %j as their nearest honest rows do", async (question) => {
  const job = {
    ...jobOf({ column: COLUMNS, ...question, by: question.by.length > 0 ? question.by : undefined }),
    partyRows: "none",
  };
  job.parties.forEach((entry, party) => {
    Object.assign(entry, { fingerprint: IDENTITIES[party].fingerprint, sealKey: SEAL_KEYS[party] });
  });
  const { bits, fields } = queryOf(job).row;
  const byte = fc.oneof(fc.constantFrom(0, 0, 0xff, 0xff, 0x62), fc.nat(255));
  const bytes = fc.array(byte, { minLength: 20, maxLength: 20 });
  const crafted = fc
    .sample(bytes, { seed: 5, numRuns: ROWS })
    .map((row) => BigInt.asUintN(bits, BigInt(`0x${Buffer.from(row).toString("hex")}`)));
  const mended = crafted.map((row) =>
    fields.reduce(
      (all, field) =>
        all | (mend(field, BigInt.asUintN(field.bits, row >> BigInt(field.offset))) << BigInt(field.offset)),
      0n,
    ),
  );
  expect(
    cellsOf(decodeRows(rowsOf(crafted, bits), fields)).filter((row) => row.includes("#INVALID")).length,
  ).toBeGreaterThan(ROWS / 2);

  const { columns } = decodeRows(rowsOf(mended, bits), fields);
  const lines = mended.map((_, row) => columns.map(({ cell }) => quoted(cell(row) ?? "")).join());
  // A row of empty cells would be skipped as blank, and so each has one more.
  const csv = [columns.map(({ name }) => name).join(), ...lines].map((line) => `${line},x\n`).join("");
  const honest = await seal(
    job,
    "acme",
    await tableOf(job, csv, { encoding: "utf-8", delimiter: ",", keepLines: "2-" }),
  );
  const seeds = job.parties.map((_, party) => new Uint8Array(32).fill(party));
  const result = await answer(job, await writeSealed(job, "acme", rowsOf(crafted, bits), seeds));
  expect(result.length).toBeGreaterThan(3);
  expect(result).toEqual(await answer(job, honest));
});

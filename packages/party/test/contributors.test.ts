// The contributors' steps on their own, between parties in memory.

import { prepareRows, queryOf } from "@blindsort/job";
import { CheckError, openRows, SharedRows } from "@blindsort/protocol";
import { rankBits } from "@blindsort/query";
import { openReply, seal } from "@blindsort/sealed";
import { generateIdentity } from "@blindsort/transport";
import { describe, expect, test } from "vitest";
import { Network } from "../../protocol/test/network.ts";
import { World } from "../../protocol/test/world.ts";
import { cellsOf, jobOf, tableOf } from "../../sealed/test/survey.ts";
import {
  compareContributions,
  enterContributions,
  ListsDiffer,
  loadContributions,
  replyTo,
  sealKeyOf,
} from "../src/contributors/index.ts";

const IDENTITIES = await Promise.all([0, 1, 2].map(() => generateIdentity()));
const SEAL_KEYS = await Promise.all(IDENTITIES.map(sealKeyOf));

function surveyOf(options, parties = 3) {
  const job = jobOf(options, parties);
  for (const [party, entry] of job.parties.entries()) {
    Object.assign(entry, { fingerprint: IDENTITIES[party].fingerprint, sealKey: SEAL_KEYS[party] });
  }
  return job;
}

async function sealed(job, name, pays = [1], path = `${name}.sealed`) {
  const table = await tableOf(job, ["pay", ...pays, ""].join("\n"));
  return { ...(await seal(job, name, table)), table, path };
}

describe("loading", () => {
  const job = surveyOf({});
  const load = (files, changes = {}) => loadContributions({ ...job, ...changes }, IDENTITIES[0], files);

  test("orders contributors by name, whatever their files are called", async () => {
    const files = [await sealed(job, "b", [1], "1.sealed"), await sealed(job, "a", [1, 2], "2.sealed")];
    expect((await load(files)).map(({ name, rows }) => `${name} ${rows}`)).toEqual(["a 2", "b 1"]);
  });

  test("counts no file without rows towards the minimum, unless none has any", async () => {
    const pair = { ...job, minContributors: 2 };
    const [a, b, c] = [await sealed(pair, "a"), await sealed(pair, "b", []), await sealed(pair, "c", [])];
    await expect(load([a, b, c], pair)).rejects.toThrow("from 1, not counting 2 without rows");
    expect(await load([b, c], pair)).toHaveLength(2);
  });

  test("names the largest file when the total is past the limits", async () => {
    // The limit is on a row's declared size, so this job reaches it with few rows, each of which is sealed narrow.
    const wide = { ...job, columns: [...job.columns, { name: "unread", type: "text(4000)" }] };
    const files = [];
    for (const [name, rows] of [
      ["a", 140_000],
      ["b", 150_000],
    ])
      files.push(await sealed(wide, name, Array(rows).fill(1)));
    await expect(load(files, wide)).rejects.toThrow(/b.sealed the most: 150000 rows.*limit of 1 GiB/);
  });

  test("blames the job, and no file, if it lists another's sealing key", async () => {
    const parties = job.parties.with(0, { ...job.parties[0], sealKey: SEAL_KEYS[1] });
    await expect(load([], { parties })).rejects.toThrow("wrong token for alpha");
  });
});

describe("comparing lists", () => {
  const entry = (name, byte = 0) => ({ name, path: `in/${name}.sealed`, digest: new Uint8Array(32).fill(byte) });
  const [a, b] = [entry("a"), entry("b")];

  async function compare(lists, tamper) {
    const network = new Network(lists.length);
    if (tamper) network.tamper = tamper;
    const outcomes = await network.settle(
      network.seats.map((seat) => () => compareContributions(seat, lists[seat.self])),
    );
    return outcomes.map(({ reason }) => reason);
  }

  test.each([2, 3])("passes if all %i are equal", async (parties) => {
    expect(await compare(Array(parties).fill([a, b]))).toEqual(Array(parties).fill(undefined));
  });

  test("tells every party which file is missing", async () => {
    const errors = await compare([[a, b], [a, b], [a]]);
    for (const error of errors) expect(error).toBeInstanceOf(ListsDiffer);
    expect(errors[0].message).toContain('gamma lacks in/b.sealed, from "b".');
    expect(errors[2].message).toMatch(/alpha has a file from "b".*\nbeta has a file from "b"/);
  });

  test("tells two files of one name apart", async () => {
    const [error] = await compare([
      [a, b],
      [a, entry("b", 255)],
    ]);
    expect(error.message).toMatch(/in\/b.sealed, from "b", has digest 0000-\S+ here and ffff-\S+ at beta/);
  });

  test("finds one file among 10,000, and cuts a long list of differences short", async () => {
    const many = Array.from({ length: 10_000 }, (_, index) => entry(`firm ${index}`));
    const [error] = await compare([many, many.slice(0, -1), []]);
    expect(error.message).toContain("beta lacks in/firm 9999.sealed");
    expect(error.message).toContain("9980 more files differ from gamma's");
  });

  test("stops both honest parties if a cheater agrees with each of their lists", async () => {
    const summaries = [];
    const errors = await compare([[a, b], [a], [a]], ({ from, to, bytes }) => {
      if (bytes.length !== 36) return bytes;
      summaries[from] ??= bytes;
      return from === 2 ? summaries[to] : bytes;
    });
    for (const honest of [0, 1]) expect(errors[honest]).toBeInstanceOf(ListsDiffer);
  });

  test("shows no name from a peer that a file could not hold, and takes no memory on its word", async () => {
    const [shown] = await compare([[a], [entry("a\x1b[2J\nDone.")]]);
    const [counted] = await compare([[a], [a]], ({ from, bytes }) =>
      from === 1 ? Buffer.alloc(bytes.length, 255) : bytes,
    );
    for (const error of [shown, counted]) expect(error.message).toMatch(/^beta sent a malformed list/);
  });
});

describe.each([2, 3])("among %i parties", async (parties) => {
  const job = surveyOf({ ranks: true }, parties);
  const world = await World.start(parties);
  const files = [await sealed(job, "a", [5, 9, 2]), await sealed(job, "b", []), await sealed(job, "c", [7, 1])];
  const held = await Promise.all(job.parties.map((_, party) => loadContributions(job, IDENTITIES[party], files)));
  const bits = rankBits(queryOf(job).outputs[0], 60_000);

  /** The sealed values stand in for ranks. Row 0 is a party's own. */
  const reply = (engine) => {
    const ranks = new SharedRows(engine, 6, bits);
    enterContributions(engine, ranks, 1, held[engine.seat.self]);
    return replyTo(engine, ranks, 1, held[engine.seat.self]);
  };

  test("contributors' rows stand end to end, at the row and the bit asked for", async () => {
    const [{ words }] = await world.run((engine) => {
      const table = new SharedRows(engine, 7, 20);
      enterContributions(engine, table, 1, held[engine.seat.self], 3);
      return openRows(engine, table, Uint32Array.of(0, 1, 2, 3, 4, 5, 6), { offset: 0, bits: 20 });
    });
    const rows = files.flatMap(({ table }) => Array.from(prepareRows(job, table).rows.words, (word) => word << 3));
    expect(Array.from(words)).toEqual([0, ...rows, 0]);
  });

  test("every party makes the same replies, and each opens to its contributor's rows", async () => {
    const [first, ...others] = await world.run(reply);
    for (const replies of others) expect(replies).toEqual(first);
    const opened = files.map(({ receipt, table }, at) =>
      cellsOf(openReply({ path: "", ...first[at] }, receipt, table)),
    );
    expect(opened).toEqual([["5,5", "9,9", "2,2"], [], ["7,7", "1,1"]]);
  });

  test("what is opened to the parties is masked", async () => {
    const [[{ bytes }]] = await world.run(reply);
    expect(Buffer.from(bytes).includes(Uint8Array.of(5, 0, 9, 0, 2, 0))).toBe(false);
  });

  test("a hundred replies take no more rounds than three", async () => {
    await world.run(reply);
    const { rounds } = world.network;
    const [replies] = await world.run((engine) => {
      const [a, b] = held[engine.seat.self];
      const ranks = new SharedRows(engine, 3, bits);
      enterContributions(engine, ranks, 0, [a]);
      return replyTo(engine, ranks, 0, [...Array(99).fill(b), a]);
    });
    expect(Math.max(...world.network.rounds)).toBe(Math.max(...rounds));
    const { receipt, table } = files[0];
    expect(cellsOf(openReply({ path: "", ...replies.at(-1) }, receipt, table))).toEqual(["5,5", "9,9", "2,2"]);
  });

  // Two parties trust each other to follow the protocol.
  test.each(parties === 3 ? [0, 1, 2] : [])("false tags from party %i fail the check", async (cheater) => {
    const { network } = world;
    network.tamper = ({ from, bytes }) =>
      from === cheater && bytes.length === 96 ? bytes.with(95, bytes[95] ^ 1) : bytes;
    const outcomes = await world.settle(reply);
    for (const { reason } of outcomes.toSpliced(cheater, 1)) expect(reason).toBeInstanceOf(CheckError);
  });
});

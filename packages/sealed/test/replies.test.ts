import { describe, expect, test } from "vitest";
import { pack, unpack } from "../src/container.ts";
import { formatReceipt, openReply, parseReceipt, seal } from "../src/index.ts";
import { readReply } from "../src/reply.ts";
import { cellsOf, jobOf, replyWith, tableOf } from "./survey.ts";

const CSV = "who,pay\nann,300\nbob,100\ncy,200\n";

describe.each([2, 3])("with %i parties", async (parties) => {
  const job = jobOf({ ranks: true }, parties);
  const table = await tableOf(job, CSV);
  const { bytes, receipt } = await seal(job, "acme", table);
  const reply = await replyWith(job, bytes, [30, 10, 20]);
  const { fields } = unpack("reply", reply);

  test("a saved receipt opens the reply", async () => {
    const saved = await parseReceipt({ path: "acme.receipt", bytes: formatReceipt(receipt) });
    expect(cellsOf(openReply(reply, saved, table))).toEqual(["ann,300,30", "bob,100,10", "cy,200,20"]);
  });

  test("a party that knows all seeds but one cannot alter a reply", async () => {
    const other = unpack("reply", await replyWith(job, bytes, [1, 2, 3])).fields;
    for (let lacked = 0; lacked < parties; lacked++) {
      const tags = Uint8Array.from(other[5]);
      tags.set(fields[5].subarray(32 * lacked, 32 * lacked + 32), 32 * lacked);
      const forged = { path: "acme.reply", bytes: pack("reply", other.with(5, tags)).bytes };
      expect(() => openReply(forged, receipt, table)).toThrow("acme.reply was altered");
    }
  });

  test("the tags cover every field", () => {
    for (const [index, field] of fields.entries()) {
      const { bytes } = pack("reply", fields.with(index, field.with(-1, field.at(-1) ^ 1)));
      expect(() => readReply({ path: "acme.reply", bytes }, receipt)).toThrow(/^acme.reply /);
    }
  });

  test("a second run uses another mask", async () => {
    const long = await seal(job, "acme", await tableOf(job, `pay\n${"1\n".repeat(40)}`));
    const masked = async (run) =>
      unpack("reply", await replyWith(job, long.bytes, Array(40).fill(1), new Uint8Array(32).fill(run))).fields[4];
    expect(await masked(1)).not.toEqual(await masked(2));
  });
});

test("a reply needs the receipt of the very file that it answers", async () => {
  const job = jobOf({ ranks: true });
  const table = await tableOf(job, CSV);
  const [sent, again, other] = await Promise.all(["acme", "acme", "apex"].map((name) => seal(job, name, table)));
  const reply = await replyWith(job, sent.bytes, [3, 1, 2]);
  expect(() => openReply(reply, again.receipt, table)).toThrow("answers another sealed file of acme");
  expect(() => openReply(reply, other.receipt, table)).toThrow("the reply to acme, and the receipt is that of apex");
});

test("ranks are never put beside other rows than were sealed", async () => {
  const job = jobOf({ ranks: true });
  const { bytes, receipt } = await seal(job, "acme", await tableOf(job, CSV));
  const reply = await replyWith(job, bytes, [3, 1, 2]);
  for (const csv of [CSV.replace("300", "301"), `${CSV}di,5\n`, "who,pay\nbob,100\nann,300\ncy,200\n"]) {
    const table = await tableOf(job, csv);
    expect(() => openReply(reply, receipt, table)).toThrow("rows.csv does not hold the rows that were sealed");
  }
});

test.each(["shellsort", "merge"])("a receipt opens a reply with no table, or a changed one: %s", async (schedule) => {
  const job = jobOf({ ranks: true, schedule });
  const table = await tableOf(job, "who,Wage\nann,300\n\nbob,100\ncy,200\n", { alias: ["pay:Wage"] });
  const sealed = await seal(job, "acme", table);
  const receipt = await parseReceipt({ path: "acme.receipt", bytes: formatReceipt(sealed.receipt) });
  const reply = await replyWith(job, sealed.bytes, schedule === "merge" ? [1, 2, 3] : [3, 1, 2]);
  const alone = openReply(reply, receipt);
  expect(alone.columns.map(({ name }) => name)).toEqual(["line", "Wage", "rank"]);
  expect(cellsOf(alone)).toEqual(["2,300,3", "4,100,1", "5,200,2"]);
  for (const csv of ["who,pay\nann,301\nbob,100\ncy,200\n", "who,pay\nann,plenty\n"]) {
    const notices = [];
    const opened = openReply(reply, receipt, await tableOf(job, csv), (text) => notices.push(text));
    expect([cellsOf(opened), notices]).toEqual([
      cellsOf(alone),
      [expect.stringContaining("other columns are left out")],
    ]);
  }
});

test("rows that were sorted for sealing get their ranks in the file's order", async () => {
  const job = jobOf({ ranks: true, schedule: "merge" });
  const table = await tableOf(job, CSV);
  const { bytes, receipt } = await seal(job, "acme", table);
  const ranked = openReply(await replyWith(job, bytes, [1, 2, 3]), receipt, table);
  expect(cellsOf(ranked)).toEqual(["ann,300,3", "bob,100,1", "cy,200,2"]);
});

test("a receipt of version 1, which holds no rows, has its table read as it was then", async () => {
  const job = jobOf({ ranks: true });
  const csv = "who,pay\nann,3121\nbob,3345\n,6466\ncy,2733\ndee,2865\n,5598\n";
  await expect(tableOf(job, csv)).rejects.toThrow("is a total");
  const { bytes, receipt } = await seal(job, "acme", await tableOf(job, csv, { keepLines: "4,7" }));
  const first = formatReceipt({ ...receipt, read: {}, kept: undefined });
  const old = await parseReceipt({ path: "acme.receipt", bytes: first });
  const reply = await replyWith(job, bytes, [3, 4, 6, 1, 2, 5]);
  expect(cellsOf(openReply(reply, old, await tableOf(job, csv, old.read))).at(-1)).toBe(",5598,5");
});

test("without ranks there is no receipt", async () => {
  const job = jobOf();
  expect((await seal(job, "acme", await tableOf(job, CSV))).receipt).toBeUndefined();
});

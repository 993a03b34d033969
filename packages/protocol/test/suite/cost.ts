import { expect, test, vi } from "vitest";
import { chooseComparison, MESSAGE_HEADER_BYTES, priceSort, SharedRows, sortRows } from "../../src/index.ts";
import { batchLanes } from "../../src/shares/batches.ts";

const link = { rttMs: 20, bandwidthMbit: 1 };

export function cost(world, parties) {
  const swiss = (rows, model) =>
    priceSort({ spec: { name: "shellsort-swiss", rows }, model: { parties, link, ...model } }).layers;

  test.each([
    { name: "shellsort", rows: 11, keyBits: 1, rowBits: 1, optimize: "bytes" },
    { name: "batcher", rows: 19, keyBits: 6, rowBits: 45, optimize: "bytes" },
    { name: "batcher", rows: 19, keyBits: 13, rowBits: 13, optimize: "rounds" },
    { name: "batcher", rows: 20, keyBits: 5, rowBits: 9, optimize: "auto", batch: 8 },
    { name: "batcher", rows: 2, keyBits: 1, rowBits: 270_000, optimize: "bytes" },
    { name: "shellsort-swiss", rows: 19, keyBits: 1, rowBits: 3, optimize: "rounds" },
    { name: "shellsort-swiss", rows: 19, keyBits: 3, rowBits: 3, optimize: "bytes", batch: 8 },
    { name: "shellsort-swiss", rows: 51, keyBits: 7, rowBits: 7, optimize: "rounds" },
    { name: "shellsort-swiss", rows: 90, keyBits: 12, rowBits: 45, optimize: "rounds", wanted: [3, 45] },
    { name: "shellsort-swiss", rows: 40, keyBits: 9, rowBits: 10, optimize: "rounds", batch: 400 },
  ])("priceSort equals the bytes and rounds counted: $name, $keyBits of $rowBits bits, $optimize", async (sample) => {
    const { name, rows, wanted, batch, ...widths } = sample;
    if (batch) vi.mocked(batchLanes).mockReturnValue(batch);
    const spec = { name, rows, wanted: wanted && Uint32Array.from(wanted) };
    const sort = { spec, model: { ...widths, parties, link } };
    const stop = new Error("The layers are done");
    const onStep = (step) => {
      if (step === "verify") throw stop;
    };
    const outcomes = await world().settle((engine) =>
      sortRows(
        engine,
        new SharedRows(engine, rows, widths.rowBits),
        sort,
        { onStep, onAttempt() {}, onLayer() {} },
        "fixed",
      ),
    );
    for (const { reason } of outcomes) expect(reason).toBe(stop);
    const { network } = world();
    expect(priceSort(sort).layers).toMatchObject({
      bytes: network.sent().reduce((sum, { length }) => sum + MESSAGE_HEADER_BYTES + length, 0),
      rounds: Math.max(...network.rounds),
    });
  });

  test("the fewest rounds are the pipeline's on 32-bit keys, and the tree's on very wide ones", () => {
    const otRounds = (layers) => (parties === 2 ? layers : 0);
    expect(swiss(1024, { keyBits: 32, rowBits: 32, optimize: "rounds" }).rounds).toBe(2 * 41 + 30 + otRounds(1));
    expect(swiss(1024, { keyBits: 512, rowBits: 512, optimize: "rounds" }).rounds).toBe(41 * 10 + otRounds(41));
    expect(swiss(1024, { keyBits: 32, rowBits: 32, optimize: "bytes" }).rounds).toBe(41 * 32 + otRounds(41));
  });

  test("auto saves rounds on a distant link, and bytes on a narrow one", () => {
    const model = { parties, keyBits: 32, rowBits: 32, optimize: "auto" };
    expect(chooseComparison({ ...model, link: { rttMs: 100 } }, 64)).toBe("tree");
    expect(chooseComparison({ ...model, link: { rttMs: 1, bandwidthMbit: 1 } }, 50_000)).toBe("ripple");
  });
}

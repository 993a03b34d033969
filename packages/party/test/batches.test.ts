// Ranks of very few rows, and passes that are cut into batches as those of a large table are.

import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { batchLanes } from "../../protocol/src/shares/batches.ts";
import { planJob } from "../src/index.ts";
import { questionOf } from "./jobs.ts";
import { expectPlainAnswers, studies } from "./studies.ts";
import { deal, runJob, times } from "./world.ts";

vi.mock("../../protocol/src/shares/batches.ts", { spy: true });
afterEach(() => void vi.mocked(batchLanes).mockReset());

const options = { column: ["pay:uint3"], ranks: true, schedule: "batcher", optimize: "rounds" };

async function expectPlainRanks(files) {
  const rank = ([key]) => 1 + files.flat().filter(([other]) => other < key).length;
  expect((await runJob(options, files)).ranks).toEqual(files.map((rows) => rows.map(rank)));
}

describe.each([2, 3])("among %i parties", (parties) => {
  test.each([0, 1, 2, 3, 9])("each owner learns SQL's RANK() of its share of %i rows", (rows) =>
    expectPlainRanks(
      deal(
        times(rows, (row) => [(5 * row * row + 3) % 8]),
        parties,
      ),
    ),
  );

  test("a long run of equal keys has one rank, across batches and with an owner that has no rows", () => {
    vi.mocked(batchLanes).mockReturnValue(8);
    return expectPlainRanks([[], ...deal([[7], ...times(16, () => [4]), [0], [0]], parties - 1)]);
  });

  test("between the sort and the way back, ranking opens nothing", async () => {
    const { operators } = await planJob(
      questionOf(options),
      times(parties, () => 5),
    );
    expect(operators.flatMap(({ name, opens }) => (opens ? name : []))).toEqual(["Sort", "Unsort", "Reveal"]);
  });
});

test("groups, sums and compaction are right when every pass is cut into batches", () => {
  vi.mocked(batchLanes).mockReturnValue(8);
  const drawn = studies(["measures", "top"], {
    maxRows: 11,
    padRows: 11,
    sealed: false,
    overlap: "allow",
    schedule: "batcher",
    optimize: "rounds",
  });
  return fc.assert(fc.asyncProperty(drawn, expectPlainAnswers), { seed: 2, numRuns: 2, endOnFailure: true });
});

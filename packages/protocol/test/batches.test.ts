import { expect, test } from "vitest";
import { batchLanes, streamLanes } from "../src/shares/batches.ts";

test("however wide the rows, a batch has lanes, so that a pass ends", () => {
  expect([batchLanes(3, 2 ** 30), batchLanes(2, 1, 2 ** 30), streamLanes(3, 2 ** 24)]).toEqual([8, 8, 8]);
});

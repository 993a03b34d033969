import { expect, test } from "vitest";
import { optionsOf, subjectOf } from "../src/bench/subject.ts";

test.each([
  [{}, "a private sort", ""],
  [{ groups: 4, quantiles: ["0.5"] }, "a private 0.5 quantile in 4 groups", "--groups 4 --quantiles 0.5"],
  [{ top: 10, hiddenKey: true }, "a private top 10", "--top 10 --hidden-key"],
  [{ at: ["1", "7"] }, "private rows at given positions", "--at 1 --at 7"],
  [{ groups: 1, count: true, minRows: 7 }, "a private count in 1 group", "--groups 1 --count --min-rows 7"],
])("a benchmark's report names what %j asks", (flags, subject, options) => {
  expect([subjectOf(flags), optionsOf(flags)]).toEqual([subject, options]);
});

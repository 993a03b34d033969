import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { countFailures, createSchedule } from "../src/index.ts";

const UNMARKED = "0123456789abcdef0123456789abcdef";
const MARKED = `511ced00${UNMARKED.slice(8)}`;

function digestOf(rows, seed) {
  const { start, layers } = createSchedule({ name: "shellsort", rows }, seed);
  const hash = createHash("sha256").update(start);
  for (const { low, high } of layers()) hash.update(low).update(high);
  return hash.digest("hex").slice(0, 16);
}

test("every seed keeps its network", () => {
  expect(digestOf(20_000, UNMARKED)).toBe("f910fe09880a94dd");
  expect(digestOf(20_000, MARKED)).toBe("23b0f18084eb38f3");
});

test("only a marked seed selects strided matchings, for a whole sort of 2^14 rows or more", () => {
  // The first layer is then a rotation, so nearly all of its low rows follow each other.
  const isStrided = (rows, seed, wanted?) => {
    const [{ low }] = createSchedule({ name: "shellsort", rows, wanted }, seed).layers();
    return low.filter((row, k) => row + 1 === low[k + 1]).length > low.length / 2;
  };
  expect([isStrided(2 ** 14, MARKED), isStrided(2 ** 14, `${MARKED}/2`)]).toEqual([true, true]);
  expect(isStrided(2 ** 14, UNMARKED)).toBe(false);
  expect(isStrided(2 ** 14 - 1, MARKED)).toBe(false);
  expect(isStrided(2 ** 14, MARKED, Uint32Array.of(0))).toBe(false);
});

test.each([2 ** 14, 2 ** 14 + 1, 21_011, 2 ** 15 + 77])(
  "at %i rows they match the same rows as uniform ones, and sort",
  (rows) => {
    const layersOf = (seed) => createSchedule({ name: "shellsort", rows }, seed).layers();
    const uniform = layersOf(UNMARKED)[Symbol.iterator]();
    for (const { low, high } of layersOf(MARKED)) {
      expect(Buffer.from(high.toSorted().buffer).equals(Buffer.from(uniform.next().value.high.slice().buffer))).toBe(
        true,
      );
      const touched = new Uint8Array(rows);
      expect(low.every((row, k) => row < high[k] && touched[row]++ + touched[high[k]]++ === 0)).toBe(true);
    }
    expect(uniform.next().done).toBe(true);
    expect(countFailures("shellsort-strided", rows, "seed", 0, 10)).toBe(0);
  },
);

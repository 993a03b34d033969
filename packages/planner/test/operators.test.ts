// Each operator against its twin in the clear. The bench also holds its price to its traffic.

import { add, CheckError } from "@blindsort/protocol";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { range } from "../../protocol/test/clear.ts";
import { checkOrder } from "../src/operators/check-order.ts";
import { compact } from "../src/operators/compact.ts";
import { filter } from "../src/operators/filter.ts";
import { map } from "../src/operators/map.ts";
import { pick } from "../src/operators/pick.ts";
import { random } from "../src/operators/random.ts";
import { reveal, revealRanks } from "../src/operators/reveal.ts";
import { scan } from "../src/operators/scan.ts";
import { segment } from "../src/operators/segment.ts";
import { sort } from "../src/operators/sort.ts";
import { unsort } from "../src/operators/unsort.ts";
import { benchOf, ENGINES } from "./bench.ts";

/** A mark, a key and a value. */
const WIDTHS = [1, 2, 7];
const table = fc.array(fc.tuple(fc.nat(1), fc.nat(3), fc.nat(127)), { minLength: 1, maxLength: 37, size: "max" });
const columnOf = (rows, index) => rows.map((cells) => cells[index]);

describe.each(ENGINES)("among %s", async (_, parties, security) => {
  const bench = await benchOf(parties, security);
  const holds = (check, ...more) =>
    fc.assert(fc.asyncProperty(table, ...more, check), {
      seed: parties,
      numRuns: parties === 3 && !security ? 12 : 2,
      endOnFailure: true,
    });

  test("Input joins the owners' rows in their order", () =>
    holds(async (rows) => {
      expect([...(await bench(rows, WIDTHS, (_, ...columns) => columns))]).toEqual(
        range(3).map((at) => columnOf(rows, at)),
      );
    }));

  test("Map computes each row from itself, a public number and a row at a public position", () =>
    holds(async (rows) => {
      const [sums] = await bench(rows, WIDTHS, (plan, _, key, value) =>
        map(plan, "", ({ read, number, keep }) => [
          keep(
            add(
              add(
                read(value),
                read(key, () => 0),
                9,
              ),
              number(6, (row) => row),
              9,
            ),
          ),
        ]),
      );
      expect(sums).toEqual(rows.map(([, , value], row) => value + rows[0][1] + row));
    }));

  test("Filter clears the rows without the mark", () =>
    holds(async (rows) => {
      const [values] = await bench(rows, WIDTHS, (plan, mark, _, value) => [filter(plan, mark, value)(value)]);
      expect(values).toEqual(rows.map(([mark, , value]) => mark * value));
    }));

  test("Pick takes the rows at public positions", () =>
    holds(async (rows) => {
      const positions = [rows.length - 1, undefined, 0, 0];
      const [values] = await bench(rows, WIDTHS, (plan, _, __, value) => [pick(plan, value, positions)]);
      expect(values).toEqual(positions.map((row) => rows[row]?.[2] ?? 0));
    }));

  test("Segment marks both ends of each run", () =>
    holds(async (rows) => {
      const [starts, ends] = await bench(rows, WIDTHS, (plan, _, key) => Object.values(segment(plan, "", key)));
      expect(starts).toEqual(rows.map(([, key], row) => Number(key !== rows[row - 1]?.[1])));
      expect(ends).toEqual(rows.map(([, key], row) => Number(key !== rows[row + 1]?.[1])));
    }));

  test("Scan spreads and sums from each mark, in either direction", () =>
    holds(async (rows, backward) => {
      const found = await bench(rows, WIDTHS, (plan, mark, key, value) =>
        scan(
          plan,
          "",
          ({ spread, sum }) => [spread(mark, value), sum(mark, value, 13), sum([], key, 4)],
          backward ? "backward" : "forward",
        ),
      );
      const inTurn = (list) => (backward ? list.toReversed() : list);
      let state = [inTurn(rows)[0][2], 0, 0];
      const expected = inTurn(rows).map(([mark, key, value]) => {
        state = [mark ? value : state[0], (mark ? 0 : state[1]) + value, (state[2] + key) % 16];
        return state;
      });
      expect([...found]).toEqual(range(3).map((at) => columnOf(inTurn(expected), at)));
    }, fc.boolean()));

  test("Compact brings the marked rows to the front, however tight the bound", () =>
    holds(
      async (all, rarity, slack) => {
        const rows = all.map(([mark, key, value]) => [Number(mark === 1 && key >= rarity), key, value]);
        const marked = rows.filter(([mark]) => mark);
        const most = Math.min(rows.length, Math.max(1, marked.length + slack));
        const [marks, values] = await bench(rows, WIDTHS, (plan, mark, _, value) =>
          [mark, value].map(compact(plan, mark, value, most)),
        );
        expect(marks).toEqual(rows.map((_, row) => Number(row < marked.length)));
        expect(values).toEqual(rows.map((_, row) => marked[row]?.[2] ?? 0));
      },
      fc.nat(3),
      fc.nat(2),
    ));

  test("Sort orders by the key, some of it reversed, and carries wide rows along", () =>
    holds(
      async (narrow, wide, schedule) => {
        const rows = narrow.map(([mark, key, value]) => [mark, key, BigInt(value) << (wide ? 193n : 0n)]);
        const [marks, keys, values] = await bench(
          rows,
          [1, 2, wide ? 200 : 7],
          (plan, mark, key, value) =>
            [mark, key, value].map(
              sort(plan, {
                by: "",
                key: [...key, ...mark],
                reversed: key,
                carried: value,
                shuffled: parties === 3 && wide,
              }),
            ),
          { schedule, optimize: "bytes" },
        );
        const sorted = rows.toSorted((a, b) => a[0] - b[0] || b[1] - a[1]);
        expect([marks, keys]).toEqual([columnOf(sorted, 0), columnOf(sorted, 1)]);
        expect(marks.map((mark, row) => `${mark},${keys[row]},${values[row]}`).sort()).toEqual(rows.map(String).sort());
      },
      fc.boolean(),
      fc.constantFrom("batcher", "shellsort-swiss"),
    ));

  test("Unsort takes each row to its origin", () =>
    holds(async (given) => {
      const origins = range(given.length).sort((a, b) => given[a][2] - given[b][2]);
      const rows = given.map(([, , value], row) => [value, origins[row]]);
      const [values] = await bench(rows, [7, 6], (plan, value, origin) => [unsort(plan, value, origin)]);
      expect(values).toEqual(range(rows.length).map((origin) => rows[origins.indexOf(origin)][0]));
    }));

  test("Random gives every row bits of its own, anew in each run", async () => {
    const draw = async () => (await bench([[0], [0], [0]], [1], (plan) => [random(plan, 64)]))[0];
    expect(new Set([...(await draw()), ...(await draw())]).size).toBe(6);
  });

  test("CheckOrder passes owners whose rows ascend, and names every other one", async () => {
    const check = (keys) =>
      bench(
        keys.map((key) => [key]),
        [3],
        (plan, key) => checkOrder(plan, key) ?? [],
        { counts: [2, 3, 2].slice(0, parties) },
      );
    const tail = parties === 3 ? [0, 0] : [];
    await check([5, 7, 1, 1, 2, ...tail]);
    await expect(check([5, 7, 1, 0, 2, ...tail])).rejects.toMatchObject({ peer: "beta" });
    const both = await check([7, 5, 1, 2, 1, ...tail]).catch((error) => error);
    expect(both).toBeInstanceOf(CheckError);
    expect(both.message).toContain("alpha and beta");
  });
});

describe.each(ENGINES)("Reveal among %s", async (_, parties, security) => {
  const bench = await benchOf(parties, security);
  const rows = [
    [1, 2, 3],
    [0, 1, 100],
    [1, 3, 50],
  ];
  const fields = [{ kind: "count", bits: 7 }];

  test("gives the receivers the named bits of the first rows, and the others nothing", async () => {
    const { taken } = await bench(rows, WIDTHS, (plan, _, __, value) => reveal(plan, {}, fields, value, 2) ?? [], {
      receivers: [1],
    });
    expect(taken).toEqual(range(parties).map((party) => [party === 1 ? [3n, 100n] : []]));
  });

  test("gives each owner its own rows' ranks", async () => {
    const counts = [2, 1, 0].slice(0, parties);
    const { taken } = await bench(rows, WIDTHS, (plan, _, __, value) => revealRanks(plan, 7, value) ?? [], { counts });
    expect(taken).toEqual([[[3n, 100n]], [[50n]], [[]]].slice(0, parties));
  });

  test("takes no bit that the record does not name", async () => {
    await expect(
      bench(rows, WIDTHS, (plan, mark, _, value) => reveal(plan, {}, fields, [...mark, ...value], 2)),
    ).rejects.toThrow("not the record");
  });

  test("is the only way out: a plan without it gives a receiver nothing", async () => {
    const { taken, plan } = await bench(rows, WIDTHS, (plan, mark, _, value) => compact(plan, mark, value, 2) && [], {
      receivers: [0],
    });
    expect(taken.flat()).toEqual([]);
    expect(plan.revealed).toEqual([]);
    expect(plan.operators.flatMap(({ opens }) => opens ?? [])).toEqual([]);
  });
});

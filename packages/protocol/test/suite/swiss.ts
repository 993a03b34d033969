// The Swiss schedule on rows that stay bit-sliced, layer by layer and in the pipeline.

import { createSchedule } from "@blindsort/schedule";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ascending, noiseRows, range } from "../clear.ts";

const name = "shellsort-swiss";

/** A schedule that stops after so many layers. */
function cutShort({ lanes }, layers) {
  return { lanes: { ...lanes, layers: lanes.layers.slice(0, layers) } };
}

export function swiss(world) {
  test("each of the pipeline's compare-exchanges is the plain one, for any width of key and row", async () => {
    const cases = fc.record({
      rows: fc.integer({ min: 2, max: 70 }),
      keyBits: fc.oneof(fc.integer({ min: 2, max: 5 }), fc.integer({ min: 6, max: 70 })),
      carried: fc.oneof(fc.constant(0), fc.nat(40)),
      layers: fc.integer({ min: 1, max: 6 }),
    });
    const property = fc.asyncProperty(fc.noBias(cases), async ({ rows, keyBits, carried, layers }) => {
      // Each key has noise in only its last few bits, so that some are equal and others first differ at every place.
      const bits = keyBits + carried;
      const [common] = noiseRows("common", 1, bits);
      const values = noiseRows(rows, rows, bits).map(
        (noise, row) => common ^ BigInt.asUintN(carried + (row % 3 ? row % (keyBits + 1) : keyBits), noise),
      );
      const whole = createSchedule({ name, rows }, "seed");
      const keyOf = (row) => row >> BigInt(carried);
      const keys = Array.from(whole.start, (row) => keyOf(values[row]));
      let left = layers;
      for (const { low, high } of whole.layers()) {
        if (left-- <= 0) break;
        for (const [k, i] of low.entries()) [keys[i], keys[high[k]]] = ascending([keys[i], keys[high[k]]]);
      }
      // With no position wanted, there is no check.
      const plan = { keyBits, circuit: "pipeline", wanted: Uint32Array.of(), schedule: () => cutShort(whole, layers) };
      const result = await world().sort(values, bits, plan);
      expect(result.map(keyOf)).toEqual(keys);
      expect(ascending(result)).toEqual(ascending(values));
    });
    await fc.assert(property, { seed: 4, numRuns: 14 });
  });

  test.each(["pipeline", "tree"])("under %s, an odd table sorts by a group and then a value", async (circuit) => {
    const values = noiseRows("two keys", 67, 2 + 3 + 35);
    const parts = (row) => ({ group: Number(row >> 38n), value: Number((row >> 35n) & 7n) });
    const sorted = await world().sort(values, 40, { name, circuit, keyBits: 5, seed: "fixed", attempts: 1 });
    expect(sorted.map(parts)).toEqual(values.map(parts).sort((a, b) => a.group - b.group || a.value - b.value));
    expect(ascending(sorted)).toEqual(ascending(values));
  });

  test.each([undefined, [0, 1, 20]])(
    "with positions %j wanted, a failed pipeline is caught and run again",
    async (at) => {
      const [rows, wanted] = [41, at && Uint32Array.from(at)];
      const values = range(rows).map((row) => BigInt((17 * row) % rows));
      const seeds = [];
      const schedule = (seed) =>
        cutShort(createSchedule({ name, rows, wanted }, seed), seed === "first" ? 3 : undefined);
      const observer = { onAttempt: (seed) => seeds.push(seed) };
      const sorted = await world().sort(values, 6, { circuit: "pipeline", seed: "first", wanted, schedule, observer });
      expect(seeds).toEqual(["first", "first/2"]);
      for (const position of at ?? range(rows)) expect(sorted[position]).toBe(BigInt(position));
      expect(ascending(sorted)).toEqual(ascending(values));
    },
  );
}

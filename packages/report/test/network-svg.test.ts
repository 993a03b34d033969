import { InputError } from "@blindsort/errors";
import { createSchedule, SCHEDULE_NAMES, type Schedule, type ScheduleSpec } from "@blindsort/schedule";
import { DOMParser } from "linkedom";
import { expect, test } from "vitest";
import { drawNetwork } from "../src/network-svg.ts";

/** Reads the picture back, by its coordinates alone. */
function read(spec: ScheduleSpec, schedule: Schedule) {
  const svg = new DOMParser().parseFromString([...drawNetwork(spec, schedule)].join(""), "image/svg+xml");
  const strokes = (selector: string): number[][][] =>
    Array.from(svg.querySelectorAll(selector), (path) =>
      path
        .getAttribute("d")
        .split("M")
        .slice(1)
        .map((stroke) => stroke.match(/[\d.]+/g).map(Number)),
    );
  const wires = strokes(".wire").map(([[, y]]) => y);
  const wire = (y: number): number => wires.indexOf(y);
  return {
    wires: wires.length,
    start: strokes(".start").map(([curve]) => ({ row: wire(curve[1]), position: wire(curve[7]) })),
    layers: strokes(".layer > :first-child").map((lines) =>
      lines.map(([x, low, high]) => ({ x, low: wire(low), high: wire(high) })),
    ),
    arrows: strokes(".reversed").flatMap((heads) => heads.map(([, y]) => wire(y))),
  };
}

test.each(SCHEDULE_NAMES)("the drawing of %s is the schedule, with no comparator on top of another", (name) => {
  const spec = { name, rows: 13 };
  const schedule = createSchedule(spec, "seed");
  const { wires, start, layers } = read(spec, schedule);
  expect(wires).toBe(13);
  expect(start).toEqual(Array.from(schedule.start ?? [], (row, position) => ({ row, position })));
  expect(layers.map((layer) => new Set(layer.map(({ low, high }) => `${low} ${high}`)))).toEqual(
    Array.from(schedule.layers(), ({ low, high }) => new Set(Array.from(low, (wire, k) => `${wire} ${high[k]}`))),
  );
  const touched = layers.flat().flatMap(({ x, low, high }) => {
    return Array.from({ length: Math.abs(high - low) + 1 }, (_, step) => `${x} ${Math.min(low, high) + step}`);
  });
  expect(new Set(touched).size).toBe(touched.length);
  const columns = layers.map((layer) => layer.map(({ x }) => x));
  for (let k = 1; k < columns.length; k++) expect(Math.min(...columns[k])).toBeGreaterThan(Math.max(...columns[k - 1]));
});

test.each([16, 45, 100])("following the drawing of shellsort-swiss sorts %i rows", (rows) => {
  const spec = { name: "shellsort-swiss", rows } as const;
  const { start, layers, arrows } = read(spec, createSchedule(spec, "seed"));
  const wires = start.map(({ row }) => row);
  for (const { low, high } of layers.flat()) {
    if (wires[low] > wires[high]) [wires[low], wires[high]] = [wires[high], wires[low]];
  }
  expect(wires).toEqual([...wires.keys()]);
  expect(arrows).toEqual(layers.flat().flatMap(({ low, high }) => (low > high ? low : [])));
});

test("comparators that do not overlap share a column, and a reversed one points at the smaller row's wire", () => {
  const layer = { low: Uint32Array.of(0, 3), high: Uint32Array.of(1, 2) };
  const { layers, arrows } = read({ name: "merge", rows: 4 }, { start: undefined, layers: () => [layer] });
  expect(layers[0][0].x).toBe(layers[0][1].x);
  expect(arrows).toEqual([3]);
});

test("one row is a wire with no comparator", () => {
  const spec = { name: "shellsort", rows: 1 } as const;
  expect(read(spec, createSchedule(spec, "seed"))).toMatchObject({ wires: 1, layers: [] });
});

test("an absurd drawing is refused before any of it is written", () => {
  const spec = { name: "shellsort-paper", rows: 1024, repetitions: 1000 } as const;
  const draw = (): unknown => drawNetwork(spec, createSchedule(spec, "seed"));
  expect(draw).toThrow(InputError);
  expect(draw).toThrow("--format json");
});

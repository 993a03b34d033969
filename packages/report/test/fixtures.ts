import type { Measurement } from "@blindsort/job";
import { PHASES, queryOf } from "@blindsort/job";
import { parseHTML } from "linkedom";
import { runReport } from "../src/run-report.ts";

/** Made-up costs. As in a real run, one row has no comparator and so nothing to sort. */
export function measurement(changes: Partial<Measurement> = {}): Measurement {
  const { rows = 64 } = changes;
  const comparators = 10 * (rows - 1);
  const layers = Math.ceil(Math.log2(rows));
  const sort = { rounds: 33 * layers, bytes: 24 * comparators, seconds: comparators / 1e5 };
  const other = { rounds: 1, bytes: 100, seconds: 0.001 };
  const party = { rows: 1, sent: 700, received: 600, cpuSeconds: 0.2, peakRssBytes: 6e7 };
  return {
    rows,
    parties: 3,
    schedule: "shellsort",
    optimize: "auto",
    keyBits: 32,
    rowBits: 32,
    comparators,
    layers,
    attempts: 1,
    seed: "seed",
    rounds: sort.rounds + 4,
    bytes: sort.bytes + 400,
    seconds: sort.seconds + 0.004,
    bytesPerComparator: comparators && 24,
    roundsPerComparator: comparators && sort.rounds / comparators,
    roundsPerLayer: layers && 33,
    phases: { ...Object.fromEntries(PHASES.map((phase) => [phase, other])), sort } as Measurement["phases"],
    perParty: ["alpha", "beta", "gamma"].map((name) => ({ name, ...party })),
    verified: true,
    ...changes,
  };
}

/** Parses a page, and returns a function from a selector to the text of each match. */
export function textsIn(page: string): (selector: string) => string[] {
  const { document } = parseHTML(page);
  return (selector) => Array.from(document.querySelectorAll(selector), ({ textContent }) => textContent);
}

/** `types` has each column's. A question is by "pay", and shows it, unless it says otherwise. */
export function jobOn(types: Record<string, string>, changes = {}) {
  return {
    parties: ["alpha", "beta", "gamma"].map((name) => ({ name, url: `wss://${name}.example`, fingerprint: name })),
    orchestrator: "fingerprint",
    columns: Object.entries(types).map(([name, type]) => ({ name, type })),
    ...("questions" in changes ? {} : { by: [{ column: "pay", descending: false }], select: ["pay"], ranks: false }),
    schedule: "shellsort",
    repetitions: 1,
    cleanup: false,
    optimize: "auto",
    rtt: 0,
    ...changes,
  };
}

/** A heading that starts with # is of a column of numbers. */
export function tableOf(headings: string[], rows: (string | null)[][]) {
  const columns = headings.map((heading, at) => ({
    name: heading.replace(/^#/, ""),
    kind: heading.startsWith("#") ? "number" : "text",
    cell: (row) => rows[row][at],
  }));
  return { rowCount: rows.length, columns };
}

/** With a table for each of the job's first questions. */
export function reportOf(job, tables, { stats = measurement(), local = false } = {}) {
  const answers = tables.map((table, at) => ({ ...table, output: queryOf(job).outputs[at] }));
  return runReport(job, stats, answers, local);
}

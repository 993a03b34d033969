// Figures as people read them.

import { formatDuration, type Job, type Stats } from "@blindsort/job";

export function summarise({ padRows }: Pick<Job, "padRows">, stats: Stats): string {
  const padding = padRows === undefined ? "" : ", padding included,";
  const attempts = stats.attempts > 1 ? ` and ${stats.attempts} attempts` : "";
  const work = `${counted(stats.rows, "row")}${padding} among ${stats.parties} parties in ${formatDuration(stats.seconds)}${attempts}`;
  const traffic = `${counted(stats.rounds, "round")}, ${formatBytes(stats.bytes)}`;
  if (stats.comparators === 0) return `Answered from ${work}: ${traffic}.`;
  return (
    `Sorted ${work}: ${counted(stats.comparators, "comparator")}, ${counted(stats.layers, "layer")}, ` +
    `${traffic} (${stats.bytesPerComparator.toFixed(1)} bytes per comparator).`
  );
}

export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** With commas between thousands. `Intl` would do it too, but takes longer to start than a small sort to run. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function formatBytes(bytes: number): string {
  const power = Math.min(5, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  const value = bytes / 1000 ** power;
  return `${value.toFixed(power === 0 || value >= 100 ? 0 : 1)} ${["B", "kB", "MB", "GB", "TB", "PB"][power]}`;
}

/** A column of a printed table: its heading, and its cell for each item. */
export type TableColumn<T> = [heading: string, cell: (item: T) => string];

/** Columns of words are aligned left, and all others right. */
export function formatTable<T>(columns: readonly TableColumn<T>[], items: readonly T[]): string {
  const padded = columns.map(([heading, cell]) => {
    const cells = items.map(cell);
    const width = Math.max(heading.length, ...cells.map(({ length }) => length));
    const words = cells.every((text) => /^[a-z]/i.test(text));
    return [heading, ...cells].map((text) => (words ? text.padEnd(width) : text.padStart(width)));
  });
  return padded[0]
    .map(
      (_, line) =>
        `${padded
          .map((cells) => cells[line])
          .join("  ")
          .trimEnd()}\n`,
    )
    .join("");
}

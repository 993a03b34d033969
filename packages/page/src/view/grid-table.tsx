import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { counted } from "../wording.ts";
import type { Grid } from "../work/grid.ts";

const FIRST_ROWS = 6;
/** Totals and notes stand at the end, so the reader sees that too. */
const LAST_ROWS = 2;
const PAGE_ROWS = 500;

interface Props {
  grid: Grid;
  label: string;
  /** The first column stays in view while the rest scroll. */
  pinned?: boolean;
}

/** The two ends of a table, and every row on request. */
export function GridTable({ grid, label, pinned }: Props): JSX.Element | null {
  const { rowCount, columns } = grid;
  const cells = useMemo(() => columns.map(({ lines }) => lines.split("\n")), [grid]);
  const [opened, setOpened] = useState<{ grid: Grid; start: number }>();
  if (columns.length === 0) return null;

  const isShort = rowCount <= FIRST_ROWS + LAST_ROWS + 1;
  const start = opened?.grid === grid ? opened.start : undefined;
  const classOf = (column: number): string | undefined => (columns[column].numeric ? "number" : undefined);
  const lines = (first: number, count: number): JSX.Element[] =>
    Array.from({ length: Math.min(count, rowCount - first) }, (_, row) => (
      <tr key={first + row}>
        {cells.map((texts, column) => (
          <td key={column} class={classOf(column)}>
            {texts[first + row] || <i>empty</i>}
          </td>
        ))}
      </tr>
    ));
  const ends = (): JSX.Element[] => [
    ...lines(0, FIRST_ROWS),
    <tr key="gap" class="gap">
      <td colSpan={columns.length}>… {counted(rowCount - FIRST_ROWS - LAST_ROWS, "more row")} …</td>
    </tr>,
    ...lines(rowCount - LAST_ROWS, LAST_ROWS),
  ];
  const next = start === undefined ? 0 : start + PAGE_ROWS;
  const nextRows = `Show rows ${(next + 1).toLocaleString("en")} to ${Math.min(rowCount, next + PAGE_ROWS).toLocaleString("en")}`;
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a large table must scroll by keyboard too */}
      <section key={start} class={pinned ? "scroll pinned" : "scroll"} tabIndex={0} aria-label={label}>
        <table>
          <thead>
            <tr>
              {columns.map(({ name }, column) => (
                <th key={column} scope="col" class={classOf(column)}>
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>{isShort || start !== undefined ? lines(start ?? 0, PAGE_ROWS) : ends()}</tbody>
        </table>
      </section>
      {!isShort && (
        <button
          type="button"
          class="link"
          onClick={() => setOpened(next < rowCount ? { grid, start: next } : undefined)}
        >
          {next === 0 ? "Show every row" : next < rowCount ? nextRows : "Show fewer rows"}
        </button>
      )}
    </>
  );
}

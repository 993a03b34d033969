// Notes and progress, on standard error.

import { showControls } from "@blindsort/columns";
import { Help } from "commander";

const BAR_CELLS = 30;
const MAX_COLUMNS = 100;
const QUIET_MS = 3000;
const CLEAR_LINE = "\r\x1b[2K";

let bar = "";

/** One line. It may hold another organisation's text, so control characters are shown escaped. */
export function note(text: string): void {
  process.stderr.write(`${bar && CLEAR_LINE}${showControls(text)}\n${bar}`);
}

/** A note that is wrapped at spaces. `first` goes before its first line, and `rest` before the others. */
export function paragraph(text: string, first = "", rest = first): void {
  const width = Math.min(process.stderr.columns || 80, MAX_COLUMNS) - rest.length;
  const lines = Object.assign(new Help(), { minWidthToWrap: 1 }).boxWrap(showControls(text), width).split("\n");
  for (const [index, line] of lines.entries()) note((index === 0 ? first : rest) + line);
}

/** Shows a progress bar while `work` runs. A log gets only a line for each question that a long study reaches. */
export async function withProgress<T>(
  label: string,
  work: (onProgress: (fraction: number, questions?: string) => void) => Promise<T>,
): Promise<T> {
  const hasBar = process.stderr.isTTY && process.env.TERM !== "dumb";
  const start = performance.now();
  let reached: string | undefined;
  const draw = (next: string): void => {
    if (next === bar || !hasBar) return;
    bar = next;
    process.stderr.write(CLEAR_LINE + bar);
  };
  try {
    return await work((fraction, questions) => {
      if (!hasBar && questions !== undefined && questions !== reached && performance.now() - start > QUIET_MS) {
        reached = questions;
        note(`${Math.floor(100 * fraction)}% done, and now at ${questions}.`);
      }
      const cells = "█".repeat(Math.floor(fraction * BAR_CELLS)).padEnd(BAR_CELLS, "░");
      draw(
        `${Math.floor(100 * fraction)}% ${cells} ${showControls(questions ?? label)}`.slice(
          0,
          (process.stderr.columns || 80) - 1,
        ),
      );
    });
  } finally {
    draw("");
  }
}
